// The radius of a call that gives none.
import type { CurveIndex } from '@frechet-search/core';
import type { Flags } from './flags.js';
import { printNotice } from './print.js';

/** `--radius`, or else the library's usual one. */
export function radiusFor(index: CurveIndex, { radius, timeout }: Flags): number {
  return radius ?? announced(index.usualRadius({ timeout }), index);
}

/** Says that a radius was picked, and returns it. */
export function announced(radius: number, { space }: CurveIndex): number {
  printNotice(
    `Picked a radius of ${radius}${space === 'geographic' ? ' m' : ''} from the data. To set another, pass --radius.`,
  );
  return radius;
}
