// The radius of a call that gives none.
import type { CurveIndex } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import type { Flags } from './flags.js';
import { withPlace } from './input.js';
import { printNotice } from './print.js';

/** `--radius`, or else the library's usual one, which suits the shortest of the queries. */
export function radiusFor(index: CurveIndex, { radius }: Flags, queries: readonly FileCurve[] = []): number {
  if (radius !== undefined) return radius;
  const forQuery = ({ points, place }: FileCurve) => withPlace(place, () => index.usualRadius({ query: points }));
  return announced(
    queries.reduce((least, query) => Math.min(least, forQuery(query)), index.usualRadius()),
    index,
  );
}

/** Says that a radius was picked, and returns it. */
export function announced(radius: number, { space }: CurveIndex): number {
  printNotice(
    `Picked a radius of ${radius}${space === 'geographic' ? ' m' : ''} from the data. To set another, pass --radius.`,
  );
  return radius;
}
