import { checkTripOptions, splitTrips as splitFlat, type Trip, type TripOptions } from '@frechet-search/trips';
import { checkRecord } from './catalog.js';
import { Embedding } from './embedding.js';
import type { CurveRecord, Properties } from './types.js';

/**
 * The trips in a recording, with the ids `id#1`, `id#2` and so on. It is cut at gaps and stays, and loses its stray
 * fixes. What never leaves its spot has no trip, and a curve without times is one.
 */
export function splitTrips<P = Properties>(recording: CurveRecord<P>, options: TripOptions = {}): Trip<P>[] {
  checkTripOptions(options);
  const { id, points, times, properties } = checkRecord(recording, 0);
  return splitFlat(
    { id, points: new Embedding({ space: options.space }).read(points, { id }), times, properties },
    options,
  );
}
