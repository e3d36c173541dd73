// What the options metric, direction and partial mean for two curves in the working space.
import { type Clock, discreteSpan, PRECISION, prepareCurve, spanAt, trimSpan } from '@frechet-search/distance';
import type { LiftedCurve } from '@frechet-search/geo';
import { type Curve, reverseCurve, type Span } from '@frechet-search/geometry';
import { clockFor } from '@frechet-search/trips';
import type { CompareOptions, Metric } from './types.js';

/** The query, and after it the query backwards if that is wanted too. */
export function directionsOf(query: Curve, { direction }: CompareOptions): Curve[] {
  return direction === 'either' ? [query, reverseCurve(query)] : [query];
}

/** Whether the backward distance beats the forward one. A tie within rounding goes to forward. */
export function isNearer(backward: number, forward = Infinity): boolean {
  return backward * (1 + 2 * PRECISION) < forward;
}

/** A curve in the working space, with the times of the user's points. */
export interface TimedCurve extends LiftedCurve {
  readonly times?: Float64Array;
}

/** A stretch of `curve` that is within `distance` of the query, without a wait at either end. */
export function spanOf(query: Curve, curve: TimedCurve, distance: number, metric: Metric | undefined): Span {
  const discrete = metric === 'discrete';
  const span = discrete ? discreteSpan(query, curve) : spanAt(prepareCurve(query), prepareCurve(curve), distance);
  return trimSpan(query, curve, span, distance, { discrete, clock: clockOf(curve) });
}

/** The time at each fractional vertex index of an embedded curve, if it has times. */
export function clockOf(curve: TimedCurve): Clock | undefined {
  const clock = curve.times && clockFor(curve.times);
  return clock && ((position) => clock(userPosition(curve, position)));
}

/** A span of an embedded curve, as one of the user's own curve. */
export function userSpan(curve: LiftedCurve, [from, to]: Span): Span {
  return [userPosition(curve, from), userPosition(curve, to)];
}

/** A fractional vertex index of an embedded curve, as one of the user's own curve. */
export function userPosition({ positions }: LiftedCurve, position: number): number {
  if (!positions) return position;
  const vertex = Math.floor(position);
  return positions[vertex] + (position - vertex) * (positions[Math.ceil(position)] - positions[vertex]);
}
