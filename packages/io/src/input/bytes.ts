import { InputError } from '../errors.js';
import { MAX_PACKING, MAX_WHOLE_FILE, UnpackingBudget } from '../limits.js';
import type { Source } from '../types.js';
import { inflate, joined } from './inflate.js';

/** A file's content, to be read once, and a look at how it starts. */
export interface Content {
  readonly name: string;
  /** The first bytes: at least {@link HEAD_LENGTH} of them, unless the file is shorter. */
  readonly head: Uint8Array;
  /** All the bytes, those of `head` too. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Their number, if it is known. */
  readonly size?: number;
  /** How much may be unpacked from it. */
  readonly budget: UnpackingBudget;
  /** How many layers of packing were round it. */
  readonly depth: number;
  /** Once all chunks are read: whether the packing round them ended too soon. */
  isCut(): boolean;
  /** Lets go of the source, however far it was read. */
  close(): Promise<unknown>;
}

/** What a file in an archive takes over from it. */
export interface Packing {
  readonly depth: number;
  /** How many bytes may be unpacked from the file in turn. */
  readonly allowance: number;
  readonly isCut: boolean;
}

const HEAD_LENGTH = 1024;

/** Text decoded from this many bytes is still small enough for V8's young generation, where garbage is cheap. */
const CHUNK_LENGTH = 1 << 16;

/** Opens a source, and unpacks it for as long as its first bytes are those of gzip. */
export async function openContent(
  source: Source,
  onBytes: (count: number) => void,
  packing?: Packing,
): Promise<Content> {
  const { name } = source;
  const budget = new UnpackingBudget(packing?.allowance, source.maxUnpacked);
  let isCut = packing?.isCut ?? false;
  async function* counted() {
    for await (const chunk of chunksOf(source.bytes)) {
      budget.packed += chunk.length;
      onBytes(chunk.length);
      yield chunk;
    }
  }
  async function* gunzipped(packed: AsyncIterable<Uint8Array>) {
    const ending = yield* inflate(packed, 'gzip', (count) => budget.spend(count, name));
    if (ending === 'damaged') throw new InputError('INVALID_FILE', name, 'the gzip data is damaged.');
    isCut ||= ending === 'cut';
  }

  let chunks: AsyncGenerator<Uint8Array> = counted();
  let size = ArrayBuffer.isView(source.bytes) ? source.bytes.length : source.size;
  for (let depth = packing?.depth ?? 0; depth <= MAX_PACKING; depth++) {
    const content = { name, size, budget, depth, isCut: () => isCut, ...(await peek(chunks)) };
    if (content.head[0] !== 0x1f || content.head[1] !== 0x8b) return content;
    [chunks, size] = [chunksOf(gunzipped(content.chunks)), undefined];
  }
  await chunks.return(undefined);
  throw new InputError('TOO_LARGE', name, `it is packed more than ${MAX_PACKING} times over.`);
}

/** All of a file's bytes at once, for formats that are not read from front to back. */
export async function readWhole({ name, chunks, size = 0 }: Content): Promise<Uint8Array<ArrayBuffer>> {
  const check = (length: number) => {
    if (length <= MAX_WHOLE_FILE) return;
    const reason = `this format is read whole, and the limit for that is ${MAX_WHOLE_FILE / 1e9} GB.`;
    throw new InputError('TOO_LARGE', name, reason);
  };
  check(size);
  // The stated size saves a copy, and may be wrong.
  const expected = new Uint8Array(size);
  const more: Uint8Array[] = [];
  let [filled, length] = [0, 0];
  for await (const chunk of chunks) {
    check((length += chunk.length));
    if (length > size) more.push(chunk);
    else expected.set(chunk, (filled = length) - chunk.length);
  }
  return length === size && more.length === 0 ? expected : joined([expected.subarray(0, filled), ...more]);
}

/** Any kind of source as a series of chunks, none of them large. */
export async function* chunksOf(bytes: Source['bytes']): AsyncGenerator<Uint8Array> {
  for await (const chunk of ArrayBuffer.isView(bytes) ? [bytes] : 'getReader' in bytes ? streamed(bytes) : bytes) {
    for (let at = 0; at < chunk.length; at += CHUNK_LENGTH) yield chunk.subarray(at, at + CHUNK_LENGTH);
  }
}

/** Not every browser's streams are async iterable. */
async function* streamed(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

async function peek(rest: AsyncGenerator<Uint8Array>): Promise<Pick<Content, 'head' | 'chunks' | 'close'>> {
  let head: Uint8Array = new Uint8Array();
  while (head.length < HEAD_LENGTH) {
    const { done, value } = await rest.next();
    if (done) break;
    head = joined([head, value]);
  }
  async function* chunks() {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  return { head, chunks: chunks(), close: () => rest.return(undefined).catch(() => {}) };
}
