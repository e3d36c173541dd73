// The times of a curve's vertices, in milliseconds since 1970. A missing one is NaN.
import { type CurveName, describeValue, InvalidCurveError, type Span } from '@frechet-search/geometry';

/** A time for each of a curve's points: milliseconds since 1970 or a `Date`, and NaN or null where one is missing. */
export type Times = ArrayLike<number | Date | null | undefined>;

/** When a curve was at the two ends of a stretch, in milliseconds since 1970. Each is there if the curve's times tell. */
export interface Period {
  readonly start?: number;
  readonly end?: number;
}

/** The most that a `Date` can be from 1970. */
const MAX_TIME = 8.64e15;

/** Validates and copies a curve's times. If it has none, or all are missing, there is no result. */
export function readTimes(given: Times | undefined, vertices: number, name: CurveName): Float64Array | undefined {
  if (given == null) return undefined;
  if (typeof given !== 'object' || given.length !== vertices) {
    const found = typeof given === 'object' && given.length >= 0 ? given.length : describeValue(given);
    const reason = `its times must be a list with one for each of its ${vertices} points, not ${found}.`;
    throw new InvalidCurveError('INVALID_TIME', name, reason);
  }
  const times = new Float64Array(vertices);
  for (let vertex = 0; vertex < vertices; vertex++) {
    const entry = given[vertex];
    const time = entry instanceof Date ? entry.getTime() : (entry ?? NaN);
    if (typeof time !== 'number' || Math.abs(time) > MAX_TIME) {
      const reason = `its time is ${describeValue(time)}, not a Date or milliseconds since 1970.`;
      throw new InvalidCurveError('INVALID_TIME', name, reason, vertex);
    }
    times[vertex] = time;
  }
  return times.every(Number.isNaN) ? undefined : times;
}

/** Whether saved times are ones that {@link readTimes} would accept. */
export function areValidTimes(times: Float64Array): boolean {
  for (let vertex = 0; vertex < times.length; vertex++) if (Math.abs(times[vertex]) > MAX_TIME) return false;
  return true;
}

/** Gives the time at a fractional vertex index, between the nearest vertices that have one. Beyond those it is NaN. */
export function clockFor(times: Float64Array): (position: number) => number {
  let filled: Float64Array | undefined;
  return (position) => {
    const time = between(times, position);
    return Number.isNaN(time) ? between((filled ??= withoutGaps(times)), position) : time;
  };
}

function between(times: Float64Array, position: number): number {
  const before = times[Math.floor(position)];
  return before + (position % 1) * (times[Math.ceil(position)] - before);
}

function withoutGaps(times: Float64Array): Float64Array {
  const filled = times.slice();
  for (let after = 0, before = -1; after < times.length; after++) {
    if (Number.isNaN(times[after])) continue;
    for (let vertex = before + 1; before >= 0 && vertex < after; vertex++)
      filled[vertex] = times[before] + ((vertex - before) / (after - before)) * (times[after] - times[before]);
    before = after;
  }
  return filled;
}

/** When a curve was at the two ends of a span, as far as that is known. */
export function periodOf(times: Float64Array | undefined, span: Readonly<Span>): Period {
  const [start, end] = span.map(times ? clockFor(times) : () => NaN);
  return { ...(!Number.isNaN(start) && { start }), ...(!Number.isNaN(end) && { end }) };
}

/** The first and the last time that a curve has. */
export function wholePeriod(times: Float64Array | undefined): Period {
  return times ? { start: times.find(Number.isFinite), end: times.findLast(Number.isFinite) } : {};
}
