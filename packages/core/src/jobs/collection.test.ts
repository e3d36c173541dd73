import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance } from '../index.js';

/** An index with a hole in its slots, and curves of two kinds to choose by. */
function someCurves(random, count, options) {
  const dimension = random.integer(1, 3);
  const curves = Array.from({ length: count + 1 }, (_, at) => ({
    id: `c${at}`,
    points: random.curve(dimension, 7),
    properties: { isEven: at % 2 === 0 },
  }));
  const index = CurveIndex.from(curves, options);
  index.remove(curves.splice(1, 1)[0].id);
  return { curves, index };
}
const byValue = (a, b) => a - b;
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const level = (id, y) => ({
  id,
  points: [
    [0, y],
    [100, y],
  ],
});

function reference(a, b, { direction, metric }) {
  const ways = direction === 'either' ? [a.points, a.points.toReversed()] : [a.points];
  return Math.min(...ways.map((way) => referenceDistance(way, b.points, { metric })));
}

describe.each([{}, { direction: 'either' }, { metric: 'discrete' }, { where: { isEven: true } }])(
  'with %j',
  (options) => {
    it('distances, neighbors and outliers are those of brute force', () => {
      forSeeds(3, (random) => {
        // With more curves than waves, some are searched for in the same one.
        const { index, curves: all } = someCurves(random, random.pick([12, 70]));
        const curves = all.filter(({ properties }) => !options.where || properties.isEven);
        const rows = curves.map((a, at) => curves.slice(at + 1).map((b) => reference(a, b, options)));
        const between = (a, b) => rows[Math.min(a, b)][Math.abs(a - b) - 1];
        const ranked = curves.map((_, a) =>
          [...curves.keys()].flatMap((b) => (a === b ? [] : between(a, b))).sort(byValue),
        );
        const ids = curves.map(({ id }) => id);

        const matrix = index.distances(options);
        expect([matrix.ids, [...matrix.values]]).toEqual([ids, near(rows.flat())]);
        const neighbors = index.neighbors(3, options);
        expect(neighbors.map(({ id }) => id)).toEqual(ids);
        neighbors.forEach(({ matches }, at) => {
          expect(matches.map(({ distance }) => distance)).toEqual(near(ranked[at].slice(0, 3)));
          expect(matches.map(({ id }) => between(at, ids.indexOf(id)))).toEqual(near(ranked[at].slice(0, 3)));
          expect(new Set(matches.map(({ id }) => id)).size).toBe(3);
        });
        const scores = ranked.map((row) => row[1]);
        for (const k of [3, undefined]) {
          const odd = index.outliers({ ...options, neighbors: 2, k });
          expect(odd.map(({ score }) => score)).toEqual(near(scores.toSorted(byValue).reverse().slice(0, k)));
          expect(odd.map(({ score }) => score)).toEqual(near(odd.map(({ id }) => scores[ids.indexOf(id)])));
        }
      });
    });
  },
);

it('keeps within the factor that epsilon allows', () => {
  forSeeds(5, (random) => {
    const { index, curves } = someCurves(random, 15);
    const exact = curves.flatMap((a, at) => curves.slice(at + 1).map((b) => reference(a, b, {})));
    const isNear = (found, truth) => found >= truth - 1e-6 && found <= 1.3 * truth + 1e-6;
    expect(index.distances({ epsilon: 0.3 }).values.every((value, at) => isNear(value, exact[at]))).toBe(true);
    index.neighbors(1, { epsilon: 0.3 }).forEach(({ matches: [{ distance }] }, at) => {
      const truth = Math.min(...curves.toSpliced(at, 1).map((other) => reference(curves[at], other, {})));
      expect(isNear(distance, truth)).toBe(true);
    });
  });
});

it('lets curves be mostly alike', () => {
  const late = {
    id: 'late',
    points: [
      [10, 1],
      [100, 1],
    ],
  };
  const index = CurveIndex.from([level('whole', 0), late, level('beside', 5)]);
  expect(index.neighbors(1)[0].matches[0].id).toBe('beside');
  expect(index.neighbors(1, { minShare: 0.8 })[0].matches[0].id).toBe('late');
  expect(index.distances({ minShare: 0.8 }).values[0]).toBeLessThan(1.2);
});

it('measures in metres on the globe, and gives centers in degrees', () => {
  const street = (lat) => ({
    id: `${lat}`,
    points: [
      [179.99, lat],
      [-179.99, lat],
    ],
  });
  const index = CurveIndex.from([0, 0.002, 1].map(street), { space: 'geographic' });
  // A thousandth of a degree of latitude is 110.574 m at the equator.
  expect(index.distances().values[0]).toBeCloseTo(221.15, 1);
  const [{ members, radius, points }] = index.clusters(2);
  expect([members, radius]).toEqual([['0', '0.002'], expect.closeTo(110.57, 0)]);
  expect(frechetDistance(points, street(0.001).points, { space: 'geographic' })).toBeLessThan(1);
  expect(frechetDistance(index.typical(members).points, street(0.001).points, { space: 'geographic' })).toBeLessThan(1);
});

it('gives each cluster the exact distance to its farthest member', () => {
  forSeeds(5, (random) => {
    const { index } = someCurves(random, 15);
    for (const { points, members, radius } of index.clusters(3, { maxVertices: 3 }))
      expect(radius).toBeCloseTo(Math.max(...members.map((id) => referenceDistance(points, index.get(id).points))), 6);
  });
});

it('gives pairs their distances', () => {
  const index = CurveIndex.from([level('a', 0), level('b', 3), level('c', 7)]);
  expect([...index.pairs(5, { distances: true })]).toEqual([
    ['a', 'b', 3],
    ['b', 'c', 4],
  ]);
});

it('answers for no curves, and for one', () => {
  const [empty, one] = [new CurveIndex(), CurveIndex.from([level('a', 0)])];
  expect([empty.distances().ids, empty.neighbors(1), empty.outliers(), empty.clusters(2)]).toEqual([[], [], [], []]);
  expect([one.distances().values.length, one.neighbors(2)]).toEqual([0, [{ id: 'a', matches: [] }]]);
});

it('refuses at once a matrix that cannot fit', () => {
  const index = CurveIndex.from(Array.from({ length: 47_000 }, (_, at) => ({ id: `${at}`, points: [[at]] })));
  expect(() => index.distances()).toThrow(/8\.8 GB.*neighbors/);
});

it.each([
  ['partial', (index) => index.distances({ partial: true })],
  ['k', (index) => index.neighbors(0)],
  ['neighbors', (index) => index.outliers({ neighbors: 2 })],
  ['count', (index) => index.clusters(1.5)],
  ['maxVertices', (index) => index.clusters(1, { maxVertices: 1 })],
  ['minShare', (index) => index.clusters(1, { minShare: 0.8 })],
  ['ids', (index) => index.typical('a')],
  ['repeats', (index) => index.nearest([[0, 0]], { repeats: true })],
])('refuses a wrong %s by name', (option, call) => {
  expect(() => call(CurveIndex.from([level('a', 0), level('b', 1)]))).toThrow(expect.objectContaining({ option }));
});
