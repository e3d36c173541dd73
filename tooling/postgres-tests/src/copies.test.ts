import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { atPort, databaseOn, forTest, idsIn, line, lines, relayTo, sql, withCode } from '../test/scene.js';
import { Server } from './index.js';

let hub, shardServer;
beforeAll(async () => {
  [hub, shardServer] = [await Server.create(), await Server.create()];
});
afterAll(() => Promise.all([hub.remove(), shardServer.remove()]));

const curve = (id) => ({ id, points: line(id.charCodeAt(0)) });
const open = ({ url }) => forTest(PostgresIndex.open(url));

/** An index on two shards, which holds the curve a. */
async function sharded(server = hub) {
  const [database, ...shards] = [
    await databaseOn(server),
    await databaseOn(shardServer),
    await databaseOn(shardServer),
  ];
  const live = await forTest(PostgresIndex.create(database.url, { shards: shards.map(({ url }) => url) }));
  await live.add(curve('a'));
  return { database, shards, live };
}

const physicalCopyOf = async (database) => atPort(database, (await forTest(hub.copy('restored'))).port);

async function restoredFromDump(database) {
  const copy = await databaseOn(hub);
  hub.run('psql', [copy.url, '-v', 'ON_ERROR_STOP=1'], hub.run('pg_dump', [database.url]));
  return copy;
}

/** The statement that the refusal of a write offers. */
async function takeOverOffered(index) {
  const error = await index.add(curve('z')).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'READ_ONLY_INDEX' });
  return /UPDATE.*::text/.exec(error.message)[0];
}

it.each([
  ['two changes', [['b'], ['c']]],
  ['one change', [['b', 'c']]],
])('lets no physical copy that is %s behind write, or drop', async (_, changes) => {
  const { database, live } = await sharded();
  const copy = await open(await physicalCopyOf(database));
  for (const ids of changes) await live.addAll(ids.map(curve));
  const outcome = await copy.add(curve('e')).catch((error) => error);
  expect(await idsIn(live)).toEqual(['a', 'b', 'c']);
  expect(outcome).toMatchObject(withCode('READ_ONLY_INDEX', /older copy/));
  await expect(copy.drop()).rejects.toMatchObject({ code: 'READ_ONLY_INDEX' });
  await live.add(curve('d'));
  expect(await idsIn(live)).toEqual(['a', 'b', 'c', 'd']);
});

it('goes on after a failover, and then refuses the server that was left behind', async () => {
  const { database, live } = await sharded();
  const promoted = await open(await physicalCopyOf(database));
  await promoted.add(curve('e'));
  await expect(live.add(curve('b'))).rejects.toMatchObject({ code: 'READ_ONLY_INDEX' });
  expect(await idsIn(promoted)).toEqual(['a', 'e']);
});

it('takes over with all that the shards hold, and keeps its guard afterwards', async () => {
  const { database, live } = await sharded();
  const restored = await restoredFromDump(database);
  const copy = await open(restored);
  await expect(copy.drop()).rejects.toMatchObject(withCode('READ_ONLY_INDEX', /is a copy/));
  await live.change({ add: [curve('b')], metadata: { from: 'live' } });
  await sql(restored, await takeOverOffered(copy));
  await copy.add(curve('e'));
  expect([await idsIn(copy), (await copy.contents()).metadata]).toEqual([['a', 'b', 'e'], { from: 'live' }]);
  for (const other of [live, await open(await restoredFromDump(restored))])
    await expect(other.add(curve('f'))).rejects.toMatchObject({ code: 'READ_ONLY_INDEX' });
});

it('takes writes after pg_upgrade, with nothing to run', async () => {
  const old = await forTest(Server.create());
  const { database } = await sharded(old);
  const index = await open(atPort(database, (await forTest(old.upgrade())).port));
  await index.add(curve('b'));
  expect(await idsIn(index)).toEqual(['a', 'b']);
});

it('refuses to write to a shard that was restored from an older backup, until it is told to', async () => {
  const { database, shards, live } = await sharded();
  const backup = shardServer.run('pg_dump', [shards[1].url]);
  await live.addAll(lines('b', 20));
  await sql(shards[1], `DROP SCHEMA ${/CREATE SCHEMA (\w+)/.exec(backup)[1]} CASCADE`);
  shardServer.run('psql', [shards[1].url, '-v', 'ON_ERROR_STOP=1'], backup);
  await expect(live.add(curve('c'))).rejects.toMatchObject(withCode('READ_ONLY_INDEX', /Shard 2, .* lacks changes/));
  const left = await idsIn(live);
  await sql(database, await takeOverOffered(live));
  await live.add(curve('c'));
  expect(await idsIn(live)).toEqual([...left, 'c']);
});

it.each([1, 2])(
  'hides and clears a load that broke off at the commit of shard number %i to be asked',
  async (failing) => {
    let commits = -Infinity;
    const port = await relayTo(
      shardServer,
      (bytes, client) => bytes.includes('COMMIT TRANSACTION') && ++commits === failing && client.destroy(),
    );
    const [database, ...shards] = [await databaseOn(hub), await databaseOn(shardServer), await databaseOn(shardServer)];
    const index = await forTest(
      PostgresIndex.create(database.url, { shards: shards.map((shard) => atPort(shard, port).url) }),
    );
    await index.add(curve('a'));
    commits = 0;
    await expect(index.addAll(lines('b', 20))).rejects.toThrow();
    const [{ stored }] = await sql(database, 'SELECT count(*)::int AS stored FROM frechet_curves.curves');
    expect([await idsIn(index), stored > 1]).toEqual([['a'], failing === 2]);
    await index.addAll(lines('b', 20));
    expect(await index.count()).toBe(21);
  },
);

it('completes a change that all shards committed and the first server did not', async () => {
  const { database, live } = await sharded();
  const [{ state }] = await sql(database, 'SELECT quote_literal(state) AS state FROM frechet_curves.meta');
  await live.change({ remove: ['a'], add: [curve('b')], metadata: { done: true } });
  // All is then as if the first server had crashed just before its own commit.
  await sql(database, `UPDATE frechet_curves.meta SET state = ${state}, metadata = ''`);
  for (const at of [0, 1]) await sql(database, `DELETE FROM frechet_curves.ledger_${at} WHERE kind = 'confirmed'`);
  await expect(live.add(curve('b'))).rejects.toMatchObject({ code: 'DUPLICATE_ID' });
  expect([await idsIn(live), (await live.contents()).metadata]).toEqual([['b'], { done: true }]);
});
