import { InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import { type CurveSet, InputError, readCurveSets, type Source } from '@frechet-search/io';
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
  return readCurveSets(groups, options);
}

/** Runs a library call. If it refuses a curve, the error also says where that curve was read. */
export function withPlace<Result>(placeOf: (id: string | undefined) => string | undefined, call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (!(cause instanceof InvalidCurveError)) throw cause;
    const place = placeOf(cause.id);
    throw place === undefined ? cause : new InputError('INVALID_CURVE', place, cause.message, { cause });
  }
}
