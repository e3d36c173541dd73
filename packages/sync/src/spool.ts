import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FrechetError } from '@frechet-search/core';

/** Keeps numbers in a temporary file, which is made when the first come. */
export class Spool {
  #file: { readonly descriptor: number; readonly folder: string } | undefined;
  #end = 0;

  /** Returns the function that reads them back. */
  put(numbers: Float64Array): () => Float64Array {
    const [at, { length }] = [this.#end, numbers];
    this.#transfer(writeSync, numbers, at);
    this.#end += numbers.byteLength;
    return () => this.#transfer(readSync, new Float64Array(length), at);
  }

  close(): void {
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    rmSync(this.#file.folder, { recursive: true, force: true });
  }

  #transfer(
    move: (file: number, bytes: Float64Array, from: number, count: number, at: number) => number,
    numbers: Float64Array,
    at: number,
  ) {
    try {
      const { descriptor } = (this.#file ??= makeFile());
      for (let done = 0, count; done < numbers.byteLength; done += count)
        if ((count = move(descriptor, numbers, done, Math.min(2 ** 30, numbers.byteLength - done), at + done)) === 0)
          throw new Error('it is cut short');
      return numbers;
    } catch (cause) {
      const message = `The curves cannot wait in a temporary file in ${tmpdir()} (${(cause as Error).message}). Make room there, or set TMPDIR.`;
      throw new FrechetError('FILE_SYSTEM', message, { cause });
    }
  }
}

function makeFile() {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-spool-'));
  const descriptor = openSync(join(folder, 'numbers'), 'w+');
  // With no name, it goes even if the process is killed. Windows keeps the name until it is closed.
  if (process.platform !== 'win32') rmSync(folder, { recursive: true });
  return { descriptor, folder };
}

/** Runs work with a spool of its own. */
export async function withSpool<Result>(work: (spool: Spool) => Promise<Result>): Promise<Result> {
  const spool = new Spool();
  return work(spool).finally(() => spool.close());
}
