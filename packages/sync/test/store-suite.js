// What every kind of store must do. `kind.create(options)` makes an empty one, and `kind.open()` opens that again.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CurveIndex } from '@frechet-search/core';
import { addCurves, addFiles, buildIndex, removeCurves, syncFiles } from '../src/index.js';
import { Random } from '@frechet-search/test-kit';
import { expect, it, onTestFinished } from 'vitest';

const line = (y) => [
  [0, y],
  [10, y],
];
const lines = (prefix, count) => Array.from({ length: count }, (_, at) => ({ id: `${prefix}${at}`, points: line(at) }));
const idsIn = async (store) => (await store.contents()).curves.map(({ id }) => id);

/** A folder that lasts for one test, with a function that writes level lines to a file in it. */
export function scratch() {
  const root = mkdtempSync(join(tmpdir(), 'frechet-store-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const folder = join(root, 'rides');
  mkdirSync(folder);
  const write = (name, heights) => {
    const rows = Object.entries(heights).map(([id, y]) => `${JSON.stringify({ id, points: line(y) })}\n`);
    writeFileSync(join(folder, name), rows.join(''));
    return join(folder, name);
  };
  return { root, folder, write };
}

export function testStore(kind) {
  const closing = (store) => (onTestFinished(() => store.close()), store);
  async function made(options) {
    const store = await kind.create(options);
    onTestFinished(() => store.drop().finally(() => store.close()));
    return store;
  }

  it('holds what an index in memory holds, through random changes by two writers', async () => {
    const [random, model] = [new Random(1), new CurveIndex()];
    const stores = [await made(), closing(await kind.open())];
    let metadata = {};
    for (let step = 0, count = 0; step < 60; step++) {
      const add = Array.from({ length: step === 0 ? 60 : random.integer(0, 2) }, () => {
        const points = random.walk(2, random.integer(1, 20));
        const more = [{}, { times: points.map((_, at) => at) }, { properties: { kind: count % 3, é: new Date(5) } }];
        return { id: `c\ud800${count++}`, points, ...random.pick(more) };
      });
      const remove = model.ids().filter(() => random.next() < 0.015);
      const given = step % 4 === 0 ? { text: `😀${random.pick(['😁', '😂', 'x'])}${step % 8}` } : undefined;
      const changed = await random.pick(stores).change({ remove: [...remove, 'none'], add, metadata: given });
      expect(changed).toEqual({ added: add.length, removed: remove.length });
      metadata = given ?? metadata;
      for (const id of remove) model.remove(id);
      for (const curve of add) model.add(curve);

      const [store, id] = [random.pick(stores), random.pick(model.ids())];
      const { points } = model.get(id);
      expect([await store.get(id), await store.count()]).toEqual([model.get(id), model.size]);
      expect(await store.within(points, 12, { where: { kind: 1 } })).toEqual(
        model.within(points, 12, { filter: (_, properties) => properties?.kind === 1 }),
      );
      expect(await store.contents()).toMatchObject({
        curves: model.ids().map((id) => ({ id })),
        metadata,
        revision: step + 1,
      });
    }
    const loaded = await closing(await kind.open()).load();
    expect(loaded.ids().map((id) => loaded.get(id))).toEqual(model.ids().map((id) => model.get(id)));
  });

  it('makes all of a change or none', async () => {
    const store = await made({ space: 'geographic' });
    await store.addAll(lines('a', 60));
    async function* failing() {
      yield { id: 'new', points: line(1) };
      throw new Error('The source broke.');
    }
    const refused = [
      [{ add: [...lines('b', 1), ...lines('a', 2)] }, { code: 'DUPLICATE_ID', id: 'a1' }],
      [{ add: [...lines('b', 1), ...lines('b', 1)] }, { code: 'DUPLICATE_ID' }],
      [
        {
          add: [
            {
              id: 'b',
              points: [
                [0, 0],
                [180, 0],
              ],
            },
          ],
        },
        { name: 'InvalidCurveError' },
      ],
      [{ add: [{ id: 'b', points: line(0), times: [1] }] }, { code: 'INVALID_TIME' }],
      [{ add: [{ id: 'b', points: line(0), properties: { seen: new Set() } }] }, { code: 'UNSAVABLE' }],
      [{ add: failing() }, { message: 'The source broke.' }],
      [{ revision: 0 }, { code: 'INDEX_BUSY' }],
      [{ adds: [] }, { code: 'INVALID_OPTION' }],
    ];
    for (const [change, error] of refused)
      await expect(store.change({ remove: ['a0'], ...change })).rejects.toMatchObject(error);
    expect([await store.count(), await store.has('a0'), (await store.contents()).revision]).toEqual([60, true, 1]);
    expect(await store.change({ remove: 'all', add: lines('a', 2), revision: 1 })).toEqual({ added: 2, removed: 60 });
  });

  it('copies a curve at the call, and refuses to make a second index in its place', async () => {
    const store = await made();
    const points = line(1);
    const adding = store.add({ id: 'a', points });
    points[0][1] = 9;
    await adding;
    await expect(kind.create()).rejects.toMatchObject({ code: 'INDEX_EXISTS' });
    expect([(await store.get('a')).points, await store.remove('a'), await store.remove('a')]).toEqual([
      line(1),
      true,
      false,
    ]);
  });

  it('chooses by time, and stops at a timeout', async () => {
    const store = await made();
    await store.addAll(
      lines('a', 30).map((curve, at) => ({ ...curve, times: [at, at + 0.5].map((days) => days * 86_400_000) })),
    );
    // 3 January 1970 was a Saturday.
    const choice = { since: 5 * 86_400_000, until: new Date('1970-01-18'), days: 'sat-sun' };
    const ids = ['a9', 'a10', 'a16'];
    expect(await store.within(line(0), 99, choice)).toEqual(ids);
    for (const found of [
      store.nearest(line(0), { ...choice, k: 9 }),
      store.allPasses(line(12), 5, choice),
      store.overlaps(line(12), 5, { ...choice, minLength: 1 }),
    ])
      expect((await found).map(({ id }) => id).sort()).toEqual(ids.toSorted());

    const stop = (turn) => Array.from({ length: 40_000 }, (_, at) => [Math.sin(turn * at), Math.cos(1.3 * turn * at)]);
    await store.add({ id: 'stop', points: stop(1) });
    await expect(store.nearest(stop(2), { metric: 'discrete', partial: true, timeout: 100 })).rejects.toMatchObject({
      code: 'TIMED_OUT',
    });
    expect(await store.count()).toBe(31);
  });

  it('follows a folder', async () => {
    const [store, { folder, write }] = [await made(), scratch()];
    write('one.jsonl', { a: 1, b: 2 });
    const gone = write('two.jsonl', { c: 3 });
    expect(await syncFiles(store, [folder])).toEqual({ added: ['a', 'b', 'c'], replaced: [], removed: [], size: 3 });
    expect([(await syncFiles(store, [folder])).added, (await store.contents()).revision]).toEqual([[], 1]);
    write('one.jsonl', { a: 1, b: 2.5 });
    rmSync(gone);
    const notices = [];
    expect(await syncFiles(store, [folder], { onNotice: (notice) => notices.push(notice) })).toMatchObject({
      replaced: ['b'],
      size: 3,
    });
    expect(notices.join('\n')).toMatch(/Kept 1 curve \("c"\).*`prune`/);
    expect(notices.join('\n')).not.toContain('--');
    expect(await syncFiles(store, [folder], { prune: true })).toMatchObject({ removed: ['c'], size: 2 });
    await expect(syncFiles(store, [folder], { prunes: true })).rejects.toMatchObject({ option: 'prunes' });
  });

  it('adds under free ids, removes, and builds afresh', async () => {
    const [store, { write }] = [await made(), scratch()];
    const [one, two] = [write('one.jsonl', { a: 1 }), write('two.jsonl', { a: 2 })];
    await addFiles(store, [one]);
    await expect(addFiles(store, [two, one])).rejects.toThrow(/already has/);
    expect(await addFiles(store, [two])).toEqual({ added: ['two.jsonl:a'], known: [], size: 2 });
    const upload = { id: 'a', place: 'up.gpx', points: { dimension: 2, coordinates: Float64Array.of(0, 7) } };
    expect((await addCurves(store, [upload])).added).toEqual(['up.gpx:a']);
    await expect(removeCurves(store, ['a', 'none'])).rejects.toMatchObject({ code: 'UNKNOWN_ID' });
    expect(await removeCurves(store, ['a'])).toBe(2);
    expect([await buildIndex(store, [two]), await idsIn(store)]).toEqual([1, ['a']]);
  });

  it('loses nothing to writers that plan at the same time', async () => {
    const [store, { folder, write }] = [await made(), scratch()];
    const files = Array.from({ length: 12 }, (_, at) => write(`${at}.jsonl`, { ride: at }));
    await Promise.all([...files.slice(1).map((file) => addFiles(store, [file])), syncFiles(store, [files[0]])]);
    expect([await store.count(), (await syncFiles(store, [folder])).added]).toEqual([12, []]);
  });
}
