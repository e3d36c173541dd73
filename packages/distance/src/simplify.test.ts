import { toCurve, toPoints } from '@frechet-search/geometry';
import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { simplifyCurve } from './index.js';

it('stays within the error that it states, and that within the tolerance', () => {
  forSeeds(200, (random) => {
    const points = random.curve(random.pick([1, 2, 3, 6]), 30);
    const tolerance = random.pick([0, 0.5, 3]);
    const { curve, vertices, error } = simplifyCurve(toCurve(points), tolerance);
    expect(toPoints(curve)).toEqual(vertices.map((vertex) => points[vertex]));
    expect(error).toBeLessThanOrEqual(tolerance);
    expect(referenceDistance(points, toPoints(curve))).toBeLessThanOrEqual(error + 1e-9);
  });
});

it('drops points along a line, and keeps a turn back along it', () => {
  expect(simplifyCurve(toCurve([[0], [1], [2], [8]]), 0.1).vertices).toEqual([0, 3]);
  expect(simplifyCurve(toCurve([[0], [6], [2], [8]]), 0.1).vertices).toEqual([0, 1, 2, 3]);
});
