// What the option minShare means for curves in the working space.
import { spanWithoutWaits } from '@frechet-search/distance';
import { type Curve, type Span, stretchOf } from '@frechet-search/geometry';
import { MeasuredCurve, ShareComparer, type ShareOptions } from '@frechet-search/overlap';
import { clockOf, spanOf, type TimedCurve } from './comparison.js';
import type { CompareOptions } from './types.js';

/** A distance with `minShare` is at most this many times too high. */
export const SHARE_FACTOR = 1.1;

/** Valid options as those for shares, unless all of the curves must match. */
export function shareOptions({ minShare = 1, partial }: CompareOptions): ShareOptions | undefined {
  return minShare < 1 ? { minShare, partial } : undefined;
}

/** A comparer of one query with others. */
export function shareComparer(query: Curve, options: ShareOptions): ShareComparer {
  return new ShareComparer(new MeasuredCurve(query), options);
}

/** The stretch of a curve that holds a partial match at `distance`, without a wait at either end where that can be. */
export function shareSpan(query: Curve, curve: TimedCurve, distance: number, options: ShareOptions): Span {
  const comparer = shareComparer(query, options);
  const measured = new MeasuredCurve(curve);
  if (comparer.isWhollyWithin(measured, distance)) return spanOf(query, curve, distance, undefined);
  const { span } = comparer.chain(measured, distance);
  const trimmed = spanWithoutWaits(query, curve, span, distance, { clock: clockOf(curve) });
  return comparer.within(new MeasuredCurve(stretchOf(curve, trimmed)), distance) ? trimmed : span;
}
