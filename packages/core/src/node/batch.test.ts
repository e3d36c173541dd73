// Workers load a built file, so these tests use the package as it is published.
import { Random, referenceRanking } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';

const built = (name) => import(new URL(`../../dist/${name}.js`, import.meta.url).href);
const { CurveIndex, InvalidCurveError } = await built('index');
const { nearestBatch, withinBatch } = await built('node');

function scene(options) {
  const random = new Random(1);
  const curve = () => random.curve(2, 6).map((point) => point.map((value) => value / 30));
  const curves = Array.from({ length: 40 }, (_, at) => ({ id: `c${at}`, points: curve(), properties: { at } }));
  return { curves, queries: Array.from({ length: 30 }, curve), index: CurveIndex.from(curves, options) };
}

describe.each([1, 2])('on %i threads', (threads) => {
  it('answers as brute force does, in order, and reports its progress', async () => {
    const { curves, queries, index } = scene();
    const progress = [];
    const answers = await nearestBatch(index, queries.values(), {
      threads,
      onProgress: (...counts) => progress.push(counts),
    });
    expect(answers.map(([{ distance }]) => distance)).toEqual(
      queries.map((query) => expect.closeTo(referenceRanking(curves, query)[0].distance, 9)),
    );
    expect(progress.at(-1)).toEqual([30, 30]);
    expect(await nearestBatch(index, [], { threads })).toEqual([]);
  });

  it.each([
    [{}, { partial: true, direction: 'either' }, 0.3],
    [{ space: 'geographic' }, { metric: 'discrete', partial: true }, 30_000],
    [{ normalize: 'shape' }, { filter: (id, { at }) => at % 2 === 0 }, 1],
  ])(
    'agrees with single queries on an index with %o, for %o, before and after changes',
    async (made, options, radius) => {
      const { queries, index } = scene(made);
      for (const removed of ['c2', 'c4']) {
        expect(await nearestBatch(index, queries, { ...options, k: 3, threads })).toEqual(
          queries.map((query) => index.nearest(query, { ...options, k: 3 })),
        );
        index.remove(removed);
        index.add({ id: `new ${removed}`, points: queries[0], properties: { at: 0 } });
        expect(await withinBatch(index, queries, radius, { ...options, threads })).toEqual(
          queries.map((query) => index.within(query, radius, options)),
        );
      }
    },
  );

  it.each(['encoding', 'surrogate'])('takes the %s method', async (method) => {
    const { curves, index } = scene();
    const answers = await nearestBatch(
      index,
      curves.map(({ points }) => points),
      { method, threads },
    );
    expect(answers.map(([{ distance }]) => distance)).toEqual(curves.map(() => 0));
  });

  it.each([[[[0, NaN]]], [[[0, 91]]]])('names the query at fault in %j', async (bad) => {
    const { queries, index } = scene({ space: 'geographic' });
    const error = await nearestBatch(index, queries.with(17, bad), { threads }).catch((reason) => reason);
    expect(error).toBeInstanceOf(InvalidCurveError);
    expect(error.message).toMatch(/^query 17, point 0/);
  });

  it('stops when it is cancelled, or when the index changes', async () => {
    const { queries, index } = scene();
    const many = Array(20_000).fill(queries).flat();
    const controller = new AbortController();
    const seen = [];
    const onProgress = (done) => controller.abort(seen.push(done) && 'enough');
    await expect(nearestBatch(index, many, { threads, signal: controller.signal, onProgress })).rejects.toBe('enough');
    expect(seen).toHaveLength(1);
    await expect(nearestBatch(index, many, { threads, signal: controller.signal })).rejects.toBe('enough');
    await expect(nearestBatch(index, many, { threads, onProgress: () => index.remove('c1') })).rejects.toThrow(
      /index changed/,
    );
  });
});

it('leaves no query to the calling thread when it has workers', async () => {
  const { queries, index } = scene();
  expect(await withinBatch(index, queries, 9, { threads: 2 })).toEqual(queries.map(() => index.ids()));
  expect(index.statistics.curvesCompared).toBe(0);
});

it('refuses bad options', async () => {
  const { index } = scene();
  await expect(nearestBatch(index, [], { threads: 0 })).rejects.toThrow(/threads must be a whole number/);
  await expect(withinBatch(index, [], 1, { k: 2 })).rejects.toThrow(/withinBatch has no option k/);
});

it.each([1, 2])('answers the queries as they were at the call, tiny ones too, with %d threads', async (threads) => {
  const index = CurveIndex.from([1, 5].map((x) => ({ id: `${x}`, points: [[x * 1e-170]] })));
  const reused = [[0]];
  function* queries() {
    for (reused[0][0] of [1e-170, 5e-170, 3e-170]) yield reused;
  }
  const answers = withinBatch(index, queries(), 1e-170, { threads });
  reused[0][0] = NaN;
  expect(await answers).toEqual([['1'], ['5'], []]);
});

it.each([1, 2])('ends a long query at its signal or its timeout, on %d threads', async (threads) => {
  // Every pair of these 60,000 vertices is in reach, which would take half a minute.
  const stop = (turn) => Array.from({ length: 60_000 }, (_, at) => [Math.sin(turn * at), Math.cos(1.3 * turn * at)]);
  const [index, queries] = [CurveIndex.from([{ id: 'a', points: stop(1) }]), [stop(2), stop(3)]];
  const options = { threads, metric: 'discrete', partial: true };
  await expect(nearestBatch(index, queries, { ...options, signal: AbortSignal.timeout(400) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  await expect(nearestBatch(index, queries, { ...options, timeout: 100 })).rejects.toMatchObject({ code: 'TIMED_OUT' });
});
