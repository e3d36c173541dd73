import { toCurve } from '@frechet-search/geometry';
import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveStore, searchAny, searchNearest, searchWithin, signatureBound, signatureOf } from './index.js';

it.each([1, 2, 3, 6])('never bounds a distance too high in %i dimensions', (dimension) => {
  forSeeds(200, (random) => {
    const [a, b] = [random.curve(dimension, 8), random.curve(dimension, 8)];
    const bound = signatureBound(signatureOf(toCurve(a)), signatureOf(toCurve(b)), dimension);
    expect(bound).toBeLessThanOrEqual(referenceDistance(a, b) + 1e-9);
  });
});

it('bounds a detour that the ends do not show', () => {
  const [straight, bent] = [
    [
      [0, 0],
      [8, 8],
    ],
    [
      [0, 0],
      [8, 0],
      [8, 8],
    ],
  ].map((points) => signatureOf(toCurve(points)));
  expect(signatureBound(straight, bent, 2)).toBeCloseTo(4 * Math.SQRT2, 12);
});

it('looks at few of many parallel segments', () => {
  const store = new CurveStore(2);
  const segment = (y) =>
    toCurve([
      [0, y],
      [10, y],
    ]);
  for (let y = 0; y < 5000; y++) store.add(segment(y));
  let looked = 0;
  const accept = () => ++looked > 0;
  expect(searchNearest(store, segment(77.25), { k: 2, accept })).toEqual([
    { slot: 77, distance: 0.25 },
    { slot: 78, distance: 0.75 },
  ]);
  expect(searchWithin(store, segment(300), 1, { accept })).toEqual([299, 300, 301]);
  expect(searchAny(store, segment(9.9), 0.2, { accept })).toBe(10);
  expect(looked).toBeLessThan(10);
});
