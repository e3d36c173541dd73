import { toCurve } from '@frechet-search/geometry';
import { between, Random, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveStore, searchNearest } from './index.js';

// With these seeds, a curve is passed over on account of a rough leader that is only a little nearer than a hit.
it.each([1007, 1733, 1739, 1742, 1889])('keeps the factor at every rank among tangled curves, with seed %i', (seed) => {
  const random = new Random(seed);
  const wobbly = () => {
    const corners = random.scatter(2, 4);
    const dense = corners
      .slice(1)
      .flatMap((end, at) => Array.from({ length: 8 }, (_, step) => between(corners[at], end, step / 8)));
    return random.jitter(dense, 1);
  };
  const query = wobbly();
  const curves = Array.from({ length: 60 }, wobbly);
  const store = new CurveStore(2);
  for (const points of curves) store.add(toCurve(points));
  const best = curves.map((points) => referenceDistance(query, points)).sort((a, b) => a - b);
  for (const epsilon of [0.02, 0.05, 0.1, 0.2]) {
    for (let k = 1; k <= 10; k++) {
      const hits = searchNearest(store, toCurve(query), { k, epsilon });
      expect(Math.max(...hits.map(({ distance }, rank) => distance / best[rank]))).toBeLessThan(1 + epsilon + 1e-9);
    }
  }
});
