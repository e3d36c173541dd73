// The stretches that partial queries match: the best of each curve, or with `repeats` the best of all.
import { Comparer, discreteDistance, prepareCurve, repeatsOf } from '@frechet-search/distance';
import type { Curve, Span } from '@frechet-search/geometry';
import { periodOf } from '@frechet-search/trips';
import type { Collection } from './collection.js';
import { isNearer, spanOf, type TimedCurve, userSpan } from './comparison.js';
import { Doubts } from './doubts.js';
import type { Embedding } from './embedding.js';
import { GPS_JITTER } from './length.js';
import { shareOptions, shareSpan } from './mostly.js';
import type { NearestOptions } from './types.js';

type Options = Omit<NearestOptions, 'filter'>;

/** A curve that was found, in the working space. */
export interface Hit {
  readonly slot: number;
  readonly distance: number;
  readonly reversed?: boolean;
  /** The stretch that matches, if that is known already. */
  readonly span?: Span;
}

/** Where and when a hit matches the query, in the user's terms. */
export function stretchAt(collection: Collection, query: Curve, hit: Hit, options: Options) {
  const { metric } = options;
  const curve = collection.timed(hit.slot, metric === 'discrete');
  const shares = shareOptions(options);
  const found =
    hit.span ?? (shares ? shareSpan(query, curve, hit.distance, shares) : spanOf(query, curve, hit.distance, metric));
  const span = userSpan(curve, found);
  const radius = doubtRadius(collection.embedding, hit, options);
  return { span, period: curve.times && { ...periodOf(curve.times, span), ...new Doubts(curve, radius).about(found) } };
}

/** A search with no radius has only the match's own distance to tell jitter by. */
function doubtRadius(embedding: Embedding, { distance }: Hit, { maxDistance = Infinity }: Options): number {
  return maxDistance < Infinity
    ? embedding.toRadius(maxDistance)
    : Math.max(distance, embedding.geographic ? GPS_JITTER : 0);
}

/** The `k` best separate stretches. They lie on the `k` nearest curves, since each of those has one. */
export function bestRepeats(
  collection: Collection,
  queries: Curve[],
  nearest: readonly Hit[],
  options: Options,
): Hit[] {
  const { k = 1, maxDistance = Infinity, metric } = options;
  const best: Hit[] = [];
  const limit = () => best.at(k - 1)?.distance ?? collection.embedding.toRadius(maxDistance);
  const measures = queries.map((query) => measureFor(query, options));
  const search = (part: TimedCurve, within: number) => {
    const [forward, backward = Infinity] = measures.map((measure) => measure(part, within));
    const reversed = isNearer(backward, forward);
    const distance = reversed ? backward : forward;
    if (distance === Infinity) return undefined;
    const span = spanOf(queries[+reversed], part, distance, metric);
    return { distance, span, reversed: queries.length > 1 ? reversed : undefined };
  };
  for (const { slot } of nearest) {
    for (const repeat of repeatsOf(queries[0], collection.embedded(slot, metric === 'discrete'), search, limit)) {
      if (best.length >= k && repeat.distance >= limit()) break;
      best.splice(best.findLastIndex(({ distance }) => distance <= repeat.distance) + 1, 0, { slot, ...repeat });
    }
  }
  return best.slice(0, k);
}

function measureFor(query: Curve, { metric }: Options): (part: Curve, limit: number) => number {
  if (metric === 'discrete')
    return (part, maxDistance) => discreteDistance(query, part, { partial: true, maxDistance });
  const comparer = new Comparer().setQuery(prepareCurve(query), { partial: true });
  return (part, limit) => comparer.measure(prepareCurve(part), limit);
}
