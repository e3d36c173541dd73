import type { Losses } from './losses.js';

/** A span of the curve where chains ended when it was last near a slice. Going on within it loses nothing more. */
export interface Reach {
  readonly from: number;
  to: number;
  readonly losses: Losses;
  /** That slice's number, and the share of the query up to its end. */
  readonly slice: number;
  readonly done: number;
}

/** The most of the query that a reach's chains have covered. */
export const coveredBy = ({ done, losses }: Reach) => done - losses[0].query;

/** Some reaches in a row, with upper bounds on their slices and on what they have covered. */
interface Chunk {
  readonly reaches: Reach[];
  slice: number;
  covered: number;
}

const CHUNK = 128;

/**
 * Reaches in order, which do not overlap. Each slice adds one for every lap of the curve, so one array would take
 * quadratic time to change. The list has a place at hand, which `seek` sets.
 */
export class ReachList {
  readonly #chunks: Chunk[];
  #chunk = 0;
  /** Where the reaches that `seek` found start in what it returned. */
  first = 0;

  constructor(start: Reach) {
    this.#chunks = [chunkOf([start])];
  }

  all(): Reach[] {
    return this.#chunks.flatMap(({ reaches }) => reaches);
  }

  /** Some reaches in a row, among which are all that meet the span from `low` to `high`. */
  seek(low: number, high: number): Reach[] {
    const chunks = this.#chunks;
    let [at, after] = [0, chunks.length - 1];
    while (at < after) {
      const middle = (at + after) >> 1;
      const { reaches } = chunks[middle];
      if (reaches[reaches.length - 1].to < low) at = middle + 1;
      else after = middle;
    }
    let end = at + 1;
    while (end < chunks.length && chunks[end].reaches[0].from <= high) end++;
    if (end > at + 1) chunks.splice(at, end - at, chunkOf(chunks.slice(at, end).flatMap(({ reaches }) => reaches)));
    this.#chunk = at;
    this.first = firstUpTo(chunks[at].reaches, low);
    return chunks[at].reaches;
  }

  /**
   * Going back from the place at hand, each reach that is from a later slice than `latest` and than all that came before
   * it, up to one from the slice `enough`. Some that have covered less than `least` are left out.
   */
  newerBehind(latest: number, enough: number, least: number): Reach[] {
    const found: Reach[] = [];
    for (let chunk = this.#chunk; chunk >= 0 && latest < enough; chunk--) {
      const { reaches, slice, covered } = this.#chunks[chunk];
      if (covered < least) continue;
      const end = chunk === this.#chunk ? this.first : reaches.length;
      for (let at = end - 1; at >= 0 && latest < Math.min(slice, enough); at--) {
        if (reaches[at].slice <= latest) continue;
        latest = reaches[at].slice;
        found.push(reaches[at]);
      }
    }
    return found;
  }

  /** Puts one reach or more in the place of some of those that `seek` returned. */
  replace(from: number, to: number, made: readonly Reach[]): void {
    const chunk = this.#chunks[this.#chunk];
    const { reaches } = chunk;
    // `splice` is slow for the usual change at the end.
    if (to < reaches.length || made.length < to - from) reaches.splice(from, to - from, ...made);
    else for (let at = 0; at < made.length; at++) reaches[from + at] = made[at];
    for (const reach of made) include(chunk, reach);
    if (reaches.length <= CHUNK) return;
    const halves = [reaches.slice(0, reaches.length >> 1), reaches.slice(reaches.length >> 1)];
    this.#chunks.splice(this.#chunk, 1, ...halves.map(chunkOf));
  }

  /** Forgets reaches that have covered less than `least`, where many lie together. */
  dropHopeless(least: number): void {
    const hopeful = this.#chunks.filter(({ covered }) => covered >= least);
    if (hopeful.length > 0) this.#chunks.splice(0, Infinity, ...hopeful);
  }
}

function chunkOf(reaches: Reach[]): Chunk {
  const chunk = { reaches, slice: -Infinity, covered: -Infinity };
  for (const reach of reaches) include(chunk, reach);
  return chunk;
}

function include(chunk: Chunk, reach: Reach) {
  chunk.slice = Math.max(chunk.slice, reach.slice);
  chunk.covered = Math.max(chunk.covered, coveredBy(reach));
}

/** The place of the first reach that goes up to a position, or beyond. */
function firstUpTo(reaches: readonly Reach[], position: number): number {
  let [low, high] = [0, reaches.length];
  // It is mostly the last.
  if (high > 2 && reaches[high - 2].to < position) low = high - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reaches[middle].to < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
