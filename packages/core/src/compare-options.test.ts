import {
  between,
  forSeeds,
  pointAlong,
  pointDistance,
  referenceDistance,
  referenceRanking,
  stretch,
} from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance, frechetMatching, frechetWithin, pointsAlong } from './index.js';

const COMBINATIONS = ['continuous', 'discrete'].flatMap((metric) =>
  ['forward', 'either'].flatMap((direction) => [false, true].map((partial) => ({ metric, direction, partial }))),
);

const near = (distance) => expect.closeTo(distance, 7);

function scene(random, most) {
  const dimension = random.pick([1, 2, 2, 3, 5]);
  const families = Array.from({ length: 3 }, () => random.curve(dimension, most));
  const member = () => {
    const points = random.jitter(random.pick(families), random.pick([0, 0.2, 1]));
    const cut = random.next() < 0.4 ? points.slice(random.integer(0, points.length >> 1)).slice(0, 6) : points;
    return random.next() < 0.3 ? cut.toReversed() : cut;
  };
  return { curves: Array.from({ length: 10 }, (_, at) => ({ id: `c${at}`, points: member() })), query: member() };
}

/** The distance of what a match says it matched, by brute force. */
function distanceAsStated(query, points, { reversed, span }, { metric }) {
  const part = !span ? points : metric === 'discrete' ? points.slice(span[0], span[1] + 1) : stretch(points, span);
  return referenceDistance(reversed ? query.toReversed() : query, part, { metric });
}

