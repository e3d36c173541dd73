import { crc32 } from 'node:zlib';
import { CurveIndex } from '../curve-index.js';
import { Body, numbersIn, textsIn } from '../saved/body.js';
import { type Appended, readAppended, readChanges, type SavedChange, sizeOf, spliced } from '../saved/changes.js';
import { decodeIndex, replay } from '../saved/decode.js';
import { expect, HEADER, trusting, VERSION } from '../saved/format.js';
import type { Header } from '../saved/header.js';
import { decodeRecord } from '../saved/records.js';
import type { CurveRecord } from '../types.js';
import { type SharedIndex, shareIndex, type ShareMark } from './follow.js';
import type { OpenFile } from './open-file.js';

/** Where a curve is. One in the body has its times apart from its coordinates. `at` rises in the order of the index. */
export type Entry = Appended | (Omit<Appended, 'sum'> & { readonly timesAt: number });

const allBytes = (file: OpenFile) => file.naming(() => file.read(0, file.header.length));

/** What a saved index holds, and where. It reads no points until they are asked for, and keeps up with appended changes. */
export class Directory {
  header: Header;
  /** In the order of the index. */
  readonly entries = new Map<string, Entry>();
  /** As its text. */
  metadata = '';
  /** The bytes of the body that belong to removed curves. */
  removedBytes = 0;
  /** How many snapshots show it, and so need it to stay as it is. */
  holders = 0;
  readonly #body: Body;
  #searched: CurveIndex<unknown> | undefined;
  /** The bytes that it was loaded from, while it may need them. */
  #loaded: WeakRef<ArrayBuffer> | undefined;

  constructor(file: OpenFile) {
    const { header, read } = file;
    this.header = header;
    this.#body = this.#reading(file, () => new Body(header, read, crc32));
    this.#reading(file, () => {
      const known = { length: header.changesAt, sum: this.#body.sum };
      const changes = header.version < VERSION ? [] : readChanges(read, header, known, crc32);
      this.#enterBody(file);
      for (const change of changes) this.#enter(change);
    });
  }

  /** The directory of a file as it is now. That is this one if the file has only grown, and no snapshot needs it. */
  caughtUp(file: OpenFile): Directory {
    const changes = this.#changesIn(file);
    if (!changes || (this.holders > 0 && file.header.revision !== this.header.revision)) return new Directory(file);
    // Should a change turn out to be damaged, no file leads on from what is left here.
    this.header = { ...this.header, length: Infinity };
    this.#reading(file, () => {
      for (const change of changes) {
        this.#enter(change);
        if (this.#searched) replay(this.#searched, change, file.read, file.header.dimension, crc32);
      }
    });
    this.header = file.header;
    return this;
  }

  /** One curve, from the file. */
  curve(file: OpenFile, entry: Entry): CurveRecord<unknown> {
    const { dimension } = this.header;
    const numbers = (at: number, count: number) => numbersIn(this.#body.bytes(file.read, at, at + 8 * count));
    return this.#reading(file, () => ({
      ...decodeRecord(entry.record),
      ...('sum' in entry
        ? readAppended(file.read, entry, dimension, crc32)
        : {
            points: { dimension, coordinates: numbers(entry.at, entry.vertices * dimension) },
            times: entry.isTimed ? numbers(entry.timesAt, entry.vertices) : undefined,
          }),
    }));
  }

  /** All curves, in an index of the caller's own. */
  load(file: OpenFile, bytes = allBytes(file)): CurveIndex<unknown> {
    bytes.set(file.header.bytes);
    return file.naming(() => decodeIndex(bytes, CurveIndex<unknown>, {}, crc32));
  }

  /** All curves, in an index that is kept for searches. */
  searched(file: OpenFile): CurveIndex<unknown> {
    if (this.#searched) return this.#searched;
    const bytes = allBytes(file);
    this.#loaded = new WeakRef(bytes.buffer as ArrayBuffer);
    return (this.#searched = this.load(file, bytes));
  }

  /** `shareIndex` for that index. */
  share(file: OpenFile, known?: ShareMark): SharedIndex | undefined {
    const shared = shareIndex(this.searched(file), known);
    // All is copied now. A full collection may be hours away, so hand the bytes to a young object, which soon goes.
    const loaded = shared && this.#loaded?.deref();
    if (loaded) structuredClone(loaded, { transfer: [loaded] });
    if (shared) this.#loaded = undefined;
    return shared;
  }

  /** The changes that lead from what is known to a file, unless it is another one. The chain of checksums tells. */
  #changesIn({ header, read }: OpenFile): SavedChange[] | undefined {
    const known = this.header;
    const isSame = (from: number, to: number) =>
      known.bytes.subarray(from, to).every((byte, at) => byte === header.bytes[from + at]);
    if (!isSame(0, HEADER.length) || !isSame(HEADER.dimension, HEADER.revision) || header.length < known.length)
      return undefined;
    try {
      if (header.version === VERSION) return readChanges(read, header, known, crc32);
      return new Uint32Array(read(header.bodyEnd, header.length).buffer)[0] === this.#body.sum ? [] : undefined;
    } catch {
      return undefined;
    }
  }

  #enterBody({ read }: OpenFile) {
    const { lengths, timeCounts, textSizes, pointsAt, textAt, boundsAt, ...layout } = this.#body.layout(read);
    const texts = textsIn(this.#body.bytes(read, textAt, boundsAt), textSizes);
    for (let slot = 0, at = pointsAt, { timesAt } = layout; slot < lengths.length; slot++) {
      const vertices = lengths[slot] / this.header.dimension;
      this.#add({ record: texts.next().value as string, vertices, isTimed: timeCounts[slot] > 0, at, timesAt });
      at += 8 * lengths[slot];
      timesAt += 8 * timeCounts[slot];
    }
    this.metadata = texts.next().value as string;
  }

  #enter({ remove, add, metadata }: SavedChange) {
    for (const id of remove) {
      this.removedBytes += this.bytesInBody(id);
      expect(this.entries.delete(id), 'A change removes a curve that is not there.');
    }
    for (const entry of add) this.#add(entry);
    this.metadata = spliced(this.metadata, metadata);
  }

  /** How much of the body is dead once a curve is removed. */
  bytesInBody(id: string): number {
    const entry = this.entries.get(id);
    return !entry || 'sum' in entry ? 0 : sizeOf(entry, this.header.dimension) + entry.record.length;
  }

  #add(entry: Entry) {
    const { id } = decodeRecord(entry.record);
    expect(!this.entries.has(id), 'Two curves have one id.');
    this.entries.set(id, entry);
  }

  #reading<Result>(file: OpenFile, work: () => Result): Result {
    return file.naming(() => trusting(work));
  }
}
