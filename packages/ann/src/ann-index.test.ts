import { CurveStore } from '@frechet-search/direct-search';
import { toCurve } from '@frechet-search/geometry';
import { between, forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { storeOf } from '../test/scenes.js';
import { AnnIndex, BASE_FACTOR } from './index.js';

function indexOf(curves, options) {
  const store = storeOf(curves);
  return Object.assign(new AnnIndex(store, options), { curves: store });
}

/** A query near a curve that follows its long edges with vertices of its own, so that some edges meet no cell. */
function follow(random, points, noise) {
  const dense = points.flatMap((point, index) => {
    const shares = Array.from({ length: points[index + 1] ? random.integer(0, 3) : 0 }, () => random.next());
    return [point, ...shares.sort().map((share) => between(point, points[index + 1], share))];
  });
  return random.jitter(dense, noise);
}

function scene(random, dimension) {
  const base = random.scatter(dimension, random.integer(1, 5));
  const curves = [0.3, 0.6, 1, 3].map((noise) => follow(random, base, noise).slice(0, 9));
  curves.push(random.jitter(base, 0.3), random.curve(dimension, 5));
  return { curves, query: random.next() < 0.15 ? random.curve(dimension, 5) : follow(random, base, 0.4) };
}

/** Asks at radii just above the true distance, just short of where "no" is due, and between. */
function expectGuarantee(random, index, curves, query, options, radius) {
  const distances = curves.map((points) => referenceDistance(query, points));
  const best = Math.min(...distances);
  const factor = BASE_FACTOR[options.method] + options.epsilon;
  const radii = radius
    ? [radius]
    : [1 + 1e-9, 1 - 1e-6, (1 - 1e-6) / factor, random.between(0.3, 3)].map((x) => x * best);
  for (const asked of radii) {
    const slot = index.anyWithin(toCurve(query), asked, options);
    if (slot === undefined) expect(best).toBeGreaterThan(asked);
    else expect(distances[slot]).toBeLessThanOrEqual(factor * asked * (1 + 1e-9));
  }
}

describe.each(['encoding', 'surrogate'])('by %s', (method) => {
  describe.each([1, 2, 3, 5])('in %i dimensions', (dimension) => {
    it('finds a curve within the radius, and none beyond the factor', () => {
      let nullPairs = 0;
      const observe = ({ slot, cells, encoding }) => {
        const skips = encoding?.bridges.some(({ fromEdge, toEdge }) => toEdge > fromEdge + 1) ?? true;
        if (slot !== undefined && skips && cells?.pairs.includes(null)) nullPairs++;
      };
      forSeeds(150, (random) => {
        const { curves, query } = scene(random, dimension);
        const epsilon = random.pick([0.01, 0.1, 0.5, 2, 50]);
        expectGuarantee(random, indexOf(curves), curves, query, { method, epsilon, observe });
      });
      expect(nullPairs).toBeGreaterThan(10);
    });

    it.each([
      ['a warm trie', Infinity],
      ['a trie at its cap', 8_000],
    ])('keeps the guarantee for a drifting query on %s', (_, maxTrieBytes) => {
      let [hits, keys, stores] = [0, 0, 0];
      const observe = ({ trie, slot }) => {
        if (trie === 'miss' && (slot !== undefined || method === 'surrogate')) stores++;
      };
      forSeeds(8, (random) => {
        const { curves, query: first } = scene(random, dimension);
        const index = indexOf(curves, { maxTrieBytes });
        const radius = Math.min(...curves.map((points) => referenceDistance(first, points))) + 0.01;
        for (let step = 0, query = first; step < 25; step++) {
          query = random.jitter(query, radius * random.pick([1e-5, 1e-3, 0.02, 0.1]));
          expectGuarantee(random, index, curves, query, { method, epsilon: 0.8, observe }, radius);
          expect(index.statistics.trieBytes).toBeLessThanOrEqual(maxTrieBytes);
        }
        hits += index.statistics.trieHits;
        keys += index.statistics.trieKeys;
      });
      expect(hits).toBeGreaterThan(15);
      if (maxTrieBytes === Infinity) expect(keys).toBe(stores);
      else expect(keys).toBeLessThan(stores);
    });

    it('finds a nearest curve within the factor, at any spread of distances', () => {
      forSeeds(12, (random) => {
        const { curves, query } = scene(random, dimension);
        curves.push(curves[0], ...[1e-7, 1e-5, 1e-3, 1e5].map((noise) => random.jitter(curves[0], noise)));
        const index = indexOf(curves);
        const epsilon = random.pick([0.05, 0.5, 10]);
        const far = random.jitter(query, 1e9);
        for (const points of [query, curves[0], random.jitter(curves[0], 1e-6), far, random.walk(dimension, 30)]) {
          const distances = curves.map((curve) => referenceDistance(points, curve));
          const slot = index.nearest(toCurve(points), { method, epsilon });
          expect(distances[slot]).toBeLessThanOrEqual((BASE_FACTOR[method] + epsilon) * Math.min(...distances) + 1e-12);
        }
      });
    });
  });

  it('keeps the guarantee for long queries, which it simplifies', () => {
    let simplified = 0;
    forSeeds(20, (random) => {
      const base = random.walk(2, 12);
      const curves = [0.5, 1].map((noise) => follow(random, base, noise));
      const query = follow(random, follow(random, base, 0.3), 0.001);
      const observe = ({ cells }) => (simplified += cells.query.coordinates.length < 2 * query.length ? 1 : 0);
      expectGuarantee(random, indexOf(curves), curves, query, { method, epsilon: 0.3, observe });
    });
    expect(simplified).toBeGreaterThan(40);
  });

  it('compares no stored curve when a query comes again, until the store changes', () => {
    const line = (y) => [
      [0, y],
      [5, y],
      [9, y + 4],
    ];
    const index = indexOf([line(0), line(50)]);
    const ask = (y) => index.anyWithin(toCurve(line(y)), 1, { method, epsilon: 0.1 });
    expect([ask(0.5), ask(25)]).toEqual([0, undefined]);
    const before = index.statistics;
    expect(before.curvesCompared).toBe(1);
    expect(ask(0.5)).toBe(0);
    expect(index.statistics).toMatchObject({ curvesCompared: 1, trieHits: before.trieHits + 1 });
    index.curves.add(toCurve(line(25)));
    expect(index.statistics.trieKeys).toBe(0);
    expect(ask(25)).toBe(2);
  });

  it.each([
    ['a radius of 0', 0, 0, 0.1],
    ['an infinite radius', 0, Infinity, 0.1],
    ['cells too fine for their place', 1e12, 1e-3, 0.1],
    ['a tiny epsilon', 0, 1, 1e-300],
  ])('answers directly for %s', (_, offset, radius, epsilon) => {
    const points = [
      [offset, 0],
      [offset + 1, 1],
    ];
    const seen = [];
    const options = { method, epsilon, observe: (working) => seen.push(working) };
    expect(indexOf([points]).anyWithin(toCurve(points), radius, options)).toBe(0);
    expect(seen).toEqual([{ method, radius, prepared: false, slot: 0 }]);
  });
});

it('refuses bad arguments, and finds nothing in an empty store', () => {
  const index = new AnnIndex(new CurveStore(2));
  const [query, options] = [toCurve([[0, 0]]), { method: 'encoding', epsilon: 0.1 }];
  expect([index.nearest(query, options), index.anyWithin(query, 1, options)]).toEqual([undefined, undefined]);
  expect(() => index.nearest(query, { ...options, epsilon: 0 })).toThrow(/epsilon must be a finite number above 0/);
  expect(() => index.nearest(query, { ...options, method: 'tree' })).toThrow(/method must be/);
  expect(() => index.nearest(toCurve([[0]]), options)).toThrow(/dimension is 1/);
});
