// A request for a search, from its body to its reply.
import {
  type Found,
  momentsOf,
  Presenter,
  type PresentOptions,
  type Query,
  type Searchable,
  search,
  type SearchName,
  type SearchOptions,
  segmentsOf,
  usualRadiusFor,
  type WrittenMoments,
} from '@frechet-search/answers';
import { CurveIndex, type CurveRecord, FrechetError, InvalidOptionError } from '@frechet-search/core';
import { Embedding, readFlat } from '@frechet-search/core/storage';
import { timedOut } from '@frechet-search/geometry';
import { jsonData, jsonText } from '@frechet-search/report';
import type { Body } from './bodies.js';
import { unknownId } from './errors.js';
import type { Job } from './jobs.js';
import type { Limits } from './limits.js';
import { readFile } from './uploads.js';

type Fields = Partial<CurveRecord> & Omit<SearchOptions, 'since' | 'until'> & PresentOptions & WrittenMoments;

/** The JSON of the reply. */
export async function answerSearch(on: Searchable, job: Job, body: Body, limits: Limits): Promise<string> {
  const name = job.kind as SearchName;
  const { id, points, times, sort, timeout: wish = Infinity, ...given } = body.fields as Fields;
  const timeout = Math.min(wish, limits.timeout);
  const timeLeft = () => Math.max(1, job.arrival + timeout - Date.now());
  const { queries, notices } = await queriesOf(on, job, body, { id, points, times, partial: given.partial });
  const options = searchOptions(name, given, limits);
  try {
    // The paper's methods work on all the curves, in memory.
    const searched = (given.method ?? 'direct') === 'direct' || on instanceof CurveIndex ? on : await on.load();
    const picked =
      name === 'nearest' || given.radius !== undefined ? undefined : pickRadius(on, name, queries, timeLeft());
    const found: Found[][] = [];
    let count = 0;
    for (const query of queries) {
      found.push(
        await search(searched, name, query, { ...options, radius: given.radius ?? picked, timeout: timeLeft() }),
      );
      if ((count += found[found.length - 1].length) > limits.maxResults) throw tooMany(limits);
    }
    const index =
      searched instanceof CurveIndex ? searched : await searched.load({ ids: found.flat().map((one) => one.id) });
    const results = jsonData(new Presenter(index, name, { sort, partial: given.partial }).report(queries, found)) as {
      query: string;
      matches: object[];
    }[];
    const matches = body.file
      ? results.flatMap((result) => result.matches.map((match) => ({ query: result.query, ...match })))
      : results[0].matches;
    return jsonText({ matches, radius: picked, notices });
  } catch (error) {
    // The search knows only of the time that was left.
    throw (error as FrechetError).code === 'TIMED_OUT' ? timedOut(timeout) : error;
  }
}

async function queriesOf(
  on: Searchable,
  { kind, name }: Job,
  { file }: Body,
  { id, points, times, partial }: Fields,
): Promise<{ queries: readonly (Query & { id: string })[]; notices?: string[] }> {
  if (file) {
    const { curves, notices } = await readFile(
      file,
      on,
      name,
      segmentsOf(kind as SearchName, { partial }) === 'queries' ? 0 : undefined,
    );
    return { queries: curves, notices };
  }
  if ((id === undefined) === (points === undefined) || (id !== undefined && times))
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'points',
      'A search needs either points, with any times, or the id of a stored curve, or a file.',
    );
  const curve = points ? { points, times } : ((await on.get(id as string)) ?? unknownId(id as string));
  return { queries: [{ id: id ?? '', ...readFlat(new Embedding({ space: on.space }), curve, 'the query') }] };
}

function searchOptions(name: SearchName, { k, ...rest }: Fields, limits: Limits): SearchOptions {
  if (k !== undefined && k > limits.maxResults) throw tooMany(limits);
  // One more than the limit shows that it is passed.
  return { ...rest, ...momentsOf(rest), k: name === 'nearest' ? k : (k ?? limits.maxResults + 1) } as SearchOptions;
}

function pickRadius(on: Searchable, name: SearchName, queries: readonly Query[], timeout: number): number {
  if (on instanceof CurveIndex && name !== 'within') return usualRadiusFor(on, name, queries, { timeout });
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'radius',
    `${name === 'within' ? name : 'A database'} needs a radius. For GPS on streets, take 50.`,
  );
}

function tooMany({ maxResults }: Limits): FrechetError {
  return new FrechetError(
    'TOO_MANY_RESULTS',
    `A reply may have ${maxResults.toLocaleString('en-US')} results. Narrow the search, or raise --max-results.`,
  );
}
