// What passes between a batch and its worker threads.
import type { Curve } from '@frechet-search/geometry';
import type { SharedCollection } from '../collection.js';
import type { Found, Request, Searcher } from '../searcher.js';
import type { NearestOptions, Points } from '../types.js';

/** The question that a batch asks with each query: `within` if there is a radius, and otherwise `nearest`. */
export interface Question extends Omit<Request<NearestOptions>, 'accept'> {
  readonly radius?: number;
  /** The filter's answer for each slot, since a function cannot cross to another thread. */
  readonly accepted?: Uint8Array;
}

/** What a worker starts with. */
export interface Batch {
  readonly question: Question;
  readonly collection: SharedCollection;
  readonly maxTrieBytes: number | undefined;
}

/** Queries from number `first` on, end to end in one array. */
export interface Chunk {
  readonly first: number;
  readonly coordinates: Float64Array;
  /** For each query, its dimension and where it ends in `coordinates`. */
  readonly layout: Int32Array;
}

/** Slots for `within`, and matches for `nearest`. */
export type Answer = number[] | Found[];

/** The answers to a chunk. */
export interface Reply {
  readonly first: number;
  readonly answers: Answer[];
  readonly ms: number;
  /** Whether the query after the last answer was refused. An error would lose its class on the way. */
  readonly refused: boolean;
}

/** The function that answers a question for one query. */
export function answering(
  searcher: Searcher,
  { radius, accepted, options, paper }: Question,
): (query: Points) => Answer {
  const request = { options, paper, accept: accepted && ((slot: number) => accepted[slot] === 1) };
  return (query) => (radius === undefined ? searcher.nearest(query, request) : searcher.within(query, radius, request));
}

/** The queries of a chunk. They share its memory. */
export function* queriesIn({ coordinates, layout }: Chunk): Generator<Curve> {
  for (let at = 0, start = 0; at < layout.length; start = layout[at + 1], at += 2) {
    yield { dimension: layout[at], coordinates: coordinates.subarray(start, layout[at + 1]) };
  }
}
