import { toCurve } from '@frechet-search/geometry';
import { Grid, ListedCells, NO_VALUE, sameLabel } from '@frechet-search/grid';
import { exactOracle } from '@frechet-search/segment-query';
import { forSeeds, referenceWithin } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { storeOf, withMoreVertices } from '../../test/scenes.js';
import { CellPairs } from '../cell-pairs.js';
import { constantsFor } from '../constants.js';
import { AnnIndex, BASE_FACTOR } from '../index.js';
import { coursesIn } from './course.js';
import { EncodingFollower } from './encoding-follower.js';
import { enumerateKeys } from './enumerate.js';
import { PreparedKeys } from './prepared-keys.js';
import { SurrogateFollower } from './surrogate-follower.js';

const RADIUS = 1;

/** Curves round one shape, and queries of every length up to `maxVertices`, most of them near the radius from one. */
function scene(random, { dimension, maxVertices, corners, size, count }) {
  const base = random.scatter(dimension, random.integer(1, corners), size);
  const curves = Array.from({ length: count }, () =>
    random.jitter(withMoreVertices(random, base, base.length + random.pick([0, 0, 1, 3])), random.pick([0.2, 1.5])),
  );
  if (random.next() < 0.3) curves[0] = base.map((point) => point.map(Math.round));
  const query = () => {
    const vertices = random.next() < 0.6 ? maxVertices : random.integer(1, maxVertices);
    const model = random.pick([base, ...curves.filter(({ length }) => length <= maxVertices)]);
    const points = random.jitter(withMoreVertices(random, model, vertices), random.pick([0.5, 0.7, 1, 1.3, 3]));
    while (points.length > vertices) points.splice(random.integer(0, points.length - 1), 1);
    // A detour far from every vertex changes few cells, or none.
    if (vertices > 2 && random.next() < 0.25)
      points[random.integer(1, vertices - 2)] = random.point(dimension, size + 10);
    return points;
  };
  // No query can follow this one, and it widens G1's box for the detours.
  const zigzag = Array.from({ length: 9 }, (_, at) => Array(dimension).fill((size + 12) * (-1) ** at));
  return { curves: [...curves, zigzag], query };
}

/** Holds an answer against the reference, and counts the kinds of cases that occurred. */
function judge(seen, { curves, query, factor, maxVertices }, { slot, cells, encoding }) {
  const isDue = curves.some((points) => referenceWithin(query, points, RADIUS));
  if (slot === undefined) expect(isDue).toBe(false);
  else expect(referenceWithin(query, curves[slot], factor * RADIUS)).toBe(true);
  seen[slot === undefined ? 'no' : 'yes']++;
  if (isDue && query.length < maxVertices) seen.shorter++;
  if (isDue && cells.pairs.includes(null)) seen.nullPairs++;
  if (encoding?.bridges.some(({ fromEdge, toEdge }) => toEdge > fromEdge + 1)) seen.skips++;
}

const nothingSeen = () => ({ yes: 0, no: 0, shorter: 0, nullPairs: 0, skips: 0 });

