import { InputError } from '../errors.js';
import { MAX_PACKING, MAX_WHOLE_FILE, UnpackingBudget } from '../limits.js';
import type { Source } from '../types.js';

/** A file's content, to be read once, and a look at how it starts. */
export interface Content {
  readonly name: string;
  /** The first bytes: at least {@link HEAD_LENGTH} of them, unless the file is shorter. */
  readonly head: Uint8Array;
  /** All the bytes, those of `head` too. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Shared with the archives round the file. */
  readonly budget: UnpackingBudget;
  /** How many layers of packing were round it. */
  readonly depth: number;
  /** Lets go of the source, however far it was read. */
  close(): Promise<unknown>;
}

const HEAD_LENGTH = 1024;
const CHUNK_LENGTH = 1 << 16;

/** Opens a source, which may lie inside another, and unpacks it if its first bytes are those of gzip. */
export async function openContent(
  { name, bytes }: Source,
  onBytes: (count: number) => void,
  outer?: Content,
): Promise<Content> {
  const budget = outer?.budget ?? new UnpackingBudget();
  const spend = (count: number) => budget.spend(count, name);
  const earn = (count: number) => {
    budget.packed += count;
    onBytes(count);
  };
  let chunks = counting(chunksOf(bytes), outer ? spend : earn);
  for (let depth = outer ? outer.depth + 1 : 0; depth <= MAX_PACKING; depth++) {
    const content = { name, budget, depth, ...(await peek(chunks)) };
    if (content.head[0] !== 0x1f || content.head[1] !== 0x8b) return content;
    chunks = counting(gunzip(content), spend);
  }
  throw new InputError('TOO_LARGE', name, `it is packed more than ${MAX_PACKING} times over.`);
}

/** All of a file's bytes at once, for formats that are not read from front to back. */
export async function readWhole({ name, chunks }: Content): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length <= MAX_WHOLE_FILE) continue;
    throw new InputError(
      'TOO_LARGE',
      name,
      `this format is read whole, and the limit for that is ${MAX_WHOLE_FILE / 1e9} GB.`,
    );
  }
  const whole = new Uint8Array(length);
  for (let part; (part = parts.pop());) whole.set(part, (length -= part.length));
  return whole;
}

async function* counting(
  chunks: AsyncIterable<Uint8Array>,
  count: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

/** Any kind of source as a series of chunks. */
export async function* chunksOf(bytes: Source['bytes']): AsyncGenerator<Uint8Array> {
  if (ArrayBuffer.isView(bytes)) {
    for (let at = 0; at < bytes.length; at += CHUNK_LENGTH) yield bytes.subarray(at, at + CHUNK_LENGTH);
  } else if ('getReader' in bytes) {
    // Not every browser's streams are async iterable.
    const reader = bytes.getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
    } finally {
      await reader.cancel();
    }
  } else {
    yield* bytes;
  }
}

async function peek(rest: AsyncGenerator<Uint8Array>): Promise<Pick<Content, 'head' | 'chunks' | 'close'>> {
  let head = new Uint8Array();
  while (head.length < HEAD_LENGTH) {
    const { done, value } = await rest.next();
    if (done) break;
    const longer = new Uint8Array(head.length + value.length);
    longer.set(head);
    longer.set(value, head.length);
    head = longer;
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

async function* gunzip({ name, chunks }: Content): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let fault: unknown;
  // A pipe would read far ahead, and all that it read would count towards what may be unpacked.
  const feed = async () => {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += CHUNK_LENGTH) await writer.write(chunk.slice(at, at + CHUNK_LENGTH));
    }
    await writer.close();
  };
  feed().catch((error) => writer.abort((fault = error)).catch(() => {}));
  try {
    yield* chunksOf(readable);
  } catch (cause) {
    if (fault instanceof InputError) throw fault;
    throw new InputError('INVALID_FILE', name, 'the gzip data is damaged or cut short.', { cause });
  }
}
