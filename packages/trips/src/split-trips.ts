import {
  type CurveInput,
  describeValue,
  InvalidCurveError,
  toCurve,
  toPoints,
  vertexCount,
} from '@frechet-search/geometry';
import { cutRecording, pickVertices } from './cut.js';
import { checkTripOptions, type TripOptions } from './options.js';
import { readTimes, type Times } from './times.js';

/** What a logger recorded. */
export interface Recording<P = unknown> {
  readonly id: string;
  readonly points: CurveInput;
  readonly times?: Times;
  readonly properties?: P;
}

/** One trip, ready for an index. Its properties are the recording's very object. */
export interface Trip<P = unknown> extends Recording<P> {
  readonly points: number[][];
  readonly times?: number[];
}

/**
 * The trips in a recording, with the ids `id#1`, `id#2` and so on. Each runs from where its mover left to where it
 * arrived, without stray fixes. What never leaves its spot has none, and a curve without times is one.
 */
export function splitTrips<P>(recording: Recording<P>, options: TripOptions = {}): Trip<P>[] {
  checkTripOptions(options);
  if (typeof recording?.id !== 'string') {
    const reason = `expected { id, points, times } with a string as the id, not ${describeValue(recording?.id ?? recording)}.`;
    throw new InvalidCurveError('INVALID_ID', 'the recording', reason);
  }
  const { id, properties } = recording;
  const points = toCurve(recording.points, { name: { id }, ...(options.space === 'geographic' && ON_THE_GLOBE) });
  const flat = { points, times: readTimes(recording.times, vertexCount(points), { id }) };
  return cutRecording(flat, options, { id }).trips.map((vertices, at) => {
    const trip = pickVertices(flat, vertices);
    return {
      id: `${id}#${at + 1}`,
      points: toPoints(trip.points),
      ...(trip.times && { times: Array.from(trip.times) }),
      ...(properties !== undefined && { properties }),
    };
  });
}

/** As in an index, altitude is not kept. */
const ON_THE_GLOBE = { dimension: 2, truncate: true };
