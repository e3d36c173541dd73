import { PostgresIndex } from '@frechet-search/postgres';
import { Random } from '@frechet-search/test-kit';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { databaseOn, forTest, lines, sql } from '../test/scene.js';
import { Server } from './index.js';

let server;
beforeAll(async () => {
  server = await Server.create();
});
afterAll(() => server.remove());

/** Short tracks in a town of some kilometres, in degrees. */
function town(count, seed) {
  const random = new Random(seed);
  return Array.from({ length: count }, (_, at) => {
    const [x, y] = random.point(2, 0.02);
    return {
      id: String(at),
      points: random.walk(2, 8).map(([east, north]) => [13 + x + east / 2000, 52 + y + north / 2000]),
    };
  });
}

const TRACKS = town(3000, 1);

/** A pool of one connection that counts the curves that it is sent, which is a search's work whatever the machine. */
function countingPool({ url }) {
  const pool = Object.assign(new pg.Pool({ connectionString: url, max: 1 }), { rows: 0 });
  pool.on('connect', (client) => client.connection.on('dataRow', () => pool.rows++));
  onTestFinished(() => pool.end());
  return pool;
}

async function workOf(index, pool) {
  const before = pool.rows;
  for (const { points } of TRACKS.slice(0, 20))
    for (const partial of [false, true]) await index.nearest(points, { partial });
  return pool.rows - before;
}

it.each([
  ['one curve that reaches 10,000 times the extent', 'euclidean', [413, 52]],
  ['one fix at 0,0', 'geographic', [0, 0]],
])('searches no harder for %s, nor once that is removed', async (_, space, far) => {
  const pool = countingPool(await databaseOn(server));
  const index = await PostgresIndex.create(pool, { space });
  await index.addAll(TRACKS);
  const usual = await workOf(index, pool);
  await index.add({ id: 'far', points: [[13, 52], far] });
  expect(await workOf(index, pool)).toBeLessThan(1.3 * usual);
  expect(await index.nearest([[13, 52], far])).toMatchObject([{ id: 'far' }]);
  await index.remove('far');
  expect(await workOf(index, pool)).toBeLessThan(1.3 * usual);
  await index.change({ remove: 'all', add: [{ id: 'far', points: [[13, 52], far] }, ...TRACKS] });
  expect(await workOf(index, pool)).toBeLessThan(1.3 * usual);
});

it('fits its trees to what is left when most of the data has gone', async () => {
  const pool = countingPool(await databaseOn(server));
  const index = await PostgresIndex.create(pool);
  await index.addAll(TRACKS);
  const usual = await workOf(index, pool);
  const far = lines('far', 1000, 1000);
  await index.addAll(far);
  await index.change({ remove: far.map(({ id }) => id) });
  expect(await workOf(index, pool)).toBeLessThan(1.3 * usual);
});

it('searches an attached table no harder for one far row', async () => {
  const database = await databaseOn(server);
  const rows = TRACKS.map(
    ({ id, points }) => `(${id}, 'LINESTRING(${points.map((point) => point.join(' '))})'::geometry)`,
  );
  await sql(
    database,
    `CREATE EXTENSION postgis; CREATE TABLE near (id, geom) AS VALUES ${rows};
    CREATE TABLE far AS TABLE near UNION ALL SELECT -1, 'LINESTRING(13 52,413 52)'`,
  );
  const pool = countingPool(database);
  const workOn = async (table) =>
    workOf(await PostgresIndex.attach(pool, { name: table, table, id: 'id', geometry: 'geom' }), pool);
  expect(await workOn('far')).toBeLessThan(1.3 * (await workOn('near')));
});

it('builds its two trees at once', async () => {
  const database = await databaseOn(server);
  // Each build waits until the other has begun, or else gives up and says so.
  await sql(
    database,
    `CREATE SEQUENCE begun; CREATE TABLE builds (was_alone boolean);
    CREATE FUNCTION meet() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM nextval('public.begun');
      FOR tries IN 1..100 LOOP EXIT WHEN (SELECT last_value FROM public.begun) > 1; PERFORM pg_sleep(0.05); END LOOP;
      INSERT INTO public.builds SELECT last_value = 1 FROM public.begun;
    END $$`,
  );
  const index = await PostgresIndex.create(database.url);
  await sql(
    database,
    "CREATE EVENT TRIGGER meet ON ddl_command_start WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION meet()",
  );
  await index.addAll(TRACKS).finally(() => index.close());
  expect(await sql(database, 'TABLE builds')).toEqual([{ was_alone: false }, { was_alone: false }]);
});

it.each([false, true])(
  'builds trees that take longer than a transaction may be idle, with a shard: %s',
  async (isSharded) => {
    const [database, shard] = [await databaseOn(server), await databaseOn(server)];
    for (const one of [database, shard])
      await sql(one, `ALTER DATABASE ${one.name} SET idle_in_transaction_session_timeout = 1500`);
    const index = await forTest(PostgresIndex.create(database.url, { shards: isSharded ? [shard.url] : [] }));
    await sql(
      isSharded ? shard : database,
      `CREATE FUNCTION dawdle() RETURNS event_trigger LANGUAGE plpgsql
    AS $$ BEGIN PERFORM pg_sleep(CASE WHEN current_query() LIKE '%pieces_tree%' THEN 3 ELSE 0.5 END); END $$;
    CREATE EVENT TRIGGER dawdle ON ddl_command_start WHEN TAG IN ('CREATE INDEX') EXECUTE FUNCTION dawdle()`,
    );
    await index.addAll(TRACKS);
    expect(await sql(database, "SELECT state::jsonb ? 'scale' AS done FROM frechet_curves.meta")).toEqual([
      { done: true },
    ]);
  },
);
