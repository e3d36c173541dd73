import { between, forSeeds, referenceRanking } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance, InvalidCurveError, InvalidOptionError } from './index.js';

/** Families of like curves, with copies among them, and a query that may belong to one. */
function scene(random, dimension) {
  const families = Array.from({ length: 6 }, () => random.curve(dimension, 12));
  const member = () => random.jitter(random.pick(families), random.pick([0, 0.2, 2]));
  const curves = Array.from({ length: 30 }, (_, at) => ({ id: `c${at}`, points: member(), properties: { at } }));
  const query = random.next() < 0.7 ? member() : random.curve(dimension, 8);
  return { curves, query, index: CurveIndex.from(curves), ranking: referenceRanking(curves, query) };
}

const distanceOf = (ranking, id) => ranking.find((match) => match.id === id).distance;
const above = (distance) => distance * (1 + 1e-9) + 1e-12;

/** A radius that no curve ties with. */
function clearRadius(random, ranking) {
  const at = ranking.findIndex(
    (match, rank) => rank >= random.integer(0, 15) && ranking[rank + 1]?.distance > match.distance + 1e-6,
  );
  return at < 0 ? 1e6 : (ranking[at].distance + ranking[at + 1].distance) / 2;
}

describe.each([1, 2, 3, 6])('against brute force in %i dimensions', (dimension) => {
  it('keeps every promise of nearest, within and anyWithin', () => {
    forSeeds(40, (random) => {
      const { index, query, ranking } = scene(random, dimension);
      const radius = clearRadius(random, ranking);
      const filter = random.pick([undefined, (id, { at }) => at % 3 > 0]);
      const allowed = ranking.filter(({ id }) => !filter || Number(id.slice(1)) % 3 > 0);
      const close = allowed.filter(({ distance }) => distance <= radius);
      expect(index.within(query, radius, { filter }).sort()).toEqual(close.map(({ id }) => id).sort());

      for (const epsilon of [0, 0.1, 1]) {
        for (const [k, maxDistance] of [[1], [7], [99], [4, radius], [Infinity, radius]]) {
          const wanted = (maxDistance ? close : allowed).slice(0, k);
          const found = index.nearest(query, { k, epsilon, maxDistance, filter });
          expect(new Set(found.map(({ id }) => id)).size).toBe(wanted.length);
          found.forEach(({ id, distance }, rank) => {
            const actual = distanceOf(maxDistance ? close : allowed, id);
            expect(above(distance)).toBeGreaterThanOrEqual(actual);
            expect(distance).toBeLessThanOrEqual(above((1 + epsilon) * Math.min(actual, wanted[rank].distance)));
            expect(distance).toBeGreaterThanOrEqual(found[rank - 1]?.distance ?? 0);
          });
        }
        const best = allowed[0].distance;
        const id = index.anyWithin(query, above(best), { epsilon, filter });
        expect(distanceOf(allowed, id)).toBeLessThanOrEqual(above(above(best * (1 + epsilon))));
        if (best > 1e-6)
          expect(index.anyWithin(query, (best * 0.999) / (1 + epsilon), { epsilon, filter })).toBeUndefined();
      }
    });
  });

  it('counts a tie as within, and ignores a vertex added along an edge', () => {
    forSeeds(40, (random) => {
      const { index, curves, query, ranking } = scene(random, dimension);
      const { id, points } = random.pick(curves);
      expect(index.within(query, frechetDistance(query, points))).toContain(id);
      expect(index.within(points, 0)).toContain(id);
      const denser = query.toSpliced(1, 0, between(query[0], query[1] ?? query[0], 0.3));
      expect(index.nearest(denser)[0].distance).toBeCloseTo(ranking[0].distance, 7);
    });
  });
});

