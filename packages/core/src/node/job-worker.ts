// A worker thread's side of a long job.
import type { MessagePort } from 'node:worker_threads';
import { FrechetError } from '@frechet-search/geometry';
import { Collection } from '../collection.js';
import type { Progress } from '../jobs/job.js';
import { JOBS } from '../jobs/table.js';
import { Searcher } from '../searcher.js';
import { type Briefing, failureOf, type Word } from './briefing.js';
import { help, threadCrew } from './thread-crew.js';

/** Progress is told no more often than this. */
const PROGRESS_MS = 30;

/** Leads a job or helps with it, until the calling thread ends this one. */
export function workOnJob({ role, ports, name, args, slots, collection }: Briefing, caller: MessagePort): void {
  const say = (word: Word, moved: ArrayBuffer[] = []) => caller.postMessage(word, moved);
  const attempt = (step: () => void) => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof FrechetError)) throw error;
      say(failureOf(error));
    }
  };
  const job = JOBS.find((one) => one.name === name) as (typeof JOBS)[number];
  const site = { searcher: new Searcher(Collection.from(collection), undefined), tally: { curvesCompared: 0 }, slots };
  const hand = job.hand(site, args);
  if (role === 'helper') return void ports[0].on('message', (round) => attempt(() => help(hand, ports[0], round)));

  let due = 0;
  const onProgress: Progress = (done, total) => {
    if (done < total && performance.now() < due) return;
    due = performance.now() + PROGRESS_MS;
    say({ kind: 'progress', done, total });
  };
  const results = (function* () {
    const raw = job.lead(threadCrew(hand, ports) as never, site, args, onProgress);
    if (typeof (raw as Partial<Iterator<unknown>>).next === 'function') yield* raw as Iterable<unknown>;
    else yield raw;
  })();
  const sayNext = () => {
    const { done, value: result } = results.next();
    // A matrix may be too large to copy.
    say(
      done ? { kind: 'end' } : { kind: 'result', result },
      result instanceof Float64Array ? [result.buffer as ArrayBuffer] : [],
    );
  };
  caller.on('message', () => attempt(sayNext));
  attempt(sayNext);
}
