import { PGlite } from '@electric-sql/pglite';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { PostgresIndex } from './index.js';

const database = new PGlite({ extensions: { cube } });
afterAll(() => database.close());

const line = (y, length = 10) => [
  [0, y],
  [length, y],
];
const lines = (count, length) => Array.from({ length: count }, (_, y) => ({ id: `y${y}`, points: line(y, length) }));
const rowsOf = async (sql) => (await database.query(sql)).rows;
const withCode = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

/** Its name needs quoting everywhere. */
const NAME = 'a"b\'; --';
let index;
beforeEach(async () => {
  index = await PostgresIndex.create(database, { name: NAME });
  return () => database.exec(`DROP SCHEMA IF EXISTS "frechet_a""b'; --" CASCADE`);
});

it('answers nothing while it is empty, and opens again with what was added', async () => {
  expect([await index.nearest(line(0)), await index.within(line(0), 1), await index.anyWithin(line(0), 1)]).toEqual([
    [],
    [],
    undefined,
  ]);
  await index.addAll(lines(3));
  expect(await (await PostgresIndex.open(database, { name: NAME })).nearest(line(2.5))).toEqual([
    { id: 'y2', distance: 0.5 },
  ]);
});

it.each([
  ['an id twice', { id: 'y1', points: line(9) }, 'DUPLICATE_ID'],
  ['an id that is stored', { id: 'old', points: line(9) }, 'DUPLICATE_ID'],
  ['another dimension', { id: 'z', points: [[1, 2, 3]] }, 'MIXED_DIMENSIONS'],
  ['a property that cannot be saved', { id: 'z', points: line(9), properties: { seen: new Set() } }, 'UNSAVABLE'],
  ['no record', null, 'INVALID_CURVE'],
])('adds nothing of a load with %s', async (_, bad, code) => {
  await index.add({ id: 'old', points: line(-1) });
  const long = { id: 'long', points: Array.from({ length: 140_000 }, (_, x) => [x, 0]) };
  const sent = [];
  // The long curve fills a chunk, so rows are in the table when the bad one comes.
  await expect(index.addAll([long, ...lines(3), bad], { onProgress: (done) => sent.push(done) })).rejects.toMatchObject(
    { code },
  );
  expect([sent, await index.count()]).toEqual([[1], 1]);
});

it("passes on the error of the caller's iterable, and stays usable", async () => {
  async function* failing() {
    yield* lines(2);
    throw new RangeError('Out of paper.');
  }
  await expect(index.addAll(failing())).rejects.toThrow(RangeError);
  expect(await index.addAll(lines(2))).toBe(2);
});

it('builds its trees again when the data outgrows them', async () => {
  const trees = async () =>
    (await rowsOf("SELECT indexname FROM pg_indexes WHERE indexname LIKE 'curves_tree%'")).map(
      ({ indexname }) => indexname,
    );
  await index.addAll(lines(5));
  const first = await trees();
  await index.add({ id: 'near', points: line(6) });
  expect(await trees()).toEqual(first);
  await index.add({ id: 'far', points: line(4e6) });
  const second = await trees();
  expect([first.length, second.length, second[0] === first[0]]).toEqual([1, 1, false]);
});

it('makes a change only at the revision that it was planned for', async () => {
  await index.addAll(lines(2));
  const { revision } = await index.contents();
  const change = { remove: ['y0'], add: [{ id: 'y0', points: [[1, 1]] }], metadata: { since: new Date(1) }, revision };
  expect(await index.change(change)).toEqual({ added: 1, removed: 1 });
  await expect(index.change(change)).rejects.toMatchObject({ code: 'INDEX_BUSY' });
  expect(await index.contents()).toEqual({
    curves: [
      { id: 'y1', vertices: 2 },
      { id: 'y0', vertices: 1 },
    ],
    metadata: change.metadata,
    revision: revision + 1,
  });
});

it('drops only what it made, and stops at what depends on that', async () => {
  await database.exec(`CREATE VIEW mine AS SELECT seq FROM "frechet_a""b'; --".curves`);
  await expect(index.drop()).rejects.toMatchObject(withCode('DATABASE_ERROR', /depend/));
  await database.exec('DROP VIEW mine');
  await index.drop();
  expect(await rowsOf("SELECT nspname FROM pg_namespace WHERE nspname LIKE 'frechet%'")).toEqual([]);
  await expect(index.count()).rejects.toMatchObject({ code: 'UNKNOWN_INDEX' });
});

it('refuses a newer schema', async () => {
  await database.exec(`UPDATE "frechet_a""b'; --".meta SET version = 3`);
  await expect(PostgresIndex.open(database, { name: NAME })).rejects.toMatchObject(withCode('NEWER_INDEX', /upgrade/));
});

it.each([
  [() => PostgresIndex.open(database, { name: 'other' }), withCode('UNKNOWN_INDEX', /no index named "other"/)],
  [() => PostgresIndex.create(database, { name: NAME }), withCode('INDEX_EXISTS')],
  [() => PostgresIndex.create(database, { name: 'x'.repeat(33) }), withCode('INVALID_OPTION', /32 bytes/)],
  [() => PostgresIndex.open('postgres://me:se/cret@127.0.0.1/db'), withCode('INVALID_OPTION', /^(?!.*cret)/)],
  [() => PostgresIndex.open({}), withCode('INVALID_OPTION', /a pool of pg/)],
  [() => index.nearest(line(0), { filter: () => true }), withCode('UNSUPPORTED_COMBINATION', /Use where/)],
  [() => index.nearest(line(0), { method: 'encoding' }), withCode('UNSUPPORTED_COMBINATION', /load/)],
  [() => index.nearest(line(0), { k: 0 }), withCode('INVALID_OPTION', /^k must/)],
  [() => index.within(line(0), -1), withCode('INVALID_OPTION', /radius/)],
  [() => index.passes('none', line(0), 1), withCode('UNKNOWN_ID')],
  [() => index.addAll(undefined), withCode('INVALID_OPTION', /iterable/)],
])('refuses a wrong call, case %#', async (call, error) => {
  await expect(call()).rejects.toMatchObject(error);
});
