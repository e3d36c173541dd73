import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CurveIndex } from '@frechet-search/core';
import { PostgresIndex } from '@frechet-search/postgres';
import { Random } from '@frechet-search/test-kit';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectAgreement, SETTINGS } from '../../../packages/postgres/test/agreement.js';
import { line, lines, sql } from '../test/scene.js';
import { PASSWORD, Server } from './index.js';

const servers = [];
beforeAll(async () => {
  while (servers.length < 4) servers.push(await Server.create());
});
afterAll(() => Promise.all(servers.map((server) => server.remove())));

/** Long enough to fill a chunk of a load. */
const long = (id) => ({ id, points: Array.from({ length: 140_000 }, (_, x) => [x / 14_000, -1]) });
const schemasOn = (server) => sql(server, "SELECT nspname FROM pg_namespace WHERE nspname LIKE 'frechet%'");

describe.each([false, true])('with shards %s', (isSharded) => {
  async function withIndex(options, work) {
    const shards = isSharded ? servers.slice(1).map(({ url }) => url) : undefined;
    const index = await PostgresIndex.create(servers[0].url, { ...options, shards });
    try {
      await work(index);
    } finally {
      await index.drop().finally(() => index.close());
    }
    expect(await Promise.all(servers.map(schemasOn))).toEqual([[], [], [], []]);
  }

  it.each(SETTINGS.filter(({ flat, normalize }) => !flat && !normalize))('agrees with a CurveIndex: %j', (setting) =>
    withIndex({ space: setting.space }, (index) =>
      expectAgreement(index, new CurveIndex({ space: setting.space }), setting),
    ),
  );

  it('names an id that is taken, however late in a load it comes', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 3));
      for (const id of ['a1', 'long'])
        await expect(index.addAll([long('long'), ...lines('b', 9), { id, points: line(0) }])).rejects.toMatchObject({
          code: 'DUPLICATE_ID',
          id,
        });
      expect(await index.count()).toBe(3);
    }));

  it('answers eight readers rightly while two write', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('fixed', 200));
      const clients = await Promise.all(Array.from({ length: 10 }, () => PostgresIndex.open(servers[0].url)));
      let writing = 2;
      // Each load is a pair, ever farther out, so that trees are rebuilt meanwhile. A reader must never see half of one.
      const write = async (client, name) => {
        for (let at = 0; at < 20; at++) {
          await client.addAll(lines(`${name}${at}-`, 2, 1000 * 1.5 ** at));
          await client.add({ id: name, points: line(-50) });
          expect(await client.remove(name)).toBe(true);
        }
      };
      const read = async (client, seed) => {
        for (const random = new Random(seed); writing > 0;) {
          const y = random.integer(0, 199);
          expect(await client.nearest(line(y + 0.25), { partial: y % 2 === 0 })).toMatchObject([
            { id: `fixed${y}`, distance: expect.closeTo(0.25, 6) },
          ]);
          const far = await client.within(line(1e7), 1e7 - 500);
          expect(far.filter((id) => id.endsWith('-0')).length).toBe(far.length / 2);
        }
      };
      await Promise.all(
        clients.map((client, at) => (at < 2 ? write(client, `w${at}`).finally(() => writing--) : read(client, at))),
      );
      await Promise.all(clients.map((client) => client.close()));
      expect(await index.count()).toBe(280);
    }));

  it('keeps what was acknowledged when a client is killed during a load, which can then be run again', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 30));
      const program = `import { PostgresIndex } from '@frechet-search/postgres';
        const index = await PostgresIndex.open(process.argv[1]);
        function* endless() { for (let at = 0; ; at++) yield { id: 'b' + at, points: Array(500).fill([at, 0]) }; }
        await index.addAll(endless(), { onProgress: console.log });`;
      const child = spawn(process.execPath, ['--input-type=module', '-e', program, servers[0].url], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      await once(child.stdout, 'data');
      child.kill('SIGKILL');
      await index.addAll(lines('b', 30, 30));
      expect(await index.count()).toBe(60);
    }));

  it('keeps what was acknowledged when a server is killed during a load, and works again once it is back', () =>
    withIndex({}, async (index) => {
      const victim = servers[isSharded ? 2 : 0];
      await index.addAll(lines('a', 30));
      async function* interrupted() {
        yield long('long');
        await victim.kill();
        yield* lines('b', 30, 30);
      }
      const error = isSharded
        ? { code: 'SHARD_FAILED', message: expect.stringContaining(`Shard 2, postgres://127.0.0.1:${victim.port}/`) }
        : { code: 'NO_CONNECTION' };
      try {
        await expect(index.addAll(interrupted())).rejects.toMatchObject(error);
        await expect(index.nearest(line(0))).rejects.toMatchObject(error);
        await expect(index.within(line(0), 1)).rejects.toMatchObject(error);
      } finally {
        await victim.start();
      }
      expect(await index.count()).toBe(30);
      await index.addAll([long('long'), ...lines('b', 30, 30)]);
      expect(await index.within(line(29.5), 1)).toEqual(['a29', 'b0']);
    }));

  it('shows a snapshot nothing that is written meanwhile, and ends it with its function', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 30));
      const ended = await index.snapshot(async (view) => {
        const before = await view.within(line(0), 1);
        await index.change({ remove: before, add: lines('b', 3) });
        const [within, [nearest], count] = await Promise.all([
          view.within(line(0), 1),
          view.nearest(line(0)),
          view.count(),
        ]);
        expect([before, within, nearest.id, count]).toEqual([['a0', 'a1'], ['a0', 'a1'], 'a0', 30]);
        return view;
      });
      expect(await index.within(line(0), 1)).toEqual(['b0', 'b1']);
      await expect(ended.count()).rejects.toMatchObject({ code: 'INDEX_CLOSED' });
    }));

  it('does not wait for a snapshot to drop the trees that a write has outgrown', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 30));
      await index.snapshot(async (view) => {
        await view.nearest(line(0));
        await index.addAll([{ id: 'far', points: line(1e8) }, ...lines('b', 30, 2e8)]);
        expect(await view.nearest(line(1e8))).toMatchObject([{ id: 'a29' }]);
      });
      expect(await index.nearest(line(1e8))).toMatchObject([{ id: 'far' }]);
    }));

  it('answers the queries that wait for a connection when it is closed, and refuses later ones', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 30));
      const other = await PostgresIndex.open(servers[0].url);
      const answers = lines('a', 30).map(({ points }) => other.within(points, 0));
      await other.close();
      expect((await Promise.all(answers)).flat()).toEqual(lines('a', 30).map(({ id }) => id));
      await expect(other.count()).rejects.toMatchObject({ code: 'INDEX_CLOSED' });
    }));

  it('answers a reader while more writers wait than there are connections', () =>
    withIndex({}, async (index) => {
      let adds;
      async function* asking() {
        adds = lines('a', 12).map((curve) => index.add(curve));
        yield { id: `count${await index.count()}`, points: line(-1) };
      }
      await index.addAll(asking());
      await Promise.all(adds);
      expect([await index.has('count0'), await index.count()]).toEqual([true, 13]);
    }));

  it.runIf(isSharded)('spreads the rows', () =>
    withIndex({}, async (index) => {
      await index.addAll(lines('a', 900));
      for (const shard of servers.slice(1)) {
        const [{ nspname }] = await schemasOn(shard);
        const [{ count }] = await sql(shard, `SELECT count(*) FROM "${nspname}".curves`);
        expect(Math.abs(count - 300)).toBeLessThan(60);
      }
    }),
  );
});

