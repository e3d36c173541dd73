import { forSeeds, Random, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, TooManyKeysError } from './index.js';

const series = (...values) => values.map((value) => [value]);
const days = () =>
  CurveIndex.from([
    { id: 'peak', points: series(0, 4, 10, 6, 0) },
    { id: 'dip', points: series(10, 0, 3, 10) },
    { id: 'wild', points: series(0, 10, 0, 10, 0, 10) },
  ]);
const PEAK = series(0.3, 9.5, 0.2);
const thrownBy = (work) => {
  try {
    return { returned: work() };
  } catch (error) {
    return error;
  }
};

describe.each(['surrogate', 'encoding'])('prepared by %s', (method) => {
  const options = { method, epsilon: 0.5 };
  const prepared = () => {
    const index = days();
    return [index, index.prepare({ ...options, radius: 1, maxVertices: 3 })];
  };

  it('says yes and no without a curve, for points in any form', () => {
    const [index, { keys, bytes }] = prepared();
    const flat = { dimension: 1, coordinates: Float64Array.from(PEAK.flat()) };
    for (const query of [PEAK, flat, PEAK.map((point) => Float32Array.from(point))])
      expect(index.anyWithin(query, 1, options)).toBe('peak');
    expect(index.anyWithin(series(10, 0, 10), 1, { ...options, partial: false })).toBe('dip');
    for (const query of [series(0, 10), series(5), series(0, 1e140, 0)])
      expect(index.anyWithin(query, 1, options)).toBeUndefined();
    expect(index.statistics).toMatchObject({
      curvesCompared: 0,
      trieMisses: 0,
      preparedAnswers: 7,
      preparedKeys: keys,
      preparedBytes: bytes,
    });
    expect(keys).toBeGreaterThan(0);
  });

  it('answers longer queries, other radii and other epsilons lazily', () => {
    const [index] = prepared();
    expect(index.anyWithin(series(0, 10, 0, 10, 0, 10), 1, options)).toBe('wild');
    expect(index.anyWithin(PEAK, 0.9, options)).toBe('peak');
    expect(index.anyWithin(PEAK, 1, { method })).toBe('peak');
    expect(index.statistics).toMatchObject({ preparedAnswers: 0, trieMisses: 3 });
  });

  it('refuses a bad query as an index that is not prepared does', () => {
    const [index] = prepared();
    const queries = [
      [],
      [[NaN]],
      [[1e200]],
      [[1, 2]],
      [['1']],
      [1],
      null,
      { dimension: 1, coordinates: Float64Array.of(NaN) },
      [new DataView(new ArrayBuffer(8))],
    ];
    const calls = [
      ...queries.map((query) => [query, 1, options]),
      [PEAK, '1', options],
      [PEAK, 1, null],
      [PEAK, 1, { ...options, partial: true }],
      [PEAK, 1, { ...options, colour: 1 }],
    ];
    for (const call of calls) {
      expect(thrownBy(() => index.anyWithin(...call))).toBeInstanceOf(Error);
      expect(thrownBy(() => index.anyWithin(...call))).toEqual(thrownBy(() => days().anyWithin(...call)));
    }
  });

  it('shows that a change dropped the keys, and stays right', () => {
    const [index] = prepared();
    index.remove('nobody');
    expect(() => index.add({ id: 'peak', points: PEAK })).toThrow();
    expect(index.statistics.preparationsDropped).toBe(0);
    index.remove('peak');
    expect(index.statistics).toMatchObject({ preparedKeys: 0, preparedBytes: 0, preparationsDropped: 1 });
    expect(index.anyWithin(PEAK, 1, options)).toBeUndefined();
    index.prepare({ ...options, radius: 1, maxVertices: 3 });
    index.add({ id: 'again', points: PEAK });
    expect(index.anyWithin(PEAK, 1, options)).toBe('again');
    expect(index.statistics).toMatchObject({ preparedAnswers: 0, preparationsDropped: 2 });
  });

  it('keeps several radii whatever maxTrieBytes is, until it is told to free them', () => {
    const index = CurveIndex.fromBytes(days().toBytes(), { maxTrieBytes: 0 });
    const sizes = [1, 2, 2].map((radius) => index.prepare({ ...options, radius, maxVertices: 3 }).keys);
    expect(index.statistics.preparedKeys).toBe(sizes[0] + sizes[1]);
    expect([1, 2].map((radius) => index.explain(PEAK, { ...options, radius }).prepared)).toEqual([true, true]);
    index.unprepare();
    expect(index.statistics).toMatchObject({ preparedKeys: 0, preparationsDropped: 0 });
  });

  it('explains a prepared answer with the cells of a lazy one', () => {
    const [index] = prepared();
    const [ahead, lazy] = [index, days()].map((one) => one.explain(PEAK, { ...options, radius: 1 }));
    expect(ahead).toMatchObject({
      method,
      prepared: true,
      curvesCompared: 0,
      matches: [{ id: 'peak', distance: 0.5 }],
    });
    expect(ahead.steps).toMatchObject([
      { method, prepared: true, trie: 'hit', found: 'peak', cellPairs: lazy.steps[0].cellPairs },
    ]);
    expect(index.statistics.curvesCompared).toBe(0);
    expect(index.explain(PEAK, { ...options, radius: 0 }).method).toBe('direct');
    expect(lazy).toMatchObject({ prepared: false, steps: [{ prepared: false, trie: 'miss' }] });
    expect(index.explain(series(0, 10), { ...options, radius: 1 })).toMatchObject({ prepared: true, matches: [] });
    expect(() => index.explain(PEAK, { radius: 1, k: 2 })).toThrow(/explain with a radius has no option k/);
  });

  it('takes exactly maxKeys keys, and keeps what it had when it is stopped', () => {
    const [index, { keys }] = prepared();
    const prepare = (more) => index.prepare({ ...options, radius: 1, maxVertices: 3, ...more });
    expect(prepare({ maxKeys: keys }).keys).toBe(keys);
    for (const maxKeys of [keys - 1, Math.floor(keys / 2)]) {
      const error = thrownBy(() => prepare({ maxKeys }));
      expect(error).toBeInstanceOf(TooManyKeysError);
      expect(Math.abs(Math.log2(error.estimate / keys))).toBeLessThan(1);
    }
    expect(thrownBy(() => prepare({ onProgress: () => index.remove('dip') })).code).toBe('INDEX_BUSY');
    expect(index.statistics.preparedKeys).toBe(keys);
    const reports = [];
    prepare({ onProgress: (...report) => reports.push(report) });
    expect(reports).toEqual(reports.map((_, at) => [at + 1, reports.length]));
    expect(reports.length).toBeGreaterThan(1);
  });

  it.each([
    [1, 3],
    [2, 2],
  ])('estimates the keys to within half again before any work, in %i dimensions', (dimension, maxVertices) => {
    forSeeds(3, (random) => {
      const curves = Array.from({ length: 10 }, (_, at) => ({
        id: `c${at}`,
        points: random.scatter(dimension, maxVertices, 6),
      }));
      const index = CurveIndex.from(curves);
      const asked = { ...options, radius: 1, maxVertices };
      const error = thrownBy(() => index.prepare({ ...asked, maxKeys: 10, onProgress: () => expect.unreachable() }));
      expect(error).toMatchObject({ code: 'TOO_MANY_KEYS', maxKeys: 10 });
      expect(Math.abs(Math.log(error.estimate / index.prepare(asked).keys))).toBeLessThan(Math.log(1.5));
    });
  });

  it.each([2, 12, 300])('refuses eight vertices in %i dimensions, and says what would help', (dimension) => {
    const index = CurveIndex.from([{ id: 'a', points: new Random(1).scatter(dimension, 8) }]);
    const error = thrownBy(() => index.prepare({ method, radius: 1, maxVertices: 8 }));
    expect(error.code).toBe('TOO_MANY_KEYS');
    expect(error.message).toMatch(/about \de\d+ keys.*Lower maxVertices, raise epsilon/);
  });

  it('serves normalized curves, tiny ones, and metres on the globe', () => {
    const shapes = CurveIndex.from([{ id: 'peak', points: series(0, 10, 0) }], { normalize: 'shape' });
    const tiny = CurveIndex.from([{ id: 'peak', points: series(0, 1e-200, 0) }]);
    const road = [
      [13.4, 52.5],
      [13.401, 52.5],
    ];
    const globe = CurveIndex.from([{ id: 'peak', points: road }], { space: 'geographic' });
    const cases = [
      [shapes, 0.2, series(100, 400, 100), series(400, 100, 400)],
      [tiny, 1e-201, series(0, 0.95e-200, 0), series(0, 0.3e-200, 0)],
      // 0.00008° of latitude are 9 m.
      [globe, 10, road.map(([x, y]) => [x, y + 0.00008]), road.toReversed()],
    ];
    for (const [index, radius, near, far] of cases) {
      index.prepare({ method, epsilon: 1, radius, maxVertices: near.length });
      expect([near, far].map((query) => index.anyWithin(query, radius, { method, epsilon: 1 }))).toEqual([
        'peak',
        undefined,
      ]);
      expect(index.statistics.preparedAnswers).toBe(2);
    }
  });
});

