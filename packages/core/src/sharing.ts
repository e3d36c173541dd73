// Overlaps and sections, carried from the user's units to the working space and back.
import type { LiftedCurve } from '@frechet-search/geo';
import {
  type Overlap as FoundOverlap,
  RADII_IN_A_STRETCH,
  type SectionPass,
  type SharingOptions as WorkingOptions,
} from '@frechet-search/overlap';
import type { Collection } from './collection.js';
import { type TimedCurve, userSpan } from './comparison.js';
import type { Embedding } from './embedding.js';
import { periodOf } from '@frechet-search/trips';
import { remembered } from './remembered.js';
import type { Overlap, SharingOptions, Stretch } from './types.js';

/** Valid options, in the working space. */
export function workingOptions(
  { minLength, direction }: SharingOptions,
  distance: number,
  embedding: Embedding,
): WorkingOptions {
  // The default is ten of the user's radii, and not ten chords.
  return {
    minLength: (minLength ?? RADII_IN_A_STRETCH * distance) * embedding.magnification,
    either: direction === 'either',
  };
}

/** A stretch of a curve, in the user's vertices and with its times. */
export function userStretch(
  found: Omit<SectionPass, 'slot'>,
  curve: TimedCurve,
  { direction }: SharingOptions,
): Stretch {
  const span = userSpan(curve, found.span);
  return { span, ...(direction === 'either' && { reversed: found.reversed }), ...periodOf(curve.times, span) };
}

/** What a query and a curve have in common, in the user's terms. */
export function userOverlap(
  found: FoundOverlap,
  query: LiftedCurve,
  curve: TimedCurve,
  embedding: Embedding,
  options: SharingOptions,
): Overlap {
  const { length, share, curveShare } = found;
  const stretches = found.stretches.map((one) => ({
    querySpan: userSpan(query, one.querySpan),
    ...userStretch(one, curve, options),
  }));
  return { length: length / embedding.magnification, share, curveShare, stretches };
}

/** On the globe, finding a curve's own vertices among those of its split edges means lifting it again. */
export function timedCurves(collection: Collection): (slot: number) => TimedCurve {
  return remembered((slot) => collection.timed(slot, false));
}
