import { signatureLength } from '@frechet-search/direct-search';
import { checkSize, type Curve, MAX_COORDINATE } from '@frechet-search/geometry';
import { Arena } from '@frechet-search/memory';
import { areValidTimes } from '@frechet-search/trips';
import type { Catalog } from '../catalog.js';
import { checkOptions } from '../options.js';
import { type IndexParts, PARTS } from '../parts.js';
import type { IndexOptions, OpenOptions } from '../types.js';
import { Body, type Layout, numbersIn, textsIn } from './body.js';
import { readAppended, readChanges, type SavedChange, spliced } from './changes.js';
import type { Crc32 } from './checksum.js';
import { BOUNDS_KIND, BOUNDS_PREAMBLE, expect, HEADER, type ReadBytes, trusting, VERSION } from './format.js';
import { type Header, readHeader } from './header.js';
import { decodeMetadata, decodeRecord } from './records.js';

/** Opens a saved index. It keeps `bytes`, which must start their buffer and never change. */
export function decodeIndex<Index extends object>(
  bytes: Uint8Array,
  Made: new (options: IndexOptions) => Index,
  options: OpenOptions = {},
  crc32?: Crc32,
): Index {
  checkOptions('Opening an index', options, ['maxTrieBytes']);
  const header = readHeader(bytes.subarray(0, HEADER.end), bytes.length);
  const read: ReadBytes = (from, to) => bytes.subarray(from, to);
  return trusting(() => {
    const body = new Body(header, read, crc32);
    body.bytes(read, header.bodyAt, header.bodyEnd);
    const changes =
      header.version < VERSION ? [] : readChanges(read, header, { length: header.changesAt, sum: body.sum }, crc32);
    const index = new Made({ ...options, ...header.options });
    const { catalog } = PARTS.get(index) as IndexParts<unknown>;
    const layout = body.layout(read);
    fill(catalog, header, layout, read);
    const metadata = enterRecords(catalog, layout, read);
    for (const change of changes) replay(catalog, change, read, header.dimension, crc32);
    catalog.metadata = decodeMetadata(changes.reduce((text, change) => spliced(text, change.metadata), metadata));
    return index;
  });
}

/** Makes a saved change to the curves of an index in memory. */
export function replay(
  index: Pick<Catalog<unknown>, 'add' | 'remove'>,
  { remove, add }: SavedChange,
  read: ReadBytes,
  dimension: number,
  crc32?: Crc32,
): void {
  for (const id of remove) expect(index.remove(id), 'A change removes a curve that is not there.');
  for (const curve of add) index.add({ ...decodeRecord(curve.record), ...readAppended(read, curve, dimension, crc32) });
}

function fill(
  catalog: Catalog<unknown>,
  { count, dimension, boundsKind, bodyEnd }: Header,
  layout: Layout,
  read: ReadBytes,
) {
  const { collection } = catalog;
  const { embedding } = collection;
  const { lengths, timeCounts, pointsAt, timesAt, textAt, boundsAt } = layout;
  const originals = Arena.over(numbersIn(read(pointsAt, timesAt)), lengths);
  const curveAt = (slot: number) => ({ dimension, coordinates: originals.view(slot) });
  embedding.restore(dimension || undefined, undefined);
  let adopted = false;
  if (count > 0 && boundsKind === BOUNDS_KIND) {
    const wanted = BOUNDS_PREAMBLE + count * signatureLength(embedding.geographic ? 3 : dimension);
    expect(boundsAt + 8 * wanted === bodyEnd, 'Its bounds have the wrong size.');
    const bounds = numbersIn(read(boundsAt, bodyEnd));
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

  const times = numbersIn(read(timesAt, textAt));
  expect(areValidTimes(times), 'A time is out of range.');
  if (times.length > 0) collection.times = Arena.over(times, timeCounts);
}

/** Returns the text of the metadata. */
function enterRecords(
  catalog: Catalog<unknown>,
  { textAt, boundsAt, textSizes, lengths }: Layout,
  read: ReadBytes,
): string {
  const texts = textsIn(read(textAt, boundsAt), textSizes);
  for (let slot = 0; slot < lengths.length; slot++) {
    const { id, properties } = decodeRecord(texts.next().value as string);
    expect(!catalog.slots.has(id), 'Two curves have one id.');
    catalog.enter(id, slot, properties);
  }
  return texts.next().value as string;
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