describe.each(COMBINATIONS)('with %o', (options) => {
  it('ranks and selects as brute force does, and as the functions on two curves do', () => {
    forSeeds(25, (random) => {
      const { curves, query } = scene(random, random.pick([6, 24]));
      const index = CurveIndex.from(curves);
      const ranking = referenceRanking(curves, query, options);
      const truth = new Map(ranking.map(({ id, distance }) => [id, distance]));
      const found = index.nearest(query, { ...options, k: 4 });
      expect(found.map(({ distance }) => distance)).toEqual(ranking.slice(0, 4).map(({ distance }) => near(distance)));
      for (const match of found) {
        expect(['reversed' in match, 'span' in match]).toEqual([options.direction === 'either', options.partial]);
        expect(distanceAsStated(query, index.get(match.id).points, match, options)).toEqual(near(match.distance));
      }
      index.nearest(query, { ...options, k: 4, epsilon: 0.5 }).forEach((match, rank) => {
        expect(match.distance).toBeLessThanOrEqual(1.5 * Math.min(truth.get(match.id), ranking[rank].distance) + 1e-7);
        expect(distanceAsStated(query, index.get(match.id).points, match, options)).toBeLessThan(match.distance + 1e-7);
      });

      const radius = random.pick(ranking).distance + 1e-6;
      const filter = (id) => id !== 'c3';
      const close = curves.map(({ id }) => id).filter((id) => truth.get(id) <= radius);
      expect(index.within(query, radius, options)).toEqual(close);
      expect(index.within(query, radius, { ...options, filter })).toEqual(close.filter(filter));
      expect(index.nearest(query, { ...options, k: Infinity, maxDistance: radius })).toHaveLength(close.length);
      expect(close).toContain(index.anyWithin(query, radius, options));
      if (ranking[0].distance > 1e-6)
        expect(index.anyWithin(query, 0.999 * ranking[0].distance, options)).toBeUndefined();
      for (const { id, points } of curves) {
        expect(frechetDistance(query, points, options)).toEqual(near(truth.get(id)));
        expect(frechetWithin(query, points, radius, options)).toBe(close.includes(id));
      }
    });
  });

  it('gives a matching that passes every vertex in order and attains the distance at its worst pair', () => {
    forSeeds(150, (random) => {
      const { curves, query } = scene(random, random.pick([5, 30]));
      const { points } = curves[0];
      const { distance, path, worst, reversed, span } = frechetMatching(query, points, options);
      const gap = ([i, j]) => pointDistance(pointAlong(query, i), pointAlong(points, j));
      expect(distance).toEqual(near(referenceDistance(query, points, options)));
      expect([gap(worst), Math.max(...path.map(gap))]).toEqual([
        expect.closeTo(distance, 6),
        expect.closeTo(distance, 6),
      ]);
      expect(path).toContainEqual(worst);
      const steps = path.map(([i, j]) => [reversed ? query.length - 1 - i : i, j]);
      const [from, to] = span ?? [0, points.length - 1];
      expect([steps[0], steps.at(-1)]).toEqual([
        [0, from],
        [query.length - 1, to],
      ]);
      const staysOnOneEdge = (a, b) => b >= a - 1e-12 && b <= Math.floor(a) + 1;
      expect(
        steps.slice(1).every((pair, at) => pair.every((value, side) => staysOnOneEdge(steps[at][side], value))),
      ).toBe(true);
      if (options.metric === 'discrete') expect(path.flat().every(Number.isInteger)).toBe(true);
    });
  });

  it('lists the close pairs that brute force finds, and groups round centers', () => {
    forSeeds(12, (random) => {
      const { curves } = scene(random, 7);
      const index = CurveIndex.from(curves);
      const radius = random.between(0.3, 2.5);
      const filter = random.pick([undefined, (id) => id !== 'c1']);
      const ids = curves.map(({ id }) => id).filter(filter ?? Boolean);
      const close = (a, b) => referenceDistance(index.get(a).points, index.get(b).points, options) <= radius;
      const wanted = ids.flatMap((a, at) =>
        ids.slice(at + 1).flatMap((b) => (close(a, b) ? [`${a},${b}`] : close(b, a) ? [`${b},${a}`] : [])),
      );
      expect([...index.pairs(radius, { ...options, filter })].map(String).sort()).toEqual(wanted.sort());

      const groups = index.groups(radius, { ...options, filter });
      expect(groups.flatMap(({ members }) => members).sort()).toEqual(ids);
      groups.forEach(({ center, members }, at) => {
        expect(members).toContain(center);
        expect(members.filter((member) => !close(member, center))).toEqual([]);
        expect(groups.slice(0, at).filter((earlier) => close(center, earlier.center))).toEqual([]);
      });
    });
  });

  it('works on the globe, where a span counts the vertices of the curve as it was given', () => {
    // Along the equator, a degree is a 360th of its length.
    const degree = (2 * Math.PI * 6378137) / 360;
    const space = 'geographic';
    const track = [170, 174, 178, -178, -174].map((longitude) => [longitude, 0]);
    const query = (options.partial ? [175, -177] : [170.5, -174]).map((longitude) => [longitude, 0]);
    const asked = options.direction === 'either' ? query.toReversed() : query;
    const degrees = options.metric === 'continuous' ? (options.partial ? 0 : 0.5) : options.partial ? 3 : 7.5;
    const [match] = CurveIndex.from([{ id: 'track', points: track }], { space }).nearest(asked, options);
    const matching = frechetMatching(asked, track, { ...options, space });
    for (const { distance } of [match, matching]) expect(Math.abs(distance - degrees * degree)).toBeLessThan(2.1);
    expect(matching.path.at(-1)[0]).toBe(matching.reversed ? 0 : 1);
    if (!options.partial || options.metric === 'discrete') return;
    for (const { span } of [match, matching]) expect(span).toEqual([expect.closeTo(1.25, 4), expect.closeTo(3.25, 4)]);
    expect(pointsAlong(track, match.span, { space }).map(([longitude]) => longitude)).toEqual(
      [175, -177].map((x) => expect.closeTo(x, 3)),
    );
  });
});

it('gives the discrete distance of PostGIS', () => {
  const [a, b] = [
    [
      [0, 0],
      [100, 0],
    ],
    [
      [0, 0],
      [50, 50],
      [100, 0],
    ],
  ];
  expect([frechetDistance(a, b, { metric: 'discrete' }), frechetDistance(a, b)]).toEqual([
    near(50 * Math.SQRT2),
    near(50),
  ]);
});