it.each([
  [{ method: 'direct' }, 'method'],
  [{ method: undefined }, 'method'],
  [{ radius: undefined }, 'radius'],
  [{ radius: 0 }, 'radius'],
  [{ radius: Infinity }, 'radius'],
  [{ radius: 1e-14 }, 'radius'],
  [{ epsilon: 0 }, 'epsilon'],
  [{ maxVertices: undefined }, 'maxVertices'],
  [{ maxVertices: 2.5 }, 'maxVertices'],
  [{ maxKeys: -1 }, 'maxKeys'],
  [{ k: 1 }, 'k'],
])('names the option at fault in %o', (wrong, option) => {
  expect(thrownBy(() => days().prepare({ method: 'surrogate', radius: 1, maxVertices: 3, ...wrong })).option).toBe(
    option,
  );
});

it('stores nothing for no curves, or for curves that no short query can follow', () => {
  const options = { method: 'surrogate', radius: 1, maxVertices: 2 };
  expect(new CurveIndex().prepare(options).keys).toBe(0);
  const index = days();
  expect(index.prepare(options).keys).toBe(0);
  expect(index.explain(series(0, 10), { method: 'surrogate', radius: 1 })).toMatchObject({
    prepared: true,
    matches: [],
  });
});

it('explains that the encoding answers for the surrogate far round the globe', () => {
  const curves = [0, 5].map((y) => ({
    id: `at ${y}`,
    points: [
      [0, y],
      [1, y],
    ],
  }));
  const index = CurveIndex.from(curves, { space: 'geographic' });
  const methodAt = (x) =>
    index.explain(
      [
        [x, 0],
        [x + 1, 0],
      ],
      { method: 'surrogate' },
    ).method;
  expect([methodAt(0.5), methodAt(120)]).toEqual(['surrogate', 'encoding']);
});

it('explains anyWithin by the direct method too', () => {
  const { matches, steps, method } = days().explain(PEAK, { radius: 1 });
  expect({ steps, method, id: matches[0].id }).toEqual({ steps: [], method: 'direct', id: 'peak' });
  expect(matches[0].distance).toBeCloseTo(referenceDistance(PEAK, series(0, 4, 10, 6, 0)));
});

it('refuses curves whose cells alone would outweigh the limit', () => {
  const index = CurveIndex.from([
    {
      id: 'short',
      points: [
        [0, 0],
        [9, 0],
      ],
    },
    { id: 'scattered', points: new Random(1).scatter(2, 20_000, 1e5) },
  ]);
  const error = thrownBy(() =>
    index.prepare({ method: 'surrogate', epsilon: 0.5, radius: 1, maxVertices: 2, maxKeys: 1e5 }),
  );
  expect(error).toMatchObject({
    code: 'TOO_MANY_KEYS',
    message: expect.stringMatching(/list of cells.*Raise the radius/),
  });
});
