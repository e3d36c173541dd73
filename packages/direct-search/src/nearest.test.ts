import { toCurve } from '@frechet-search/geometry';
import { Random, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveStore, searchNearest } from './index.js';

it('keeps the factor at every rank when hits are settled between rough measurements', () => {
  // Tangled curves have many near ties and weak bounds, so leaders are overtaken again and again.
  const random = new Random(5);
  const curves = Array.from({ length: 120 }, () => random.scatter(2, 5));
  const store = new CurveStore(2);
  for (const points of curves) store.add(toCurve(points));
  for (let round = 0; round < 60; round++) {
    const query = random.scatter(2, 4);
    const best = curves.map((points) => referenceDistance(query, points)).sort((a, b) => a - b);
    for (const epsilon of [0.02, 0.05, 0.1, 0.2, 0.4]) {
      for (let k = 1; k <= 20; k++) {
        const hits = searchNearest(store, toCurve(query), { k, epsilon });
        expect(Math.max(...hits.map(({ distance }, rank) => distance / best[rank]))).toBeLessThan(1 + epsilon + 1e-9);
      }
    }
  }
});
