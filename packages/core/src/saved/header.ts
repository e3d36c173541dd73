// The start of a saved index. It says how far the file reaches, so writing it is what commits a change.
import { MAX_DIMENSION } from '@frechet-search/geometry';
import type { SpaceOptions } from '../types.js';
import { checksumOf } from './checksum.js';
import {
  checkByteOrder,
  CHECKSUM_LENGTH,
  expect,
  HEADER,
  HEADER_ENDS,
  IndexFileError,
  isSavedIndex,
  MAGIC,
  NORMALIZATIONS,
  padded,
  PAGE,
  SPACES,
  VERSION,
} from './format.js';

/** The fields that a change sets. */
export interface Commit {
  readonly length: number;
  readonly revision: number;
  /** The checksum of the last change, or with none, of the body's checksums. Each is carried on from the one before. */
  readonly sum: number;
}

/** A header's fields, and the offsets that follow from them. */
export interface Header extends Commit {
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly options: SpaceOptions;
  readonly count: number;
  readonly dimension: number;
  readonly boundsKind: number;
  readonly metadataSize: number;
  readonly bodyAt: number;
  readonly bodyEnd: number;
  readonly changesAt: number;
}

/** Where the changes start, after a body and the checksums of its pages. */
export const changesAfter = (bodyEnd: number): number =>
  bodyEnd + padded(CHECKSUM_LENGTH * Math.ceil((bodyEnd - HEADER.end) / PAGE));

/** Whether the first bytes of a file have a checksum of their own, and fail it. */
export function isTorn(start: Uint8Array): boolean {
  if (start.length < HEADER.end) return false;
  const view = new DataView(start.buffer, start.byteOffset);
  return (
    view.getUint32(HEADER.version, true) === VERSION &&
    view.getUint32(HEADER.checksum, true) !== checksumOf(start.subarray(0, HEADER.checksum))
  );
}

/** Reads the first bytes of a file that has `size` in all. Throws if it is foreign, newer, cut short or damaged. */
export function readHeader(start: Uint8Array, size: number): Header {
  checkByteOrder();
  const view = new DataView(start.buffer, start.byteOffset, start.length);
  const wide = (at: number) => Number(view.getBigUint64(at, true));
  const version = versionOf(start, view, size);
  const length = wide(HEADER.length);
  expect(!isTorn(start), 'Its checksum does not match.');
  if (length > size) throw cutShort(size, String(length));

  const isOld = version < VERSION;
  const [space, normalize] = [view.getUint8(HEADER.space), view.getUint8(HEADER.normalize)];
  const [bodyAt, bodyEnd] = [HEADER_ENDS[version], isOld ? length - CHECKSUM_LENGTH : wide(HEADER.bodyEnd)];
  const changesAt = isOld ? length : changesAfter(bodyEnd);
  const dimension = view.getUint32(HEADER.dimension, true);
  // Only a version that is appended to can be longer than it says.
  expect(
    bodyAt <= bodyEnd && changesAt <= length && (isOld ? length === size : bodyEnd % 8 === 0),
    'Its header is wrong.',
  );
  expect(space < SPACES.length && normalize < NORMALIZATIONS.length, 'Its options are of no known kind.');
  expect(SPACES[space] === 'geographic' ? dimension === 2 : dimension <= MAX_DIMENSION, 'Its dimension is wrong.');
  return {
    bytes: start.slice(0, bodyAt),
    version,
    options: { space: SPACES[space], normalize: NORMALIZATIONS[normalize] },
    count: view.getUint32(HEADER.curves, true),
    dimension,
    boundsKind: view.getUint16(HEADER.bounds, true),
    metadataSize: version > 1 ? wide(HEADER.metadata) : 0,
    bodyAt,
    bodyEnd,
    changesAt,
    length,
    revision: isOld ? 0 : wide(HEADER.revision),
    sum: isOld ? 0 : view.getUint32(HEADER.sum, true),
  };
}

function versionOf(start: Uint8Array, view: DataView, size: number): number {
  if (!isSavedIndex(Uint8Array.of(...start.subarray(0, MAGIC.length), ...MAGIC.slice(start.length))))
    throw new IndexFileError(
      'NOT_AN_INDEX',
      'This is not a frechet-search index, or it was changed by a transfer as text.',
    );
  const version = start.length < HEADER.curves ? 1 : view.getUint32(HEADER.version, true);
  if (version > VERSION)
    throw new IndexFileError(
      'NEWER_INDEX',
      `The index has the newer format ${version}, and this release reads up to ${VERSION}. Upgrade frechet-search.`,
    );
  expect(version > 0, 'Its header is wrong.');
  const least = HEADER_ENDS[version] + CHECKSUM_LENGTH;
  if (size < least) throw cutShort(size, `at least ${least}`);
  return version;
}

function cutShort(size: number, wanted: string) {
  return new IndexFileError('TRUNCATED_INDEX', `The index is cut short: it has ${size} of ${wanted} bytes.`);
}

/** Sets some fields of the header that `bytes` start with, and its checksum. */
export function writeCommit(bytes: Uint8Array, { length, revision, sum }: Partial<Commit>): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  if (length !== undefined) view.setBigUint64(HEADER.length, BigInt(length), true);
  if (revision !== undefined) view.setBigUint64(HEADER.revision, BigInt(revision), true);
  if (sum !== undefined) view.setUint32(HEADER.sum, sum, true);
  view.setUint32(HEADER.checksum, checksumOf(bytes.subarray(0, HEADER.checksum)), true);
  return bytes;
}
