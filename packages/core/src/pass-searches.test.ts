import { forSeeds, Random, ride, stretch, streetWay } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex } from './index.js';

const SEGMENT = [
  [0, 0],
  [1000, 0],
];
const passesOf = (track, radius = 25, options = {}, query = SEGMENT) =>
  CurveIndex.from([{ id: 'ride', ...track }]).passes('ride', query, radius, options);
const secondsOf = ({ start, end }) => (end - start) / 1000;

/** From -200 to 1,200 at 5 a second, with a fix each second. */
const steady = () =>
  ride(
    new Random(1),
    [
      [-200, 0],
      [1200, 0],
    ],
    { noise: 0 },
  );
const without = ({ points, times }, from, to) => {
  const isKept = (_, at) => points[at][0] <= from + 1e-6 || points[at][0] >= to - 1e-6;
  return { points: points.filter(isKept), times: times.filter(isKept) };
};
const withClock = (timeAt) => ({ ...steady(), times: steady().times.map(timeAt) });

describe('honest times', () => {
  it('say nothing of a clean pass', () => {
    expect(Object.keys(passesOf(steady())[0])).toEqual(['span', 'distance', 'start', 'end']);
  });

  it('give the share on a gap, and trust a time whose ends were seen', () => {
    const [pass] = passesOf(without(steady(), 300, 700));
    expect([pass.unrecorded, pass.estimated]).toEqual([expect.closeTo(0.4, 2), undefined]);
  });

  it.each([
    ['starts in a gap', without(steady(), -100, 200)],
    ['ends in a gap', without(steady(), 900, 1100)],
    ['has a clock that stands', withClock(() => 5000)],
    [
      'has a clock that stands for a while',
      withClock((time, at) => (at < 100 ? time : Math.max(100_000, time - 50_000))),
    ],
    ['has a clock that steps back', withClock((time, at) => (at < 100 ? time : time - 60_000))],
    ['has a clock that leaps', withClock((time, at) => (at < 100 ? time : time + 3_600_000))],
  ])('mark a pass that %s', (_, track) => {
    const partial = CurveIndex.from([{ id: 'ride', ...track }]).nearest(SEGMENT, { partial: true, maxDistance: 25 });
    expect([...passesOf(track), ...partial].map(({ estimated }) => estimated)).toEqual([true, true]);
  });

  it('do not depend on the radius', () => {
    forSeeds(20, (random) => {
      const track = ride(random, [[-300, 0], [-45, 0], 40, [0, 0], [1000, 0], [1040, 0], 40, [1300, 0]]);
      const times = [25, 50, 70, 120].map((radius) => secondsOf(passesOf(track, radius)[0]));
      expect(Math.abs(times[0] - 200)).toBeLessThan(3);
      expect(times).toEqual(times.map(() => expect.closeTo(times[0], 1)));
    });
  });

  it('make no section of a gap', () => {
    const curves = ['a', 'b', 'c'].map((id) => ({ id, ...without(steady(), -100, 1100) }));
    expect(CurveIndex.from(curves).sections(25)).toEqual([]);
    expect(CurveIndex.from(curves.map(({ id, points }) => ({ id, points }))).sections(25)).toHaveLength(1);
  });
});

describe('laps', () => {
  const LAP = [
    [200, 0],
    [200, 100],
    [0, 100],
    [0, 0],
  ];
  const laps = (count) => [[0, 0], ...Array(count).fill(LAP).flat()];

  it.each([1, 0.8])('are used up by a query of several, at a share of %d', (minShare) => {
    forSeeds(5, (random) => {
      const passes = passesOf(ride(random, laps(20), { every: 3 }), 25, { minShare }, laps(4));
      expect(passes.map((pass) => Math.round(secondsOf(pass) / 120))).toEqual([4, 4, 4, 4, 4]);
    });
  });
});

