// One question for each query, put to a database where it is, or to an index in memory.
import { type CurveIndex, InvalidOptionError, type StoreView } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import { isAddress } from '@frechet-search/sync';
import { cutsData, type Data, loadData, queriesFor, type Roles } from './data.js';
import type { Flags } from './flags.js';
import { placed, withDatabase } from './input.js';
import { excludedFor } from './own-points.js';
import { progressBar } from './progress.js';
import { radiusFor } from './radius.js';

/** Both have the same searches, and those of a database give promises. */
export type Searchable = CurveIndex | StoreView;

/** What a search is told beside its query. */
export interface Asking {
  readonly radius: number;
  /** How many results `--exclude-self` may take away, for a search that gives only the best few. */
  readonly spare: number;
}

/** A search that a command makes. */
export interface Question<Result> extends Roles {
  /** Whether it needs a radius, and if none is given, whether that is picked to suit the queries too. */
  readonly picksRadius?: 'for the data' | 'for the queries';
  /** It works only on all the curves in memory. */
  readonly needsMemory?: boolean;
  readonly ask: (on: Searchable, query: FileCurve, asking: Asking) => Result[] | Promise<Result[]>;
  /** A quicker way to answer all queries in memory. */
  readonly askAll?: (data: Data, spare: number) => Promise<Result[][]>;
}

/** The results for each query. Of a database, the index holds just the curves that they name. */
export interface Answers<Result> extends Data {
  readonly found: Result[][];
  readonly radius: number;
}

/** Answers a question for each of a command's queries. */
export async function answer<Result extends { id: string }>(
  paths: readonly string[],
  flags: Flags,
  question: Question<Result>,
): Promise<Answers<Result>> {
  const [path] = paths;
  // A trip may match where its whole recording does not, so curves that are to be changed are all loaded.
  const isAsStored = flags.dropSpikes === undefined && !cutsData(flags, question);
  if (paths.length === 1 && isAddress(path) && isAsStored && !question.needsMemory)
    return inDatabase(path, flags, question);
  const data = await loadData(paths, flags, question);
  const { picksRadius, askAll } = question;
  const radius = picksRadius
    ? radiusFor(data.index, flags, picksRadius === 'for the queries' ? data.queries : [])
    : flags.radius;
  const excluded = await eachQuery(data.queries, (query) => excludedFor(data.index, query, flags));
  const found = askAll
    ? await askAll(
        data,
        excluded.reduce((most, { size }) => Math.max(most, size), 0),
      )
    : await eachQuery(data.queries, (query, at) =>
        question.ask(data.index, query, { radius, spare: excluded[at].size }),
      );
  return { ...data, radius, found: found.map((results, at) => results.filter(({ id }) => !excluded[at].has(id))) };
}

function inDatabase<Result extends { id: string }>(
  address: string,
  flags: Flags,
  question: Question<Result>,
): Promise<Answers<Result>> {
  const { radius } = flags;
  if (question.picksRadius && radius === undefined)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'radius',
      'a database needs --radius. For GPS on streets, pass --radius 50.',
    );
  return withDatabase(address, flags, async (store) => {
    const queries = await queriesFor(store, address, flags, question);
    return store.snapshot(async (view) => {
      const found = await eachQuery(queries, async (query) => {
        const excluded = await excludedFor(view, query, flags);
        return (await question.ask(view, query, { radius, spare: excluded.size })).filter(
          ({ id }) => !excluded.has(id),
        );
      });
      const index = await view.load({ ids: [...new Set(found.flat().map(({ id }) => id))] });
      return { index, queries, radius, found };
    });
  });
}

async function eachQuery<Result>(
  queries: readonly FileCurve[],
  work: (query: FileCurve, at: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const progress = progressBar('Searching');
  const results: Result[] = [];
  for (const [at, query] of queries.entries()) {
    try {
      results.push(await work(query, at));
    } catch (error) {
      throw placed(query.place, error);
    }
    progress?.(at + 1, queries.length);
  }
  return results;
}
