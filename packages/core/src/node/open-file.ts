import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { HEADER, IndexFileError, type ReadBytes } from '../saved/format.js';
import { type Header, isTorn, readHeader } from '../saved/header.js';
import { refuse } from './replace.js';

/** A header that is read while it is written may be half old. That is over within microseconds. */
const MOST_LOOKS = 100;

/** A saved index at one moment. The bytes that its header covers never change, and a rename leaves them to this reader. */
export class OpenFile {
  readonly header: Header;
  readonly descriptor: number;

  constructor(readonly path: string) {
    this.descriptor = this.#asking(() => openSync(path, 'r'));
    try {
      let start = this.#bytes(0, HEADER.end);
      for (let look = 1; look < MOST_LOOKS && isTorn(start); look++) start = this.#bytes(0, HEADER.end);
      // The size is asked for second, since the file grows before its header says so.
      const { size } = this.#asking(() => fstatSync(this.descriptor));
      this.header = this.naming(() => readHeader(start, size));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  readonly read: ReadBytes = (from, to) => {
    const bytes = this.#bytes(from, to);
    if (bytes.length === to - from) return bytes;
    throw new IndexFileError('TRUNCATED_INDEX', 'The index was cut short while it was read.');
  };

  /** Runs work whose errors do not know the file's name. */
  naming<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (cause) {
      if (!(cause instanceof IndexFileError) || cause.message.startsWith(`${this.path}: `)) throw cause;
      throw new IndexFileError(cause.code as 'DAMAGED_INDEX', `${this.path}: ${cause.message}`, { cause });
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }

  #bytes(from: number, to: number): Uint8Array {
    const bytes = new Uint8Array(to - from);
    let done = 0;
    for (let count = 1; done < bytes.length && count > 0; done += count)
      count = this.#asking(() =>
        readSync(this.descriptor, bytes, done, Math.min(2 ** 30, bytes.length - done), from + done),
      );
    return bytes.subarray(0, done);
  }

  #asking<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (cause) {
      return refuse(this.path, 'read', cause);
    }
  }
}
