import { type Curve, squaredDistance } from '@frechet-search/geometry';
import type { Normalization } from './types.js';

/**
 * A copy of a curve with its center of mass at the origin, and for `'shape'` with a root-mean-square radius of 1. Both
 * are integrals over the arc length, so they do not depend on where the vertices are. A curve with no length becomes
 * the origin.
 */
export function normalizeCurve({ dimension, coordinates }: Curve, kind: Normalization): Curve {
  // Working near the origin at size 1 keeps the digits, and keeps the cubes below from overflowing.
  const points = coordinates.map((value, at) => value - coordinates[at % dimension]);
  const size = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (size === 0) return { dimension, coordinates: points };
  for (let at = 0; at < points.length; at++) points[at] /= size;

  const center = new Float64Array(dimension);
  const lengthAt = (at: number) => Math.sqrt(squaredDistance(points, at - dimension, points, at, dimension));
  const middleAt = (at: number) => (points[at - dimension] + points[at]) / 2;
  let total = 0;
  for (let at = dimension; at < points.length; at += dimension) {
    const length = lengthAt(at);
    total += length;
    for (let axis = 0; axis < dimension; axis++) center[axis] += length * middleAt(at + axis);
  }
  for (let at = 0; at < points.length; at++) points[at] -= center[at % dimension] / total;

  let moment = 0;
  for (let at = dimension; kind === 'shape' && at < points.length; at += dimension) {
    const length = lengthAt(at);
    moment += length ** 3 / 12;
    for (let axis = 0; axis < dimension; axis++) moment += length * middleAt(at + axis) ** 2;
  }
  const scale = kind === 'shape' ? Math.sqrt(total / moment) : size;
  return { dimension, coordinates: points.map((value) => value * scale) };
}