describe('on the globe', () => {
  it.each([
    [13, 52, 0.01],
    [180, -20, 0.3],
    [0, 87, 0.2],
  ])('agrees with the pairwise distance round %d, %d', (longitude, latitude, scale) => {
    const options = { space: 'geographic' };
    forSeeds(6, (random) => {
      const track = () =>
        random.scatter(2, random.integer(1, 5)).map(([x, y]) => [longitude + x * scale, latitude + y * scale]);
      const curves = Array.from({ length: 15 }, (_, at) => ({ id: `${at}`, points: track() }));
      const query = track();
      const distances = curves.map(({ points }) => frechetDistance(query, points, options));
      const index = CurveIndex.from(curves, options);
      const found = index.nearest(query, { k: 4 });
      distances
        .toSorted((a, b) => a - b)
        .slice(0, 4)
        .forEach((distance, rank) => expect(found[rank].distance).toBeCloseTo(distance, 3));
      expect(index.within(query, distances[3])).toContain('3');
      expect(index.get('3')).toEqual(curves[3]);
    });
  });

  it('keeps epsilon in metres on the far side of the Earth', () => {
    // The chords differ by 3% and the arcs by 16%. The detour makes the first curve look nearer than it is.
    const curves = [
      {
        id: 'far',
        points: [
          [140, 0],
          [174, 0],
          [140, 0],
        ],
      },
      { id: 'near', points: [[150, 0]] },
    ];
    const [match] = CurveIndex.from(curves, { space: 'geographic' }).nearest([[0, 0]], { epsilon: 0.1 });
    expect(match.id).toBe('near');
  });
});

describe('as a collection', () => {
  const curves = [
    {
      id: 'a',
      points: [
        [0, 0],
        [1, 0],
      ],
    },
    { id: '__proto__', points: [[5, 5]], properties: { name: 'dot' } },
  ];

  it('gives back what it was given', () => {
    const index = CurveIndex.from(curves.values());
    expect([index.size, index.dimension, index.space]).toEqual([2, 2, 'euclidean']);
    expect(curves.map(({ id }) => index.get(id))).toStrictEqual(curves);
    expect([index.get('b'), index.has('b'), index.has('a')]).toEqual([undefined, false, true]);
  });

  it('answers with nothing when empty, and still checks the query', () => {
    const index = CurveIndex.from([]);
    expect([index.nearest([[0]]), index.within([[0]], 1), index.anyWithin([[0]], 1)]).toEqual([[], [], undefined]);
    expect(() => index.nearest([])).toThrow(InvalidCurveError);
  });

  it.each([
    [{ id: 'a', points: [[0, 0]] }, 'DUPLICATE_ID', 'curve "a"'],
    [{ id: 7, points: [[0, 0]] }, 'INVALID_ID', 'curve number 2'],
    [null, 'INVALID_CURVE', 'curve number 2'],
    [{ id: 'b', points: [] }, 'EMPTY_CURVE', 'curve "b"'],
    [{ id: 'b', points: [[0, 0, 0]] }, 'MIXED_DIMENSIONS', 'curve "b", point 0'],
    [
      {
        id: 'b',
        points: [
          [0, 0],
          [0, Infinity],
        ],
      },
      'INVALID_COORDINATE',
      'curve "b", point 1',
    ],
  ])('refuses %j and stays as it was', (curve, code, place) => {
    const index = CurveIndex.from(curves);
    expect(() => index.add(curve)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(place) }));
    expect(index.within([[0, 0]], Infinity)).toEqual(['a', '__proto__']);
  });

  it.each([{ k: 0 }, { k: 1.5 }, { epsilon: -1 }, { maxDistance: NaN }, { filter: 'a' }, { radius: 1 }, 5])(
    'refuses the options %j',
    (options) => {
      expect(() => CurveIndex.from(curves).nearest([[0, 0]], options)).toThrow(InvalidOptionError);
    },
  );

  it('lets a filter search the index, and not change it', () => {
    const index = CurveIndex.from(curves);
    const filter = (id) => index.nearest([[5, 4]])[0].id === id;
    expect(index.nearest([[2, 1]], { filter })).toEqual([{ id: '__proto__', distance: 5 }]);
    expect(() => index.nearest([[0, 0]], { filter: () => index.add({ id: 'b', points: [[0, 0]] }) })).toThrow(
      /must not change/,
    );
  });
});