it('finds by the discrete distance a curve whose geodesic bulges far from the query', () => {
  // The ends are 20° apart, and the geodesics between them pass opposite poles.
  const curves = [
    {
      id: 'polar',
      points: [
        [0, 10],
        [179, 10],
      ],
    },
  ];
  const index = CurveIndex.from(curves, { space: 'geographic' });
  expect(
    index.within(
      [
        [0, -10],
        [179, -10],
      ],
      2.3e6,
      { metric: 'discrete' },
    ),
  ).toEqual(['polar']);
  expect(
    index.within(
      [
        [0, -10],
        [179, -10],
      ],
      2.3e6,
    ),
  ).toEqual([]);
});

it('finds a stretch inside a curve of 100,000 vertices', () => {
  const points = Array.from({ length: 100_000 }, (_, at) => [at, 30 * Math.sin(at / 40) * Math.sin(at / 977)]);
  const query = [between(points[60_000], points[60_001], 0.5), ...points.slice(60_001, 60_200)];
  const [{ distance, span }] = CurveIndex.from([{ id: 'long', points }]).nearest(query, { partial: true });
  expect([distance, ...span]).toEqual([0, 60_000.5, 60_199].map((value) => expect.closeTo(value, 6)));
});

it('does not merge a chain, and tells round trips apart', () => {
  const loop = (east) => [
    [0, 0],
    [east, 0],
    [east, 10],
    [0, 0],
  ];
  const index = CurveIndex.from([10, 11, 12, 13, -10].map((east) => ({ id: `${east}`, points: loop(east) })));
  expect(index.groups(1.5).map(({ members }) => members.join())).toEqual(['10,11', '12,13', '-10']);
  expect([...index.pairs(1.5)].join(' ')).toBe('10,11 11,12 12,13');
});

it('refuses to go on with pairs once the index has changed', () => {
  const index = CurveIndex.from(['a', 'b', 'c'].map((id) => ({ id, points: [[0]] })));
  const pairs = index.pairs(0);
  expect(pairs.next().value).toEqual(['a', 'b']);
  index.remove('c');
  expect(() => pairs.next()).toThrow(/Collect them first/);
});

it.each([
  [
    'normalize on the globe',
    () => new CurveIndex({ space: 'geographic', normalize: 'shape' }),
    /normalize.*geographic/,
  ],
  [
    'partial on a normalized index',
    () => new CurveIndex({ normalize: 'shape' }).within([[0]], 1, { partial: true }),
    /normalize.*partial/,
  ],
  [
    'passes on a normalized index',
    () => new CurveIndex({ normalize: 'shape' }).passes('a', [[0]], 1),
    /normalize.*partial/,
  ],
  [
    'partial with normalize',
    () => frechetDistance([[0]], [[0]], { normalize: 'position', partial: true }),
    /normalize.*partial/,
  ],
  [
    'normalize in a query',
    () => new CurveIndex().nearest([[0]], { normalize: 'shape' }),
    /nearest has no option normalize/,
  ],
  ['epsilon in groups', () => new CurveIndex().groups(1, { epsilon: 1 }), /groups has no option epsilon/],
  [
    'a discrete encoding',
    () => new CurveIndex().nearest([[0]], { method: 'encoding', metric: 'discrete' }),
    /encoding.*metric/,
  ],
  [
    'a partial surrogate',
    () => new CurveIndex().anyWithin([[0]], 1, { method: 'surrogate', partial: true }),
    /surrogate.*partial/,
  ],
  [
    'a two-way encoding',
    () => new CurveIndex().nearest([[0]], { method: 'encoding', direction: 'either' }),
    /encoding.*direction/,
  ],
])('refuses %s by name', (_, call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ code: 'UNSUPPORTED_COMBINATION', message: expect.stringMatching(message) }),
  );
});

it('measures long curves that zigzag by the discrete distance, either way', () => {
  const a = Array.from({ length: 100_000 }, (_, at) => [at % 2 ? at + 2 : at, 0]);
  const b = a.map(([x]) => [x, 3]);
  expect(frechetDistance(a.toReversed(), b, { metric: 'discrete', direction: 'either' })).toBe(3);
});
