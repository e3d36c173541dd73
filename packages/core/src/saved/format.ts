// The layout of a saved index, which docs/index-format.md describes. A change here needs a new version and a migration.
import { FrechetError } from '@frechet-search/geometry';

/** As in PNG, a high byte, both line endings and an end-of-file mark show up any transfer as text. */
export const MAGIC = [0x89, 0x46, 0x53, 0x49, 0x0d, 0x0a, 0x1a, 0x0a];
export const VERSION = 3;

/** Where each field of the header is, in bytes. */
export const HEADER = {
  version: 8,
  curves: 12,
  length: 16,
  dimension: 24,
  space: 28,
  normalize: 29,
  bounds: 30,
  metadata: 32,
  bodyEnd: 40,
  revision: 48,
  sum: 56,
  checksum: 60,
  end: 64,
};

/** Where the header of each version ends. Versions 1 and 2 have no changes, and end with one checksum of all. */
export const HEADER_ENDS: Readonly<Record<number, number>> = { 1: 32, 2: 40, 3: 64 };

/** The body has a checksum for each page of this many bytes, so that a part of it can be read alone. */
export const PAGE = 2 ** 16;

/** Is added to the number of vertices of a curve that has times. */
export const HAS_TIMES = 2 ** 31;

export const CHECKSUM_LENGTH = 4;

/** A field's value is its place in one of these lists. */
export const SPACES = [undefined, 'euclidean', 'geographic'] as const;
export const NORMALIZATIONS = [undefined, 'position', 'shape'] as const;

/** Names today's way to lift curves and make signatures. Bounds of any other kind are ignored, and made afresh. */
export const BOUNDS_KIND = 1;

/** The kind written for an index of tiny curves, whose signatures are magnified. No reader uses such bounds. */
export const UNUSED_BOUNDS = 0;

/** The bounds start with the globe's longitude and latitude, and the largest bulge. */
export const BOUNDS_PREAMBLE = 3;

/** A saved index that cannot be opened or written. */
export class IndexFileError extends FrechetError {
  override readonly name = 'IndexFileError';

  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- It narrows the codes.
  constructor(
    code:
      | 'NOT_AN_INDEX'
      | 'NEWER_INDEX'
      | 'TRUNCATED_INDEX'
      | 'DAMAGED_INDEX'
      | 'UNKNOWN_INDEX'
      | 'INDEX_EXISTS'
      | 'INDEX_LOCKED'
      | 'FILE_SYSTEM'
      | 'UNSAVABLE',
    message: string,
    options?: ErrorOptions,
  ) {
    super(code, message, options);
  }
}

/** The error for an index whose bytes are not what was written. */
export function damaged(detail: string, cause?: unknown): IndexFileError {
  return new IndexFileError('DAMAGED_INDEX', `The index is damaged. ${detail} Restore it, or build it again.`, {
    cause,
  });
}

/** Runs work that takes a saved index at its word. Whatever that throws shows damage. */
export function trusting<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof IndexFileError ? cause : damaged((cause as Error).message.slice(0, 200), cause);
  }
}

/** Throws unless something that a saved index says can be true. */
export function expect(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw damaged(otherwise);
}

/** Gives the bytes of a saved index between two offsets. They lie as evenly in memory as in the file. */
export type ReadBytes = (from: number, to: number) => Uint8Array;

/** Sizes are padded so, which lets doubles be read in place. */
export const padded = (size: number): number => 8 * Math.ceil(size / 8);

/** Whether bytes start as a saved index does. The first eight are enough. */
export function isSavedIndex(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, at) => bytes[at] === byte);
}

/** Numbers are copied in bulk, as the machine holds them. */
export function checkByteOrder(): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return;
  throw new IndexFileError('UNSAVABLE', 'A saved index is little-endian, and this machine is not.');
}
