// When things happened, for programs and for people.
import type { Doubts, ReportedSection, Space, Timing } from './report.js';

/** A timing's fields in JSON and CSV: ISO 8601 in UTC, seconds, and units of length a second. */
export function timingFields({ start, end, length }: Timing) {
  const duration = durationOf({ start, end });
  return {
    start: isoOf(start),
    end: isoOf(end),
    duration,
    speed: duration && duration > 0 && length !== undefined ? length / duration : undefined,
  };
}

/** A time as ISO 8601, in UTC. */
export const isoOf = (time: number | undefined) =>
  time === undefined ? undefined : new Date(Math.round(time)).toISOString();

/** The seconds from start to end, to the millisecond. They are unknown where a clock was set back. */
export function durationOf({ start = NaN, end = NaN }: Timing): number | undefined {
  return end >= start ? (Math.round(end) - Math.round(start)) / 1000 : undefined;
}

/** The seconds that count for a best or a median time. An estimate has none. */
export function trustedDuration(pass: Timing & Doubts): number | undefined {
  return pass.estimated ? undefined : durationOf(pass);
}

/** Orders passes by their time: the fastest first, then those that are only estimated or took none at all, and then those with none. */
export function byDuration(a: Timing & Doubts, b: Timing & Doubts): number {
  const rankOf = (pass: Timing & Doubts) =>
    durationOf(pass) === undefined ? 2 : pass.estimated || durationOf(pass) === 0 ? 1 : 0;
  return rankOf(a) - rankOf(b) || (durationOf(a) ?? 0) - (durationOf(b) ?? 0);
}

/** The seconds from each of a pass's splits to the next. To the millisecond, they add up to its duration. */
export function splitDurations(splits: readonly number[]): number[] {
  return splits.slice(1).map((time, at) => (Math.round(time) - Math.round(splits[at])) / 1000);
}

/** The length that a section's passes go, with its gaps. */
export function wayOf({ length, unrecorded = 0 }: Pick<ReportedSection, 'length' | 'unrecorded'>): number {
  return length / (1 - unrecorded);
}

/** Times this near to 1970 count from the start of a recording, and have no date. */
const UNDATED = 365 * 86_400_000;

/** A time to the minute, in UTC. */
export function dateText(time: number | undefined): string {
  if (time === undefined || (time >= 0 && time < UNDATED)) return '';
  return isoOf(time)?.replace(/T(\d\d:\d\d).*/, ' $1') ?? '';
}

/** The value at a share of the way through sorted values, of which there is at least one. */
export function quantile(sorted: readonly number[], share: number): number {
  const at = share * (sorted.length - 1);
  return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2;
}

/** Seconds as 0.25 s, 3:07, 1:03:07 or 2 d 1:03:07. */
export function durationText(seconds: number | undefined): string {
  if (seconds === undefined) return '';
  if (seconds < 10) return `${Number(seconds.toPrecision(3))} s`;
  const whole = Math.round(seconds);
  const [days, hours, minutes] = [whole / 86_400, (whole / 3600) % 24, (whole / 60) % 60].map(Math.floor);
  const padded = (part: number) => String(part).padStart(2, '0');
  const clock = days + hours > 0 ? `${hours}:${padded(minutes)}` : String(minutes);
  return `${days > 0 ? `${days} d ` : ''}${clock}:${padded(whole % 60)}`;
}

/** A timing's speed, in km/h on the globe and otherwise in units a second. */
export function speedText(timing: Timing, space: Space): string {
  const { speed } = timingFields(timing);
  if (speed === undefined) return '';
  return space === 'geographic' ? `${(3.6 * speed).toFixed(1)} km/h` : `${Number(speed.toPrecision(3))}/s`;
}