it("uses the caller's pool, and leaves it open", async () => {
  const pool = new pg.Pool({ connectionString: servers[0].url, max: 1 });
  const index = await PostgresIndex.create(pool, { name: 'pooled' });
  await index.addAll(lines('a', 3));
  await index.drop();
  await index.close();
  expect((await pool.query('SHOW enable_seqscan')).rows).toEqual([{ enable_seqscan: 'on' }]);
  await pool.end();
});

it('says in one sentence what is wrong, and never a password', async () => {
  const [server, shard] = servers;
  const at = `127.0.0.1:${server.port}`;
  await sql(server, "CREATE USER guest PASSWORD 'guest-s3cret'");
  await sql(server, 'CREATE DATABASE locked');
  const messageOf = (promise) =>
    promise.then(
      () => 'It worked.',
      ({ code, message, cause }) => `${code} ${message}${cause ?? ''}`,
    );
  await shard.kill();
  const messages = [
    await messageOf(PostgresIndex.open(`postgres://postgres:wrong-s3cret@${at}/postgres`)),
    await messageOf(PostgresIndex.open(shard.url)),
    await messageOf(PostgresIndex.create(`postgres://guest:guest-s3cret@${at}/locked`)),
    await messageOf(PostgresIndex.open(server.url, { name: 'other' })),
    await messageOf(PostgresIndex.create(server.url, { shards: [servers[2].url, shard.url] })),
  ];
  await shard.start();
  expect(messages).toEqual(
    [
      /^ACCESS_DENIED .*refused the login/,
      /^NO_CONNECTION .*cannot be reached/,
      /^MISSING_EXTENSION .*CREATE EXTENSION cube/,
      /^UNKNOWN_INDEX .*"other"/,
      new RegExp(`^NO_CONNECTION .*${shard.port}`),
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(messages.join(' ')).not.toMatch(new RegExp(`${PASSWORD.slice(0, 6)}|\n`));
  expect(await schemasOn(servers[2])).toEqual([]);
});
