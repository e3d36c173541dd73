import { CurveIndex } from '@frechet-search/core';
import { simplifyCurve } from '@frechet-search/distance';
import { toCurve, toPoints } from '@frechet-search/geometry';
import type { Points } from '@frechet-search/test-kit';
import { queriesOfKind, type Workload } from './workloads.js';

/** The workload's tracks, each simplified to at most so many vertices, and their median distance to the nearest curve. */
export function shortQueries(workload: Workload, vertices: number): { patterns: Points[]; radius: number } {
  const patterns = queriesOfKind(workload, 'track').map(({ points }) => simplified(points, vertices));
  const index = CurveIndex.from(workload.curves);
  const distances = patterns.map((points) => index.nearest(points)[0].distance).sort((a, b) => a - b);
  return { patterns, radius: distances[distances.length >> 1] };
}

/** Bisects for the smallest tolerance that leaves few enough vertices. */
function simplified(points: Points, vertices: number): Points {
  const curve = toCurve(points);
  const within = (tolerance: number) => toPoints(simplifyCurve(curve, tolerance).curve);
  let [low, high] = [0, 1];
  while (within(high).length > vertices) high *= 2;
  for (let round = 0; round < 30; round++) {
    const middle = (low + high) / 2;
    if (within(middle).length > vertices) low = middle;
    else high = middle;
  }
  return within(high);
}
