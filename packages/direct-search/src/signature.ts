import type { Curve } from '@frechet-search/geometry';

/** How many numbers a signature has. */
export function signatureLength(dimension: number): number {
  return 4 * dimension + (dimension > 1 ? 4 : 0);
}

/**
 * A short summary of a curve: its first point, its last point, its lowest and highest value on each axis, and the same
 * on the two diagonals of the first two axes. A matching pairs the ends, and pairs each extreme with a point that
 * is no more extreme, so none of these differ between two curves by more than their Fréchet distance.
 */
export function signatureOf(
  { dimension, coordinates }: Curve,
  into: Float64Array = new Float64Array(signatureLength(dimension)),
): Float64Array {
  const last = coordinates.length - dimension;
  for (let axis = 0; axis < dimension; axis++) {
    into[axis] = coordinates[axis];
    into[dimension + axis] = coordinates[last + axis];
  }
  if (dimension > 1) planeExtremes(coordinates, dimension, into);
  for (let axis = dimension > 1 ? 2 : 0; axis < dimension; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = axis; at < coordinates.length; at += dimension) {
      if (coordinates[at] < low) low = coordinates[at];
      if (coordinates[at] > high) high = coordinates[at];
    }
    into[2 * dimension + 2 * axis] = low;
    into[2 * dimension + 2 * axis + 1] = high;
  }
  return into;
}

function planeExtremes(coordinates: Float64Array, dimension: number, into: Float64Array) {
  let west = Infinity;
  let east = -Infinity;
  let south = Infinity;
  let north = -Infinity;
  let southWest = Infinity;
  let northEast = -Infinity;
  let northWest = Infinity;
  let southEast = -Infinity;
  for (let at = 0; at < coordinates.length; at += dimension) {
    const x = coordinates[at];
    const y = coordinates[at + 1];
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
    if (x + y < southWest) southWest = x + y;
    if (x + y > northEast) northEast = x + y;
    if (x - y < northWest) northWest = x - y;
    if (x - y > southEast) southEast = x - y;
  }
  into[2 * dimension] = west;
  into[2 * dimension + 1] = east;
  into[2 * dimension + 2] = south;
  into[2 * dimension + 3] = north;
  into[4 * dimension] = southWest * Math.SQRT1_2;
  into[4 * dimension + 1] = northEast * Math.SQRT1_2;
  into[4 * dimension + 2] = northWest * Math.SQRT1_2;
  into[4 * dimension + 3] = southEast * Math.SQRT1_2;
}

/** A lower bound on the Fréchet distance between two curves with these signatures, up to rounding. */
export function signatureBound(a: Float64Array, b: Float64Array, dimension: number): number {
  return Math.sqrt(squaredBound(a, dimension, b, 0, Infinity));
}

/** The square of {@link signatureBound} to the signature at `stored[at]`. It may stop early at any value above `limit`. */
export function squaredBound(
  query: Float64Array,
  dimension: number,
  stored: Float64Array,
  at: number,
  limit: number,
): number {
  let first = 0;
  let last = 0;
  for (let k = 0; k < dimension; k++) {
    const start = query[k] - stored[at + k];
    const end = query[dimension + k] - stored[at + dimension + k];
    first += start * start;
    last += end * end;
  }
  if (first + last + Math.abs(first - last) > 2 * limit) return Infinity;
  let bound = first > last ? first : last;
  for (let k = 2 * dimension; k < query.length && bound <= limit; k++) {
    const gap = query[k] - stored[at + k];
    if (gap * gap > bound) bound = gap * gap;
  }
  return bound;
}

/** A lower bound on {@link squaredBound} over the signatures in the box whose lows start at `boxes[low]`. */
export function squaredBoxBound(query: Float64Array, dimension: number, boxes: Float64Array, low: number): number {
  const high = low + query.length;
  let first = 0;
  let last = 0;
  for (let k = 0; k < dimension; k++) {
    const start = twiceOutside(query[k], boxes[low + k], boxes[high + k]);
    const end = twiceOutside(query[dimension + k], boxes[low + dimension + k], boxes[high + dimension + k]);
    first += start * start;
    last += end * end;
  }
  let bound = first > last ? first : last;
  for (let k = 2 * dimension; k < query.length; k += 2) {
    const gap = twiceOutside(query[k], boxes[low + k], boxes[high + k]);
    const other = twiceOutside(query[k + 1], boxes[low + k + 1], boxes[high + k + 1]);
    if (gap * gap > bound) bound = gap * gap;
    if (other * other > bound) bound = other * other;
  }
  return bound / 4;
}

/** Twice the distance from a value to an interval, with no branch to mispredict. */
function twiceOutside(value: number, low: number, high: number): number {
  const below = low - value;
  const above = value - high;
  return below + Math.abs(below) + (above + Math.abs(above));
}
