// What is still doubtful once a log is grouped and ordered. None of it passes in silence.
import { counted } from '@frechet-search/report';
import { InputError } from '../errors.js';
import { partsAtGaps } from '../options.js';
import { DAY } from '../times/dates.js';
import { option, quoted } from '../wording.js';
import { type Arrangement, curvesOf } from './arrangement.js';
import type { Log } from './grouping.js';
import { durationOf, meanDistance, type Steps, stepsOf, usualDuration, usualStep } from './steps.js';

/** Fewer steps than this show no pattern. */
const FEW = 8;

/** Names the place of a row of the log. */
type PlaceOf = (row: number) => string;

/** Stops if a curve is several movers at once, and otherwise tells of any two places far apart at one moment. */
export function checkClashes(
  log: Log,
  steps: Steps,
  asWritten: Arrangement,
  isStated: boolean,
  placeOf: PlaceOf,
): void {
  if (steps.clashes === 0) return;
  const { columns, fixes } = log;
  const isClash = (length: number, step: number) => length > 0 && durationOf(steps, fixes, step) === 0;
  const wayOut = `If those are separate curves, name the columns that tell them apart with ${option('id')}.`;
  if (!isStated && steps.count >= FEW && steps.clashes >= steps.count / 5 && zigzags(log, steps, asWritten)) {
    const reason = `the curve is in two places at one moment, ${counted(steps.clashes, 'time')}. ${wayOut} ${columns.choices} To read one curve all the same, pass ${option('id', [])}, and ${option('time', 'none')} to keep the order of the rows.`;
    throw new InputError('INVALID_FILE', placeOf(steps.rows[steps.lengths.findIndex(isClash)]), reason);
  }
  const far = 10 * usualStep(steps);
  const isFar = (length: number, step: number) => length > far && isClash(length, step);
  const first = steps.lengths.findIndex(isFar);
  if (first < 0) return;
  const count = counted(steps.lengths.filter(isFar).length, 'time');
  columns.findings.notice(
    `a curve is in two places at one moment, ${count}, first at ${rowOf(placeOf(steps.rows[first]))}. ${wayOut}`,
  );
}

/** Whether the rows make far shorter steps in the order of the file, or taken every second, third and so on. */
function zigzags({ fixes }: Log, steps: Steps, asWritten: Arrangement): boolean {
  const half = steps.total / steps.count / 2;
  if (meanDistance(asWritten, fixes, 1) < half) return true;
  // As many movers take turns as there are rows at one moment.
  const movers = Math.round(steps.count / Math.max(1, steps.count - steps.clashes));
  return [2, 3, 4, movers - 1, movers, movers + 1].some(
    (apart) => apart > 1 && meanDistance(steps, fixes, apart) < half,
  );
}

/** Tells if the file was in order but for a few rows, which their times have moved far: those times may be wrong. */
export function checkMoves({ columns, fixes }: Log, steps: Steps, asWritten: Arrangement, placeOf: PlaceOf): void {
  if (steps.rows.every((row, at) => row === asWritten.rows[at])) return;
  const positions = new Int32Array(fixes.count);
  asWritten.rows.forEach((row, at) => (positions[row] = at));
  const moved: number[] = [];
  for (const rows of curvesOf(steps)) {
    const jumps = [...rows.keys()].filter(
      (at) => at > 0 && Math.abs(positions[rows[at]] - positions[rows[at - 1]]) > 2,
    );
    if (jumps.length > Math.max(3, rows.length / 10)) continue;
    // Each jump parts two runs of rows, and the shorter one has moved.
    const runs = [0, ...jumps].map((start, at) => rows.subarray(start, jumps[at])).sort((a, b) => b.length - a.length);
    for (const run of runs.slice(1))
      if (run.length <= Math.max(2, rows.length / 10)) for (const row of run) moved.push(row);
  }
  if (moved.length === 0 || steps.total <= stepsOf(asWritten, fixes).total) return;
  const first = rowOf(placeOf(moved.reduce((a, b) => Math.min(a, b))));
  columns.findings.notice(
    `ordering by time moved ${counted(moved.length, 'row')} far, first ${first}, and the times there may be wrong. To keep the order of the rows, pass ${option('time', 'none')}.`,
  );
}

/** Throws if times of day with no date run past midnight, since sorting them would put the morning first. */
export function checkMidnight(asWritten: Arrangement, times: Float64Array, placeOf: PlaceOf): void {
  for (const rows of curvesOf(asWritten)) {
    const wrap = rows.find((row, at) => at > 0 && times[rows[at - 1]] - times[row] > DAY / 2);
    if (wrap === undefined) continue;
    const reason = `the time goes back by over 12 hours and has no date, so it may be of the next day. Add a date column, or pass ${option('time', 'none')}.`;
    throw new InputError('INVALID_FILE', placeOf(wrap), reason);
  }
}

/** Tells of curves that stop for long and go on far away, since those are often separate journeys. */
export function checkPauses({ columns, fixes }: Log, steps: Steps, placeOf: PlaceOf): void {
  if (!fixes.times || partsAtGaps(columns.findings.options) || fixes.dimension === 1) return;
  const isLong = (_: number, step: number) => steps.lengths[step] >= 0 && durationOf(steps, fixes, step) > DAY / 2;
  if (!steps.lengths.some(isLong)) return;
  const [far, long] = [3 * usualStep(steps), 20 * usualDuration(steps, fixes)];
  const isBreak = (length: number, step: number) =>
    length > far && isLong(length, step) && durationOf(steps, fixes, step) > long;
  const first = steps.lengths.findIndex(isBreak);
  if (first < 0) return;
  columns.findings.notice(
    `a curve stops for long and goes on elsewhere, ${counted(steps.lengths.filter(isBreak).length, 'time')}, first at ${rowOf(placeOf(steps.rows[first]))}. ` +
      `To part it there, pass ${option('trips')}, ${option('splitGap')} or ${option('id')}.`,
  );
}

/** Tells of ids that differ only in white space, since each makes a curve of its own. */
export function checkSpelling({ columns }: Log, { ids }: Steps): void {
  for (const { values } of ids) {
    const spaced = values.filter(
      (value): value is string => typeof value === 'string' && /^\s|\s$|\s\s|[^\S ]/.test(value),
    );
    const known = new Set(spaced.length > 0 ? values : []);
    const twin = spaced.find((value) => known.has(value.trim().replace(/\s+/g, ' ')));
    if (twin)
      columns.findings.notice(
        `the id ${quoted(twin)} differs from another only in its spaces, and is a curve of its own.`,
      );
  }
}

/** "line 18", from "rides.csv, line 18". A notice has the file's name in front already. */
export function rowOf(place: string): string {
  return place.slice(place.lastIndexOf(', ') + 2);
}
