import { toCurve } from '@frechet-search/geometry';
import { between, forSeeds, lengthOf, referenceWithin, ride, stretch, streetWay } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { findOverlaps, Ruler } from './index.js';

/** A curve made of noisy parts of the query, some of them backwards or with a stray point, and of other things. */
function patchwork(random, query, noise) {
  return Array.from({ length: random.integer(1, 4) }, () => {
    const ends = [random.between(0, query.length - 1), random.between(0, query.length - 1)];
    const part = random.jitter(stretch(query, [Math.min(...ends), Math.max(...ends)]), noise);
    const stray = part.toSpliced(part.length >> 1, 0, random.jitter([part[part.length >> 1]], 3 * noise)[0]);
    return random.pick([part, part, part.toReversed(), stray, random.curve(query[0].length, 4)]);
  }).flat();
}

describe.each([1, 2, 3, 5])('in %i dimensions', (dimension) => {
  it('gives only true stretches, and every long one but for a radius at either end', () => {
    let [sound, complete] = [0, 0];
    forSeeds(150, (random) => {
      const query = random.curve(dimension, 14);
      const radius = random.between(0.3, 1.5);
      const curve = patchwork(random, query, (random.between(0.3, 1.4) * radius) / Math.sqrt(dimension));
      const [minLength, either] = [random.pick([0, 1, 3, 10]) * radius, random.next() < 0.4];
      const { stretches = [] } = findOverlaps([curve], query, radius, { minLength, either })[0] ?? {};
      const ruler = new Ruler(toCurve(query), radius);
      const along = (span, reversed) => (reversed ? stretch(query, span).reverse() : stretch(query, span));
      for (const { querySpan, span, reversed } of stretches) {
        expect(lengthOf(stretch(query, querySpan))).toBeGreaterThanOrEqual(minLength - 1e-9);
        expect(referenceWithin(along(querySpan, reversed), stretch(curve, span), radius + 1e-7)).toBe(true);
        expect(either || !reversed).toBe(true);
        sound++;
      }

      // By brute force: from each of many starts, the longest window that matches.
      const marks = Array.from({ length: 5 * (query.length - 1) + 1 }, (_, at) => at / 5);
      for (const reversed of either ? [false, true] : [false]) {
        for (let first = 0, last = 0; first < marks.length; first++) {
          const matches = (end) =>
            referenceWithin(along([marks[first], marks[end]], reversed), curve, radius - 1e-7, true);
          for (last = Math.max(last, first); last + 1 < marks.length && matches(last + 1);) last++;
          const [from, to] = [marks[first], marks[last]].map((mark) => ruler.lengthAt(mark));
          if (to - from < minLength + 2 * radius) continue;
          // How far the union of the stretches gets from a radius after the window's start.
          let covered = from + radius;
          for (const { querySpan } of stretches)
            if (ruler.lengthAt(querySpan[0]) <= covered + 1e-9)
              covered = Math.max(covered, ruler.lengthAt(querySpan[1]));
          expect(covered).toBeGreaterThanOrEqual(to - radius - 1e-9);
          complete++;
        }
      }
    });
    expect(Math.min(sound, complete)).toBeGreaterThan(80);
  });
});

it('finds the streets that two noisy rides share, and no others', () => {
  forSeeds(25, (random) => {
    const ways = [streetWay(random, 2, 10, 400), streetWay(random, 2, 10, 400)];
    const blocksOf = (way) => way.slice(1).map((corner, at) => String([way[at], corner]));
    const shared = blocksOf(ways[0]).filter((block) => blocksOf(ways[1]).includes(block)).length;
    const [query, other] = ways.map((way) => ride(random, way.toSpliced(5, 0, 300), { noise: 3, drift: 0.8 }).points);
    const { length = 0, stretches = [] } = findOverlaps([other], query, 25)[0] ?? {};
    // A stretch may run a radius past each junction, and a corner may lose or gain a little.
    expect(Math.abs(length - 400 * shared)).toBeLessThanOrEqual(60 * stretches.length + 15 * shared);
  });
});

it('ranks by share and then by slot, whatever k and minShare leave', () => {
  const road = [
    [0, 0],
    [1000, 0],
  ];
  const curves = [0.4, 0.9, 0.1, 0.9, 0.6].map((share) => [road[0], between(road[0], road[1], share)]);
  const slotsOf = (options) => findOverlaps(curves, road, 20, options).map(({ slot }) => slot);
  expect([{}, { k: 1 }, { k: 3 }, { minShare: 0.7 }].map(slotsOf)).toEqual([[1, 3, 4, 0], [1], [1, 3, 4], [1, 3]]);
});

it('counts every lap of the curve in its own share', () => {
  const lap = [
    [0, 0],
    [500, 0],
    [500, 500],
    [0, 500],
  ];
  const [{ share, curveShare, stretches }] = findOverlaps([[...lap, ...lap, ...lap, lap[0]]], [...lap, lap[0]], 25);
  expect([share, curveShare, stretches.length]).toEqual([1, expect.closeTo(1, 6), 3]);
});

it('matches two sessions of laps once, and not once for each shift', () => {
  const session = Array(20)
    .fill([
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ])
    .flat();
  expect(findOverlaps([session], session, 10)[0].stretches).toMatchObject([{ querySpan: [0, 79] }]);
});

it.each([0, Infinity, 1e-9])('refuses the radius %d', (radius) => {
  expect(() => findOverlaps([[[0], [9]]], [[0], [9]], radius)).toThrow(/^radius (must be above 0|is too small)/);
});

it.each([false, true])('shares all of two sessions of many laps but a detour, with either %s', (either) => {
  forSeeds(4, (random) => {
    const lap = [
      [0, 0],
      [100, 0],
      [100, 60],
      [0, 60],
    ];
    const laps = (count) => random.jitter(Array(count).fill(lap).flat(), 2);
    const [before, after] = [random.integer(5, 20), random.integer(5, 20)];
    const query = [...laps(before), [0, 0], [-500, 0], [0, 0], ...laps(after)];
    const curve = either ? laps(random.integer(10, 45)).reverse() : laps(random.integer(10, 45));
    const [{ length, curveShare, stretches }] = findOverlaps([curve], query, 10, { either });
    for (const { querySpan, span, reversed } of stretches) {
      const part = stretch(curve, span);
      expect(referenceWithin(stretch(query, querySpan), reversed ? part.reverse() : part, 10 + 1e-7)).toBe(true);
    }
    expect(Math.abs(length - (lengthOf(query) - 1000))).toBeLessThan(60);
    expect(curveShare).toBeGreaterThan(0.98);
  });
});
