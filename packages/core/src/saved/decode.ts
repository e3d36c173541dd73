import { signatureLength } from '@frechet-search/direct-search';
import { checkSize, type Curve, MAX_COORDINATE, MAX_DIMENSION } from '@frechet-search/geometry';
import { Arena } from '@frechet-search/memory';
import type { Catalog } from '../catalog.js';
import { checkOptions } from '../options.js';
import { type IndexParts, PARTS } from '../parts.js';
import { areValidTimes } from '@frechet-search/trips';
import type { IndexOptions, OpenOptions } from '../types.js';
import { checksumOf, type Crc32 } from './checksum.js';
import {
  BOUNDS_KIND,
  BOUNDS_PREAMBLE,
  checkByteOrder,
  CHECKSUM_LENGTH,
  HAS_TIMES,
  HEADER,
  IndexFileError,
  isSavedIndex,
  MAGIC,
  NORMALIZATIONS,
  SPACES,
  VERSION,
  VERSION_1_HEADER_END,
} from './format.js';
import { decodeMetadata, decodeRecord } from './records.js';

/** Opens a saved index. It keeps `bytes`, which must start their buffer and never change. */
export function decodeIndex<Index extends object>(
  bytes: Uint8Array,
  Made: new (options: IndexOptions) => Index,
  options: OpenOptions = {},
  crc32?: Crc32,
): Index {
  checkOptions('Opening an index', options, ['maxTrieBytes']);
  checkByteOrder();
  const view = checkEnvelope(bytes, crc32);
  try {
    const [space, normalize] = [view.getUint8(HEADER.space), view.getUint8(HEADER.normalize)];
    expect(space < SPACES.length && normalize < NORMALIZATIONS.length, 'Its options are of no known kind.');
    const index = new Made({ ...options, space: SPACES[space], normalize: NORMALIZATIONS[normalize] });
    fill((PARTS.get(index) as IndexParts<unknown>).catalog, bytes, view);
    return index;
  } catch (cause) {
    throw damaged(`${(cause as Error).message.slice(0, 200)}`, cause);
  }
}

function damaged(detail: string, cause?: unknown) {
  return new IndexFileError('DAMAGED_INDEX', `The index is damaged. ${detail} Restore it, or build it again.`, {
    cause,
  });
}

function expect(holds: boolean, otherwise: string) {
  if (!holds) throw new RangeError(otherwise);
}

function checkEnvelope(bytes: Uint8Array, crc32: Crc32 | undefined): DataView {
  const view = new DataView(bytes.buffer, 0, bytes.length);
  const cut = (wanted: string) =>
    new IndexFileError('TRUNCATED_INDEX', `The index is cut short: it has ${bytes.length} of ${wanted} bytes.`);
  if (!isSavedIndex(Uint8Array.of(...bytes.subarray(0, MAGIC.length), ...MAGIC.slice(bytes.length)))) {
    throw new IndexFileError(
      'NOT_AN_INDEX',
      'This is not a frechet-search index, or it was changed by a transfer as text.',
    );
  }
  const least = VERSION_1_HEADER_END + CHECKSUM_LENGTH;
  if (bytes.length < least) throw cut(`at least ${least}`);
  const version = view.getUint32(HEADER.version, true);
  if (version > VERSION) {
    throw new IndexFileError(
      'NEWER_INDEX',
      `The index has the newer format ${version}, and this release reads up to ${VERSION}. Upgrade frechet-search.`,
    );
  }
  const length = view.getBigUint64(HEADER.length, true);
  if (length > bytes.length) throw cut(String(length));
  if (view.getUint32(bytes.length - CHECKSUM_LENGTH, true) !== checksumOf(bytes, crc32))
    throw damaged('Its checksum does not match.');
  if (version < 1 || length < bytes.length) throw damaged('Its header is wrong.');
  return view;
}

/** Where the parts of a saved index are. Every size is held against the bytes that are there before it is used. */
function layoutOf(bytes: Uint8Array, view: DataView, dimension: number) {
  const isFirst = view.getUint32(HEADER.version, true) === 1;
  const count = view.getUint32(HEADER.curves, true);
  const end = bytes.length - CHECKSUM_LENGTH;
  const sizesAt = isFirst ? VERSION_1_HEADER_END : HEADER.end;
  const pointsAt = sizesAt + 8 * count;
  expect(pointsAt <= end, 'It lists more curves than it has room for.');
  const sizes = new Uint32Array(bytes.buffer, sizesAt, 2 * count);
  const eachCurve = (size: (slot: number) => number) => Array.from({ length: count }, (_, slot) => size(slot));
  const timeCounts = eachCurve((slot) => Math.max(0, sizes[2 * slot] - HAS_TIMES));
  const lengths = eachCurve((slot) => (sizes[2 * slot] % HAS_TIMES) * dimension);
  const textSizes = eachCurve((slot) => sizes[2 * slot + 1]);
  textSizes.push(isFirst ? 0 : Number(view.getBigUint64(HEADER.metadata, true)));
  const timesAt = pointsAt + 8 * sum(lengths);
  const textAt = timesAt + 8 * sum(timeCounts);
  const boundsAt = textAt + 8 * Math.ceil(sum(textSizes) / 8);
  expect(boundsAt <= end && !lengths.includes(0), 'The sizes of its curves are wrong.');
  return { count, lengths, timeCounts, textSizes, pointsAt, timesAt, textAt, boundsAt, end };
}

