// The stretches that an index's curves share with a query.
import { checkRadius, searchOverlaps } from '@frechet-search/overlap';
import { clockOf } from './comparison.js';
import { checkCombination, keepOptions, OVERLAP_OPTIONS } from './options.js';
import type { IndexParts } from './parts.js';
import { remembered } from './remembered.js';
import { timedCurves, userOverlap, workingOptions } from './sharing.js';
import type { OverlapMatch, OverlapOptions, Points } from './types.js';

/** The stored curves that share stretches with the query, largest share first. */
export function overlapsOf<P>(
  { catalog, searcher }: IndexParts<P>,
  points: Points,
  distance: number,
  given: OverlapOptions<P>,
): OverlapMatch[] {
  const { collection, ids } = catalog;
  const { embedding, store } = collection;
  checkRadius(distance);
  const options = keepOptions('overlaps', given, OVERLAP_OPTIONS);
  checkCombination(embedding.options, { partial: true });
  const query = embedding.embed(embedding.read(points, 'the query'), 'the query');
  const accept = catalog.accepting(options);
  if (!store) return [];
  const curveIn = timedCurves(collection);
  const found = searcher.guard(() =>
    searchOverlaps(store.pieces(), query, embedding.toRadius(distance), {
      ...workingOptions(options, distance, embedding),
      k: options.k,
      minShare: options.minShare,
      accept: accept && remembered(accept),
      clockOf: (slot) => clockOf(curveIn(slot)),
    }),
  );
  return found.map((one) => ({ id: ids[one.slot], ...userOverlap(one, query, curveIn(one.slot), embedding, options) }));
}
