import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { dropSpikes } from './index.js';

it('drops exactly the planted spikes, at the ends too', () => {
  forSeeds(100, (random) => {
    const clean = random.walk(2, 40, 0.5);
    const stray = () => [random.between(500, 900), random.between(-900, 900)];
    const dirty = clean.flatMap((point, at) => [
      ...Array.from({ length: at % 5 > 0 ? 0 : random.integer(0, 3) }, stray),
      point,
    ]);
    dirty.push(...Array.from({ length: random.integer(0, 3) }, stray));
    expect(dropSpikes(dirty, 50)).toEqual({ points: clean, dropped: dirty.length - clean.length });
  });
});

it.each([
  [
    'the corners of a sparse route',
    [
      [0, 0],
      [900, 0],
      [900, 900],
      [0, 900],
    ],
  ],
  [
    'a gap in the recording',
    [
      [0, 0],
      [1, 0],
      [2, 0],
      [900, 0],
      [901, 0],
      [902, 0],
    ],
  ],
  ['a lone point', [[5, 5]]],
  [
    'two points',
    [
      [0, 0],
      [900, 0],
    ],
  ],
])('keeps %s', (_, points) => {
  expect(dropSpikes(points, 50)).toEqual({ points, dropped: 0 });
});

it('measures the jump in metres on the globe, even to the antipode', () => {
  const ride = [
    [13, 52],
    [13.0001, 52],
    [-166.9999, -52],
    [13.0002, 52],
    [13.0002, 52.002],
    [13.0003, 52],
  ];
  const dropped = (jump) => dropSpikes(ride, jump, { space: 'geographic' }).dropped;
  expect([dropped(200), dropped(250)]).toEqual([2, 1]);
});
