// A long job on a whole collection. It works in slots and plain data, so that it can run on any thread.
import { alone, type Crew, type Tasks, withTimeout } from '@frechet-search/geometry';
import type { IndexParts } from '../parts.js';
import type { Searcher } from '../searcher.js';
import type { Tally } from '../selection.js';
import type { CompareOptions } from '../types.js';
import type { JobOptions, NeighborOptions } from './types.js';

/** What one thread has to work on. */
export interface Site {
  readonly searcher: Searcher;
  readonly tally: Tally;
  /** The curves that were chosen, in rising order. */
  readonly slots: readonly number[];
}

/** Is told how much of a job is done. */
export type Progress = (done: number, total: number) => void;

/** A kind of job. One thread leads it, and each thread has a hand that does its tasks. */
export interface Job<Args, Hand extends Tasks<Hand>, Raw> {
  /** Its key in `JOBS`. */
  readonly name: string;
  hand(site: Site, args: Args): Hand;
  /** A job with results that come bit by bit returns an iterator. */
  lead(crew: Crew<Hand>, site: Site, args: Args, onProgress: Progress): Raw;
}

/** A valid call: a job, what it works on, and the way from its result to the user's. */
export interface Order<Raw, Result> extends JobOptions {
  readonly job: Job<unknown, never, Raw>;
  readonly args: unknown;
  readonly slots: readonly number[];
  readonly finish: (raw: Raw) => Result;
}

/** An order whose results come in batches. */
export interface StreamOrder<Batch, Result> extends Omit<Order<Iterable<Batch>, never>, 'finish'> {
  readonly finish: (batch: Batch) => Result[];
}

/** The parts of an order that go together. Beyond this, the types of its arguments and its hand no longer matter. */
export function work<Args, Hand extends Tasks<Hand>, Raw>(job: Job<Args, Hand, Raw>, args: Args) {
  return { job: job as unknown as Job<unknown, never, Raw>, args };
}

/** How curves are compared in a job. */
export type Comparing = Omit<CompareOptions, 'timeout'> & Pick<NeighborOptions, 'epsilon'>;

/** Those of some options, as plain data. */
export function comparingIn({ metric, direction, partial, minShare, epsilon }: Comparing): Comparing {
  return { metric, direction, partial, minShare, epsilon };
}

/** Carries out an order on the calling thread. */
export function runHere<P, Raw, Result>(parts: IndexParts<P>, order: Order<Raw, Result>): Result {
  return withTimeout(order.timeout, () => order.finish(parts.searcher.guard(() => leadHere(parts, order))));
}

/** The same, with results that are found as they are read. */
export function* streamHere<P, Batch, Result>(parts: IndexParts<P>, order: StreamOrder<Batch, Result>) {
  for (const batch of leadHere(parts, order)) yield* order.finish(batch);
}

function leadHere<P, Raw>({ searcher, tally }: IndexParts<P>, order: Omit<Order<Raw, never>, 'finish'>): Raw {
  const { job, args, slots, onProgress } = order;
  const site = { searcher, tally, slots };
  const tell: Progress = (done, total) => searcher.guard(() => onProgress?.(done, total));
  return job.lead(alone(job.hand(site, args)), site, args, tell);
}
