import { dropSpikes, InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import { toCurve } from '@frechet-search/geometry';
import { counted, type CurveSet, InputError, readCurveSets, type Source } from '@frechet-search/io';
import { findSources } from '@frechet-search/io/node';
import { type Flags, readOptions } from './flags.js';
import { printNotice } from './print.js';

/** Reads one set of curves for each list of paths, all in the same space. */
export async function readSets(pathLists: readonly (readonly string[])[], flags: Flags): Promise<CurveSet[]> {
  if (pathLists.filter((paths) => paths.includes('-')).length > 1) {
    throw new InvalidOptionError(
      'INVALID_OPTION',
      '-',
      'standard input can be read only once. Name a file for one "-".',
    );
  }
  const options = { ...readOptions(flags), onNotice: printNotice };
  const groups: Source[][] = [];
  for (const paths of pathLists) groups.push(await findSources(paths, options));
  const sets = await readCurveSets(groups, options);
  return flags.dropSpikes === undefined ? sets : withoutSpikes(sets, flags.dropSpikes);
}

function withoutSpikes(sets: readonly CurveSet[], jump: number): CurveSet[] {
  const counts: number[] = [];
  const cleaned = sets.map((set) => ({
    ...set,
    curves: set.curves.map((curve) => {
      const { points, dropped } = dropSpikes(curve.points, jump, { space: set.space });
      if (dropped === 0) return curve;
      counts.push(dropped);
      return { ...curve, points: toCurve(points) };
    }),
  }));
  const total = counts.reduce((sum, count) => sum + count, 0);
  printNotice(`Dropped ${counted(total, 'stray point')} from ${counted(counts.length, 'curve')}.`);
  return cleaned;
}

/** Runs a library call. If it refuses a curve, the error also says where that curve was read. */
export function withPlace<Result>(place: string, call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (!(cause instanceof InvalidCurveError)) throw cause;
    throw new InputError('INVALID_CURVE', place, cause.message, { cause });
  }
}
