import { forSeeds, Random, ride, streetWay } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance, frechetMatching, frechetShare, frechetWithin } from './index.js';

const road = (from, to, y = 0) => [
  [from, y],
  [to, y],
];

/** Trips along a few ways through one town, which start late, stop early, or go backwards. */
function town(random, space) {
  const ways = Array.from({ length: 4 }, () => streetWay(random, 5, 8, 200));
  const trip = () => {
    const { points } = ride(random, random.pick(ways), { every: 12, noise: 8 });
    const part = points.slice(random.integer(0, 7), points.length - random.integer(0, 7));
    const placed = space === 'geographic' ? part.map(([x, y]) => [179.995 + x / 70_000, 51 + y / 111_000]) : part;
    return random.next() < 0.2 ? placed.toReversed() : placed;
  };
  return { curves: Array.from({ length: 24 }, (_, at) => ({ id: `t${at}`, points: trip() })), query: trip() };
}

describe('two curves', () => {
  it('match by the share of each, or with partial of the first', () => {
    // The radius adds 10 to the part of the longer road that matches: 710 of 1,000.
    const [short, long] = [road(0, 700), road(0, 1000)];
    expect([0.7, 0.72].map((minShare) => frechetWithin(short, long, 10, { minShare }))).toEqual([true, false]);
    expect(frechetShare(long, short, 10)).toBeCloseTo(0.71, 2);
    expect(frechetWithin(short, long, 10, { minShare: 0.99, partial: true })).toBe(true);
    expect(frechetWithin(long, short, 10, { minShare: 0.72, partial: true })).toBe(false);
  });

  it('must match in order', () => {
    const options = { minShare: 0.5 };
    expect(frechetWithin(road(0, 1000), road(1000, 0), 10, options)).toBe(false);
    expect(frechetWithin(road(0, 1000), road(1000, 0), 10, { ...options, direction: 'either' })).toBe(true);
  });

  it('are as far apart as what is left, to within a tenth', () => {
    const coldStart = [[0, 150], ...road(0, 1000, 30)];
    const distance = frechetDistance(road(0, 1000), coldStart, { minShare: 0.8 });
    expect(distance).toBeGreaterThanOrEqual(30);
    expect(distance).toBeLessThanOrEqual(33);
    expect(frechetDistance(road(0, 1000), coldStart, { minShare: 1 })).toBeCloseTo(150);
  });
});

describe.each(['euclidean', 'geographic'])('an index in %s space', (space) => {
  it('finds what testing every curve finds', () => {
    let matches = 0;
    forSeeds(10, (random) => {
      const { curves, query } = town(random, space);
      const index = CurveIndex.from(curves, { space });
      const how = {
        minShare: random.pick([0.5, 0.8, 0.9]),
        partial: random.next() < 0.3,
        direction: random.pick(['forward', 'either']),
      };
      const ids = curves
        .filter(({ points }) => frechetWithin(query, points, 50, { ...how, space }))
        .map(({ id }) => id);
      matches += ids.length;
      expect(index.within(query, 50, how)).toEqual(ids);
      expect(ids.length > 0 ? ids : [undefined]).toContain(index.anyWithin(query, 50, how));

      const distances = curves.map(({ points }) => frechetDistance(query, points, { ...how, space }));
      const found = index.nearest(query, { ...how, k: 5 });
      expect(found.map(({ distance }) => distance)).toEqual(
        distances
          .toSorted((a, b) => a - b)
          .slice(0, 5)
          .map((distance) => expect.closeTo(distance, 4)),
      );
      for (const { share } of found) expect(share).toBeGreaterThanOrEqual(how.minShare);
    });
    expect(matches).toBeGreaterThan(20);
  });

  it('puts each curve into one group, whose center it matches', () => {
    const { curves } = town(new Random(3), space);
    const index = CurveIndex.from(curves, { space });
    const groups = index.groups(50, { minShare: 0.8 });
    const pairs = new Set([...index.pairs(50, { minShare: 0.8 })].flatMap((pair) => [`${pair}`, `${pair.reverse()}`]));
    expect(groups.flatMap(({ members }) => members).sort()).toEqual(index.ids().sort());
    expect(groups.length).toBeLessThan(curves.length - 5);
    for (const { center, members } of groups)
      expect(members.filter((id) => !pairs.has(`${center},${id}`))).toEqual([center]);
  });
});

it('compares no curve that lies elsewhere', () => {
  const index = CurveIndex.from(
    Array.from({ length: 500 }, (_, at) => ({ id: `${at}`, points: road(0, 1000, 200 * at) })),
  );
  expect(index.within(road(100, 1000, 400), 50, { minShare: 0.8 })).toEqual(['2']);
  expect(index.nearest(road(100, 1000, 410), { minShare: 0.8 })[0].id).toBe('2');
  expect(index.statistics.curvesCompared).toBe(2);
});

it('takes the curve with the most matches as a center', () => {
  const index = CurveIndex.from([0, 40, 80].map((y) => ({ id: `${y}`, points: road(0, 1000, y) })));
  expect(index.groups(50, { minShare: 0.8 })).toEqual([{ center: '40', members: ['0', '40', '80'] }]);
});

it('keeps a crowd of trips in one group', () => {
  const curves = Array.from({ length: 120 }, (_, at) => ({ id: `${at}`, points: road(at, 1000, at % 30) }));
  expect(
    CurveIndex.from(curves)
      .groups(50, { minShare: 0.8 })
      .map(({ members }) => members.length),
  ).toEqual([120]);
});

it('refuses by name what does not go with it', () => {
  const [points, minShare] = [road(0, 1), 0.8];
  const index = CurveIndex.from([{ id: 'a', points }]);
  const calls = [
    () => index.within(points, 1, { minShare: 0 }),
    () => index.within(points, 1, { minShare: 80 }),
    () => index.within(points, 1, { minShare, metric: 'discrete' }),
    () => index.nearest(points, { minShare, method: 'encoding' }),
    () => new CurveIndex({ normalize: 'shape' }).nearest(points, { minShare }),
    () => frechetMatching(points, points, { minShare }),
  ];
  for (const call of calls) expect(call).toThrow(expect.objectContaining({ option: 'minShare' }));
});
