import { type Curve, leafStart, PieceIndex } from '@frechet-search/geometry';
import { roundingOf, squaredLimit } from './candidates.js';
import type { CurveStore } from './curve-store.js';

/**
 * The slots of the stored curves that may lie along a track, in rising order: those whose first and last point may both
 * be within `radius` of it. A signature starts with those two points, so its trees have their boxes already.
 */
export function searchByEnds(store: CurveStore, track: Curve, radius: number): number[] {
  store.checkDimension(track, 'the track');
  const { dimension } = track;
  const pieces = new PieceIndex(dimension);
  pieces.add(track);
  const padded = Math.sqrt(squaredLimit(radius, roundingOf(pieces.magnitude, dimension)));
  const box = new Float64Array(2 * dimension);
  const isNear = (numbers: Float64Array, lows: number, highs: number) => {
    for (let axis = 0; axis < dimension; axis++) {
      box[axis] = numbers[lows + axis];
      box[dimension + axis] = numbers[highs + axis];
    }
    return pieces.near(box, padded, () => true);
  };
  const areEndsNear = (numbers: Float64Array, lows: number, highs: number) =>
    isNear(numbers, lows, highs) && isNear(numbers, lows + dimension, highs + dimension);

  const slots: number[] = [];
  for (const tree of store.signatures.trees()) {
    const { axes, boxes, entries, items, leaves } = tree;
    for (let node, nodes = [1]; (node = nodes.pop());) {
      if (!areEndsNear(boxes, 2 * axes * node, 2 * axes * node + axes)) continue;
      if (node < leaves) nodes.push(2 * node, 2 * node + 1);
      else
        for (let place = leafStart(tree, node); place < leafStart(tree, node + 1); place++)
          if (areEndsNear(entries, place * axes, place * axes) && store.has(items[place])) slots.push(items[place]);
    }
  }
  return slots.sort((a, b) => a - b);
}
