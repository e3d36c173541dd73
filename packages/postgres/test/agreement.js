import { pointsBetween, frechetWithin } from '@frechet-search/core';
import { Random } from '@frechet-search/test-kit';
import { expect } from 'vitest';

/** `growth` is how many times larger the last curves are than the first. With `flat`, one coordinate is constant. */
export const SETTINGS = [
  { seed: 1, dimension: 1 },
  { seed: 2, dimension: 2, growth: 1e6 },
  { seed: 3, dimension: 3, flat: true },
  { seed: 4, dimension: 30 },
  { seed: 5, dimension: 2, space: 'geographic', size: 0.001, growth: 300 },
  { seed: 6, dimension: 2, normalize: 'shape' },
  { seed: 7, dimension: 2, size: 1e-170 },
];

const STEPS = 40;
const ODD_IDS = ["it's", '"', 'a\tb', 'a\\b', '\\N', 'a\0b', 'a\nb', '\ud800', '\ud801', '', 'é'.repeat(3000)];
const PROPERTIES = [
  undefined,
  { sport: 'run' },
  { sport: "ri'de\0", gear: { b: 1, a: [2n] } },
  { sport: 'run', day: new Date(5) },
];
const WHERES = [
  [undefined, undefined],
  [undefined, undefined],
  [{ sport: 'run' }, (_, properties) => properties?.sport === 'run'],
  [{ gear: { a: [2n], b: 1 } }, (_, properties) => properties?.gear !== undefined],
  [{ sport: 'run', day: new Date(5) }, (_, properties) => properties?.day !== undefined],
];

/** Makes the same random changes and queries on both indexes, and returns how many results they agreed on. */
export async function expectAgreement(remote, local, { seed, dimension, size = 1, growth = 1, flat = false }) {
  const random = new Random(seed);
  const ids = [...ODD_IDS];
  let answers = 0;
  for (let step = 0, made = 0; step < STEPS; step++) {
    const scale = size * growth ** (Math.floor((3 * step) / STEPS) / 2);
    const fresh = () =>
      random
        .walk(dimension, random.pick([1, 2, 9, 40, 80]))
        .map((point) => point.map((value, axis) => (flat && axis === 1 ? 7 : scale * value)));
    const like = () => {
      const { points } = local.get(random.pick(local.ids())) ?? { points: fresh() };
      return random
        .jitter(points.slice(random.pick([0, 0, points.length >> 1])), 0.2 * scale)
        .map((point) => (flat ? point.with(1, 7) : point));
    };
    const curves = Array.from({ length: random.pick([1, 1, 8]) }, () => random.pick([fresh, like])()).map((points) => ({
      id: ids.pop() ?? `c${made++}`,
      points,
      ...(random.next() < 0.5 && { times: points.map((_, at) => (at % 7 === 6 ? NaN : 1000 * at)) }),
      properties: random.pick(PROPERTIES),
    }));
    await remote.addAll(curves);
    for (const curve of curves) local.add(curve);
    const id = random.pick([...local.ids(), 'none']);
    expect([await remote.get(id), await remote.has(id)]).toEqual([local.get(id), local.has(id)]);
    if (random.next() < 0.5) expect(await remote.remove(id)).toBe(local.remove(id));
    for (let round = 0; round < 2; round++)
      answers += await expectSameAnswers(remote, local, random.pick([like, like, fresh])(), random);
  }
  const loaded = await remote.load();
  expect(loaded.ids().map((id) => loaded.get(id))).toEqual(local.ids().map((id) => local.get(id)));
  expect(await remote.count()).toBe(local.size);
  return answers;
}

