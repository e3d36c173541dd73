import { type FileHandle, open, stat } from 'node:fs/promises';
import { type Header, writeCommit } from '../saved/header.js';
import { checkWritable } from './replace.js';

/**
 * Appends a change, and only once that is on disk has the header say so. Until then, readers and a later writer take the
 * bytes for a write that never ended. The header lies within one sector, which a disk writes whole or not at all.
 */
export async function appendChange(
  target: string,
  header: Header,
  change: { bytes: Uint8Array; sum: number },
): Promise<void> {
  await checkWritable(target, await stat(target));
  const file = await open(target, 'r+');
  try {
    await file.truncate(header.length);
    await writeDurably(file, change.bytes, header.length).catch(async (error) => {
      // A full disk gets its room back.
      await file.truncate(header.length).catch(() => {});
      throw error;
    });
    const commit = { length: header.length + change.bytes.length, revision: header.revision + 1, sum: change.sum };
    await writeDurably(file, writeCommit(header.bytes.slice(), commit), 0).catch(async (error) => {
      // What is reported as failed must not be seen as done.
      await writeDurably(file, header.bytes, 0).catch(() => {});
      throw error;
    });
  } finally {
    await file.close();
  }
}

async function writeDurably(file: FileHandle, bytes: Uint8Array, position: number) {
  for (let done = 0; done < bytes.length;)
    done += (await file.write(bytes, done, Math.min(2 ** 30, bytes.length - done), position + done)).bytesWritten;
  await file.datasync();
}
