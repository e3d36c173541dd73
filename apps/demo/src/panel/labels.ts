// Numbers and times as the page writes them. Dates are in the browser's time zone.
import type { Period, Space } from '@frechet-search/core';

const YEAR_MS = 365 * 86_400_000;
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });
const MINUTE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** A distance to three digits, with its unit. */
export function distanceLabel(distance: number, space: Space): string {
  const [value, unit] =
    space === 'euclidean'
      ? [distance, '']
      : distance < 999.5
        ? [Math.round(100 * distance) / 100, ' m']
        : [distance / 1000, ' km'];
  return value.toLocaleString('en', { maximumSignificantDigits: 3 }) + unit;
}

/** A length among other facts. A number with no unit has to say what it is. */
export function lengthLabel(length: number, space: Space): string {
  return `${space === 'euclidean' ? 'length ' : ''}${distanceLabel(length, space)}`;
}

/** Whether a time is a date. One near 0 is taken to count from the start of its recording, and not from 1970. */
export function isDate(time: number | undefined): time is number {
  return time !== undefined && Math.abs(time) > YEAR_MS;
}

/** The day and the minute, which tell two rides of one name apart. */
export function dateLabel(time: number | undefined): string | undefined {
  return isDate(time) ? MINUTE.format(time) : undefined;
}

/** The first and the last day. */
export function daysLabel({ start, end }: Period): string | undefined {
  return isDate(start) && isDate(end) ? DAY.formatRange(start, end) : undefined;
}

/** From the first to the last of those times that are dates. */
export function periodOfDates(times: readonly (number | undefined)[]): Period {
  const dates = times.filter(isDate).sort((a, b) => a - b);
  return { start: dates.at(0), end: dates.at(-1) };
}

/** The milliseconds that a period took. A clock that stood still or ran backwards tells nothing. */
export function durationOf({ start = NaN, end = NaN }: Period): number | undefined {
  return end > start ? end - start : undefined;
}

/** As a stopwatch shows it: 4:05, or 1:04:05. Very short and very long times get a unit. */
export function durationLabel(ms: number): string {
  const brief = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
  if (ms < 10_000) return `${brief(ms / 1000)} s`;
  if (ms >= 2 * 86_400_000) return `${brief(ms / 86_400_000)} days`;
  const seconds = Math.round(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (value: number) => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)}`;
}

/** Only the globe has a known unit of length. */
export function speedLabel(length: number, ms: number | undefined, space: Space): string | undefined {
  return ms && space === 'geographic' ? `${((3600 * length) / ms).toFixed(1)} km/h` : undefined;
}

/** "1 pass", or "1,200 passes". */
export function countLabel(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

/** A share from 0 to 1. */
export function percentLabel(share: number): string {
  return `${Math.round(100 * share)}%`;
}
