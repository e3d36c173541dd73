import { setTimeout } from 'node:timers/promises';
import { PostgresIndex } from '@frechet-search/postgres';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { atPort, clientOn, databaseOn, forTest, idsIn, line, lines, relayTo, sql, withCode } from '../test/scene.js';
import { Server } from './index.js';

const timeout = 1000;
let hub, shard;
beforeAll(async () => {
  [hub, shard] = [await Server.create(), await Server.create()];
});
afterEach(() => [hub, shard].forEach((server) => server.thaw()));
afterAll(() => Promise.all([hub.remove(), shard.remove()]));

async function indexOn({ url }, options) {
  const index = await forTest(PostgresIndex.create(url, options));
  await index.addAll(lines('a', 2));
  return index;
}

/** What a promise comes to within some timeouts, with room for a busy machine. */
const outcomeOf = (promise) =>
  Promise.race([promise.catch((error) => error), setTimeout(8 * timeout, 'still waiting', { ref: false })]);

/** A load that sends nothing until the test ends. */
async function stall(index) {
  let begin, end;
  const [begun, ended] = [new Promise((resolve) => (begin = resolve)), new Promise((resolve) => (end = resolve))];
  async function* stalled() {
    begin();
    await ended;
    yield { id: 'late', points: line(9) };
  }
  const load = index.addAll(stalled()).catch((error) => error);
  onTestFinished(() => end());
  await begun;
  return () => (end(), load);
}

it('gives up on a frozen server in every call and in close, and works again afterwards', async () => {
  const database = await databaseOn(hub);
  const [index, closing] = [await indexOn(database, { timeout }), await PostgresIndex.open(database.url, { timeout })];
  hub.freeze();
  const reads = Array.from({ length: 100 }, () => index.nearest(line(0)));
  const calls = [
    ...reads,
    index.add({ id: 'b', points: line(5) }),
    closing.count(),
    PostgresIndex.open(database.url, { timeout }),
  ];
  const [closed, ...outcomes] = await Promise.all([closing.close(), ...calls].map(outcomeOf));
  expect([closed, new Set(outcomes.map(({ code }) => code))]).toEqual([undefined, new Set(['TIMED_OUT'])]);
  hub.thaw();
  expect(await idsIn(index)).toEqual(['a0', 'a1']);
});

it("gives up on a frozen server behind the caller's pool", async () => {
  const pool = new pg.Pool({ connectionString: (await databaseOn(hub)).url, max: 1 });
  const index = await PostgresIndex.create(pool, { timeout });
  hub.freeze();
  expect(await Promise.all([index.count(), index.count()].map(outcomeOf))).toMatchObject(
    Array(2).fill({ code: 'TIMED_OUT' }),
  );
  hub.thaw();
  expect(await index.count()).toBe(0);
  await pool.end();
});

it('names a shard that is frozen, also in the middle of a load', async () => {
  const index = await indexOn(await databaseOn(hub), { timeout, shards: [(await databaseOn(hub)).url, shard.url] });
  const resume = await stall(index);
  shard.freeze();
  const outcomes = await Promise.all([resume(), index.nearest(line(0))].map(outcomeOf));
  expect(outcomes).toMatchObject(Array(2).fill(withCode('TIMED_OUT', new RegExp(`^Shard 2, .*${shard.port}`))));
  shard.thaw();
  expect(await idsIn(index)).toEqual(['a0', 'a1']);
});

it('gives up on a stalled writer, here or elsewhere, and closes without it', async () => {
  const database = await databaseOn(hub);
  const [index, other] = [
    await indexOn(database, { timeout }),
    await forTest(PostgresIndex.open(database.url, { timeout })),
  ];
  const resume = await stall(index);
  const outcomes = await Promise.all([index.remove('a0'), other.remove('a0'), other.drop()].map(outcomeOf));
  expect(outcomes).toMatchObject(Array(3).fill(withCode('TIMED_OUT', /another writer/)));
  expect(await outcomeOf(index.close())).toBeUndefined();
  await other.remove('a0');
  expect([await resume(), await idsIn(other)]).toMatchObject([{ code: 'TIMED_OUT' }, ['a1']]);
});

it('waits for a slow iterable, and for a server that is at work on a write', async () => {
  const database = await databaseOn(hub);
  const index = await indexOn(database, { timeout });
  await sql(
    database,
    `CREATE FUNCTION slowly() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(3); RETURN NULL; END';
    CREATE TRIGGER slowly AFTER INSERT ON frechet_curves.curves EXECUTE FUNCTION slowly()`,
  );
  async function* slow() {
    yield setTimeout(1.5 * timeout, { id: 'b', points: line(5) });
  }
  expect(await index.addAll(slow())).toBe(1);
});

it('gives up on a write whose own connection has gone deaf, though the server is well', async () => {
  let deaf;
  const port = await relayTo(
    hub,
    (bytes, client) => (deaf ??= bytes.includes('DELETE FROM') ? client : undefined) === client,
  );
  const index = await indexOn(atPort(await databaseOn(hub), port), { timeout });
  expect(await outcomeOf(index.remove('a0'))).toMatchObject({ code: 'TIMED_OUT' });
});

it('tries new connections in place of all that died while they were idle', async () => {
  // As after a restart behind a firewall, a client hears of the end only when it next sends something.
  const seen = new Set();
  let dead = new Set();
  const port = await relayTo(hub, (_, client) => seen.add(client) && dead.has(client) && client.resetAndDestroy());
  const index = await indexOn(atPort(await databaseOn(hub), port));
  for (const call of [
    () => index.count(),
    () => index.snapshot((view) => view.count()),
    () => index.addAll(lines('b', 2)),
  ]) {
    await Promise.all(lines('', 5).map(() => index.count()));
    await setTimeout(100);
    dead = new Set(seen);
    expect(await call()).toBe(2);
  }
});

it("names the server's limit when it ends a load that was idle for too long", async () => {
  const database = await databaseOn(hub);
  await indexOn(database);
  await sql(database, `ALTER DATABASE ${database.name} SET idle_in_transaction_session_timeout = 500`);
  const index = await forTest(PostgresIndex.open(database.url));
  const resume = await stall(index);
  await (await clientOn(database)).query('SELECT FROM frechet_curves.meta FOR UPDATE');
  expect(await resume()).toMatchObject(withCode('NO_CONNECTION', /idle_in_transaction_session_timeout/));
  expect(await idsIn(index)).toEqual(['a0', 'a1']);
});

it.each([0, -1, NaN, '5'])('refuses the timeout %j', async (wrong) => {
  await expect(PostgresIndex.open(hub.url, { timeout: wrong })).rejects.toThrow(/^timeout must be/);
});
