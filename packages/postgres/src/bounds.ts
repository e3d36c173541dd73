// The numbers that the database rules curves out by, and the boxes that a query asks for.
import { signatureOf } from '@frechet-search/direct-search';
import { type Curve, vertexCount } from '@frechet-search/geometry';
import { float } from './sql.js';

/** A box, by its corners. */
export interface Box {
  readonly lows: number[];
  readonly highs: number[];
}

/** GiST weighs boxes by their volume in single precision. With sides of up to 32, this many of them still fit. */
const MOST_NUMBERS = 24;

/** New trees give the bulk of the data at most this side, which leaves room for the rest, and for growth. */
const BULK_SIDE = 4;

/** A piece has up to this many edges, and its box this many axes. */
const PIECE_EDGES = 32;
export const PIECE_AXES = 6;

/** Smaller numbers count as 0, and scales stay within this power of two, so that no product overflows or underflows. */
const TINY = 1e-150;
const MOST_DOUBLINGS = 400;

/**
 * Every box in a tree is a little larger, since one constant coordinate would make all volumes 0. How much depends on a
 * whole number of the row: between evenly spaced boxes of one size, GiST's ties make it split a page at every insert.
 */
export const padFor = (number: string): string =>
  `${float(2e-4)} + (${number} % 101 * 37 % 101)::float8 * ${float(1e-6)}`;

const flushed = (value: number) => (Math.abs(value) < TINY ? 0 : value);

/** A curve's signature, or of a long one, an evenly spread part. Any part is still a bound. */
export const storedSignature = (curve: Curve): number[] => storedNumbers(signatureOf(curve));

/** That part of any list in the order of a signature. */
export function storedNumbers(signature: Float64Array): number[] {
  const length = Math.min(MOST_NUMBERS, signature.length);
  return Array.from({ length }, (_, at) => flushed(signature[Math.floor((at * signature.length) / length)]));
}

/** The boxes of a curve's runs of edges, on its first axes. */
export function pieceBoxes(curve: Curve, edges = PIECE_EDGES): Box[] {
  const { dimension, coordinates } = curve;
  const last = vertexCount(curve) - 1;
  return Array.from({ length: Math.max(1, Math.ceil(last / edges)) }, (_, piece) => {
    const box: Box = { lows: [], highs: [] };
    for (let axis = 0; axis < Math.min(dimension, PIECE_AXES); axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let vertex = piece * edges; vertex <= Math.min(last, (piece + 1) * edges); vertex++) {
        low = Math.min(low, coordinates[vertex * dimension + axis]);
        high = Math.max(high, coordinates[vertex * dimension + axis]);
      }
      box.lows.push(flushed(low));
      box.highs.push(flushed(high));
    }
    return box;
  });
}

/** A box that is `radius` larger on every side, with room for rounding, and then scaled. */
export function grown({ lows, highs }: Box, radius: number, scale: number): Box {
  const margin = withRounding(radius, [...lows, ...highs]);
  return { lows: lows.map((low) => (low - margin) * scale), highs: highs.map((high) => (high + margin) * scale) };
}

/** A radius, with room for the rounding of these numbers and of the distance. */
export function withRounding(radius: number, numbers: readonly number[]): number {
  return radius * (1 + 1e-7) + 1e-12 * Math.max(...numbers.map(Math.abs)) + 2 * TINY;
}

/** The longest side of a box. */
export function extentOf({ lows, highs }: { lows: readonly number[]; highs: readonly number[] }): number {
  return Math.max(0, ...highs.map((high, at) => high - lows[at]));
}

/** This share of the curves at each end of a range does not count towards the bulk. */
export const FRINGE = 0.1;

/** The extent of the bulk of some signatures. If most are equal, it is that of all. */
export function bulkOf(signatures: readonly (readonly number[])[]): number {
  const columns = (signatures[0] ?? []).map((_, at) => Float64Array.from(signatures, (one) => one[at]).sort());
  const without = (skipped: number) =>
    Math.max(0, ...columns.map((values) => values[values.length - 1 - skipped] - values[skipped]));
  return without(Math.floor(FRINGE * signatures.length)) || without(0);
}

/**
 * The scale for data whose bulk has this extent. By the whole extent, one far curve would shrink all others to less
 * than their padding. The present scale stays while it fits, since a change means building the trees again.
 */
export function scaleFor(bulk: number, present?: number): number {
  if (present !== undefined && (bulk === 0 || (bulk * present <= BULK_SIDE * 4 && bulk * present >= BULK_SIDE / 8)))
    return present;
  const doublings = bulk > 0 ? Math.floor(Math.log2(BULK_SIDE / bulk)) : 0;
  return 2 ** Math.max(-MOST_DOUBLINGS, Math.min(MOST_DOUBLINGS, doublings));
}
