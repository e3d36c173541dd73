// The part of a saved index that was written in one go: where its curves are, and whether its bytes are whole.
import { checksumOf, type Crc32, pageSums } from './checksum.js';
import { CHECKSUM_LENGTH, expect, HAS_TIMES, padded, PAGE, type ReadBytes, VERSION } from './format.js';
import type { Header } from './header.js';

const MISMATCH = 'Its checksum does not match.';

/** Where the parts of a body are. The last text is the metadata. */
export interface Layout {
  readonly lengths: readonly number[];
  readonly timeCounts: readonly number[];
  readonly textSizes: readonly number[];
  readonly pointsAt: number;
  readonly timesAt: number;
  readonly textAt: number;
  readonly boundsAt: number;
}

/** Gives the bytes of a body, and throws for any that are not as they were written. */
export class Body {
  /** The checksum that those of the changes are carried on from. */
  readonly sum: number;
  /** An old version has none, and is checked whole at once. */
  readonly #pageSums: Uint32Array | undefined;

  constructor(
    private readonly header: Header,
    read: ReadBytes,
    private readonly crc32?: Crc32,
  ) {
    const sums = read(header.bodyEnd, header.changesAt).slice();
    if (header.version === VERSION) {
      this.sum = checksumOf(sums, crc32);
      this.#pageSums = new Uint32Array(sums.buffer);
      return;
    }
    this.sum = 0;
    for (let at = 0; at < header.bodyEnd; at += 256 * PAGE)
      this.sum = checksumOf(read(at, Math.min(header.bodyEnd, at + 256 * PAGE)), crc32, this.sum);
    expect(sums.length === CHECKSUM_LENGTH && new Uint32Array(sums.buffer)[0] === this.sum, MISMATCH);
  }

  /** Some of its bytes, checked. */
  bytes(read: ReadBytes, from: number, to: number): Uint8Array {
    const [{ bodyAt, bodyEnd }, sums] = [this.header, this.#pageSums];
    if (!sums) return read(from, to);
    const first = Math.floor((from - bodyAt) / PAGE);
    const start = bodyAt + first * PAGE;
    const pages = read(start, Math.min(bodyEnd, bodyAt + Math.ceil((to - bodyAt) / PAGE) * PAGE));
    expect(
      pageSums(pages, this.crc32).every((sum, page) => sum === sums[first + page]),
      MISMATCH,
    );
    return pages.subarray(from - start, to - start);
  }

  /** Every size is held against the bytes that are there before it is used. */
  layout(read: ReadBytes): Layout {
    const { count, dimension, bodyAt, bodyEnd, metadataSize } = this.header;
    const pointsAt = bodyAt + 8 * count;
    expect(pointsAt <= bodyEnd, 'It lists more curves than it has room for.');
    const { buffer, byteOffset } = this.bytes(read, bodyAt, pointsAt);
    const sizes = new Uint32Array(buffer, byteOffset, 2 * count);
    const eachCurve = (size: (slot: number) => number) => Array.from({ length: count }, (_, slot) => size(slot));
    const timeCounts = eachCurve((slot) => Math.max(0, sizes[2 * slot] - HAS_TIMES));
    const lengths = eachCurve((slot) => (sizes[2 * slot] % HAS_TIMES) * dimension);
    const textSizes = eachCurve((slot) => sizes[2 * slot + 1]);
    textSizes.push(metadataSize);
    const timesAt = pointsAt + 8 * total(lengths);
    const textAt = timesAt + 8 * total(timeCounts);
    const boundsAt = textAt + padded(total(textSizes));
    expect(boundsAt <= bodyEnd && !lengths.includes(0), 'The sizes of its curves are wrong.');
    return { lengths, timeCounts, textSizes, pointsAt, timesAt, textAt, boundsAt };
  }
}

const total = (sizes: readonly number[]) => sizes.reduce((sum, size) => sum + size, 0);

/** The texts of these sizes that lie end to end in some bytes. */
export function* textsIn(bytes: Uint8Array, sizes: readonly number[]): Generator<string, undefined> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let at = 0;
  for (const size of sizes) yield decoder.decode(bytes.subarray(at, (at += size)));
}

/** Bytes as doubles, with no copy. */
export const numbersIn = ({ buffer, byteOffset, length }: Uint8Array): Float64Array =>
  new Float64Array(buffer, byteOffset, length / 8);
