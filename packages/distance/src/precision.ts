import type { Curve } from '@frechet-search/geometry';

/** The relative accuracy of an exact answer. A decision leans to "yes" by this much, so that ties count as within. */
export const PRECISION = 1e-10;

/** Rounding in the kernel, as a share of the curves' extents. */
export const ROUNDING = 4 * Number.EPSILON;

/** How far rounding may move the ends of a stretch: they are interpolated at the size of the coordinates. */
export function endRounding({ coordinates }: Curve): number {
  let most = 0;
  for (let at = 0; at < coordinates.length; at++) most = Math.max(most, Math.abs(coordinates[at]));
  return 2 * ROUNDING * most;
}
