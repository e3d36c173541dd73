import { checkNonNegative } from '@frechet-search/geometry';
import { Ruler } from '@frechet-search/overlap';
import { Embedding } from './embedding.js';
import { checkOptions } from './options.js';
import type { Points, SpaceOptions } from './types.js';

/** Jitter up to this many metres is left out of a length on the globe. Plain coordinates have no known unit. */
export const GPS_JITTER = 25;

type LengthOptions = Pick<SpaceOptions, 'space'>;

/** A curve's length as results show it: on the globe in metres and without the jitter of GPS, or else the sum of its edges. */
export function curveLength(points: Points, options?: LengthOptions): number;
/**
 * A curve's length as `overlaps`, `sections` and `minShare` measure it: without jitter that is smaller than `radius`. At
 * a radius of 0 it is the sum of the edges. On the globe both are in metres.
 */
export function curveLength(points: Points, radius: number | undefined, options?: LengthOptions): number;
export function curveLength(points: Points, second?: number | LengthOptions, third?: LengthOptions): number {
  const hasRadius = second !== undefined && (third !== undefined || typeof second !== 'object');
  const options = (hasRadius ? third : ((second as LengthOptions | undefined) ?? third)) ?? {};
  checkOptions('curveLength', options, ['space']);
  const radius = hasRadius ? second : options.space === 'geographic' ? GPS_JITTER : 0;
  checkNonNegative('radius', radius);
  const embedding = new Embedding(options);
  const given = embedding.read(points, 'the curve');
  embedding.fitSize(given);
  return new Ruler(embedding.embed(given, 'the curve'), embedding.toRadius(radius)).total / embedding.magnification;
}
