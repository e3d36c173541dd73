import { forSeeds, referenceDistance, ride } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { findTypical as lineOf } from './index.js';

const [HOME, CORNER, WORK] = [
  [0, 0],
  [1000, 0],
  [1000, 600],
];
const WAY = [HOME, CORNER, WORK];

it('is nearer to the way than any of its noisy rides', () => {
  forSeeds(3, (random) => {
    const rides = Array.from({ length: 15 }, () => ride(random, WAY, { noise: 6, drift: 0.9, every: 2 }).points);
    const best = Math.min(...rides.map((one) => referenceDistance(one, WAY)));
    expect(referenceDistance(lineOf(rides), WAY)).toBeLessThan(best);
  });
});

it('gives a stop no more weight than travel', () => {
  // Two lanes 10 apart. If each fix had a vote, the wait in the upper lane would draw the line to it.
  const waiting = [[0, 10], ...Array(2000).fill([500, 10]), [1000, 10]];
  for (const [, y] of lineOf([
    [
      [0, 0],
      [1000, 0],
    ],
    waiting,
  ]))
    expect(y).toBeCloseTo(5, 6);
});

it('leaves out a detour that few take', () => {
  const straight = (y) => [
    [0, y],
    [1000, y],
  ];
  const detour = [
    [0, 0],
    [400, 0],
    [500, 300],
    [600, 0],
    [1000, 0],
  ];
  expect(referenceDistance(lineOf([detour, ...[-2, -1, 0, 1, 2].map(straight)]), straight(0))).toBeLessThan(3);
});

it('turns curves round only if they may run either way', () => {
  const curves = [WAY, WAY, WAY.toReversed(), WAY.toReversed()];
  expect(referenceDistance(lineOf(curves, { either: true }), WAY)).toBeLessThan(5);
  const forward = lineOf(curves);
  expect(Math.min(referenceDistance(forward, WAY), referenceDistance(forward, WAY.toReversed()))).toBeGreaterThan(100);
});

it('gives finite points, and no more than it may, for any curves', () => {
  forSeeds(40, (random) => {
    const [dimension, maxVertices] = [random.integer(1, 4), random.integer(2, 9)];
    const line = lineOf(
      Array.from({ length: random.integer(1, 5) }, () => random.curve(dimension, 12)),
      { maxVertices },
    );
    expect(line.length).toBeLessThanOrEqual(maxVertices);
    expect(line.flat().filter(Number.isFinite)).toHaveLength(line.length * dimension);
  });
});
