import { checkNonNegative, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { type Fixes, usualInterval } from './fixes.js';

/** Where a recording is cut. Each default is a least value, and grows with the usual step of sparse data. */
export interface TripOptions {
  /** Default `'euclidean'`. `'geographic'` takes longitude and latitude, and measures in metres. */
  readonly space?: 'euclidean' | 'geographic';
  /** A trip ends where there is no fix for this many milliseconds, or more. Default ten minutes. Infinity for never. */
  readonly gap?: number;
  /** It also ends where the mover keeps to one spot for this long. Default five minutes. Infinity for never. */
  readonly stay?: number;
  /** How far from that spot the mover may be. Default 100. */
  readonly stayRadius?: number;
  /** Whether to drop the fixes that the mover cannot have reached in the time. Default true. */
  readonly strays?: boolean;
}

const MINUTE = 60_000;
const NAMES = ['space', 'gap', 'stay', 'stayRadius', 'strays'];

/** Throws unless every option is known and valid. */
export function checkTripOptions(options: TripOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    refuseOption('options', 'an object', options);
  const unknown = Object.entries(options).find(([name, value]) => value !== undefined && !NAMES.includes(name))?.[0];
  if (unknown !== undefined)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      unknown,
      `Trips have no option ${unknown}. They take ${NAMES.join(', ')}.`,
    );
  const { space = 'euclidean', strays = true } = options;
  if (space !== 'euclidean' && space !== 'geographic') refuseOption('space', "'euclidean' or 'geographic'", space);
  if (typeof strays !== 'boolean') refuseOption('strays', 'true or false', strays);
  for (const name of ['gap', 'stay', 'stayRadius'] as const)
    if (options[name] !== undefined) checkNonNegative(name, options[name]);
}

/** The options, with the defaults for one recording. */
export function settingsFor(fixes: Fixes, options: TripOptions): Required<Omit<TripOptions, 'space'>> {
  const interval = usualInterval(fixes.times) ?? 0;
  return {
    gap: options.gap ?? Math.max(10 * MINUTE, 10 * interval),
    stay: options.stay ?? Math.max(5 * MINUTE, 5 * interval),
    stayRadius: options.stayRadius ?? Math.max(100, fixes.usualLength / 2),
    strays: options.strays ?? true,
  };
}
