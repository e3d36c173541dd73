// The flags for reading, as the packages take them.
import { InvalidCurveError, type Store } from '@frechet-search/core';
import { type CurveSet, InputError } from '@frechet-search/io';
import { type PathOptions, readPaths, withStore } from '@frechet-search/sync';
import { type Flags, readOptions } from './flags.js';
import { withPassword } from './passwords.js';
import { printNotice } from './print.js';
import { progressBar } from './progress.js';

/** The options for reading paths, with notices and progress on standard error. */
export function pathOptions(flags: Flags): PathOptions {
  const { name, timeout, dropSpikes } = flags;
  return {
    ...readOptions(flags),
    name,
    timeout,
    dropSpikes,
    onNotice: printNotice,
    onProgress: progressBar('Reading'),
  };
}

/** Reads one set of curves for each list of paths. The one numbered `segments` is not cut into trips. */
export function readSets(
  pathLists: readonly (readonly string[])[],
  flags: Flags,
  segments?: number,
): Promise<CurveSet[]> {
  return readPaths(
    pathLists.map((paths) => paths.map(withPassword)),
    { ...pathOptions(flags), segments },
  );
}

/** Runs work on the index at an address. */
export function withDatabase<Result>(
  address: string,
  { name, timeout }: Flags,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  return withStore(withPassword(address), { name, timeout, onNotice: printNotice }, work);
}

/** Runs a library call. If it refuses a curve, the error also says where that curve was read. */
export function withPlace<Result>(place: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw placed(place, error);
  }
}

/** An error, which if it is about a curve, says where that was read. */
export function placed(place: string, cause: unknown): unknown {
  return cause instanceof InvalidCurveError ? new InputError('INVALID_CURVE', place, cause.message, { cause }) : cause;
}
