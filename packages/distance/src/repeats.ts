// The best stretches of one curve, one after another, with no radius given.
import { type Curve, type Span, squaredDistance, stretchOf, vertexCount } from '@frechet-search/geometry';
import { inCurve } from './passes.js';

/** A stretch of a curve, and its distance from the query. */
export interface Repeat {
  readonly span: Span;
  readonly distance: number;
}

/** Finds the nearest stretch of a part of a curve, if any is within a limit. Its span is one of that part. */
export type StretchSearch<Found extends Repeat> = (part: Curve, limit: number) => Found | undefined;

/** A stretch has to move to be nearer than half the query's width. This keeps clear of the stretches that barely do. */
const MOVING = 0.49;

/**
 * The nearest stretch of a curve, then the nearest that does not overlap it, and so on, as far as `limit`, which may fall
 * meanwhile. One that is so far away that standing still would do as well counts only once the curve has been away.
 */
export function* repeatsOf<Found extends Repeat>(
  query: Curve,
  curve: Curve,
  search: StretchSearch<Found>,
  limit: () => number,
): Generator<Found> {
  const last = vertexCount(curve) - 1;
  const moving = MOVING * widthOf(query);
  const nearestIn = (window: Span): Found | undefined => {
    const found = window[0] <= window[1] ? search(stretchOf(curve, window), limit()) : undefined;
    return found && { ...found, span: [inCurve(window, found.span[0]), inCurve(window, found.span[1])] };
  };
  /** The nearest stretch between two that were taken. Infinity stands for none. */
  const between = (before: number, after: number) => {
    const whole: Span = [Math.max(0, before), Math.min(last, after)];
    for (let found = nearestIn(whole); found;) {
      const { span, distance } = found;
      if (distance < moving) return { found, before, after };
      const away: Span = [
        before < 0 ? 0 : leavesAt(curve, before, 1, 2 * distance),
        after > last ? last : leavesAt(curve, after, -1, 2 * distance),
      ];
      if (span[0] >= away[0] && span[1] <= away[1]) return { found, before, after };
      found = nearestIn(away);
    }
    return [];
  };
  for (const open = [between(-Infinity, Infinity)].flat(); open.length > 0;) {
    const { found, before, after } = open.sort((a, b) => b.found.distance - a.found.distance).pop() as (typeof open)[0];
    yield found;
    open.push(...[between(found.span[1], after), between(before, found.span[0])].flat());
  }
}

/** The first vertex from a position on that is beyond `radius` from the point there, or else a number past the curve. */
function leavesAt(curve: Curve, position: number, step: 1 | -1, radius: number): number {
  const { dimension, coordinates } = curve;
  const point = stretchOf(curve, [position, position]).coordinates;
  let vertex = step > 0 ? Math.floor(position) + 1 : Math.ceil(position) - 1;
  const isNear = () => squaredDistance(coordinates, vertex * dimension, point, 0, dimension) <= radius * radius;
  while (vertex >= 0 && vertex < vertexCount(curve) && isNear()) vertex += step;
  return vertex;
}

/** The distance between two vertices that are far apart: the farthest from the start, and the farthest from that. */
function widthOf({ dimension, coordinates }: Curve): number {
  const gap = (a: number, b: number) => squaredDistance(coordinates, a, coordinates, b, dimension);
  const farthestFrom = (from: number) => {
    let farthest = from;
    for (let at = 0; at < coordinates.length; at += dimension) if (gap(from, at) > gap(from, farthest)) farthest = at;
    return farthest;
  };
  const one = farthestFrom(0);
  return Math.sqrt(gap(one, farthestFrom(one)));
}
