// Choosing curves and passes by when they began.
import { InvalidOptionError, refuseOption } from '@frechet-search/geometry';

/** When a curve or a pass must have begun. One with no time never has. */
export interface MomentOptions {
  /** At this moment or later: a `Date`, or milliseconds since 1970. */
  readonly since?: number | Date;
  /** Before this moment. */
  readonly until?: number | Date;
  /** On these days of the week, such as `'mon-fri'` or `'sat,sun'`. */
  readonly days?: string;
  /** From one time of day to before another, such as `'6-10'`, `'6:30-9,16-19'` or `'22-2'`. */
  readonly hours?: string;
  /** The time zone of `days` and `hours`, such as `'Europe/Berlin'`. Default UTC. */
  readonly zone?: string;
}

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
/** 1 January 1970 was a Thursday. */
const FIRST_DAY = 3;

/** Tells whether a moment is one that the options ask for. If they ask for nothing, there is no test. Throws if one is wrong. */
export function momentTest({
  since,
  until,
  days,
  hours,
  zone,
}: MomentOptions): ((time: number | undefined) => boolean) | undefined {
  if (since === undefined && until === undefined && days === undefined && hours === undefined && zone === undefined)
    return undefined;
  if (zone !== undefined && days === undefined && hours === undefined)
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'zone', 'zone goes with days or hours.');
  const [from, to] = [momentOf('since', since) ?? -Infinity, momentOf('until', until) ?? Infinity];
  const [onDays, atHours, localOf] = [daysIn(days), hoursIn(hours), localClock(zone)];
  return (time) => {
    if (time === undefined || !(time >= from && time < to)) return false;
    if (!onDays && !atHours) return true;
    const local = localOf(time);
    const day = Math.floor(local / DAY);
    return (onDays?.((((day + FIRST_DAY) % 7) + 7) % 7) ?? true) && (atHours?.((local - day * DAY) / MINUTE) ?? true);
  };
}

function momentOf(name: string, value: unknown): number | undefined {
  const time = value instanceof Date ? value.getTime() : value;
  if (time === undefined || (typeof time === 'number' && !Number.isNaN(time))) return time;
  return refuseOption(name, 'a Date, or milliseconds since 1970', value);
}

/** Ranges such as "a-b,c", each as its ends. */
const rangesIn = (text: unknown, read: (word: string) => number) =>
  (typeof text === 'string' ? text : '')
    .split(',')
    .map((range) => range.split('-').map((word) => read(word.trim().toLowerCase())));

function daysIn(text: unknown): ((day: number) => boolean) | undefined {
  if (text === undefined) return undefined;
  const ranges = rangesIn(text, (word) => (word.length < 2 ? -1 : DAYS.findIndex((day) => day.startsWith(word))));
  if (ranges.some((ends) => ends.length > 2 || ends.includes(-1)))
    refuseOption('days', "days of the week, as in 'mon-fri' or 'sat,sun'", text);
  return (day) => ranges.some(([first, last = first]) => (day - first + 7) % 7 <= (last - first + 7) % 7);
}

function hoursIn(text: unknown): ((minute: number) => boolean) | undefined {
  if (text === undefined) return undefined;
  const ranges = rangesIn(text, (word) => {
    const [, hour, minute = 0] = /^(\d\d?)(?::([0-5]\d))?$/.exec(word) ?? [];
    return 60 * Number(hour) + Number(minute);
  });
  if (ranges.some((ends) => ends.length !== 2 || ends[0] === ends[1] || !ends.every((minute) => minute <= 1440)))
    refuseOption('hours', "from one time of day to another, as in '6-10' or '6:30-9,16-19'", text);
  return (minute) =>
    ranges.some(([from, to]) => (from < to ? minute >= from && minute < to : minute >= from || minute < to));
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** Gives what the clocks of a zone show at a moment, in milliseconds since they showed 1970. Throws for an unknown zone. */
function localClock(zone: string | undefined): (time: number) => number {
  if (zone === undefined) return (time) => time;
  const format = formatFor(zone);
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(time)) ?? [];
    return time + (sign === '+' ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  };
}

/** Making one takes far longer than a search. */
function formatFor(zone: string): Intl.DateTimeFormat {
  try {
    const key = zone.toLowerCase();
    if (!formats.has(key))
      formats.set(key, new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }));
    return formats.get(key) as Intl.DateTimeFormat;
  } catch {
    return refuseOption('zone', "the name of a time zone, such as 'Europe/Berlin'", zone);
  }
}

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** `since` or `until` from ISO 8601 text. One with no offset is in `zone`. A bare date takes in that whole day. */
export function parseMoment(name: 'since' | 'until', text: string, zone?: string): number {
  const [, date, clock, offset] = ISO.exec(text) ?? [];
  const midnight = Date.parse(`${date}T00:00Z`);
  const shown = clock ? Date.parse(`${date}T${clock}${offset ?? 'Z'}`) : midnight + (name === 'until' ? DAY : 0);
  // `Date.parse` takes 30 February for a day in March.
  if (Number.isNaN(shown + midnight) || !new Date(midnight).toISOString().startsWith(date))
    refuseOption(name, 'a date or a time, as in 2025-06-01 or 2025-06-01T08:30+02:00', text);
  const localOf = localClock(zone);
  if (offset) return shown;
  // The zone's offset at a first guess is near enough to find that at the moment itself.
  const guess = shown - (localOf(shown) - shown);
  return shown - (localOf(guess) - guess);
}