async function expectSameAnswers(remote, local, given, random) {
  const { space, normalize } = local;
  const [where, filter] = random.pick(WHERES);
  const direction = random.pick(['forward', 'either']);
  const how = {
    direction,
    metric: random.pick(['continuous', 'continuous', 'discrete']),
    partial: !normalize && random.next() < 0.4,
  };
  const query = direction === 'either' && random.next() < 0.5 ? given.toReversed() : given;
  const [there, here] = [
    { ...how, where },
    { ...how, filter },
  ];
  const all = local.nearest(query, { ...here, k: Infinity });
  const radius = (random.pick(all.slice(0, 6))?.distance ?? 0) * random.pick([0.999, 1.001]);
  const margin = (distance) =>
    1e-7 * distance + 1e-9 * (all.at(-1)?.distance ?? 0) + (space === 'geographic' ? 1e-6 : 0);

  const asked = {
    k: random.pick([1, 3, 20, Infinity]),
    maxDistance: random.pick([Infinity, radius]),
    epsilon: random.pick([0, 0, 0.3]),
  };
  const found = await remote.nearest(query, { ...there, ...asked });
  expect(found).toHaveLength(local.nearest(query, { ...here, ...asked }).length);
  found.forEach(({ id, distance, span }, rank) => {
    const own = all.find((match) => match.id === id);
    expect(distance).toBeGreaterThanOrEqual(own.distance - margin(distance));
    expect(distance).toBeLessThanOrEqual(
      Math.max(own.distance, all[rank].distance) * (1 + asked.epsilon) + margin(distance),
    );
    expect(own.distance).toBeLessThanOrEqual(all[rank].distance * (1 + asked.epsilon) + margin(distance));
    if (!how.partial || how.metric === 'discrete') return;
    expect(
      frechetWithin(query, pointsBetween(local.get(id).points, span, { space }), distance * 1.001 + margin(distance), {
        space,
        direction,
      }),
    ).toBe(true);
  });

  const inRange = local.within(query, radius, here);
  expect(await remote.within(query, radius, there)).toEqual(inRange);
  expect(inRange.length > 0 ? inRange : [undefined]).toContain(await remote.anyWithin(query, radius, there));
  if (normalize || radius < 1e-4 * (all.at(-1)?.distance ?? Infinity) || radius === 0) return found.length;

  // These take far longer than all the rest.
  if (random.next() < 0.12)
    await expectSameRecordingAnswers(
      remote,
      local,
      query,
      radius,
      { direction, partial: how.partial, where, filter },
      random,
    );
  const sharing = {
    direction,
    minLength: random.pick([0, 3]) * radius,
    minShare: random.pick([0, 0.3]),
    k: random.pick([2, Infinity]),
  };
  const shares = (overlaps) => overlaps.map(({ id, share }) => [id, share.toFixed(6)]);
  expect(shares(await remote.overlaps(query, radius, { ...sharing, where }))).toEqual(
    shares(local.overlaps(query, radius, { ...sharing, filter })),
  );
  return found.length + inRange.length;
}

/** Matches by `minShare`, and passes both ways round. */
export async function expectSameRecordingAnswers(
  remote,
  local,
  query,
  radius,
  { where, filter, partial, direction },
  random,
) {
  const minShare = random.pick([0.7, 0.9]);
  const expectSame = async (method, args, options, inOrder = (results) => results) => {
    const found = await remote[method](...args, { ...options, where });
    expect(inOrder(found)).toEqual(nearly(inOrder(local[method](...args, { ...options, filter }))));
    return found;
  };
  const mostly = { minShare, partial, direction };
  const inRange = await expectSame('within', [query, radius], mostly);
  expect(inRange.length > 0 ? inRange : [undefined]).toContain(
    await remote.anyWithin(query, radius, { ...mostly, where }),
  );
  const asked = { ...mostly, k: 3, maxDistance: random.pick([Infinity, radius]) };
  expectSameRanks(await remote.nearest(query, { ...asked, where }), local.nearest(query, { ...asked, filter }));

  const passing = { direction, minShare: random.pick([1, minShare]), splits: 3 * radius };
  const id = random.pick(local.ids());
  expect(await remote.passes(id, query, radius, passing)).toEqual(nearly(local.passes(id, query, radius, passing)));
  await expectSame('allPasses', [query, radius], passing);
  // Rounding decides between passes that start at one place, and on the globe, where one starts that has hardly a length.
  const settled = (pass) =>
    local.space === 'geographic' && pass.span[1] - pass.span[0] < 0.05
      ? { id: pass.id, distance: pass.distance, end: pass.end }
      : pass;
  const byId = (passes) => passes.toSorted((a, b) => +(a.id > b.id) - +(a.id < b.id)).map(settled);
  await expectSame('along', [{ points: query, times: query.map((_, at) => 1000 * at) }, radius], passing, byId);
}

/** With `minShare` a distance is known only to within a tenth, and inside that, the order of comparing decides a rank. */
function expectSameRanks(found, wanted) {
  const rival = ({ distance }) => ({
    distance: expect.toSatisfy((other) => other <= 1.1 * distance && distance <= 1.1 * other),
  });
  expect(found).toMatchObject(
    wanted.map((match, rank) => (found[rank]?.id === match.id ? nearly(match) : rival(match))),
  );
}

/** Matches a result whose numbers may differ by rounding, as they do on the globe between two origins. */
function nearly(value) {
  if (typeof value === 'number')
    return expect.toSatisfy((other) => Math.abs(other - value) <= 1e-4 * Math.abs(value) + 1e-300);
  if (Array.isArray(value)) return value.map(nearly);
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, nearly(inner)]))
    : value;
}
