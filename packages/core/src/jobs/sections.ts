// The stretches that many of an index's curves share.
import type { CurveStore } from '@frechet-search/direct-search';
import {
  checkRadius,
  searchSections,
  type Section as FoundSection,
  type SharingOptions,
} from '@frechet-search/overlap';
import type { Collection } from '../collection.js';
import { clockOf, userSpan } from '../comparison.js';
import { Doubts } from '../doubts.js';
import { checkCombination, SECTION_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import { remembered } from '../remembered.js';
import { timedCurves, userStretch, workingOptions } from '../sharing.js';
import type { Section, SectionOptions } from '../types.js';
import { type Job, type Order, work } from './job.js';

/** In the working space. */
interface Args extends Pick<SharingOptions, 'minLength' | 'either'>, Pick<SectionOptions, 'k' | 'minCurves'> {
  readonly radius: number;
}

export const SECTIONS: Job<Args, object, FoundSection[]> = {
  name: 'sections',
  hand: () => ({}),
  lead(_, { searcher: { collection }, slots }, { radius, ...options }, onProgress) {
    if (slots.length === 0) return [];
    const store = collection.store as CurveStore;
    const { curveIn, doubtsOn } = recordings(collection, radius);
    return searchSections(store.pieces(), new Map(slots.map((slot) => [slot, store.curve(slot)])), radius, {
      ...options,
      onProgress,
      gapsOf: (slot) => (collection.timesOf(slot) ? doubtsOn(slot).gaps : []),
      clockOf: (slot) => (collection.timesOf(slot) ? clockOf(curveIn(slot)) : undefined),
    });
  },
};

/** The order for `sections`. */
export function sectionsOrder<P>(
  parts: IndexParts<P>,
  distance: number,
  given: SectionOptions<P>,
): Order<FoundSection[], Section[]> {
  const { collection, ids } = parts.catalog;
  const { embedding } = collection;
  checkRadius(distance);
  const { options, ...chosen } = chosenBy(parts, 'sections', given, SECTION_OPTIONS);
  checkCombination(embedding.options, { partial: true });
  const { k, minCurves } = options;
  const radius = embedding.toRadius(distance);
  const { curveIn, doubtsOn } = recordings(collection, radius);
  const named = ({ slot, span, length, passes }: FoundSection): Section => {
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
  };
  return {
    ...chosen,
    ...work(SECTIONS, { ...workingOptions(options, distance, embedding), radius, k, minCurves }),
    finish: (found) => found.map(named),
  };
}

function recordings(collection: Collection, radius: number) {
  const curveIn = timedCurves(collection);
  return { curveIn, doubtsOn: remembered((slot) => new Doubts(curveIn(slot), radius)) };
}
