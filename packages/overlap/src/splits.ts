import { Comparer, type IndexPair, inCurve, matchingAt, prepareCurve } from '@frechet-search/distance';
import { type Curve, InvalidOptionError, pointAt, type Span, stretchOf } from '@frechet-search/geometry';
import { closestIn } from './closest.js';
import type { Ruler } from './ruler.js';

const MOST_SPLITS = 100_000;
/** A last split that would be shorter than this share of the others is joined to the one before. */
const SHORTEST = 0.001;

/**
 * Where a pass is at every `step` of the query's length, as positions on its curve that never fall. The first and the
 * last are the ends of its span. A matching tells which lap or leg a place belongs to, and within that it is the closest
 * approach.
 */
export function splitPositions(query: Curve, ruler: Ruler, curve: Curve, span: Span, step: number): number[] {
  const count = Math.max(1, Math.ceil(ruler.total / step - SHORTEST));
  if (count > MOST_SPLITS) {
    const message = `splits is too small: the query would have ${count} of them, and the limit is ${MOST_SPLITS}.`;
    throw new InvalidOptionError('INVALID_OPTION', 'splits', message);
  }
  const [own, other] = [prepareCurve(query), prepareCurve(stretchOf(curve, span))];
  const { distance, path } = matchingAt(own, other, new Comparer().setQuery(own).measure(other));
  const matchedAt = (length: number) =>
    length <= 0 ? span[0] : length >= ruler.total ? span[1] : inCurve(span, follow(path, ruler.positionAt(length)));

  const positions = [span[0]];
  for (let split = 1; split < count; split++) {
    const length = split * step;
    // The walkers are at most a leash apart, so the closest approach is matched within two of the place itself.
    const from = Math.max(positions[split - 1], matchedAt(length - 2 * distance));
    const to = Math.max(from, matchedAt(length + 2 * distance));
    positions.push(closestIn(curve, [from, to], pointAt(query, ruler.positionAt(length))).position);
  }
  return [...positions, span[1]];
}

/** Where the second walker is when the first gets to a position. */
function follow(path: readonly IndexPair[], position: number): number {
  let [before, after] = [0, path.length - 1];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (path[middle][0] < position) before = middle;
    else after = middle;
  }
  const [[fromFirst, fromSecond], [toFirst, toSecond]] = [path[before], path[after]];
  return fromSecond + ((position - fromFirst) / (toFirst - fromFirst) || 0) * (toSecond - fromSecond);
}
