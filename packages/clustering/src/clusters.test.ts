import { prepareCurve } from '@frechet-search/distance';
import { alone, toCurves, toPoints } from '@frechet-search/geometry';
import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { Clusterer, searchClusters } from './index.js';

function clustersOf(curves, count, options = {}) {
  const prepared = toCurves(curves).map((curve) => prepareCurve(curve));
  const crew = alone(new Clusterer({ prepared: (slot) => prepared[slot] }, options));
  return searchClusters(crew, [...curves.keys()], count, options);
}
const level = (y) => [
  [0, y],
  [100, y],
];

it.each(['center', 'median'])('puts each curve with its nearest center, at its true distance: %s', (objective) => {
  forSeeds(4, (random) => {
    const dimension = random.integer(1, 3);
    const curves = Array.from({ length: 20 }, () => random.curve(dimension, 8));
    const clusters = clustersOf(curves, 4, { objective, maxVertices: 4 });
    const centers = clusters.map(({ center }) => toPoints(center));
    expect(centers.map(({ length }) => length <= 4)).toEqual([true, true, true, true]);
    expect(clusters.flatMap(({ slots }) => slots).sort((a, b) => a - b)).toEqual([...curves.keys()]);
    for (const { slots, distances } of clusters) {
      const nearest = (slot) => Math.min(...centers.map((center) => referenceDistance(center, curves[slot])));
      slots.forEach((slot, at) => expect(distances[at]).toBeCloseTo(nearest(slot), 6));
    }
  });
});

it('centers a cluster between its extremes, or for the sum, at its bulk', () => {
  const curves = [0, 0, 0, 0, 16].map(level);
  expect(Math.max(...clustersOf(curves, 1)[0].distances)).toBeCloseTo(8, 6);
  expect(clustersOf(curves, 1, { objective: 'median' })[0].distances).toEqual([0, 0, 0, 0, 16]);
});

it('makes no empty cluster', () => {
  expect(clustersOf([0, 0, 9].map(level), 5).map(({ slots }) => slots)).toEqual([[0, 1], [2]]);
});
