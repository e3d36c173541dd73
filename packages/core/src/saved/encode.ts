import type { Catalog } from '../catalog.js';
import type { Collection } from '../collection.js';
import { checksumOf, type Crc32, pageSums } from './checksum.js';
import {
  BOUNDS_KIND,
  BOUNDS_PREAMBLE,
  checkByteOrder,
  HAS_TIMES,
  HEADER,
  IndexFileError,
  MAGIC,
  NORMALIZATIONS,
  SPACES,
  UNUSED_BOUNDS,
  VERSION,
} from './format.js';
import { changesAfter, writeCommit } from './header.js';
import { encodeMetadata, encodeRecord } from './records.js';

const encoder = /* @__PURE__ */ new TextEncoder();

/** A catalog in the saved form, with no changes after its body. Removed curves leave no trace. */
export function encodeIndex({ slots, properties, metadata, collection }: Catalog<unknown>, crc32?: Crc32): Uint8Array {
  checkByteOrder();
  const { space, normalize, dimension = 0, origin = [0, 0] } = collection.embedding.state;
  const rows = [...slots.values()];
  const texts = [...Array.from(slots, ([id, slot]) => encodeRecord(id, properties[slot])), encodeMetadata(metadata)];
  const textSizes = texts.map(byteLength);
  const sizes = new Uint32Array(2 * rows.length);
  let numbers = 0;
  rows.forEach((slot, row) => {
    const { length } = collection.original(slot).coordinates;
    const timed = collection.timesOf(slot)?.length ?? 0;
    sizes[2 * row] = length / dimension + (timed > 0 ? HAS_TIMES : 0);
    sizes[2 * row + 1] = textSizes[row];
    numbers += length + timed;
  });
  const signatures = collection.store?.signatureTable() ?? new Float64Array(0);
  const pointsAt = HEADER.end + sizes.byteLength;
  const boundsAt = pointsAt + 8 * (numbers + Math.ceil(textSizes.reduce((sum, size) => sum + size) / 8));
  const bodyEnd = boundsAt + 8 * (BOUNDS_PREAMBLE + signatures.length);
  const bytes = allocate(changesAfter(bodyEnd));

  const view = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  view.setUint32(HEADER.version, VERSION, true);
  view.setUint32(HEADER.curves, rows.length, true);
  view.setBigUint64(HEADER.bodyEnd, BigInt(bodyEnd), true);
  view.setUint32(HEADER.dimension, dimension, true);
  view.setUint8(HEADER.space, SPACES.indexOf(space));
  view.setUint8(HEADER.normalize, NORMALIZATIONS.indexOf(normalize));
  view.setUint16(HEADER.bounds, collection.embedding.magnification === 1 ? BOUNDS_KIND : UNUSED_BOUNDS, true);
  view.setBigUint64(HEADER.metadata, BigInt(textSizes[rows.length]), true);
  new Uint32Array(bytes.buffer, HEADER.end, sizes.length).set(sizes);

  writeNumbers(collection, rows, new Float64Array(bytes.buffer, pointsAt, numbers));
  let textAt = pointsAt + 8 * numbers;
  texts.forEach((text, row) => encoder.encodeInto(text, bytes.subarray(textAt, (textAt += textSizes[row]))));
  const bounds = new Float64Array(bytes.buffer, boundsAt, BOUNDS_PREAMBLE + signatures.length);
  bounds.set([...origin, collection.bulge]);
  bounds.set(signatures, BOUNDS_PREAMBLE);
  new Uint32Array(bytes.buffer, bodyEnd).set(pageSums(bytes.subarray(HEADER.end, bodyEnd), crc32));
  return writeCommit(bytes, { length: bytes.length, sum: checksumOf(bytes.subarray(bodyEnd), crc32) });
}

/** All coordinates, and then all times. */
function writeNumbers(collection: Collection, slots: readonly number[], into: Float64Array) {
  let at = 0;
  const write = (numbers: ArrayLike<number> = []) => {
    into.set(numbers, at);
    at += numbers.length;
  };
  for (const slot of slots) write(collection.original(slot).coordinates);
  for (const slot of slots) write(collection.timesOf(slot));
}

function byteLength(text: string): number {
  return /[^ -~]/.test(text) ? encoder.encode(text).length : text.length;
}

function allocate(length: number): Uint8Array {
  try {
    return new Uint8Array(length);
  } catch (cause) {
    throw new IndexFileError(
      'UNSAVABLE',
      `The index would take ${length} bytes, which is more than one array can hold here.`,
      { cause },
    );
  }
}
