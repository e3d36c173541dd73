import { type Curve, type CurveName, vertexCount } from '@frechet-search/geometry';
import { readTimes } from '@frechet-search/trips';
import type { Embedding } from './embedding.js';
import type { Track } from './types.js';

/** Validates and copies points and their times, as an index does. */
export function readFlat(
  embedding: Embedding,
  given: Track,
  name: CurveName,
): { points: Curve; times: Float64Array | undefined } {
  const points = embedding.read(given.points, name);
  return { points, times: readTimes(given.times, vertexCount(points), name) };
}
