import { type Curve, enterBall, type Span, squaredDistance, vertexCount } from '@frechet-search/geometry';

/** A curve's visits to the first and to the last point of a query, each in order. A pass leads from one to the other. */
export interface EndVisits {
  readonly starts: readonly Span[];
  readonly ends: readonly Span[];
}

/** Where a curve is within `radius` of the query's ends. With `discrete`, only its vertices count. */
export function endVisits(query: Curve, curve: Curve, radius: number, discrete = false): EndVisits {
  const { dimension, coordinates } = query;
  return {
    starts: visits(curve, coordinates, 0, radius, discrete),
    ends: visits(curve, coordinates, coordinates.length - dimension, radius, discrete),
  };
}

/** The part of a window in which a pass before this one lies: it must end on an earlier visit. It may be empty. */
export function windowBefore({ ends }: EndVisits, window: Span, [from, to]: Span): Span {
  return [window[0], Math.min(from, ends.findLast(([, exit]) => exit < to)?.[1] ?? -Infinity)];
}

/** The same for a pass after it, which must start on a later visit. */
export function windowAfter({ starts }: EndVisits, window: Span, [from, to]: Span): Span {
  return [Math.max(to, starts.find(([entry]) => entry > from)?.[0] ?? Infinity), window[1]];
}

/**
 * The shortest start of a window that ends with a visit to the query's end, and that `holds` a pass. If one does, so
 * must every longer one. Strides double, so that a pass near the start costs only short tests.
 */
export function shortestWindow(
  { ends }: EndVisits,
  [from, to]: Span,
  holds: (window: Span) => boolean,
): Span | undefined {
  const windows = ends
    .filter(([entry, exit]) => exit >= from && entry <= to)
    .map(([, exit]): Span => [from, Math.min(to, exit)]);
  let [fails, passes] = [-1, windows.length];
  for (let stride = 1; fails + 1 < passes; stride *= 2) {
    const tried = Math.min(fails + stride, (fails + passes) >> 1);
    if (holds(windows[tried])) passes = tried;
    else fails = tried;
  }
  return windows.at(passes);
}

/**
 * The stays of a curve within `radius` of the point at `centers[center]`. One lasts until the curve is two radii away, so
 * that jitter at the edge starts no other. With `discrete`, only vertices count.
 */
function visits(curve: Curve, centers: Float64Array, center: number, radius: number, discrete: boolean): Span[] {
  const { dimension, coordinates } = curve;
  const last = vertexCount(curve) - 1;
  const spans: Span[] = [];
  let open: Span | undefined;
  for (let vertex = 0; vertex <= last; vertex++) {
    const start = vertex * dimension;
    if (squaredDistance(coordinates, start, centers, center, dimension) > (2 * radius) ** 2) open = undefined;
    const end = discrete || vertex === last ? start : start + dimension;
    const entry = enterBall(coordinates, start, end, centers, center, dimension, radius);
    if (entry > 1) continue;
    const exit =
      start === end ? 0 : Math.max(entry, 1 - enterBall(coordinates, end, start, centers, center, dimension, radius));
    if (open) open[1] = vertex + exit;
    else spans.push((open = [vertex + entry, vertex + exit]));
  }
  return spans;
}
