import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import {
  checkNonNegative,
  FrechetError,
  InvalidCurveError,
  refuseOption,
  timedOut,
  withTimeout,
} from '@frechet-search/geometry';
import { toMatch } from '../catalog.js';
import type { CurveIndex } from '../curve-index.js';
import { keepOptions, NEAREST_OPTIONS, type OptionName, QUERY_OPTIONS } from '../options.js';
import { type IndexParts, PARTS, requestFor } from '../parts.js';
import type { Found } from '../searcher.js';
import type { Match, NearestOptions, Points, QueryOptions } from '../types.js';
import { type Answer, answering, type Question } from './question.js';
import { runPool } from './pool.js';

/** What a batch takes, beside the options of its queries. */
export interface BatchOptions {
  /** By default, one for each core. With 1, the calling thread does the work, and pauses often for other tasks. */
  readonly threads?: number;
  /** Ends the batch, whose promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Is told now and then how many queries are answered. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** The calling thread works this many milliseconds between pauses. */
const SLICE_MS = 20;
/** It cannot hear a signal while it works. So a query that takes longer than this goes to a worker, which can be ended. */
const LONGEST_MS = 250;

/**
 * `index.nearest` for each query, in order, on threads that share one copy of the index. A filter is called once for
 * each curve beforehand. Options and queries are copied at the call. The index must not change until the batch ends.
 */
export function nearestBatch<P>(
  index: CurveIndex<P>,
  queries: Iterable<Points>,
  options: NearestOptions<P> & BatchOptions = {},
): Promise<Match[][]> {
  const name = (answer: Answer, ids: string[]) => (answer as Found[]).map((found) => toMatch(found, ids));
  return runBatch(index, queries, options, { caller: 'nearestBatch', allowed: NEAREST_OPTIONS, name });
}

/** `index.within` for each query, in order, in the manner of {@link nearestBatch}. */
export async function withinBatch<P>(
  index: CurveIndex<P>,
  queries: Iterable<Points>,
  radius: number,
  options: QueryOptions<P> & BatchOptions = {},
): Promise<string[][]> {
  checkNonNegative('radius', radius);
  const name = (answer: Answer, ids: string[]) => (answer as number[]).map((slot) => ids[slot]);
  return runBatch(index, queries, options, { caller: 'withinBatch', allowed: QUERY_OPTIONS, radius, name });
}

interface Kind<Result> {
  readonly caller: string;
  readonly allowed: readonly OptionName[];
  readonly radius?: number;
  readonly name: (answer: Answer, ids: string[]) => Result;
}

async function runBatch<P, Result>(
  index: CurveIndex<P>,
  given: Iterable<Points>,
  batchOptions: NearestOptions<P> & BatchOptions,
  { caller, allowed, radius, name }: Kind<Result>,
): Promise<Result[]> {
  const parts = PARTS.get(index) as IndexParts<P> | undefined;
  if (!parts) refuseOption('index', 'a CurveIndex', index);
  if (typeof given?.[Symbol.iterator] !== 'function') refuseOption('queries', 'an iterable of curves', given);
  const kept = keepOptions(caller, batchOptions, [...allowed, 'threads', 'signal', 'onProgress']);
  const { threads = availableParallelism(), signal, timeout = Infinity, onProgress, ...queryOptions } = kept;
  const { catalog, searcher } = parts;
  const { collection, ids, version } = catalog;
  const { accept, paper } = requestFor(catalog, caller, queryOptions, allowed);
  const accepted = accept && new Uint8Array(ids.length);
  if (accepted) for (const slot of searcher.slots(accept)) accepted[slot] = 1;
  const question: Question = {
    options: { ...queryOptions, filter: undefined } as Question['options'],
    paper,
    radius,
    accepted,
  };
  // Copied now, since the caller may reuse its arrays as soon as this call returns.
  const queries = Array.from(given, (points, at) => collection.embedding.read(points, `query ${at}`));
  const results = new Array<Result>(queries.length);
  const answer = answering(searcher, question);

  let done = 0;
  const start = Date.now();
  const answerHere = (at: number) => {
    try {
      results[at] = name(
        withTimeout(timeout, () => answer(queries[at]), Date.now() - start),
        ids,
      );
      done++;
    } catch (error) {
      if (!(error instanceof InvalidCurveError)) throw error;
      throw new InvalidCurveError(error.code as 'INVALID_CURVE', `query ${at}`, error.reason, error.point);
    }
  };
  const checkGoing = () => {
    signal?.throwIfAborted();
    if (catalog.version !== version)
      throw new FrechetError('INDEX_BUSY', 'The index changed while a batch was running on it.');
  };

  const answerOnWorkers = (workers: number) => {
    const skipped = done;
    return runPool({
      batch: { question, collection: collection.share(), maxTrieBytes: searcher.maxTrieBytes },
      threads: workers,
      queries: queries.slice(skipped),
      embedding: collection.embedding,
      signal,
      limit: { ms: timeout - (Date.now() - start), error: timedOut(timeout) },
      onReply({ first, answers, refused }) {
        checkGoing();
        answers.forEach((one, at) => (results[skipped + first + at] = name(one, ids)));
        if (refused) answerHere(skipped + first + answers.length);
        done += answers.length;
        onProgress?.(done, queries.length);
      },
    });
  };
  const answerSome = () => {
    for (const pause = performance.now() + SLICE_MS; done < queries.length && performance.now() < pause;)
      answerHere(done);
  };

  checkGoing();
  if (Math.min(threads, queries.length) > 1) await answerOnWorkers(Math.min(threads, queries.length));
  while (done < queries.length) {
    try {
      withTimeout(signal && LONGEST_MS, answerSome);
    } catch (error) {
      if ((error as FrechetError).code !== 'TIMED_OUT' || Date.now() - start > timeout) throw error;
      await answerOnWorkers(1);
    }
    onProgress?.(done, queries.length);
    await setImmediate();
    checkGoing();
  }
  return results;
}
