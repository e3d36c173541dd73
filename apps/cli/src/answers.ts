// One search for each query, put to a database where it is, or to an index in memory.
import {
  type Found,
  ownIds,
  search,
  type SearchName,
  type SearchOptions,
  segmentsOf,
  usualRadiusFor,
} from '@frechet-search/answers';
import { InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import { nearestBatch } from '@frechet-search/core/node';
import type { FileCurve } from '@frechet-search/io';
import { isAddress } from '@frechet-search/sync';
import { choiceIn } from './choice.js';
import { cutsData, type Data, loadData, queriesFor } from './data.js';
import { compareOptions, type Flags } from './flags.js';
import { placed, withDatabase } from './input.js';
import { progressBar } from './progress.js';
import { announced } from './radius.js';

/** The results for each query. Of a database, the index holds just the curves that they name. */
export interface Answers extends Data {
  readonly found: Found[][];
  readonly radius: number | undefined;
}

function searchOptions(flags: Flags): SearchOptions {
  const { radius, k, epsilon, method, maxDistance, splits, minLength, excludeSelf, repeats } = flags;
  return { ...compareOptions(flags), radius, k, epsilon, method, maxDistance, splits, minLength, excludeSelf, repeats };
}

/** Makes a search with each of a command's queries. */
export async function answer(name: SearchName, paths: readonly string[], flags: Flags): Promise<Answers> {
  const roles = { segments: segmentsOf(name, flags) };
  // A trip may match where its whole recording does not, and the paper's methods work on all the curves, in memory.
  const isAsStored =
    flags.dropSpikes === undefined && !cutsData(flags, roles) && (flags.method ?? 'direct') === 'direct';
  if (paths.length === 1 && isAddress(paths[0]) && isAsStored) return inDatabase(name, paths[0], flags);
  const { index, queries } = await loadData(paths, flags, roles);
  const radius =
    name === 'nearest' ? undefined : (flags.radius ?? announced(usualRadiusFor(index, name, queries, flags), index));
  const options = { ...searchOptions(flags), ...(await choiceIn(index, flags)), radius };
  // A batch cannot know how many places the repeats of a query's own curve will take.
  const isBatch =
    (name === 'nearest' || name === 'within') && (flags.threads ?? 1) > 1 && !(flags.repeats && flags.excludeSelf);
  const onProgress =
    (name === 'passes' || name === 'along') && queries.length === 1 ? progressBar('Timing') : undefined;
  const found = isBatch
    ? await inOneBatch(name, { index, queries }, options, flags)
    : await eachQuery(queries, (query) => search(index, name, query, { ...options, onProgress }));
  return { index, queries, radius, found };
}

function inDatabase(name: SearchName, address: string, flags: Flags): Promise<Answers> {
  const { radius } = flags;
  if (name !== 'nearest' && radius === undefined)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'radius',
      'a database needs --radius. For GPS on streets, pass --radius 50.',
    );
  return withDatabase(address, flags, async (store) => {
    const queries = await queriesFor(store, address, flags, { segments: segmentsOf(name, flags) });
    return store.snapshot(async (view) => {
      const options = { ...searchOptions(flags), ...(await choiceIn(view, flags)) };
      const found = await eachQuery(queries, (query) => search(view, name, query, options));
      const index = await view.load({ ids: [...new Set(found.flat().map(({ id }) => id))] });
      return { index, queries, radius, found };
    });
  });
}

/** A batch has one filter for all its queries, so each asks for enough more and drops its own curves. */
async function inOneBatch(
  name: SearchName,
  { index, queries }: Data,
  options: SearchOptions,
  { threads }: Flags,
): Promise<Found[][]> {
  const { radius, excludeSelf, k = name === 'nearest' ? 1 : Infinity, maxDistance = radius, ...rest } = options;
  const own = await eachQuery(queries, async (query) => (excludeSelf ? ownIds(index, query) : new Set<string>()));
  const asked = { ...rest, maxDistance, k: k + own.reduce((most, { size }) => Math.max(most, size), 0) };
  const points = queries.map((query) => query.points);
  const found = await nearestBatch(index, points, { ...asked, threads, onProgress: progressBar('Searching') }).catch(
    (error) =>
      // A batch knows a bad query only by its number. Asked one by one, it is named by its place in its file.
      error instanceof InvalidCurveError
        ? eachQuery(queries, async (query) => index.nearest(query.points, asked))
        : Promise.reject(error),
  );
  return found.map((matches, at) => matches.filter(({ id }) => !own[at].has(id)).slice(0, k));
}

async function eachQuery<Result>(
  queries: readonly FileCurve[],
  work: (query: FileCurve) => Promise<Result>,
): Promise<Result[]> {
  const progress = progressBar('Searching');
  const results: Result[] = [];
  for (const query of queries) {
    results.push(await work(query).catch((error) => Promise.reject(placed(query.place, error))));
    progress?.(results.length, queries.length);
  }
  return results;
}
