import {
  copyFileSync,
  linkSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '@frechet-search/test-kit';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { CurveIndex } from '../index.js';
import { FileIndex, followIndex, openIndex, updateIndex } from '../node.js';

vi.mock('node:fs/promises', { spy: true });
afterEach(() => void (vi.restoreAllMocks(), vi.mocked(rename).mockReset()));

const curves = (random, prefix, count) =>
  Array.from({ length: count }, (_, at) => ({ id: `${prefix}${at}`, points: random.walk(2, 20) }));
const all = (index) => index.ids().map((id) => index.get(id));
const stateOf = (bytes) => ((index) => [all(index), index.metadata])(CurveIndex.fromBytes(bytes));

async function filled(count = 40) {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-file-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, random] = [join(folder, 'i.fsi'), new Random(1)];
  return { folder, path, random, store: await FileIndex.create(path, { first: { add: curves(random, 'a', count) } }) };
}

/** Calls `onStep` before each thing that a writer does to the disk. A write is two steps, with half of it done between. */
async function watchSteps(onStep) {
  const handle = await open(import.meta.filename);
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const { write } = prototype;
  for (const name of ['truncate', 'sync', 'datasync']) {
    const real = prototype[name];
    vi.spyOn(prototype, name).mockImplementation(async function (...args) {
      onStep(name);
      return real.apply(this, args);
    });
  }
  async function writeInHalves(bytes, from = 0, length = bytes.length, at = 0) {
    onStep(at === 0 && length === 64 ? 'header' : 'write');
    // A header lies in one sector.
    if (length <= 64) return write.call(this, bytes, from, length, at);
    await write.call(this, bytes, from, length >> 1, at);
    onStep('half');
    return write.call(this, bytes, from, length, at);
  }
  vi.spyOn(prototype, 'write').mockImplementation(writeInHalves);
  vi.spyOn(prototype, 'writeFile').mockImplementation(writeInHalves);
  const actual = await vi.importActual('node:fs/promises');
  vi.mocked(rename).mockImplementation(async (...args) => (onStep('rename'), actual.rename(...args)));
}

describe.each([
  ['an append', 1, ['truncate', 'write', 'half', 'datasync', 'header', 'datasync']],
  ['a rewrite', 30, ['write', 'half', 'sync', 'rename', 'sync']],
])('%s', (_, count, wantedSteps) => {
  const changeFrom = (random) => ({ remove: ['a3'], add: curves(random, 'b', count), metadata: { turn: 2 } });

  it('leaves the old state or the new one if the writer dies at any step, and the next writer goes on from it', async () => {
    const { folder, path, random, store } = await filled();
    await store.add(curves(random, 'acknowledged', 1)[0]);
    const before = stateOf(readFileSync(path));
    const [steps, remains] = [[], []];
    await watchSteps((step) => (steps.push(step), remains.push(readFileSync(path))));
    await store.change(changeFrom(random));
    const after = stateOf(readFileSync(path));
    // The order is what makes a power cut harmless: nothing points to bytes that are not synced.
    expect([...steps]).toEqual(wantedSteps);
    expect(after[0].map(({ id }) => id).slice(-count - 1, -count + 1 || undefined)).toEqual(['acknowledged0', 'b0']);
    for (const [at, bytes] of remains.slice().entries()) {
      const [kept] = at < wantedSteps.length - 1 ? before : after;
      expect(stateOf(bytes)).toEqual(at < wantedSteps.length - 1 ? before : after);
      writeFileSync(join(folder, 'left.fsi'), bytes);
      await (await FileIndex.open(join(folder, 'left.fsi'))).add({ id: 'next', points: [[0, 0]] });
      expect(all(await openIndex(join(folder, 'left.fsi')))).toEqual([...kept, { id: 'next', points: [[0, 0]] }]);
    }
  });

  it('changes nothing if the disk is full at any step, and works once there is room', async () => {
    const { folder, path, random, store } = await filled();
    const [before, change] = [readFileSync(path), changeFrom(random)];
    let stepsLeft;
    await watchSteps(() => {
      if (stepsLeft-- === 0) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
    });
    // After a rename, the change is made, and a folder that cannot be synced does not undo it.
    for (let step = 0; step < wantedSteps.length - Number(count > 1); step++) {
      stepsLeft = step;
      await expect(store.change(change)).rejects.toMatchObject({
        code: 'FILE_SYSTEM',
        message: expect.stringContaining('no space'),
      });
      expect([stateOf(readFileSync(path)), await store.count(), readdirSync(folder)]).toEqual([
        stateOf(before),
        40,
        ['i.fsi'],
      ]);
    }
    expect(await store.change(change)).toEqual({ added: count, removed: 1 });
  });
});