describe('a pass with minShare', () => {
  const detour = () =>
    ride(
      new Random(1),
      [
        [-200, 0],
        [400, 0],
        [400, 200],
        [550, 200],
        [550, 0],
        [1200, 0],
      ],
      { noise: 0 },
    );

  it('may take a detour, which is timed', () => {
    expect(passesOf(detour())).toEqual([]);
    const [pass] = passesOf(detour(), 25, { minShare: 0.8 });
    // 150 are left out, less a radius at either end.
    expect([secondsOf(pass), pass.share]).toEqual([expect.closeTo(280, 0), expect.closeTo(0.9, 1)]);
  });

  it('must reach both ends', () => {
    expect(
      passesOf(
        ride(new Random(1), [
          [100, 0],
          [1200, 0],
        ]),
        25,
        { minShare: 0.8 },
      ),
    ).toEqual([]);
  });
});

describe('splits', () => {
  it('show where the time went, and add up to the whole', () => {
    const track = ride(new Random(1), [[-200, 0], [400, 0], 60, [1200, 0]], { noise: 0 });
    const [{ start, end, splits }] = passesOf(track, 25, { splits: 300 });
    expect([splits[0], splits.at(-1)]).toEqual([start, end]);
    expect(splits.map((time) => Math.round((time - start) / 1000))).toEqual([0, 60, 180, 240, 260]);
  });

  it('tell the way out from the way back', () => {
    const query = [
      [0, 0],
      [500, 0],
      [0, 0],
    ];
    const [{ start, splits }] = passesOf(ride(new Random(1), query, { noise: 0 }), 25, { splits: 250 }, query);
    expect(splits.map((time) => Math.round((time - start) / 1000))).toEqual([0, 50, 100, 150, 200]);
  });
});

describe('all at once', () => {
  const scene = (random) => {
    const ways = Array.from({ length: 6 }, () => streetWay(random, 3, 14, 200));
    const rides = ways.map((way, at) => ({ id: `r${at}`, ...ride(random, way, { every: 8 }) }));
    const segments = ways.flatMap((way, at) =>
      [1, 6].map((from) => ({ id: `s${at}-${from}`, points: stretch(way, [from + 0.5, from + 2.5]) })),
    );
    return {
      rides,
      segments,
      options: { minShare: random.pick([1, 0.7]), direction: random.pick(['forward', 'either']), splits: 150 },
    };
  };

  it('allPasses gives the passes of each curve, and along those of a track over each', () => {
    forSeeds(8, (random) => {
      const { rides, segments, options } = scene(random);
      const [ofRides, ofSegments] = [CurveIndex.from(rides), CurveIndex.from(segments)];
      const passes = (id, { points }) => ofRides.passes(id, points, 25, options);
      const all = ofRides.allPasses(segments[0].points, 25, options);
      expect(all).toEqual(rides.flatMap(({ id }) => passes(id, segments[0]).map((pass) => ({ id, ...pass }))));
      const along = ofSegments.along(rides[0], 25, options);
      const expected = segments.flatMap((segment) =>
        passes('r0', segment).map((pass) => ({ id: segment.id, ...pass })),
      );
      expect(along).toEqual(expected.sort((a, b) => a.span[0] - b.span[0]));
      expect([all.length > 0, along.length > 1]).toEqual([true, true]);
    });
  });

  it('along compares no segment that lies elsewhere, and heeds a filter', () => {
    const index = CurveIndex.from(
      Array.from({ length: 500 }, (_, at) => ({ id: `${at}`, points: SEGMENT.map(([x]) => [x, 200 * at]) })),
    );
    expect(index.along(steady(), 25).map((pass) => [pass.id, secondsOf(pass)])).toEqual([['0', expect.closeTo(200)]]);
    expect(index.statistics.curvesCompared).toBe(1);
    expect(index.along(steady(), 25, { filter: (id) => id !== '0' })).toEqual([]);
    expect(() => index.along(SEGMENT, 25)).toThrow(/expected \{ points, times \}/);
  });
});
