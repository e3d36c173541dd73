// The changes that are appended to a saved index. Each has a head that can be read without its curves.
import type { Curve } from '@frechet-search/geometry';
import { numbersIn } from './body.js';
import { checksumOf, type Crc32 } from './checksum.js';
import { expect, padded, type ReadBytes } from './format.js';
import type { Commit, Header } from './header.js';

/** A change starts with its checksum and the size of its head. */
const PREAMBLE = 8;

/** A valid curve, with its id and properties as a record. */
export interface FlatCurve {
  readonly record: string;
  readonly points: Curve;
  readonly times: Float64Array | undefined;
}

/** How a text changed: how many UTF-16 units stay at its start and at its end, and what comes in between. */
export type Splice = readonly [start: number, end: number, middle: string];

type CurveHead = [record: string, vertices: number, isTimed: boolean, sum: number];

interface Head {
  readonly remove: readonly string[];
  readonly add: readonly CurveHead[];
  readonly metadata?: Splice;
}

/** Where an appended curve's coordinates are, with its times after them. */
export interface Appended {
  readonly record: string;
  readonly vertices: number;
  readonly isTimed: boolean;
  readonly at: number;
  readonly sum: number;
}

/** A change that was read. */
export interface SavedChange extends Omit<Head, 'add'> {
  readonly add: readonly Appended[];
}

/** The bytes of a curve's numbers. */
export const sizeOf = ({ vertices, isTimed }: Pick<Appended, 'vertices' | 'isTimed'>, dimension: number): number =>
  8 * vertices * (dimension + Number(isTimed));

/** A change as bytes, to follow one with the checksum `before`. */
export function encodeChange(
  { add, ...rest }: Omit<Head, 'add'> & { readonly add: readonly FlatCurve[] },
  before: number,
  crc32: Crc32,
): { bytes: Uint8Array; sum: number } {
  const numbers = add.map(({ points, times }) =>
    (times ? [points.coordinates, times] : [points.coordinates]).map(
      ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
    ),
  );
  const heads = add.map(({ record, points, times }, at): CurveHead => {
    const sum = numbers[at].reduce((earlier, part) => checksumOf(part, crc32, earlier), 0);
    return [record, points.coordinates.length / points.dimension, Boolean(times), sum];
  });
  const head = new TextEncoder().encode(JSON.stringify({ ...rest, add: heads }));
  let at = PREAMBLE + padded(head.length);
  const bytes = new Uint8Array(numbers.flat().reduce((size, { length }) => size + length, at));
  const preamble = new Uint32Array(bytes.buffer, 0, 2);
  bytes.set(head, PREAMBLE);
  preamble[1] = head.length;
  preamble[0] = checksumOf(bytes.subarray(4, at), crc32, before);
  for (const part of numbers.flat()) bytes.set(part, (at += part.length) - part.length);
  return { bytes, sum: preamble[0] };
}

/** The changes that a file has after those up to `known`. Throws unless they lead on from there to its header. */
export function readChanges(
  read: ReadBytes,
  header: Header,
  known: Omit<Commit, 'revision'>,
  crc32?: Crc32,
): SavedChange[] {
  const changes: SavedChange[] = [];
  let { length: at, sum } = known;
  while (at + PREAMBLE <= header.length) {
    const [stated, size] = new Uint32Array(read(at, at + PREAMBLE).slice().buffer);
    expect(at + PREAMBLE + padded(size) <= header.length, 'A change is longer than the file.');
    const bytes = read(at, (at += PREAMBLE + padded(size)));
    sum = checksumOf(bytes.subarray(4), crc32, sum);
    expect(sum === stated, 'The checksum of a change does not match.');
    const head: Head = JSON.parse(new TextDecoder().decode(bytes.subarray(PREAMBLE, PREAMBLE + size)));
    const add = head.add.map(([record, vertices, isTimed, own]): Appended => {
      expect(Number.isInteger(vertices) && vertices > 0, 'The sizes of its curves are wrong.');
      const curve = { record, vertices, isTimed: Boolean(isTimed), at, sum: own };
      at += sizeOf(curve, header.dimension);
      return curve;
    });
    changes.push({ ...head, add });
  }
  expect(at === header.length && sum === header.sum, 'Its checksum does not match.');
  return changes;
}

/** The numbers of an appended curve, checked. */
export function readAppended(
  read: ReadBytes,
  curve: Appended,
  dimension: number,
  crc32?: Crc32,
): Omit<FlatCurve, 'record'> {
  const bytes = read(curve.at, curve.at + sizeOf(curve, dimension));
  expect(checksumOf(bytes, crc32) === curve.sum, 'The checksum of a curve does not match.');
  const [numbers, length] = [numbersIn(bytes), curve.vertices * dimension];
  return {
    points: { dimension, coordinates: numbers.subarray(0, length) },
    times: curve.isTimed ? numbers.subarray(length) : undefined,
  };
}

/** The splice that makes one text of another. A long record of files mostly changes in one place. */
export function spliceBetween(before: string, after: string): Splice {
  const most = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < most && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  while (end < most - start && before.charCodeAt(before.length - 1 - end) === after.charCodeAt(after.length - 1 - end))
    end++;
  return [start, end, after.slice(start, after.length - end)];
}

/** A text after a splice, if there is one. */
export function spliced(text: string, splice: Splice | undefined): string {
  return splice ? text.slice(0, splice[0]) + splice[2] + text.slice(text.length - splice[1]) : text;
}
