import { read } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { CurveIndex } from '../curve-index.js';
import { keepOptions } from '../options.js';
import { type IndexParts, PARTS } from '../parts.js';
import { decodeIndex } from '../saved/decode.js';
import { encodeIndex } from '../saved/encode.js';
import { IndexFileError, isSavedIndex, MAGIC } from '../saved/format.js';
import { writeCommit } from '../saved/header.js';
import type { OpenOptions, Properties } from '../types.js';
import { OpenFile } from './open-file.js';
import { asWriter, refuse, type Writer } from './replace.js';

/** A file is read in parts of this many bytes at once, since most of the time goes into touching new memory. */
const PART = 2 ** 23;

/** Opens a saved index. Each curve is prepared when a query first needs it. */
export async function openIndex<P = Properties>(path: string, options: OpenOptions = {}): Promise<CurveIndex<P>> {
  const kept = keepOptions('Opening an index', options, ['maxTrieBytes']);
  const file = new OpenFile(path);
  const bytes = await readAll(file).finally(() => file.close());
  return file.naming(() => decodeIndex(bytes, CurveIndex<P>, kept, crc32));
}

/**
 * Saves an index. The file is replaced in one step, so a crash or a full disk leaves the old one whole. A file that is
 * read-only, or is not an index, is never replaced.
 */
export async function saveIndex<P>(index: CurveIndex<P>, path: string): Promise<void> {
  await asWriter(path, async (writer) => {
    await holdsIndex(path);
    await rewrite(writer, index);
  });
}

/**
 * Opens an index, lets `change` work on it, and saves it. Other writers wait meanwhile, so no change is lost. If
 * `change` throws, the file stays as it was.
 */
export async function updateIndex<P = Properties>(
  path: string,
  change: (index: CurveIndex<P>) => unknown,
): Promise<void> {
  await stat(path).catch((cause) => refuse(path, 'read', cause));
  await asWriter(path, async (writer) => {
    const index = await openIndex<P>(path);
    await change(index);
    await rewrite(writer, index);
  });
}

/**
 * Like {@link updateIndex}, where there may be no index yet, or nothing to change. `make` gets the saved index if there
 * is one, and returns the index to save, or nothing to leave the file alone.
 */
export async function replaceIndex<P = Properties>(
  path: string,
  make: (saved: CurveIndex<P> | undefined) => CurveIndex<P> | undefined | Promise<CurveIndex<P> | undefined>,
): Promise<void> {
  await asWriter(path, async (writer) => {
    const index = await make((await holdsIndex(path)) ? await openIndex<P>(path) : undefined);
    if (index) await rewrite(writer, index);
  });
}

/** False for a file that is missing or empty. Throws for one that holds something else. */
export async function holdsIndex(path: string): Promise<boolean> {
  const start = await readMagic(path).catch((error) =>
    error.code === 'ENOENT' ? new Uint8Array() : refuse(path, 'written', error),
  );
  if (start.length === 0 || isSavedIndex(start)) return start.length > 0;
  throw new IndexFileError(
    'NOT_AN_INDEX',
    `${path}: this file is not an index, so it is not replaced. Remove it, or choose another name.`,
  );
}

/** Writes a file afresh, as its next revision. An index from another copy of this package has no parts here. */
export async function rewrite<P>({ target, replace }: Writer, index: CurveIndex<P>): Promise<void> {
  const parts: IndexParts<unknown> | undefined = PARTS.get(index);
  const { catalog } = parts ?? (PARTS.get(CurveIndex.fromBytes(index.toBytes())) as IndexParts<unknown>);
  await replace(writeCommit(encodeIndex(catalog, crc32), { revision: revisionOf(target) + 1 }));
}

/** A file that is missing, or cannot be read, counts as one before the first revision. */
export function revisionOf(path: string): number {
  try {
    const file = new OpenFile(path);
    file.close();
    return file.header.revision;
  } catch {
    return -1;
  }
}

async function readMagic(path: string): Promise<Uint8Array> {
  const handle = await open(path);
  const { buffer, bytesRead } = await handle
    .read(new Uint8Array(MAGIC.length), 0, MAGIC.length, 0)
    .finally(() => handle.close());
  return buffer.subarray(0, bytesRead);
}

/** The bytes of a file as they were when it was opened, in a buffer of their own. */
async function readAll({ path, descriptor, header }: OpenFile): Promise<Uint8Array> {
  const bytes = new Uint8Array(header.length);
  const readPart = async (_: unknown, part: number) => {
    const end = Math.min(bytes.length, (part + 1) * PART);
    for (let at = part * PART, count = 1; at < end && count > 0; at += count)
      count = (await promisify(read)(descriptor, bytes, at, end - at, at)).bytesRead;
  };
  // All must end before the file is closed.
  const parts = await Promise.allSettled(Array.from({ length: Math.ceil(bytes.length / PART) }, readPart));
  for (const part of parts) if (part.status === 'rejected') refuse(path, 'read', part.reason);
  bytes.set(header.bytes);
  return bytes;
}