it('appends what a curve costs, until the changes weigh a quarter of the rest', async () => {
  const { path, random, store } = await filled(100);
  const body = statSync(path).size;
  const growths = [];
  for (const curve of curves(random, 'b', 40)) {
    const { size, ino } = statSync(path);
    await store.add(curve);
    growths.push(statSync(path).ino === ino ? statSync(path).size - size : 'afresh');
  }
  const appended = growths.slice(0, growths.indexOf('afresh'));
  expect(Math.max(...appended)).toBeLessThan(20 * 16 + 100);
  expect(appended.reduce((a, b) => a + b) / body).toBeCloseTo(0.25, 1);
});

it('reads no points but those it is asked for, and refuses those if they are damaged', async () => {
  const { path, random, store } = await filled(1000);
  await store.add(curves(random, 'b', 1)[0]);
  const bytes = readFileSync(path);
  for (const at of [64 + 8 * 1000 + 320 * 500, bytes.length - 1]) bytes[at] ^= 1;
  writeFileSync(path, bytes);
  const opened = await FileIndex.open(path);
  await opened.add(curves(random, 'c', 1)[0]);
  expect((await opened.get('a0')).points).toHaveLength(20);
  for (const reading of [
    opened.get('a500'),
    opened.get('b0'),
    opened.load(),
    openIndex(path),
    opened.addAll(curves(random, 'd', 500)),
  ].map((one) => one.catch((error) => error)))
    expect(await reading).toMatchObject({ code: 'DAMAGED_INDEX', message: expect.stringContaining(path) });
});

it.each([1, 2, 3])('opens the committed file of version %d whole, and takes writes', async (version) => {
  const { path } = await filled();
  copyFileSync(new URL(`../../test/version-${version}.fsi`, import.meta.url), path);
  const [kept, metadata] = stateOf(readFileSync(path));
  const store = await FileIndex.open(path);
  expect(await Promise.all(kept.map(({ id }) => store.get(id)))).toEqual(kept);
  await store.add({ id: 'new', points: [[5, 5]] });
  expect(stateOf(readFileSync(path))).toEqual([[...kept, { id: 'new', points: [[5, 5]] }], metadata]);
});

it('sees a file that is saved afresh, or put back from a copy and changed', async () => {
  const { path, store } = await filled();
  const copy = readFileSync(path);
  const found = () => store.within([[500, 500]], 1);
  await store.add({ id: 'x', points: [[500, 500]] });
  expect(await found()).toEqual(['x']);
  writeFileSync(path, copy);
  await (await FileIndex.open(path)).add({ id: 'y', points: [[500, 500]] });
  expect(await found()).toEqual(['y']);
  await updateIndex(path, (index) => index.remove('y'));
  expect([await found(), (await store.contents()).revision]).toEqual([[], 2]);
});

it('shows a snapshot nothing that is appended or rewritten meanwhile', async () => {
  const { random, store } = await filled();
  const ended = await store.snapshot(async (view) => {
    await store.remove('a0');
    expect(await store.has('a0')).toBe(false);
    await store.change({ remove: 'all', add: curves(random, 'b', 2) });
    expect([await view.count(), await view.within((await view.get('a0')).points, 0)]).toEqual([40, ['a0']]);
    return view;
  });
  await store.close();
  for (const closed of [ended, store]) await expect(closed.count()).rejects.toMatchObject({ code: 'INDEX_CLOSED' });
});

it('leaves a hard link to the file as it was', async () => {
  const { folder, path, store } = await filled();
  linkSync(path, join(folder, 'backup.fsi'));
  await store.remove('a0');
  expect((await openIndex(join(folder, 'backup.fsi'))).size).toBe(40);
});

it('waits for another writer no longer than its timeout', async () => {
  const { path } = await filled();
  const impatient = await FileIndex.open(path, { timeout: 50 });
  await updateIndex(path, () => expect(impatient.remove('a0')).rejects.toMatchObject({ code: 'INDEX_LOCKED' }));
});

it('tries a rename again on Windows, where a reader holds it up', async () => {
  const { path } = await filled();
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const busy = Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  vi.mocked(rename).mockRejectedValueOnce(busy).mockRejectedValueOnce(busy);
  await updateIndex(path, (index) => index.remove('a0'));
  expect((await openIndex(path)).size).toBe(39);
});

it.each(['euclidean', 'geographic'])(
  'is whole after it has shared its curves and freed its bytes: %s',
  async (space) => {
    const { folder } = await filled(1);
    const add = [0, 1].map((y) => ({ id: `y${y}`, points: [0, 1, 2].map((x) => [x, y]), times: [0, 5000, 9000 + y] }));
    const store = await FileIndex.create(join(folder, 'timed.fsi'), { space, first: { add } });
    const follower = followIndex(structuredClone(store.share()));
    expect(all(follower)).toMatchObject(add);
    expect(await store.allPasses(add[1].points, 0.001)).toMatchObject([{ id: 'y1', end: 9001 }]);
  },
);