const sum = (sizes: readonly number[]) => sizes.reduce((total, size) => total + size, 0);

function fill(catalog: Catalog<unknown>, bytes: Uint8Array, view: DataView) {
  const { collection } = catalog;
  const { embedding } = collection;
  const dimension = view.getUint32(HEADER.dimension, true);
  expect(embedding.geographic ? dimension === 2 : dimension <= MAX_DIMENSION, 'Its dimension is wrong.');
  const { count, lengths, timeCounts, textSizes, pointsAt, timesAt, textAt, boundsAt, end } = layoutOf(
    bytes,
    view,
    dimension,
  );
  const numbersIn = (from: number, to: number) => new Float64Array(bytes.buffer, from, (to - from) / 8);

  const originals = Arena.over(numbersIn(pointsAt, timesAt), lengths);
  const curveAt = (slot: number) => ({ dimension, coordinates: originals.view(slot) });
  embedding.restore(dimension || undefined, undefined);
  let adopted = false;
  if (count > 0 && view.getUint16(HEADER.bounds, true) === BOUNDS_KIND) {
    const wanted = BOUNDS_PREAMBLE + count * signatureLength(embedding.geographic ? 3 : dimension);
    expect(boundsAt + 8 * wanted === end, 'Its bounds have the wrong size.');
    const bounds = numbersIn(boundsAt, end);
    const [longitude, latitude, bulge] = bounds;
    expect(
      isWithin(bounds, 1000 * MAX_COORDINATE) && Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90 && bulge >= 0,
      'Its bounds are wrong.',
    );
    if (embedding.geographic) embedding.restore(dimension, [longitude, latitude]);
    for (let slot = 0; slot < count; slot++) checkCurve(curveAt(slot), `Curve number ${slot}`, catalog);
    adopted = collection.adopt(originals, bounds.subarray(BOUNDS_PREAMBLE), bulge);
  }
  if (!adopted) for (let slot = 0; slot < count; slot++) collection.add(curveAt(slot), `Curve number ${slot}`);

  expect(areValidTimes(numbersIn(timesAt, textAt)), 'A time is out of range.');
  if (textAt > timesAt) collection.times = Arena.over(numbersIn(timesAt, textAt), timeCounts);
  enterRecords(catalog, bytes.subarray(textAt), textSizes);
}

/** The last text is the metadata. */
function enterRecords(catalog: Catalog<unknown>, bytes: Uint8Array, sizes: readonly number[]) {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let at = 0;
  const next = (size: number) => decoder.decode(bytes.subarray(at, (at += size)));
  for (let slot = 0; slot < sizes.length - 1; slot++) {
    const { id, properties } = decodeRecord(next(sizes[slot]));
    expect(!catalog.slots.has(id), 'Two curves have one id.');
    catalog.enter(id, slot, properties);
  }
  catalog.metadata = decodeMetadata(next(sizes[sizes.length - 1]));
}

/** Throws now whatever preparing the curve would throw later, at a fraction of the cost. */
function checkCurve(curve: Curve, name: string, { collection: { embedding } }: Catalog<unknown>) {
  const { dimension, coordinates } = curve;
  checkSize(name, coordinates.length / dimension, dimension);
  if (!isWithin(coordinates, MAX_COORDINATE)) embedding.read(curve, name);
  if (!embedding.geographic) return;
  // Only a curve that turns through half a circle can have an edge between antipodes, or be too long.
  let degrees = 0;
  for (let at = 2; at < coordinates.length; at++) degrees += Math.abs(coordinates[at] - coordinates[at - 2]);
  if (degrees >= 179 || Math.abs(coordinates[1]) + degrees >= 90) embedding.embed(curve, name);
}

function isWithin(numbers: Float64Array, limit: number): boolean {
  for (let at = 0; at < numbers.length; at++) if (!(Math.abs(numbers[at]) <= limit)) return false;
  return true;
}
