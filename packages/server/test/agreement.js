import { CurveIndex } from '@frechet-search/core';
import { Random, ride, streetWay } from '@frechet-search/test-kit';
import { expect } from 'vitest';

const HOUR = 3_600_000;
const iso = (time) => (time === undefined ? undefined : new Date(Math.round(time)).toISOString());

/** Sends random writes and searches, each to any of the clients, and holds the replies to an index in memory. */
export async function expectAgreement(calls, seed) {
  const [random, local] = [new Random(seed), new CurveIndex()];
  const call = (...request) => random.pick(calls)(...request);
  const ways = Array.from({ length: 3 }, () => streetWay(random, 3, 6, 200));
  const trip = () => {
    const { points, times } = ride(random, random.pick(ways), { every: 10, noise: 6 });
    const start = random.integer(0, 400) * HOUR;
    return { points, times: times.map((time) => start + time), properties: { sport: random.pick(['run', 'ride']) } };
  };
  await call('PUT mixed', {});
  let found = 0;
  for (let step = 0; step < 120; step++) {
    const id = `a/b ü?${random.integer(0, 25)}`;
    const [path, curve, write] = [
      `mixed/curves/${encodeURIComponent(id)}`,
      trip(),
      random.pick(['put', 'put', 'add', 'delete']),
    ];
    if (write === 'delete') expect((await call(`DELETE ${path}`)).status).toBe(local.remove(id) ? 204 : 404);
    else {
      const reply = await (write === 'put'
        ? call(`PUT ${path}`, curve)
        : call('POST mixed/curves', { curves: [{ id, ...curve }] }));
      expect(reply.status).toBe(write === 'add' && local.has(id) ? 409 : 200);
      if (reply.status === 200) {
        local.remove(id);
        local.add({ id, ...curve });
      }
      expect(await call(`GET ${path}`)).toMatchObject(local.get(id));
    }
    if (local.size > 0) found += await expectSameReply(call, local, random, trip());
  }
  expect(await call('GET mixed')).toMatchObject({ curves: local.size, dimension: 2, space: 'euclidean' });
  expect(found).toBeGreaterThan(150);
}

async function expectSameReply(call, local, random, track) {
  const some = (options) => Object.fromEntries(Object.entries(options).filter(() => random.next() < 0.25));
  const choice = some({
    where: { sport: 'run' },
    since: 50 * HOUR,
    until: 350 * HOUR,
    days: 'tue-sun',
    hours: '2-22',
    direction: 'either',
    timeout: 20_000,
  });
  const how = random.pick([{}, {}, { metric: 'discrete' }, { minShare: 0.8 }]);
  const { points, times } = track;
  const [part, radius] = [points.slice(4, 14), 60];
  const nearest = (options) => ['nearest', { points, ...options }, local.nearest(points, options)];
  const [name, body, wanted] = random.pick([
    () =>
      nearest({
        ...choice,
        ...(how.minShare ? {} : how),
        k: 3,
        ...some({ maxDistance: 300, partial: true, epsilon: 0 }),
      }),
    () => nearest({ method: random.pick(['encoding', 'surrogate']), epsilon: 0.5 }),
    () => [
      'within',
      { points, radius, ...choice, ...how },
      local.nearest(points, { ...choice, ...how, k: Infinity, maxDistance: radius }),
    ],
    () => [
      'passes',
      { points: part, radius, splits: 200, ...choice, ...how },
      local.allPasses(part, radius, { ...choice, ...how, splits: 200 }),
    ],
    () => ['along', { points, times, radius, ...choice, ...how }, local.along(track, radius, { ...choice, ...how })],
    () => [
      'overlaps',
      { points, radius, minLength: 200, k: 4, ...choice },
      local.overlaps(points, radius, { ...choice, minLength: 200, k: 4 }),
    ],
  ])();
  const { matches, message } = await call(`POST mixed/${name}`, body);
  expect(message).toBeUndefined();
  // The paper's methods may give any curve within their factor.
  if (body.method) expect(matches[0].distance).toBeLessThanOrEqual(3.5 * local.nearest(points)[0].distance);
  else expect(matches).toMatchObject(wanted.map((match) => asReplied(match, local)));
  return matches.length;
}

function asReplied({ id, distance, share, span, reversed, start, splits }, local) {
  const near = (value) => (value === undefined ? undefined : expect.closeTo(value, 3));
  const fields = {
    id,
    distance: near(distance),
    share: near(share),
    span: span?.map(near),
    reversed,
    start: iso(start),
    splits: splits?.map(iso),
    properties: local.get(id).properties,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
