import type { Curve } from '@frechet-search/geometry';
import { stretchOf, vertexCount } from '@frechet-search/geometry';
import { SHARE_ROUNDING } from './losses.js';
import type { MeasuredCurve } from './measured-curve.js';

/** Boxes round equal shares of a query. A curve that matches comes within the radius of `least` of them, or more. */
export interface Cover {
  /** Each has its lows before its highs. */
  readonly boxes: Float64Array[];
  readonly least: number;
}

/** More boxes rule out more curves, and each costs a search. Shorter ones than two radii would find the same again. */
const MOST_BOXES = 24;

/** What an index can rule out curves by, for a query at a finite radius. */
export function coverOf(query: MeasuredCurve, radius: number, minShare: number): Cover {
  const ruler = query.rulerAt(radius);
  const count = Math.min(MOST_BOXES, Math.ceil(ruler.total / (2 * radius)) || 1);
  const cutAt = (box: number) =>
    box === 0 ? 0 : box === count ? vertexCount(query.curve) - 1 : ruler.positionAt((box / count) * ruler.total);
  return {
    boxes: Array.from({ length: count }, (_, box) => boxOf(stretchOf(query.curve, [cutAt(box), cutAt(box + 1)]))),
    least: Math.max(1, Math.ceil(count * (minShare - 2 * SHARE_ROUNDING))),
  };
}

function boxOf({ dimension, coordinates }: Curve): Float64Array {
  const box = new Float64Array(2 * dimension).fill(Infinity, 0, dimension).fill(-Infinity, dimension);
  for (let axis = 0; axis < dimension; axis++) {
    for (let at = axis; at < coordinates.length; at += dimension) {
      box[axis] = Math.min(box[axis], coordinates[at]);
      box[dimension + axis] = Math.max(box[dimension + axis], coordinates[at]);
    }
  }
  return box;
}
