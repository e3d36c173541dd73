import { InvalidCurveError, InvalidOptionError, type Match, type NearestOptions } from '@frechet-search/core';
import { nearestBatch } from '@frechet-search/core/node';
import { answer } from '../answers.js';
import type { Data } from '../data.js';
import { compareOptions, type Flags } from '../flags.js';
import { withPlace } from '../input.js';
import { progressBar } from '../progress.js';
import { printMatches } from '../results.js';

/** Prints the curves nearest to each query. */
export function nearest(paths: readonly string[], flags: Flags): Promise<void> {
  const { k, epsilon, method, maxDistance } = flags;
  if (flags.excludeSelf && method && method !== 'direct') {
    const message = `--exclude-self needs --method direct, since ${method} finds only the one nearest curve.`;
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'method', message);
  }
  return search(paths, flags, { k, epsilon, method, maxDistance });
}

/** Prints all curves within the radius of each query, nearest first, with the distances that the library's `within` leaves out. */
export function within(paths: readonly string[], flags: Flags): Promise<void> {
  return search(paths, flags, { k: Infinity, maxDistance: flags.radius });
}

async function search(paths: readonly string[], flags: Flags, options: NearestOptions) {
  const { k = 1, method = 'direct', ...rest } = options;
  const asked = { ...rest, ...compareOptions(flags) };
  const { found, ...data } = await answer(paths, flags, {
    segments: flags.partial ? 'queries' : undefined,
    needsMemory: method !== 'direct',
    ask: (on, { points }, { spare }) => on.nearest(points, { ...asked, k: k + spare }),
    askAll: (loaded, spare) => inBatch(loaded, { ...asked, method, k: k + spare }, flags),
  });
  await printMatches(
    data,
    found.map((matches) => matches.slice(0, k)),
    flags,
  );
}

async function inBatch({ index, queries }: Data, options: NearestOptions, { threads = 1 }: Flags): Promise<Match[][]> {
  try {
    return await nearestBatch(
      index,
      queries.map(({ points }) => points),
      { ...options, threads, onProgress: progressBar('Searching') },
    );
  } catch (error) {
    // A batch knows a bad query only by its number. Asked one by one, it is named by its place in its file.
    if (error instanceof InvalidCurveError)
      for (const { points, place } of queries) withPlace(place, () => index.nearest(points, options));
    throw error;
  }
}
