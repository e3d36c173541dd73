import { forSeeds, Random, ride, streetWay } from '@frechet-search/test-kit';
import { afterEach, expect, it, vi } from 'vitest';
import { CurveIndex, frechetDistance, frechetMatching, frechetWithin } from './index.js';

afterEach(() => vi.restoreAllMocks());

/** A clock that goes on by a millisecond whenever it is looked at, so a timeout counts work. */
function countingClock() {
  let now = 0;
  return vi.spyOn(Date, 'now').mockImplementation(() => now++);
}

const random = new Random(1);
const ways = [0, 1].map(() => streetWay(random, 3, 10, 200));
const trip = (_, at) => ({
  id: `${at}`,
  ...ride(random, [ways[at % 2][0], 200, ...ways[at % 2]], { every: 3, noise: 5 }),
});
const CURVES = Array.from({ length: 60 }, trip);
const QUERY = trip(0, 0);
const { points } = QUERY;
const stop = () => ride(random, [[0, 0], 700], { noise: 5 }).points;
const [STOP, OTHER_STOP] = [stop(), stop()];

const JOBS = {
  nearest: (index, timeout) => index.nearest(points, { k: 9, timeout }),
  'nearest, partial': (index, timeout) => index.nearest(points, { k: 3, partial: true, timeout }),
  'nearest, discrete': (index, timeout) => index.nearest(points, { k: 30, metric: 'discrete', timeout }),
  'nearest, by encoding': (index, timeout) => index.nearest(points, { method: 'encoding', timeout }),
  'within, mostly': (index, timeout) => index.within(points, 30, { minShare: 0.8, timeout }),
  allPasses: (index, timeout) => index.allPasses(ways[0].slice(2, 6), 30, { timeout }),
  along: (index, timeout) => index.along(QUERY, 30, { timeout }),
  overlaps: (index, timeout) => index.overlaps(points, 30, { timeout }),
  sections: (index, timeout) => index.sections(30, { timeout }),
  pairs: (index, timeout) => [...index.pairs(40, { timeout })],
  groups: (index, timeout) => index.groups(20, { timeout }),
  routes: (index, timeout) => index.routes(50, { timeout }),
  frechetDistance: (_, timeout) => frechetDistance(STOP, OTHER_STOP, { timeout }),
  frechetMatching: (_, timeout) => frechetMatching(STOP, OTHER_STOP, { metric: 'discrete', timeout }),
  frechetWithin: (_, timeout) => frechetWithin(STOP, OTHER_STOP, 15, { metric: 'discrete', partial: true, timeout }),
};

it.each(Object.keys(JOBS))('stops %s wherever it is, and answers as before afterwards', (name) => {
  const job = JOBS[name];
  const clock = countingClock();
  const wanted = job(CurveIndex.from(CURVES), 1e9);
  const looks = clock.mock.calls.length;
  const index = CurveIndex.from(CURVES);
  forSeeds(3, (seeded) => {
    expect(() => job(index, seeded.between(0.1, looks / 4))).toThrow(expect.objectContaining({ code: 'TIMED_OUT' }));
  });
  expect(job(index)).toEqual(wanted);
  index.add({ id: 'not busy', points });
});

it('prepares nothing once its time is up', () => {
  countingClock();
  const index = CurveIndex.from([{ id: 'a', points: [[0], [9], [2]] }]);
  expect(() => index.prepare({ method: 'surrogate', radius: 1, maxVertices: 3, timeout: 1 })).toThrow(
    /timeout of 1 ms/,
  );
  expect(index.statistics.preparedKeys).toBe(0);
});

it.each([0, -1, '5s', NaN])('refuses the timeout %j', (timeout) => {
  for (const job of Object.values(JOBS)) expect(() => job(new CurveIndex(), timeout)).toThrow(/timeout must be/);
});
