// The stretches that many of an index's curves share.
import { CurveStore } from '@frechet-search/direct-search';
import {
  checkRadius,
  searchSections,
  type Section as FoundSection,
  type SharingOptions,
  Surveyor,
} from '@frechet-search/overlap';
import type { Collection } from '../collection.js';
import { clockOf, userSpan } from '../comparison.js';
import { Doubts } from '../doubts.js';
import { checkCombination, SECTION_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import { remembered } from '../remembered.js';
import { timedCurves, userStretch, workingOptions } from '../sharing.js';
import type { Section, SectionOptions } from '../types.js';
import { type Job, type Order, type Site, work } from './job.js';

/** In the working space. */
interface Args extends Pick<SharingOptions, 'minLength' | 'either'>, Pick<SectionOptions, 'k' | 'minCurves'> {
  readonly radius: number;
}

export const SECTIONS: Job<Args, Surveyor, FoundSection[]> = {
  name: 'sections',
  hand: (site, args) => new Surveyor(...searchArguments(site, args)),
  lead(crew, site, args, onProgress) {
    const [pieces, curves, radius, options] = searchArguments(site, args);
    return curves.size === 0 ? [] : searchSections(pieces, curves, radius, { ...options, crew, onProgress });
  },
};

function searchArguments({ searcher: { collection }, slots }: Site, { radius, ...options }: Args) {
  const store = collection.store ?? new CurveStore(1);
  const { curveIn, doubtsOn } = recordings(collection, radius);
  const gapsOf = (slot: number) => (collection.timesOf(slot) ? doubtsOn(slot).gaps : []);
  const clockIn = (slot: number) => (collection.timesOf(slot) ? clockOf(curveIn(slot)) : undefined);
  const curves = new Map(slots.map((slot) => [slot, store.curve(slot)]));
  return [store.pieces(), curves, radius, { ...options, gapsOf, clockOf: clockIn }] as const;
}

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
