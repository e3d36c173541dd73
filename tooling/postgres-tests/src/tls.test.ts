import { PostgresIndex } from '@frechet-search/postgres';
import pg from 'pg';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { Server } from './index.js';

let hub, shard, authority;
beforeAll(async () => {
  [hub, shard] = [await Server.create(), await Server.create()];
  authority = await shard.useTls();
});
afterAll(() => Promise.all([hub.remove(), shard.remove()]));

async function treesOnShard() {
  const client = new pg.Client(shard.url);
  await client.connect();
  const { rowCount } = await client.query(
    "SELECT FROM pg_indexes WHERE schemaname LIKE 'frechet%' AND indexdef LIKE '%gist%'",
  );
  await client.end();
  return rowCount;
}

it.each(['prefer', 'no-verify', 'verify-full&sslrootcert=FILE'])(
  'builds on a shard with sslmode=%s, and drops it',
  async (mode) => {
    const index = await PostgresIndex.create(hub.url, {
      shards: [`${shard.url}?sslmode=${mode.replace('FILE', authority)}`],
    });
    await index.add({ id: 'a', points: [[0], [9]] });
    expect([await index.within([[0], [8]], 1), await treesOnShard()]).toEqual([['a'], 2]);
    await index.drop().finally(() => index.close());
    expect(await treesOnShard()).toBe(0);
  },
);

it.each(['require', 'verify-full'])('refuses a certificate of no known authority with sslmode=%s', async (mode) => {
  await expect(PostgresIndex.open(`${shard.url}?sslmode=${mode}`)).rejects.toThrow(
    /certificate.*check sslmode and sslrootcert/,
  );
});
