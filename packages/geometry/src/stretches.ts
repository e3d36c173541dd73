import { type Curve, vertexCount } from './curve.js';
import { squaredDistance } from './points.js';

/** A stretch of a curve, as two fractional vertex indices in rising order: 2.5 is half way from vertex 2 to 3. */
export type Span = [from: number, to: number];

/** The point at a fractional vertex index. */
export function pointAt(curve: Curve, position: number): number[] {
  const point = new Float64Array(curve.dimension);
  writePoint(curve, position, point, 0);
  return [...point];
}

function writePoint({ dimension, coordinates }: Curve, position: number, into: Float64Array, at: number) {
  const vertex = Math.floor(position);
  for (let axis = 0, own = vertex * dimension; axis < dimension; axis++, own++) {
    const value = coordinates[own];
    into[at + axis] = position > vertex ? value + (position - vertex) * (coordinates[own + dimension] - value) : value;
  }
}

/** A copy of one stretch of a curve: the points at the span's ends, and the vertices between them. */
export function stretchOf(curve: Curve, [from, to]: Span): Curve {
  const { dimension } = curve;
  const coordinates = curve.coordinates.slice(Math.floor(from) * dimension, (Math.ceil(to) + 1) * dimension);
  writePoint(curve, from, coordinates, 0);
  writePoint(curve, to, coordinates, coordinates.length - dimension);
  return { dimension, coordinates };
}

/** A copy of a curve that runs the other way. */
export function reverseCurve(curve: Curve): Curve {
  const { dimension, coordinates } = curve;
  const reversed = new Float64Array(coordinates.length);
  for (let from = 0, to = (vertexCount(curve) - 1) * dimension; to >= 0; from += dimension, to -= dimension) {
    for (let axis = 0; axis < dimension; axis++) reversed[to + axis] = coordinates[from + axis];
  }
  return { dimension, coordinates: reversed };
}

/** The sum of the lengths of a curve's edges. */
export function arcLength({ dimension, coordinates }: Curve): number {
  let length = 0;
  for (let at = dimension; at < coordinates.length; at += dimension) {
    length += Math.sqrt(squaredDistance(coordinates, at - dimension, coordinates, at, dimension));
  }
  return length;
}
