import { Random, ride } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveIndex, curveLength, splitTrips } from './index.js';

const DAY = 86_400_000;
const [HOME, CORNER, WORK] = [
  [0, 0],
  [2000, 0],
  [2000, 1000],
];
/** At the equator. */
const onTheGlobe = (points) => points.map(([x, y]) => [x / 111_320, y / 110_574]);

it('gives the routes of raw logs with their dates, lengths and times, largest first', () => {
  const random = new Random(1);
  const logOf = (day, plan, speed) => {
    const { points, times } = ride(random, plan, { speed });
    return { id: `day${day}`, points: onTheGlobe(points), times: times.map((time) => time + day * DAY) };
  };
  const logs = [
    logOf(1, [WORK, CORNER, HOME], 5),
    logOf(2, [HOME, CORNER, WORK, 3600, CORNER, HOME], 4),
    logOf(3, [[300, 0], CORNER, WORK], 6),
    logOf(4, [HOME, CORNER, WORK], 5),
    logOf(5, [HOME, 3600], 5),
    logOf(6, [HOME, [220, 0]], 5),
  ];
  const space = 'geographic';
  const index = CurveIndex.from(
    logs.flatMap((log) => splitTrips(log, { space })),
    { space },
  );
  const [there, back, ...others] = index.routes();
  expect(index.usualRadius()).toBe(50);
  expect([there.members, back.members, others]).toEqual([['day2#1', 'day3#1', 'day4#1'], ['day1#1', 'day2#2'], []]);
  expect([there.first, there.last, there.medianDuration]).toEqual([2 * DAY, 4 * DAY, 600_000]);
  expect(there.length / 3000).toBeCloseTo(1, 1);
  expect(index.routes(50, { direction: 'either' }).map(({ members }) => members.length)).toEqual([5]);
});

it('picks a wider radius for flights, which keep to no street', () => {
  const random = new Random(2);
  const flight = (_, at) => {
    const plan = [HOME, [300_000, random.between(-4000, 4000)], [600_000, random.between(-4000, 4000)], [900_000, 0]];
    const { points, times } = ride(random, plan, { speed: 230, every: 10 });
    return { id: `${at}`, points: onTheGlobe(points), times };
  };
  const index = CurveIndex.from(Array.from({ length: 10 }, flight), { space: 'geographic' });
  expect(index.routes(50)).toHaveLength(10);
  expect(index.routes()).toHaveLength(1);
});

it('leaves jitter out of a length on the globe', () => {
  const { points } = ride(new Random(3), [HOME, 600, CORNER], { noise: 4 });
  expect(curveLength(onTheGlobe(points), { space: 'geographic' }) / 2000).toBeCloseTo(1, 1);
  expect(curveLength([HOME, CORNER, WORK])).toBe(3000);
});
