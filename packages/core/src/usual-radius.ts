// The radius within which two curves go the same way, for a caller who gives none.
import { squaredDistance, vertexCount } from '@frechet-search/geometry';
import type { Collection } from './collection.js';
import { curveLength } from './length.js';
import { ROUTE_SHARE } from './jobs/routes.js';
import { diagonalOf, median, rounded, sampleOf } from './sampling.js';
import type { Searcher } from './searcher.js';
import type { Points } from './types.js';

/** Two phones on one street are within this many metres of each other, nearly all the way. */
const STREET = 50;
/** Ships and aircraft keep to no street, and other curves have no known unit. They get this share of their size. */
const SIZE_SHARE = 0.02;
/** If this share of the curves that have a like one find it that near, they keep to streets. */
const ON_STREETS = 1 / 3;
/** A query is at least this many radii long, unless that makes the radius less than a street's. */
const RADII_IN_A_QUERY = 20;
const SAMPLE = 24;

/** A round radius for comparing the stored curves with each other. */
export function usualRadiusOf(searcher: Searcher): number {
  const { collection } = searcher;
  const { embedding } = collection;
  const sample = sampleOf(searcher.slots(undefined), SAMPLE);
  const sizes = sample.map((slot) => embedding.toDistance(diagonalOf(collection.embedded(slot, false))));
  const size = median(sizes.filter(Boolean)) ?? 0;
  if (!embedding.geographic) return rounded(SIZE_SHARE * size) || 1;

  // An edge between two fixes cuts corners by up to half its length.
  const least = Math.max(STREET, (median(sample.map((slot) => recordedStep(collection, slot))) ?? 0) / 2);
  const widest = SIZE_SHARE * size;
  if (widest < 2 * least) return rounded(least);
  const options = { minShare: ROUTE_SHARE, direction: 'either' } as const;
  const havingLike = (slots: readonly number[], radius: number) =>
    slots.filter((slot) => {
      const accept = (other: number) => other !== slot;
      return searcher.anyWithin(collection.original(slot), radius, { options, accept }) !== undefined;
    });
  const repeated = havingLike(sample, widest);
  return rounded(havingLike(repeated, STREET).length < ON_STREETS * repeated.length ? widest : least);
}

/** That radius, or a smaller one for a query that is short beside it. */
export function radiusForQuery({ embedding }: Collection, usual: number, query: Points): number {
  const share = curveLength(query, { space: embedding.options.space }) / RADII_IN_A_QUERY;
  return embedding.geographic ? Math.min(usual, Math.max(STREET, rounded(share))) : usual;
}

/** The usual length of a curve's edges if it was recorded. A line that was drawn has long edges on purpose. */
function recordedStep(collection: Collection, slot: number): number {
  if (!collection.timesOf(slot)) return 0;
  const curve = collection.embedded(slot, true);
  const { dimension, coordinates } = curve;
  const edges = sampleOf(
    Array.from({ length: vertexCount(curve) - 1 }, (_, edge) => edge * dimension),
    256,
  );
  return Math.sqrt(
    median(edges.map((at) => squaredDistance(coordinates, at, coordinates, at + dimension, dimension))) ?? 0,
  );
}
