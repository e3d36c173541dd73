import { InputError } from '../errors.js';
import type { Content } from './bytes.js';

/** One line of text without its ending, and its number counted from 1. */
export interface Line {
  readonly text: string;
  readonly number: number;
}

const LINE_END = /\r\n?|\n/;

/** The longest string that JavaScript engines can be relied on to hold. */
export const MAX_TEXT_LENGTH = 500e6;

/** Without a byte-order mark, the zero bytes of a first character in ASCII give the encoding away. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0 && d > 0) || (a > 0 && c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'UTF-32';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'UTF-16LE';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'UTF-16BE';
  return 'UTF-8';
}

/** The start of a file as text, to tell its format by. */
export function openingText({ name, head }: Content): string {
  return new TextDecoder(supportedEncoding(name, head)).decode(head);
}

function supportedEncoding(name: string, head: Uint8Array): string {
  const encoding = encodingOf(head);
  if (encoding !== 'UTF-32') return encoding;
  throw new InputError('INVALID_ENCODING', name, 'the file is binary or in UTF-32. Save it as text in UTF-8.');
}

/** The lines of a file in UTF-8 or UTF-16, with any line ending. Only one line at a time is held. */
export async function* readLines({ name, head, chunks }: Content): AsyncGenerator<Line> {
  const encoding = supportedEncoding(name, head);
  const decoder = new TextDecoder(encoding, { fatal: true });
  let number = 1;
  let unfinished = '';
  let afterReturn = false;

  const decode = (chunk?: Uint8Array) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      const place = `${name}, line ${number + (chunk && encoding === 'UTF-8' ? linesBeforeFault(chunk) : 0)}`;
      const reason = `the text is not valid ${encoding}. Save the file as UTF-8.`;
      throw new InputError('INVALID_ENCODING', place, reason, { cause });
    }
  };

  for await (const chunk of chunks) {
    const text = decode(chunk);
    if (text === '') continue;
    // A chunk may end between the two characters of a Windows line ending.
    const [first, ...others] = text.slice(afterReturn && text[0] === '\n' ? 1 : 0).split(LINE_END);
    afterReturn = text.endsWith('\r');
    if (unfinished.length + first.length > MAX_TEXT_LENGTH) throw tooLong(`${name}, line ${number}`);
    unfinished += first;
    for (const next of others) {
      yield { text: unfinished, number: number++ };
      unfinished = next;
    }
  }
  unfinished += decode();
  if (unfinished !== '') yield { text: unfinished, number };
}

/** The error for text that would have to be held whole, and cannot be. */
export function tooLong(place: string): InputError {
  const reason = `over ${MAX_TEXT_LENGTH / 1e6} MB of text cannot be read in one piece. Write one curve on each line.`;
  return new InputError('INVALID_FILE', place, reason);
}

function linesBeforeFault(chunk: Uint8Array): number {
  // The first bytes may finish a character that the chunk before began.
  const start = chunk.findIndex((byte) => (byte & 0xc0) !== 0x80);
  const [valid] = new TextDecoder().decode(chunk.subarray(start)).split('\ufffd', 1);
  return valid.split(LINE_END).length - 1;
}
