import { forSeeds, referenceDistance, stretch } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveIndex } from './index.js';

const series = (...values) => values.map((value) => [value]);

it('ranks the peaks of one series among those of another', () => {
  const index = CurveIndex.from([
    { id: 'long', points: series(0, 10, 0, 13, 0, 11, 0) },
    { id: 'short', points: series(0, 12, 0) },
  ]);
  const found = index.nearest(series(0, 10, 0), { partial: true, repeats: true, k: 4 });
  expect(found.map(({ id, distance }) => [id, Math.round(distance)])).toEqual([
    ['long', 0],
    ['long', 1],
    ['short', 2],
    ['long', 3],
  ]);
});

it('gives separate stretches at their true distances, the best of all first', () => {
  forSeeds(40, (random) => {
    const dimension = random.integer(1, 3);
    const curves = ['a', 'b'].map((id) => ({ id, points: random.walk(dimension, 25, 0.3) }));
    const [index, query] = [CurveIndex.from(curves), random.walk(dimension, 4, 0.3)];
    const found = index.nearest(query, { partial: true, repeats: true, k: 5 });
    const best = Math.min(...curves.map(({ points }) => referenceDistance(query, points, { partial: true })));
    expect(found[0].distance).toBeCloseTo(best, 6);
    found.forEach(({ id, span, distance }, at) => {
      expect(distance).toBeCloseTo(referenceDistance(query, stretch(index.get(id).points, span)), 4);
      for (const earlier of found.slice(0, at)) {
        expect(earlier.distance).toBeLessThanOrEqual(distance);
        if (earlier.id === id)
          expect(Math.min(earlier.span[1] - span[0], span[1] - earlier.span[0])).toBeLessThanOrEqual(1e-9);
      }
    });
  });
});
