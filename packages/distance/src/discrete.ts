import { type Curve, type Span, spend, squaredDistance, vertexCount } from '@frechet-search/geometry';
import type { IndexPair, Matching } from './matching.js';
import { PRECISION } from './precision.js';

/** A table with more pairs than this is first tried with this many lower bounds, each half of the next. */
const SMALL_TABLE = 1e6;
const LOWER_BOUNDS = 14;

/** What the discrete functions take. */
export interface DiscreteOptions {
  /** Compare the first curve with the best stretch of the second. */
  readonly partial?: boolean;
  /** A distance beyond this comes out as Infinity, and sooner. */
  readonly maxDistance?: number;
}

/** The discrete Fréchet distance: both walkers hop from vertex to vertex. It takes linear memory. */
export function discreteDistance(a: Curve, b: Curve, options: DiscreteOptions = {}): number {
  return Math.sqrt(bestEnds(a, b, options).squared);
}

/** The first and last vertex of the stretch of `b` that is nearest to `a` by the discrete distance. */
export function discreteSpan(a: Curve, b: Curve): Span {
  const { first, last } = bestEnds(a, b, { partial: true });
  return [first, last];
}

/** The discrete distance, with a coupling of the vertices that attains it. */
export function discreteMatching(a: Curve, b: Curve, { partial }: Pick<DiscreteOptions, 'partial'> = {}): Matching {
  const { squared, first, last } = bestEnds(a, b, { partial });
  const gap = (i: number, j: number) =>
    squaredDistance(a.coordinates, i * a.dimension, b.coordinates, j * a.dimension, a.dimension);
  const path: IndexPair[] = [[0, first]];
  // Hirschberg's halving: a pair in the middle row that both ends reach splits the problem in two.
  for (const goals: IndexPair[] = [[vertexCount(a) - 1, last]]; goals.length > 0;) {
    const [[i, j], [endI, endJ]] = [path[path.length - 1], goals[goals.length - 1]];
    if (endI - i > 1) {
      const middle = (i + endI) >> 1;
      const forward = reachableColumns(middle - i, endJ - j, (row, column) => gap(i + row, j + column) <= squared);
      const backward = reachableColumns(
        endI - middle,
        endJ - j,
        (row, column) => gap(endI - row, endJ - column) <= squared,
      );
      let best = -1;
      for (let column = j; column <= endJ; column++) {
        if (forward[column - j] && backward[endJ - column] && (best < 0 || gap(middle, column) < gap(middle, best)))
          best = column;
      }
      goals.push([middle, best]);
      continue;
    }
    // Between two rows, the walk changes row once. It must do so where both parts are free, and should when it is nearer.
    let change = endJ;
    while (change > j && gap(endI, change - 1) <= squared) change--;
    while (change < endJ && (change === j || gap(i, change) <= gap(endI, change))) change++;
    for (let column = j + 1; column < change; column++) path.push([i, column]);
    for (let column = change; column <= endJ && (endI > i || column > j); column++) path.push([endI, column]);
    goals.pop();
  }
  const worst = path.reduce((most, pair) => (gap(...pair) > gap(...most) ? pair : most));
  return { distance: Math.sqrt(squared), path, worst: [...worst] };
}

/** Which columns of row `rows` a walk from (0, 0) over free pairs can reach. */
function reachableColumns(rows: number, columns: number, isFree: (row: number, column: number) => boolean): Uint8Array {
  const reached = new Uint8Array(columns + 1);
  reached[0] = 1;
  for (let row = 0, from = 0, to = 0; row <= rows; row++) {
    spend(1 + to - from);
    let diagonal = 0;
    let left = 0;
    for (let column = from; column <= columns && (column <= to || left || diagonal); column++) {
      const below = reached[column];
      left = reached[column] = (left || below || diagonal) && isFree(row, column) ? 1 : 0;
      diagonal = row > 0 ? below : 0;
      if (left && column > to) to = column;
    }
    while (from < to && !reached[from]) from++;
    while (to > from && !reached[to]) to--;
  }
  return reached;
}

/** The squared distance, and where its coupling starts and ends on `b`. */
function bestEnds(a: Curve, b: Curve, { partial = false, maxDistance = Infinity }: DiscreteOptions) {
  const most = Math.min((maxDistance * (1 + PRECISION)) ** 2, greedyBound(a, b, partial));
  // One wrong greedy step makes its bound huge, and the band of pairs under it wide. Bounds that are too low fail early.
  const isLarge = vertexCount(a) * vertexCount(b) > SMALL_TABLE;
  for (let share = isLarge && !partial ? 4 ** -LOWER_BOUNDS : 1; ; share *= 4) {
    const found = fillTable(a, b, partial, share * most);
    if (found.squared < Infinity || share === 1) return found;
  }
}

/** Eiter and Mannila's table, a row at a time, over only the pairs within the squared distance `most`. */
function fillTable(a: Curve, b: Curve, partial: boolean, most: number) {
  const { dimension, coordinates: p } = a;
  const q = b.coordinates;
  const columns = vertexCount(b);
  const values = new Float64Array(columns).fill(Infinity);
  const starts = new Int32Array(columns).map((_, column) => column);
  let from = 0;
  let to = partial ? columns - 1 : 0;
  values.fill(0, 0, to + 1);
  for (let at = 0; at < p.length; at += dimension) {
    // The best of the pair to the left and the pair below that, and where its walk started.
    let before = Infinity;
    let start = 0;
    for (let column = from; column < columns && (column <= to || before < Infinity); column++) {
      const below = values[column];
      const belowStart = starts[column];
      if (below <= before) start = belowStart;
      const best = Math.min(below, before);
      const value = best < Infinity ? Math.max(best, squaredDistance(p, at, q, column * dimension, dimension)) : best;
      before = values[column] = value <= most ? value : Infinity;
      starts[column] = start;
      if (before < Infinity && column > to) to = column;
      if (at > 0 && below < before) [before, start] = [below, belowStart];
    }
    spend(1 + Math.abs(to - from));
    while (from <= to && values[from] === Infinity) from++;
    while (to >= from && values[to] === Infinity) to--;
    if (from > to) return { squared: Infinity, first: 0, last: 0 };
  }
  let last = columns - 1;
  const endGap = (column: number) => squaredDistance(p, p.length - dimension, q, column * dimension, dimension);
  for (let column = to; partial && column >= from; column--) {
    if (values[column] < values[last] || (values[column] === values[last] && endGap(column) <= endGap(last)))
      last = column;
  }
  return { squared: values[last], first: starts[last], last };
}

/** The squared width of a coupling that always takes the nearest next pair. */
function greedyBound({ dimension, coordinates: p }: Curve, { coordinates: q }: Curve, partial: boolean): number {
  const gap = (i: number, j: number) =>
    i < p.length && j < q.length ? squaredDistance(p, i, q, j, dimension) : Infinity;
  let i = 0;
  let j = 0;
  for (let at = 0; partial && at < q.length; at += dimension) if (gap(0, at) < gap(0, j)) j = at;
  let widest = gap(i, j);
  while (i < p.length - dimension || (!partial && j < q.length - dimension)) {
    const both = gap(i + dimension, j + dimension);
    const first = gap(i + dimension, j);
    const least = Math.min(both, first, gap(i, j + dimension));
    if (both === least || first === least) i += dimension;
    if (both === least || first !== least) j += dimension;
    widest = Math.max(widest, least);
  }
  return widest;
}
