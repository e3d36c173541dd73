import { type Curve, enterBall, type Span, stretchOf, vertexCount } from '@frechet-search/geometry';
import { Comparer, PRECISION, ROUNDING } from './comparer.js';
import { discreteDistance, discreteMatching } from './discrete.js';
import { spanAt } from './matching.js';
import { prepareCurve } from './prepare.js';
import { extentOf } from './prepared.js';

/** One stretch of a curve that follows the query. */
export interface Pass {
  readonly span: Span;
  readonly distance: number;
}

/**
 * Every separate pass of a curve over the query within `radius`, in order. Passes do not overlap, and between two of
 * them the curve leaves the ball round the query's first point and the one round its last, so lingering counts once.
 */
export function findPasses(query: Curve, curve: Curve, radius: number, { discrete = false } = {}): Pass[] {
  const prepared = prepareCurve(query);
  const comparer = new Comparer().setQuery(prepared, true);
  const fits = (part: Curve) =>
    discrete
      ? discreteDistance(query, part, { partial: true, limit: radius }) < Infinity
      : comparer.within(prepareCurve(part), radius);
  const best = (part: Curve): Pass => {
    if (discrete) {
      const { distance, path } = discreteMatching(query, part, { partial: true });
      return { distance, span: [path[0][1], path[path.length - 1][1]] };
    }
    const stretch = prepareCurve(part);
    const distance = comparer.measure(stretch);
    return { distance, span: spanAt(prepared, stretch, distance) };
  };

  const reach = radius * (1 + 2 * PRECISION) + 16 * ROUNDING * (extentOf(prepared) + extentOf(prepareCurve(curve)));
  const starts = visits(curve, query.coordinates, 0, reach, discrete);
  const ends = visits(curve, query.coordinates, query.coordinates.length - query.dimension, reach, discrete);
  const passes: Pass[] = [];
  for (let start = 0, end = 0, free = 0; ; start++, end++) {
    while (start < starts.length && starts[start][1] < free) start++;
    if (start >= starts.length) return passes;
    const from = Math.max(free, starts[start][0]);
    while (end < ends.length && ends[end][1] < from) end++;
    end = firstTrue(end, ends.length, (index) => fits(stretchOf(curve, [from, ends[index][1]])));
    if (end >= ends.length) return passes;

    const window: Span = [from, ends[end][1]];
    const { distance, span: inWindow } = best(stretchOf(curve, window));
    const span = inWindow.map((position) => inCurve(window, position)) as Span;
    passes.push({ span, distance: Math.min(distance, radius) });
    while (start + 1 < starts.length && starts[start + 1][0] <= span[0]) start++;
    free = span[1];
  }
}

/** The stretches of a curve within `radius` of the point at `centers[center]`. With `discrete`, only vertices count. */
function visits(curve: Curve, centers: Float64Array, center: number, radius: number, discrete: boolean): Span[] {
  const { dimension, coordinates } = curve;
  const last = vertexCount(curve) - 1;
  const spans: Span[] = [];
  for (let vertex = 0; vertex <= last; vertex++) {
    const start = vertex * dimension;
    const end = discrete || vertex === last ? start : start + dimension;
    const entry = enterBall(coordinates, start, end, centers, center, dimension, radius);
    if (entry > 1) continue;
    const exit =
      start === end ? 0 : Math.max(entry, 1 - enterBall(coordinates, end, start, centers, center, dimension, radius));
    const open = spans.at(-1);
    if (open && open[1] >= vertex + entry - (discrete ? 1 : 0)) open[1] = vertex + exit;
    else spans.push([vertex + entry, vertex + exit]);
  }
  return spans;
}

/** The first index from `from` on for which a rising test holds, or `end`. It gallops, so near answers are cheap. */
function firstTrue(from: number, end: number, holds: (index: number) => boolean): number {
  let low = from;
  let high = end;
  for (let step = 0; low < high; step = 2 * step + 1) {
    const probe = high === end ? Math.min(low + step, high - 1) : (low + high) >> 1;
    if (holds(probe)) high = probe;
    else low = probe + 1;
  }
  return low;
}

/** A fractional vertex index of a stretch, as one of the whole curve. The stretch's end edges are cut short. */
function inCurve([from, to]: Span, position: number): number {
  const vertex = Math.floor(from) + Math.floor(position);
  const [start, end] = [vertex, vertex + 1].map((index) => Math.min(to, Math.max(from, index)));
  return start + (position % 1) * (end - start);
}
