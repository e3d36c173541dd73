import { diagonalOf, median, rounded, sampleOf } from './sampling.js';
import type { Request, Searcher } from './searcher.js';
import type { CompareOptions } from './types.js';

/** This many curves are looked at, evenly spread, and this many neighbours of each, since the first may be copies. */
const SAMPLE = 64;
const NEIGHBOURS = 4;

/** Curves that differ by more than this share of their size are not on one route. */
const ALIKE = 0.1;

/** A member is about this many times as far from a group's center as from its nearest neighbour. */
const SPREAD = 3;

/** A round radius that takes in the usual difference between curves that repeat each other. */
export function suggestedRadius(searcher: Searcher, { options, accept }: Request<CompareOptions>): number {
  const { collection } = searcher;
  const sample = sampleOf(searcher.slots(accept), SAMPLE);
  const limits = sample.map((slot) =>
    collection.embedding.toDistance(ALIKE * diagonalOf(collection.embedded(slot, false))),
  );
  const gaps = sample.flatMap((slot, at) => {
    const nearest = searcher.nearest(collection.original(slot), {
      options: { ...options, k: NEIGHBOURS, maxDistance: limits[at], epsilon: 0.1 },
      accept: (other) => other !== slot && (accept?.(other) ?? true),
    });
    // A copy is at a distance of 0, but for rounding.
    return nearest.find(({ distance }) => distance > 1e-6 * limits[at])?.distance ?? [];
  });
  return rounded(Math.min(SPREAD * (median(gaps) ?? Infinity), median(limits.filter(Boolean)) ?? 0));
}
