import { InvalidCurveError, InvalidOptionError, type Match, type NearestOptions } from '@frechet-search/core';
import { nearestBatch } from '@frechet-search/core/node';
import { type Data, loadData, type Narrowing } from '../data.js';
import { compareOptions, type Flags } from '../flags.js';
import { withPlace } from '../input.js';
import { countWithOwn, excludedFor } from '../own-points.js';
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
  const narrow: Narrowing = async (database, query) => {
    const asked = { ...rest, ...compareOptions(flags), k: await countWithOwn(database, query, k, flags) };
    return (await database.nearest(query.points, asked)).map(({ id }) => id);
  };
  // The paper's methods work on all the curves, in memory.
  const data = await loadData(paths, flags, method === 'direct' ? narrow : undefined);
  // A batch has one filter for all its queries, so each asks for enough more and drops its own.
  const excluded = data.queries.map((query) => excludedFor(data.index, query, flags));
  const more = excluded.reduce((most, { size }) => Math.max(most, size), 0);
  const found = await answer(data, { ...options, ...compareOptions(flags), k: k + more }, flags);
  await printMatches(
    data,
    found.map((matches, at) => matches.filter(({ id }) => !excluded[at].has(id)).slice(0, k)),
    flags,
  );
}

async function answer({ index, queries }: Data, options: NearestOptions, { threads = 1 }: Flags): Promise<Match[][]> {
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
