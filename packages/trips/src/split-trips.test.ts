import { forSeeds, pointDistance, Random, ride } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { cutRecording, splitTrips } from './index.js';

const [HOME, SHOP, WORK] = [
  [0, 0],
  [1500, 0],
  [1500, 2000],
];
const tripsOf = (recording, options) => splitTrips({ id: 'log', ...recording }, options);
const later = ({ points, times }, seconds) => ({ points, times: times.map((time) => time + 1000 * seconds) });
const joined = (...parts) => ({
  points: parts.flatMap(({ points }) => points),
  times: parts.flatMap(({ times }) => times),
});

describe('cutting', () => {
  it('leaves a clean recording whole, at any pace and rate', () => {
    forSeeds(30, (random) => {
      const how = { speed: random.pick([1.4, 5, 30]), every: random.pick([1, 5, 15]), noise: random.between(0, 5) };
      const log = ride(random, [HOME, SHOP, random.between(0, 120), WORK], how);
      const properties = { sport: 'any' };
      expect(tripsOf({ ...log, properties })).toEqual([{ id: 'log#1', ...log, properties }]);
    });
  });

  it('ends a trip where the mover arrives, and starts the next where it leaves', () => {
    forSeeds(30, (random) => {
      const log = ride(random, [HOME, 900, SHOP, 1200, WORK, 600], { noise: 4, drift: random.pick([0, 0.9]) });
      const trips = tripsOf(log);
      // 1,500 and 2,000 at 5 a second. The rim of a stay would be 20 seconds off.
      const planned = [900, 1200, 2400, 2800];
      expect(trips.map(({ id }) => id)).toEqual(['log#1', 'log#2']);
      trips
        .flatMap(({ times }) => [times[0], times.at(-1)])
        .forEach((time, at) => expect(Math.abs(time / 1000 - planned[at])).toBeLessThan(8));
    });
  });

  it('cuts at a gap of ten minutes or of the given length, and where the clock is set back', () => {
    const random = new Random(1);
    const [there, on] = [ride(random, [HOME, SHOP]), ride(random, [SHOP, WORK])];
    const countWith = (pause, options) => tripsOf(joined(there, later(on, 300 + pause)), options).length;
    expect([599, 600, -7200].map((pause) => countWith(pause, { stay: Infinity }))).toEqual([1, 2, 2]);
    expect([59, 60].map((pause) => countWith(pause, { gap: 60_000 }))).toEqual([1, 2]);
  });

  it('keeps the voyage of a ship that reports every half hour', () => {
    const log = ride(new Random(1), [HOME, [200_000, 0]], { speed: 7, every: 1800, noise: 30 });
    expect(tripsOf(log).map(({ points }) => points)).toEqual([log.points]);
  });

  it('finds no trip in what never leaves its spot', () => {
    for (const seconds of [60, 7200]) expect(tripsOf(ride(new Random(1), [HOME, seconds], { noise: 10 }))).toEqual([]);
  });

  it('measures in metres on the globe, across 180°', () => {
    const { points, times } = ride(new Random(1), [HOME, SHOP, 900, WORK]);
    const degrees = points.map(([x, y]) => [((359.99 + x / 111_320) % 360) - 180, y / 110_574]);
    expect(tripsOf({ points: degrees, times }, { space: 'geographic' })).toHaveLength(2);
  });

  it('takes a curve without times as one trip, but for segments that lie far apart', () => {
    const { points } = ride(new Random(1), [HOME, SHOP]);
    expect(tripsOf({ points })).toEqual([{ id: 'log#1', points }]);
    const coordinates = Float64Array.of(0, 10, 20, 30, 5000, 5010);
    const { trips } = cutRecording({ points: { dimension: 1, coordinates }, segments: [2, 4] }, {});
    expect(trips).toEqual([
      [0, 1, 2, 3],
      [4, 5],
    ]);
  });
});

describe('strays', () => {
  it('drops spikes, runs of them and a cold start, and nothing else', () => {
    forSeeds(30, (random) => {
      const log = ride(random, [HOME, SHOP, WORK]);
      const runAt = (first, length) => Array.from({ length }, (_, at) => first + at);
      const wild = new Set([
        ...runAt(0, random.integer(1, 6)),
        random.integer(50, 200),
        ...runAt(400, random.integer(2, 12)),
      ]);
      const points = log.points.map(([x, y], at) => (wild.has(at) ? [x - 900, y + 700] : [x, y]));
      const [trip, ...others] = tripsOf({ points, times: log.times });
      expect([trip.times, others]).toEqual([log.times.filter((_, at) => !wild.has(at)), []]);
      expect(tripsOf({ points, times: log.times }, { strays: false })[0].points).toEqual(points);
    });
  });

  it.each([
    [60, 360],
    [15, 100],
  ])('keeps a short ride at the end of a walk, with a fix every %d s', (every, seconds) => {
    const random = new Random(1);
    const walk = ride(random, [HOME, [2520, 0]], { speed: 1.4, every });
    const bus = ride(
      random,
      [
        [2520 + 12 * every, 0],
        [2520 + 12 * seconds, 0],
      ],
      { speed: 12, every },
    );
    const log = joined(walk, later(bus, every * walk.times.length));
    expect(tripsOf(log).map(({ times }) => times)).toEqual([log.times]);
  });

  it('keeps a train ride between two walks', () => {
    const random = new Random(1);
    const [walk, train] = [ride(random, [HOME, SHOP], { speed: 1.4 }), ride(random, [SHOP, [9000, 0]], { speed: 35 })];
    const log = joined(walk, later(train, walk.times.length));
    expect(tripsOf(log).map(({ points }) => pointDistance(points[0], points.at(-1)) > 8900 && points.length)).toEqual([
      log.points.length,
    ]);
  });
});

it.each([
  [{ gap: -1 }, /gap/],
  [{ stay: '5m' }, /stay/],
  [{ strays: 1 }, /strays must be true or false/],
  [{ space: 'mars' }, /space/],
  [{ radius: 5 }, /no option radius/],
])('refuses %j', (options, message) => {
  expect(() => tripsOf({ points: [HOME, SHOP], times: [0, 1] }, options)).toThrow(message);
});
