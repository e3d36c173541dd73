import { forSeeds, referenceRanking } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance } from './index.js';

const road = (y) => [
  [0, y],
  [40, y],
  [100, y + 30],
];
const roads = () => CurveIndex.from([0, 20, 500].map((y) => ({ id: `at ${y}`, points: road(y) })));

describe.each([
  ['encoding', 1],
  ['surrogate', 3],
])('the %s method', (method, base) => {
  function expectGuarantee(index, query, ranking, epsilon) {
    const distanceOf = (id) => ranking.find((match) => match.id === id).distance;
    const best = ranking[0].distance;
    const factor = base + (epsilon ?? 0.1);
    const [match, ...rest] = index.nearest(query, { method, epsilon });
    expect(rest).toEqual([]);
    expect(distanceOf(match.id)).toBeLessThanOrEqual(factor * best + 1e-7);
    expect(match.distance).toBeGreaterThanOrEqual(distanceOf(match.id) * (1 - 1e-9));
    expect(match.distance).toBeLessThanOrEqual(distanceOf(match.id) * (factor - base + 1) + 1e-7);
    expect(distanceOf(index.anyWithin(query, best * (1 + 1e-9), { method, epsilon }))).toBeLessThanOrEqual(
      factor * best + 1e-7,
    );
    if (best > 0) expect(index.anyWithin(query, (0.999999 * best) / factor, { method, epsilon })).toBeUndefined();
  }

  it.each([1, 2, 4])('keeps its guarantee in %i dimensions', (dimension) => {
    forSeeds(30, (random) => {
      const curves = Array.from({ length: 12 }, (_, at) => ({ id: `c${at}`, points: random.curve(dimension, 6) }));
      const query = random.jitter(random.pick(curves).points, random.pick([0, 1, 5]));
      expectGuarantee(
        CurveIndex.from(curves),
        query,
        referenceRanking(curves, query),
        random.pick([undefined, 0.01, 5]),
      );
    });
  });

  it('keeps its guarantee in metres, from next door to the far side of the globe', () => {
    const space = 'geographic';
    forSeeds(20, (random) => {
      const spread = random.pick([0.01, 5, 80]);
      const [east, north] = [random.pick([179, 0]), random.between(-5, 5)];
      const line = () => {
        const [x, y] = random.point(2, spread);
        return random.scatter(2, 3, Math.min(1, spread)).map(([dx, dy]) => [east + 2 * x + dx, north + y + dy]);
      };
      const curves = Array.from({ length: 5 }, (_, at) => ({ id: `c${at}`, points: line() }));
      const query = line();
      const ranking = curves
        .map(({ id, points }) => ({ id, distance: frechetDistance(query, points, { space }) }))
        .sort((a, b) => a.distance - b.distance);
      expectGuarantee(CurveIndex.from(curves, { space }), query, ranking, random.pick([0.001, 0.3]));
    });
  });

  it('explains a query as plain data, with misses at first and hits when it comes again', () => {
    const index = roads();
    const [first, again] = [0, 1].map(() => index.explain(road(2), { method }));
    expect(JSON.parse(JSON.stringify(first))).toEqual(first);
    expect(first).toMatchObject({ method, factor: base + 0.1, matches: [{ id: 'at 0' }] });
    expect(first.curvesCompared).toBeGreaterThan(0);
    expect(again.steps.map(({ radius }) => radius)).toEqual(first.steps.map(({ radius }) => radius));
    const found = ({ steps }) => steps.filter((step) => step.found !== null);
    expect(new Set(found(first).map(({ trie }) => trie))).toEqual(new Set(['miss']));
    expect(new Set(found(again).map(({ trie }) => trie))).toEqual(new Set(['hit']));
    for (const step of found(again)) {
      expect(step.cellPairs).toHaveLength(2);
      const start = method === 'encoding' ? step.encoding.start : step.surrogate[0];
      expect(Math.hypot(start[0], start[1] - 2)).toBeLessThan(step.cellWidth);
    }
  });

  it('keeps its trie under maxTrieBytes', () => {
    const index = CurveIndex.from([{ id: 'a', points: road(0) }], { maxTrieBytes: 10_000 });
    for (let y = 0; y < 20; y++) expect(index.anyWithin(road(y), y + 1, { method })).toBe('a');
    expect(index.statistics.trieMisses).toBe(20);
    expect(index.statistics.trieBytes).toBeLessThanOrEqual(10_000);
  });

  it.each([
    [{ k: 2 }, 'k'],
    [{ maxDistance: 5 }, 'maxDistance'],
    [{ filter: () => true }, 'filter'],
    [{ epsilon: 0 }, 'epsilon'],
  ])('refuses %o by name, even when the index is empty', (options, option) => {
    expect(() => new CurveIndex().nearest(road(0), { method, ...options })).toThrow(
      expect.objectContaining({ code: 'UNSUPPORTED_COMBINATION', option, message: expect.stringContaining(method) }),
    );
  });
});

it('explains a direct query by the curves that it compared', () => {
  expect(roads().explain(road(2))).toEqual({
    matches: [{ id: 'at 0', distance: 2 }],
    method: 'direct',
    prepared: false,
    factor: 1,
    curvesCompared: 1,
    steps: [],
  });
});
