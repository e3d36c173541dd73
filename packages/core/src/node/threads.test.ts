// Workers load a built file, so these tests use the package as it is published.
import { Random, ride, streetWay } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';

const built = (name) => import(new URL(`../../dist/${name}.js`, import.meta.url).href);
const [{ CurveIndex }, { onThreads }] = [await built('index'), await built('node')];

function rides(count) {
  const random = new Random(1);
  const ways = Array.from({ length: 12 }, () => streetWay(random, 4, 6, 300));
  const record = (_, at) => ({ id: `r${at}`, ...ride(random, random.pick(ways), { every: 8, noise: 4 }) });
  return CurveIndex.from(Array.from({ length: count }, record));
}
const index = rides(150);

it.each([
  ['distances', { filter: (id) => id.length < 4 }],
  ['neighbors', 2, { epsilon: 0.1 }],
  ['outliers', { k: 5 }],
  ['clusters', 5, { maxVertices: 6 }],
  ['typical', ['r1', 'r2', 'r3'], {}],
  ['groups', 15, {}],
  ['groups', 15, { partial: true }],
  ['routes', 30, {}],
  ['sections', 25, { direction: 'either' }],
])('%s on three threads gives the very result of one, and tells its progress', async (name, ...args) => {
  const told = [];
  const options = { ...args.at(-1), onProgress: (done, total) => told.push(done / total) };
  const found = await onThreads(index, { threads: 3 })[name](...args.slice(0, -1), options);
  expect(found).toEqual(index[name](...args));
  expect(Object.keys(found).length).toBeGreaterThan(0);
  expect([told.at(-1), told]).toEqual([1, told.toSorted((a, b) => a - b)]);
});

it('gives pairs in the order of one thread', async () => {
  const found = [];
  for await (const batch of onThreads(index, { threads: 3 }).pairs(20, { distances: true })) found.push(...batch);
  expect(found.length).toBeGreaterThan(150);
  expect(found).toEqual([...index.pairs(20, { distances: true })]);
});

it('stops at a signal, at a timeout, and when the index changes', async () => {
  const large = rides(1500);
  const controller = new AbortController();
  const onProgress = () => controller.abort(new Error('Enough'));
  await expect(onThreads(large, { signal: controller.signal }).distances({ onProgress })).rejects.toThrow('Enough');
  await expect(onThreads(large).distances({ timeout: 1 })).rejects.toMatchObject({ code: 'TIMED_OUT' });
  const changing = onThreads(large).distances({ onProgress: () => large.remove('r0') });
  await expect(changing).rejects.toMatchObject({ code: 'INDEX_BUSY' });
});

it('refuses what the index would', async () => {
  await expect(onThreads(index).neighbors(1, { partial: true })).rejects.toMatchObject({ option: 'partial' });
  expect(() => onThreads(index, { threads: 0 })).toThrow(/threads/);
});
