// The share of two curves that matches, by brute force. It shares no code with the package.
import { between, lengthOf, pointDistance } from '@frechet-search/test-kit';

/** Every vertex, and places at most 1 apart in between. */
function sampled(points) {
  const along = (end, at) => {
    const steps = Math.ceil(pointDistance(points[at], end) - 1e-9);
    return Array.from({ length: steps }, (_, step) => between(points[at], end, (step + 1) / steps));
  };
  return [points[0], ...points.slice(1).flatMap(along)];
}

/**
 * The best share of any monotone path through the grid of samples, for a query whose edges have whole lengths. A move
 * between two near pairs loses nothing. The free space of two edges is convex, so such a path is a true chain. And a true
 * chain, rounded to the grid, is such a path at a radius that is 1 more, which loses at most 1 more for each stretch.
 */
export function bestShare(query, curve, radius, partial) {
  const [columns, rows] = [sampled(query), sampled(curve)];
  const steps = columns.length - 1;
  /** For each sample of the curve, and each number of steps lost of the query, the least length lost of the curve. */
  const emptyColumn = () => rows.map(() => new Float64Array(steps + 1).fill(Infinity));
  let [before, now, wasNear] = [emptyColumn(), emptyColumn(), []];
  const move = (from, to, ofQuery, ofCurve) => {
    for (let lost = ofQuery; lost <= steps; lost++) to[lost] = Math.min(to[lost], from[lost - ofQuery] + ofCurve);
  };
  for (const [column, place] of columns.entries()) {
    [before, now] = [now, before];
    const isNear = rows.map((point) => pointDistance(place, point) <= radius);
    for (const [row, losses] of now.entries()) {
      losses.fill(column + row === 0 ? 0 : Infinity);
      move(before[row], losses, isNear[row] && wasNear[row] ? 0 : 1, 0);
      if (row === 0) continue;
      const isFree = partial || (isNear[row] && isNear[row - 1]);
      move(now[row - 1], losses, 0, isFree ? 0 : pointDistance(rows[row - 1], rows[row]));
      if (isNear[row] && wasNear[row - 1]) move(before[row - 1], losses, 0, 0);
    }
    wasNear = isNear;
  }
  const length = lengthOf(curve);
  return Math.max(...now.at(-1).map((ofCurve, ofQuery) => 1 - Math.max(ofQuery / steps, ofCurve / length)));
}
