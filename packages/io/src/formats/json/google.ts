// Google's location history: Timeline.json from Android and iOS, and Takeout's records and monthly files.
import type { Findings } from '../../findings.js';
import { partsAtGaps } from '../../options.js';
import { pointIn } from '../../table/point-cell.js';
import type { RowSink } from '../../table/types.js';
import { fromEpoch } from '../../times/epoch.js';
import { parseTimestamp } from '../../times/timestamp.js';
import { Track } from '../../tracks/track.js';
import type { Properties } from '../../types.js';
import { isObject, listAt, valueAt } from '../../values.js';
import { openRecords } from '../../table/table.js';
import { option } from '../../wording.js';

const MINUTE = 60_000;

/** What reads one of Google's lists, which its key and its first item show, or nothing if it is none of them. */
export function googleList(
  key: string,
  first: Properties,
  file: string,
  findings: Findings,
): RowSink<unknown> | undefined {
  const each = (read: (item: Properties, place: string, findings: Findings) => void): RowSink<unknown> => ({
    add: (item, number) => findings.attempt(() => isObject(item) && read(item, `${file}, item ${number}`, findings)),
    end() {},
  });
  if (key === 'semanticSegments') return each(readTimelineSegment);
  if (key === 'timelineObjects') return each(readTimelineObject);
  return key === 'locations' && 'latitudeE7' in first ? openLocations(file, findings) : undefined;
}

/** Whether an object is a segment of a Timeline. iOS writes a bare list of them. */
export function isTimelineSegment(item: Properties): boolean {
  return (
    'startTime' in item &&
    ['timelinePath', 'visit', 'activity', 'timelineMemory'].some(
      (key) => isObject(item[key]) || (key === 'timelinePath' && key in item),
    )
  );
}

/** A segment with a path is a curve. A visit is a place, and an activity has only its two ends. */
export function readTimelineSegment(segment: Properties, place: string, findings: Findings): void {
  if (!Array.isArray(segment.timelinePath)) return findings.skip('visit' in segment ? 'visit' : 'pathless segment');
  const track = new Track(place);
  const start = timeOf(segment.startTime);
  for (const fix of listAt(segment, 'timelinePath')) {
    const [latitude = NaN, longitude = NaN] = pointIn(fix.point, place)?.numbers ?? [];
    const time = 'time' in fix ? timeOf(fix.time) : start + MINUTE * Number(fix.durationMinutesOffsetFromStartTime);
    track.add(longitude, latitude, time, () => place);
  }
  track.describe('time', String(segment.startTime ?? ''));
  track.finish(findings);
}

/** A journey runs from its start, through its raw fixes or else its waypoints, to its end. */
function readTimelineObject({ activitySegment: journey }: Properties, place: string, findings: Findings) {
  if (!isObject(journey)) return findings.skip('visit');
  const between = ['simplifiedRawPath.points', 'waypointPath.waypoints', 'transitPath.transitStops']
    .map((path) => listAt(journey, path))
    .find((fixes) => fixes.length > 0);
  const end = (which: string) => ({
    ...(journey[`${which}Location`] as object),
    timestamp: valueAt(journey, `duration.${which}Timestamp`) ?? valueAt(journey, `duration.${which}TimestampMs`),
  });
  const track = new Track(place);
  for (const fix of [end('start'), ...(between ?? []), end('end')] as Properties[]) {
    const [longitude, latitude] = [fromE7(fix.lngE7 ?? fix.longitudeE7), fromE7(fix.latE7 ?? fix.latitudeE7)];
    if (!Number.isNaN(latitude)) track.add(longitude, latitude, timeOf(fix.timestamp ?? fix.timestampMs), () => place);
  }
  track.describe('time', String(end('start').timestamp ?? ''));
  track.describe('type', String(journey.activityType ?? ''));
  track.finish(findings);
}

/** Years of fixes, from any number of devices. */
function openLocations(place: string, findings: Findings): RowSink<unknown> {
  if (!partsAtGaps(findings.options)) {
    findings.notice(
      `a location history is one long curve for each device. To part it into journeys, pass ${option('trips')} or ${option('splitGap')}.`,
    );
  }
  const table = openRecords({ place, unit: 'item' }, findings);
  return {
    add(item, number) {
      const { latitudeE7, longitudeE7, timestamp, timestampMs, deviceTag } = isObject(item) ? item : ({} as Properties);
      const device = deviceTag ?? 'unknown';
      const time = new Date(timeOf(timestamp ?? timestampMs));
      table.add({ latitude: fromE7(latitudeE7), longitude: fromE7(longitudeE7), timestamp: time, device }, number);
    },
    end: table.end,
  };
}

/** Some exports write a negative number as if it had no sign, which is 2^32 too much. */
function fromE7(value: unknown): number {
  return typeof value === 'number' ? (value > 180e7 ? value - 2 ** 32 : value) / 1e7 : NaN;
}

function timeOf(value: unknown): number {
  return /^\d+$/.test(String(value)) ? fromEpoch(Number(value)) : parseTimestamp(String(value));
}
