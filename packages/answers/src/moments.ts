import { type MomentOptions, parseMoment } from '@frechet-search/core';

/** Those options as people write them, with `since` and `until` in ISO 8601 if they like. */
export interface WrittenMoments extends Omit<MomentOptions, 'since' | 'until'> {
  readonly since?: number | string;
  readonly until?: number | string;
}

/** The library's options for them. `zone` holds for dates with no offset too, and a bare date takes in that whole day. */
export function momentsOf({ since, until, days, hours, zone }: WrittenMoments): MomentOptions {
  const moment = (name: 'since' | 'until', value: number | string | undefined) =>
    typeof value === 'string' ? parseMoment(name, value, zone) : value;
  const isOnlyForDates = (typeof since === 'string' || typeof until === 'string') && (days ?? hours) === undefined;
  return {
    since: moment('since', since),
    until: moment('until', until),
    days,
    hours,
    zone: isOnlyForDates ? undefined : zone,
  };
}
