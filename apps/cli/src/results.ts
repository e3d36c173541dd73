import { writeFile } from 'node:fs/promises';
import {
  type CurveIndex,
  curveLength,
  FrechetError,
  frechetMatching,
  type Match,
  pointsAlong,
  pointsBetween,
  type Span,
} from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import { type FileCurve } from '@frechet-search/io';
import {
  byDuration,
  type QueryResult,
  type Report,
  type ReportedMatch,
  writePlot,
  writeReport,
} from '@frechet-search/report';
import type { Data } from './data.js';
import { compareOptions, type Flags } from './flags.js';
import { print, printNotice } from './print.js';

/** What a report needs to know about the index that it comes from. */
export function reportOn(
  index: CurveIndex,
): Pick<Report, 'space' | 'normalize' | 'curveOf' | 'propertiesOf' | 'timingOf'> {
  const { space, normalize } = index;
  return {
    space,
    normalize,
    propertiesOf: (id) => index.describe(id)?.properties,
    timingOf(id) {
      const { start, end } = index.describe(id) ?? {};
      return {
        start,
        end,
        get length() {
          return lengthOf(index, id);
        },
      };
    },
    curveOf(id, span) {
      const curve = index.get(id);
      return curve && span ? { ...curve, points: pointsBetween(curve.points, span, { space }) } : curve;
    },
  };
}

function lengthOf(index: CurveIndex, id: string): number {
  const { space } = index;
  return curveLength(index.get(id)?.points ?? [], { space });
}

function stretchLength(index: CurveIndex, id: string, span: Span): number {
  const { space } = index;
  return curveLength(pointsBetween(index.get(id)?.points ?? [], span, { space }), { space });
}

/** The length that all stretches that match a query are taken to have. Off the globe, their distances show the jitter. */
function passLength({ points }: FileCurve, matches: readonly Match[], { space }: CurveIndex): number {
  if (space === 'geographic') return curveLength(points, { space });
  return curveLength(
    points,
    matches.reduce((most, { distance }) => Math.max(most, distance), 0),
  );
}

/** Prints each query's matches with the properties and times of their curves, and draws them if that is asked for. */
export async function printMatches({ index, queries }: Data, found: readonly Match[][], flags: Flags): Promise<void> {
  const lengths = new Map<string, number>();
  const wholeLength = (id: string) => lengths.get(id) ?? lengths.set(id, lengthOf(index, id)).get(id);
  const results = queries.map((query, at) => {
    const length = found[at].some(({ end }) => end !== undefined) ? passLength(query, found[at], index) : undefined;
    const matches = found[at].map((match): ReportedMatch => {
      const { properties, start, end } = index.describe(match.id) ?? {};
      // A match with no span has the times of its whole curve. One that need not reach the query's ends is shorter than it.
      const timing = match.span
        ? { length: flags.partial && match.share ? stretchLength(index, match.id, match.span) : length }
        : { start, end, length: end === undefined ? undefined : wholeLength(match.id) };
      return { ...match, properties, ...timing };
    });
    return { query: query.id, matches: sorted(matches, flags) };
  });
  await savePlot(flags.plot, () => {
    const plotted = queries.map((query, at) => {
      const curves = results[at].matches.map(({ id, distance }) => ({
        id,
        distance,
        points: index.get(id)?.points ?? [],
      }));
      const isWhole = (flags.minShare ?? 1) === 1;
      return isWhole
        ? compared(query, curves, index, flags)
        : { id: query.id, points: toPoints(query.points), matches: curves };
    });
    return writePlot(plotted, index.space);
  });
  printResults(results, reportOn(index), flags);
}

/** Prints matches that have all their fields, in the order that is asked for. */
export function printResults(given: readonly QueryResult[], about: ReturnType<typeof reportOn>, flags: Flags): void {
  const { sort, format, splits } = flags;
  const results = given.map(({ query, matches }) => ({ query, matches: sorted(matches, flags) }));
  const all = results.flatMap(({ matches }) => matches);
  if (all.length > 0 && all.every(({ start }) => start === undefined)) {
    if (sort && sort !== 'distance') printNotice(`These curves have no times, so they are not sorted by ${sort}.`);
    if (splits) printNotice('These curves have no times, so they have no splits.');
  }
  print(writeReport({ kind: 'matches', ...about, results, splitLength: splits }, format));
}

/** What has no time comes last. */
const ORDERS = {
  distance: (a: ReportedMatch, b: ReportedMatch) => a.distance - b.distance,
  duration: byDuration,
  date: (a: ReportedMatch, b: ReportedMatch) => (a.start ?? Infinity) - (b.start ?? Infinity) || 0,
};

function sorted(matches: readonly ReportedMatch[], { sort }: Flags): readonly ReportedMatch[] {
  return sort ? matches.toSorted(ORDERS[sort]) : matches;
}

/** A query with curves, and for each its distance and the place where it is that far from the query. */
export function compared(
  query: FileCurve,
  curves: readonly { id: string; points: number[][] }[],
  { space, normalize }: Pick<CurveIndex, 'space' | 'normalize'>,
  flags: Flags,
) {
  const matches = curves.map((curve) => {
    const { distance, reversed, span, worst } = frechetMatching(query.points, curve.points, {
      space,
      normalize,
      ...compareOptions(flags),
    });
    const places = [query, curve].map(({ points }, side) => ({
      position: worst[side],
      point: pointsAlong(points, [worst[side]], { space })[0],
    }));
    return { ...curve, distance, reversed, span, worst: [places[0], places[1]] as const };
  });
  return { id: query.id, points: toPoints(query.points), matches };
}

/** Writes the picture for `--plot`, if there is that flag. */
export async function savePlot(path: string | undefined, draw: () => string): Promise<void> {
  if (path === undefined) return;
  await writeFile(path, draw()).catch((cause) => {
    throw new FrechetError('FILE_SYSTEM', `${path}: cannot be written: ${cause.message}`, { cause });
  });
}
