import { InputError } from '../errors.js';
import type { Source } from '../types.js';

/** A file's content, to be read once, and a look at how it starts. */
export interface Content {
  readonly name: string;
  /** The first bytes: at least {@link HEAD_LENGTH} of them, unless the file is shorter. */
  readonly head: Uint8Array;
  /** All the bytes, those of `head` too. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

const HEAD_LENGTH = 1024;
const CHUNK_LENGTH = 1 << 16;

/** Opens a source, and unpacks it if its first bytes are those of gzip. */
export async function openContent({ name, bytes }: Source): Promise<Content> {
  const content = await peek(name, chunksOf(bytes));
  return content.head[0] === 0x1f && content.head[1] === 0x8b ? peek(name, gunzip(content)) : content;
}

async function* chunksOf(bytes: Source['bytes']): AsyncGenerator<Uint8Array> {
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

async function peek(name: string, rest: AsyncGenerator<Uint8Array>): Promise<Content> {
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
  return { name, head, chunks: chunks() };
}

async function* gunzip({ name, chunks }: Content): AsyncGenerator<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  const packed = new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await iterator.return?.();
    },
  });
  try {
    yield* chunksOf(packed.pipeThrough(new DecompressionStream('gzip')));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError('INVALID_FILE', name, 'the gzip data is damaged or cut short.', { cause });
  }
}
