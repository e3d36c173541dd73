// The pairs of curves within a radius. No pair is remembered, so memory does not grow with their number.
import { checkNonNegative } from '@frechet-search/geometry';
import { CLOSE_PAIR_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import { Selection } from '../selection.js';
import type { ClosePair, ClosePairOptions } from './types.js';
import { type Comparing, comparingIn, type Job, type Site, type StreamOrder, work } from './job.js';
import { StoredDistances } from './stored-distances.js';

interface Args {
  readonly distance: number;
  readonly options: Comparing;
  readonly withDistances: boolean;
}

/** The pairs in which one curve comes first. That is the earlier one, or with `partial`, the one that lies along the other. */
interface Partners {
  readonly slot: number;
  readonly others: number[];
  readonly distances: Float64Array | undefined;
}

/** On several threads, a batch has up to so many curves, and fewer where that would make more than so many pairs. */
const MOST_CURVES = 1024;
const MOST_PAIRS = 50_000;

function partnerFinder({ searcher, tally, slots }: Site, { distance, options, withDistances }: Args) {
  const { collection } = searcher;
  const chosen = new Set(slots);
  const measured = new Map();
  const stored = new StoredDistances(collection, options);
  return {
    partnersOf(slot: number): Partners {
      // Lying along another curve is not symmetric, so with `partial` the earlier curves are asked too.
      const accept = (other: number) => (options.partial ? other !== slot : other > slot) && chosen.has(other);
      let alone: Selection | undefined;
      // An earlier curve that lies along this one gave the pair in its own turn.
      const isOut = (other: number) =>
        other < slot &&
        (alone ??= new Selection(collection, tally).add(slot)).within(collection.original(other), distance, options)
          .length > 0;
      const near = searcher.within(collection.original(slot), distance, { options, measured, accept });
      const others = near.filter((other) => !isOut(other));
      const distances = withDistances ? stored.from(slot, others).map((one) => Math.min(one, distance)) : undefined;
      return { slot, others, distances };
    },
  };
}

export const PAIRS: Job<Args, ReturnType<typeof partnerFinder>, Iterable<Partners[]>> = {
  name: 'pairs',
  hand: partnerFinder,
  *lead(crew, { slots }, _, onProgress) {
    for (let done = 0, size = crew.size; done < slots.length;) {
      const batch = crew.map('partnersOf', slots.slice(done, done + size));
      yield batch;
      onProgress((done += batch.length), slots.length);
      const pairs = batch.reduce((sum, { others }) => sum + others.length, 1);
      const fitting = Math.floor(Math.min(2 * size, MOST_CURVES, (size * MOST_PAIRS) / pairs));
      // One thread does no work before it is asked for.
      if (crew.size > 1) size = Math.max(crew.size, fitting);
    }
  },
};

/** The order for `pairs`. */
export function pairsOrder<P>(
  parts: IndexParts<P>,
  distance: number,
  given: ClosePairOptions<P>,
): StreamOrder<Partners[], ClosePair> {
  checkNonNegative('radius', distance);
  const { options, ...chosen } = chosenBy(parts, 'pairs', given, CLOSE_PAIR_OPTIONS);
  const { ids } = parts.catalog;
  return {
    ...chosen,
    ...work(PAIRS, { distance, options: comparingIn(options), withDistances: options.distances ?? false }),
    finish: (batch) =>
      batch.flatMap(({ slot, others, distances }) =>
        others.map((other, at): ClosePair =>
          distances ? [ids[slot], ids[other], distances[at]] : [ids[slot], ids[other]],
        ),
      ),
  };
}
