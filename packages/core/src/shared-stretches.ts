// An index's overlaps and sections.
import { checkRadius, searchOverlaps, searchSections } from '@frechet-search/overlap';
import type { Collection } from './collection.js';
import { clockOf, userSpan } from './comparison.js';
import { Doubts } from './doubts.js';
import { checkCombination, keepOptions, OVERLAP_OPTIONS, SECTION_OPTIONS } from './options.js';
import type { IndexParts } from './parts.js';
import { userOverlap, userStretch, workingOptions } from './sharing.js';
import type { OverlapMatch, OverlapOptions, Points, Section, SectionOptions } from './types.js';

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

/** The stretches that many stored curves share, most travelled first. */
export function sectionsOf<P>(
  { catalog, searcher }: IndexParts<P>,
  distance: number,
  given: SectionOptions<P>,
): Section[] {
  const { collection, ids } = catalog;
  const { embedding, store } = collection;
  checkRadius(distance);
  const options = keepOptions('sections', given, SECTION_OPTIONS);
  checkCombination(embedding.options, { partial: true });
  const accept = catalog.accepting(options);
  if (!store) return [];
  const { k, minCurves, onProgress } = options;
  const curveIn = timedCurves(collection);
  const doubtsOn = remembered((slot) => new Doubts(curveIn(slot), embedding.toRadius(distance)));
  const curves = new Map(searcher.slots(accept).map((slot) => [slot, store.curve(slot)]));
  const found = searcher.guard(() =>
    searchSections(store.pieces(), curves, embedding.toRadius(distance), {
      ...workingOptions(options, distance, embedding),
      k,
      minCurves,
      onProgress,
      gapsOf: (slot) => (collection.timesOf(slot) ? doubtsOn(slot).gaps : []),
      clockOf: (slot) => clockOf(curveIn(slot)),
    }),
  );
  return found.map(({ slot, span, length, passes }) => {
    const { unrecorded } = doubtsOn(slot).about(span);
    return {
      id: ids[slot],
      span: userSpan(curveIn(slot), span),
      length: length / embedding.magnification,
      ...(unrecorded && { unrecorded }),
      passes: passes.map((pass) => ({
        id: ids[pass.slot],
        ...userStretch(pass, curveIn(pass.slot), options),
        ...doubtsOn(pass.slot).about(pass.span),
      })),
    };
  });
}

/** On the globe, finding a curve's own vertices among those of its split edges means lifting it again. */
function timedCurves(collection: Collection) {
  return remembered((slot) => collection.timed(slot, false));
}

function remembered<Result>(resultFor: (slot: number) => Result): (slot: number) => Result {
  const results = new Map<number, Result>();
  return (slot) => {
    if (!results.has(slot)) results.set(slot, resultFor(slot));
    return results.get(slot) as Result;
  };
}
