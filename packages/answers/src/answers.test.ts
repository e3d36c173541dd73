import { CurveIndex } from '@frechet-search/core';
import { toCurve } from '@frechet-search/geometry';
import { expect, it } from 'vitest';
import { Presenter, search } from './index.js';

const road = (y) => [
  [0, y],
  [1000, y],
];
const index = CurveIndex.from([
  { id: 'own', points: road(0), times: [0, 300_000] },
  { id: 'slow', points: road(1), times: [0, 200_000], properties: { sport: 'run' } },
  { id: 'fast', points: road(2), times: [0, 100_000] },
]);
const query = { id: 'q', points: toCurve(road(0)) };

it.each(['nearest', 'within', 'passes', 'along', 'overlaps'])(
  "%s gives k curves beside the query's own",
  async (name) => {
    const found = await search(index, name, query, { radius: 10, k: 2, excludeSelf: true });
    expect(found.map(({ id }) => id)).toEqual(['slow', 'fast']);
  },
);

it('adds properties, times and lengths, and sorts', async () => {
  const found = await search(index, 'within', query, { radius: 10, excludeSelf: true });
  expect(
    new Presenter(index, 'within', { sort: 'duration' }).report([query], [found]).results[0].matches,
  ).toMatchObject([
    { id: 'fast', distance: 2, end: 100_000, length: 1000 },
    { id: 'slow', properties: { sport: 'run' } },
  ]);
});