describe('a prepared index finds a curve within the radius, and none beyond the factor', () => {
  it.each([
    // method, dimension, maxVertices, corners, size, curves, epsilons, seeds
    ['surrogate', 1, 3, 3, 8, 5, [0.2, 0.5, 2], 12],
    ['surrogate', 1, 4, 3, 12, 3, [0.7, 2], 12],
    ['surrogate', 1, 5, 4, 12, 1, [2], 3],
    ['encoding', 1, 3, 3, 8, 4, [0.5, 2], 12],
    ['encoding', 1, 4, 2, 12, 1, [2], 5],
    ['surrogate', 2, 2, 2, 8, 5, [0.5, 2], 10],
    ['encoding', 2, 2, 2, 8, 5, [0.5, 2], 10],
    ['surrogate', 2, 3, 3, 8, 1, [2], 2],
    ['encoding', 3, 2, 2, 4, 1, [2], 2],
  ])(
    'by %s in %i dimensions, for up to %i vertices',
    (method, dimension, maxVertices, corners, size, count, epsilons, seeds) => {
      const seen = nothingSeen();
      forSeeds(seeds, (random) => {
        const { curves, query: nextQuery } = scene(random, { dimension, maxVertices, corners, size, count });
        const epsilon = random.pick(epsilons);
        const index = new AnnIndex(storeOf(curves));
        index.prepare({ method, epsilon, radius: RADIUS, maxVertices });
        for (let at = 0; at < 300; at++) {
          const query = nextQuery();
          const given = { curves, query, maxVertices, factor: BASE_FACTOR[method] + epsilon };
          index.anyWithin(toCurve(query), RADIUS, {
            method,
            epsilon,
            observe: (working) => judge(seen, given, working),
          });
        }
        expect(index.statistics).toMatchObject({ preparedAnswers: 300, curvesCompared: 0, trieKeys: 0 });
      });
      expect(Math.min(seen.yes, seen.no)).toBeGreaterThan(50);
      expect(seen.shorter).toBeGreaterThan(0);
      // Only an edge between two others can be null.
      if (maxVertices > 3) expect(seen.nullPairs).toBeGreaterThan(10);
      if (maxVertices > 3 && method === 'encoding') expect(seen.skips).toBeGreaterThan(10);
    },
  );
});

/**
 * Off the line, four vertices take hundreds of millions of keys for one curve. So this walks only the branches whose cells
 * are the query's own, as the lazy oracle finds them. No other branch can change the query's answer.
 */
function keysFor(store, query, purpose) {
  const constants = constantsFor(purpose.method, purpose.epsilon, RADIUS, { exactShots: true, simplify: false });
  const grid = new Grid(store.dimension, constants.fineness * constants.radius);
  const pairs = new CellPairs(exactOracle(store.pieces(), constants), toCurve(query)).all().filter(Boolean);
  const starts = ({ cell }) => pairs.some(({ first }) => sameLabel(first, cell));
  const isPair = (a, b) => pairs.some(({ first, last }) => sameLabel(first, a.cell) && sameLabel(last, b.cell));
  const whole = new (purpose.method === 'encoding' ? EncodingFollower : SurrogateFollower)(grid, constants);
  const follower = Object.assign(Object.create(whole), {
    start: (course, first) => (starts(first) ? whole.start(course, first) : undefined),
    leap: (progress, last, first) => (starts(first) ? whole.leap(progress, last, first) : undefined),
    follow: (progress, first, last, ...rest) => isPair(first, last) && whole.follow(progress, first, last, ...rest),
  });
  const curves = store.slots().map((slot) => store.curve(slot));
  const cells = new ListedCells(grid, curves, constants.radius);
  const edges = purpose.maxVertices - 1;
  const trie = enumerateKeys(coursesIn(store, edges, whole.leeway), cells, follower, edges, { onKeys() {} });
  return new PreparedKeys(purpose, constants, cells, trie);
}

describe('the branches of a longer query keep the guarantee', () => {
  it.each([
    ['surrogate', 2, 6, 400],
    ['surrogate', 3, 4, 100],
    ['encoding', 2, 4, 200],
  ])('by %s in %i dimensions, for up to %i vertices', (method, dimension, maxVertices, seeds) => {
    const seen = nothingSeen();
    forSeeds(seeds, (random) => {
      const corners = maxVertices - 2;
      const { curves, query: nextQuery } = scene(random, { dimension, maxVertices, corners, size: 15, count: 2 });
      const [query, epsilon] = [nextQuery(), random.pick([0.8, 2])];
      const keys = keysFor(storeOf(curves), query, { method, epsilon, radius: RADIUS, maxVertices });
      expect(keys.query.read(query)).toBe(true);
      const slot = keys.answer();
      const working = keys.working(toCurve(query), slot === NO_VALUE ? undefined : slot);
      judge(seen, { curves, query, maxVertices, factor: BASE_FACTOR[method] + epsilon }, working);
    });
    expect(Math.min(seen.yes, seen.no)).toBeGreaterThan(15);
    expect(Math.min(seen.shorter, seen.nullPairs)).toBeGreaterThan(2);
  });
});
