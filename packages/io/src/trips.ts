// Recordings cut into trips, whatever their format, or the hint that they could be.
import { counted, listed } from '@frechet-search/report';
import { cutRecording, pickVertices, type TripOptions } from '@frechet-search/trips';
import type { CurveFile } from './curve-file.js';
import type { ReadOptions } from './options.js';
import { TIME_ROUNDING } from './table/arrangement.js';
import type { FileCurve, NoticeHandler, Space } from './types.js';
import { option, quoted } from './wording.js';

const MINUTE = 60_000;
/** A shorter stay may be a break in one ride, so it is no reason for the hint. */
const PLAIN_STAY = 20 * MINUTE;
/** Looking for stays costs as much as reading a quick format, so for the hint only about this many curves are looked at. */
const MOST_LOOKED_AT = 100;

/** Whether the options ask for any cutting or dropping. */
export function cutsTrips({ trips, splitGap, splitStay, stayRadius, dropStrays }: ReadOptions): boolean {
  return Boolean(trips || dropStrays) || (splitGap ?? splitStay ?? stayRadius) !== undefined;
}

/** The files with their curves as the options want them. One that is cut gets a number behind its id: "ride#2". */
export function inTrips(
  sets: readonly CurveFile[][],
  space: Space,
  options: ReadOptions,
  segments?: number,
): CurveFile[][] {
  const { onNotice: notify = () => {}, splitGap, dropStrays } = options;
  const [ofRecordings, ofSegments] = [options, { splitGap, dropStrays }].map((asked) =>
    cutsTrips(asked) ? new Cutter(tripOptions(asked, space)) : undefined,
  );
  if (!ofRecordings) hintAtTrips(sets.filter((_, at) => at !== segments).flat(), space, notify);
  const cut = sets.map((files, at) =>
    files.map((file) => ({
      ...file,
      hadCurves: file.curves.length > 0,
      curves: file.curves.flatMap(
        (curve) => (at === segments ? ofSegments : ofRecordings)?.cut(curve) ?? withoutSegments(curve),
      ),
    })),
  );
  // A query is often a drawing, so only the first set is missed for its times.
  const sentences = [ofRecordings?.sentences(segments === 0 ? [] : (sets[0] ?? [])), ofSegments?.sentences([])];
  for (const sentence of sentences.flatMap((some) => some ?? [])) notify(sentence);
  return cut;
}

function tripOptions({ trips, splitGap, splitStay, stayRadius, dropStrays }: ReadOptions, space: Space): TripOptions {
  const unless = (isWanted: boolean | undefined) => (isWanted ? undefined : Infinity);
  return {
    space,
    // A pause of exactly `splitGap` does not part a curve.
    gap: splitGap === undefined ? unless(trips) : 1000 * splitGap + 2 * TIME_ROUNDING,
    stay: splitStay === undefined ? unless(trips || stayRadius !== undefined) : 1000 * splitStay,
    stayRadius,
    strays: dropStrays ?? Boolean(trips),
  };
}

function withoutSegments(curve: FileCurve): FileCurve {
  if (!curve.segments) return curve;
  const { id, points, times, properties, place } = curve;
  return { id, points, times, properties, place };
}

/** Cuts curve after curve, and counts what it did. */
class Cutter {
  #curvesCut = 0;
  #trips = 0;
  #strays = 0;
  readonly #still: string[] = [];

  constructor(private readonly options: TripOptions) {}

  cut(curve: FileCurve): FileCurve[] {
    const whole = withoutSegments(curve);
    if (!curve.times && !curve.segments) return [whole];
    const { trips, strays } = cutRecording(curve, this.options);
    this.#strays += strays;
    if (trips.length === 0) this.#still.push(curve.id);
    if (trips.length > 1) [this.#curvesCut, this.#trips] = [this.#curvesCut + 1, this.#trips + trips.length];
    return trips.map((vertices, at) => ({
      ...whole,
      ...(vertices.length * curve.points.dimension < curve.points.coordinates.length && pickVertices(curve, vertices)),
      id: trips.length > 1 ? `${curve.id}#${at + 1}` : curve.id,
    }));
  }

  sentences(files: readonly CurveFile[]): string[] {
    const untimed = files
      .filter((file) => !hasNoticeOn(file, 'splitGap'))
      .flatMap(({ curves }) => curves.filter(({ times }) => !times).map(({ id }) => id));
    const done = [
      this.#curvesCut > 0 && `cut ${counted(this.#curvesCut, 'recording')} into ${counted(this.#trips, 'trip')}`,
      this.#strays > 0 && `dropped ${counted(this.#strays, 'stray fix', 'stray fixes')}`,
    ].filter(Boolean);
    return [
      done.length > 0 && `${done.join(', and ').replace(/^./, (letter) => letter.toUpperCase())}.`,
      this.#still.length > 0 &&
        `Left out ${counted(this.#still.length, 'recording')} that never left one spot, by ${option('stayRadius')}: ${listed(this.#still)}.`,
      untimed.length > 0 && `Found no times to cut by in ${counted(untimed.length, 'curve')}: ${listed(untimed)}.`,
    ].filter((sentence) => sentence !== false);
  }
}

/** One notice, for the first curve that plainly holds several trips. */
function hintAtTrips(files: readonly CurveFile[], space: Space, notify: NoticeHandler) {
  if (files.some((file) => hasNoticeOn(file, 'trips'))) return;
  const curves = files
    .flatMap((file) => file.curves)
    .filter((curve) => curve.points.dimension > 1 && (curve.times ?? curve.segments));
  const every = Math.ceil(curves.length / MOST_LOOKED_AT);
  const likely = curves.filter((curve) => curve.segments ?? hasLongStep(curve));
  const sample = curves.filter((_, at) => at % every === 0);
  for (const curve of new Set([...likely.slice(0, MOST_LOOKED_AT), ...sample])) {
    const { length } = cutRecording(curve, { space, stay: PLAIN_STAY }).trips;
    if (length < 2) continue;
    return notify(
      `${quoted(curve.id)} in ${curve.place} holds several trips. To part all such curves, pass ${option('trips')}.`,
    );
  }
}

function hasLongStep({ times = new Float64Array(0) }: FileCurve): boolean {
  for (let at = 1; at < times.length; at++) if (Math.abs(times[at] - times[at - 1]) >= 10 * MINUTE) return true;
  return false;
}

/** A table or a format may have said so already, with the line. */
function hasNoticeOn({ remarks }: CurveFile, name: string): boolean {
  return [...remarks.notices].some((notice) => notice.includes(option(name)));
}
