import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { atPort, databaseOn, forTest, idsIn, lines, relayTo, sql, withCode } from '../test/scene.js';
import { Server } from './index.js';

let server;
beforeAll(async () => {
  server = await Server.create();
});
afterAll(() => server.remove());

it.each([0, 2])('writes under a publication for all tables, with %i shards', async (count) => {
  const databases = [];
  while (databases.length <= count) databases.push(await databaseOn(server));
  for (const database of databases) await sql(database, 'CREATE PUBLICATION everything FOR ALL TABLES');
  const [url, ...shards] = databases.map((database) => database.url);
  const index = await forTest(PostgresIndex.create(url, { shards }));
  await index.addAll(lines('a', 3));
  await index.change({ remove: ['a1'], metadata: { seen: 1 } });
  expect(await idsIn(index)).toEqual(['a0', 'a2']);
});

it('says that a shard is behind a pooler', async () => {
  // PgBouncer answers like this to a login that comes with settings.
  const fields = Buffer.from('SFATAL\0C08P01\0Munsupported startup parameter: options\0\0');
  const refusal = Buffer.concat([Buffer.from([69, 0, 0, 0, fields.length + 4]), fields]);
  const port = await relayTo(server, (bytes, client) => bytes.includes('\0options\0') && client.end(refusal));
  const [database, shard] = [await databaseOn(server), await databaseOn(server)];
  await expect(PostgresIndex.create(database.url, { shards: [atPort(shard, port).url] })).rejects.toMatchObject(
    withCode('SHARD_FAILED', /shard 1.*PgBouncer.*unsupported startup parameter/),
  );
  expect(await sql(shard, "SELECT FROM pg_namespace WHERE nspname LIKE 'frechet%'")).toEqual([]);
});

it('drops an index from which a shard was detached', async () => {
  const [database, shard] = [await databaseOn(server), await databaseOn(server)];
  const index = await forTest(PostgresIndex.create(database.url, { shards: [shard.url, shard.url] }));
  await sql(database, 'ALTER TABLE frechet_curves.curves DETACH PARTITION frechet_curves.curves_1');
  await index.drop();
  for (const one of [database, shard])
    expect(await sql(one, "SELECT FROM pg_namespace WHERE nspname LIKE 'frechet%'")).toEqual([]);
});
