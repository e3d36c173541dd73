import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { asUser, clientOn, databaseOn, forTest, line, sql, untilBlocked } from '../test/scene.js';
import { Server } from './index.js';

let server;
beforeAll(async () => {
  server = await Server.create();
  await sql(server, "CREATE USER owner PASSWORD 'owner'; CREATE USER editor PASSWORD 'editor'");
  await sql({ url: server.url.replace(/postgres$/, 'template1') }, 'CREATE EXTENSION postgis');
});
afterAll(() => server.remove());

const road = (id, srid = 0) => `SELECT ${id} AS id, 'SRID=${srid};LINESTRING(0 ${id},10 ${id})'::geometry AS geom`;
const attach = ({ url }, options) =>
  forTest(PostgresIndex.attach(url, { table: 'roads', id: 'id', geometry: 'geom', ...options }));

async function databaseWith(statements) {
  const database = await databaseOn(server);
  await sql(database, statements);
  return database;
}

const PLAIN = `CREATE TABLE roads AS ${road(1)}`;
const PARTITIONED = `CREATE TABLE roads (id int, geom geometry) PARTITION BY LIST (id);
  CREATE TABLE first PARTITION OF roads FOR VALUES IN (1); CREATE TABLE rest PARTITION OF roads DEFAULT; INSERT INTO roads ${road(1)}`;
const RELOAD = `TRUNCATE roads; INSERT INTO roads ${road(1)}`;

it.each([
  ['TRUNCATE and a reload', PLAIN, RELOAD, 'postgres'],
  ['an ALTER TABLE that rewrites', PLAIN, 'ALTER TABLE roads ADD luck float8 DEFAULT random()', 'postgres'],
  ['a reload of one partition', PARTITIONED, `TRUNCATE first; INSERT INTO first ${road(1)}`, 'postgres'],
  ['a reload, by a user who may read only some columns', PLAIN, RELOAD, 'editor'],
  [
    'the making anew of a materialized view',
    `CREATE MATERIALIZED VIEW roads AS ${road(1)}`,
    `DROP MATERIALIZED VIEW roads; CREATE MATERIALIZED VIEW roads AS ${road(1)}`,
    'postgres',
  ],
])('finds the rows during %s', async (_, table, rewrite, user) => {
  const database = await databaseWith(table);
  await attach(database);
  await sql(
    database,
    'GRANT USAGE ON SCHEMA frechet_curves TO editor; GRANT SELECT ON frechet_curves.meta TO editor; GRANT SELECT (id, geom) ON roads TO editor',
  );
  const index = await forTest(PostgresIndex.open((user === 'editor' ? asUser(database, user) : database).url));
  const writer = await clientOn(database);
  const within = (view) => view.within(line(1), 1);
  // The first search of an index takes another way than later ones.
  for (const search of [within, within, (one) => one.snapshot(within)]) {
    await writer.query(`BEGIN; ${rewrite.replace('luck', `luck${Date.now()}`)}`);
    const found = search(index);
    await untilBlocked(database);
    await writer.query('COMMIT');
    expect(await found).toEqual(['1']);
  }
});

it.each([
  ['the owner has a schema of their own', 'CREATE SCHEMA owner AUTHORIZATION owner', 'SELECT'],
  [
    'cube lies where others may not look',
    'CREATE SCHEMA own AUTHORIZATION owner; CREATE EXTENSION cube SCHEMA own',
    'SELECT',
  ],
  [
    'cube is moved',
    'SELECT',
    'CREATE SCHEMA moved; GRANT USAGE ON SCHEMA moved TO owner; ALTER EXTENSION cube SET SCHEMA moved',
  ],
  [
    'they cannot read spatial_ref_sys',
    'REVOKE ALL ON spatial_ref_sys FROM PUBLIC; GRANT SELECT ON spatial_ref_sys TO owner',
    'SELECT',
  ],
  ['not even the owner can read it any more', 'SELECT', 'REVOKE ALL ON spatial_ref_sys FROM PUBLIC'],
])('lets other roles insert when %s', async (_, before, after) => {
  const database = await databaseWith(
    `CREATE TABLE roads AS ${road(1, 4326)}; ALTER TABLE roads OWNER TO owner; GRANT INSERT ON roads TO editor; ${before}`,
  );
  await sql(database, `GRANT CREATE ON DATABASE ${database.name} TO owner; GRANT CREATE ON SCHEMA public TO owner`);
  const index = await attach(asUser(database, 'owner'), { table: 'public.roads' });
  expect(await index.within(line(1), 1)).toEqual(['1']);
  await sql(database, after);
  await sql(asUser(database, 'editor'), `INSERT INTO roads ${road(2, 4326)}`);
  expect(await index.within(line(2), 1)).toEqual(['2']);
});

it("does not put cube into the user's own schema, where other readers could not use it", async () => {
  const database = await databaseWith('CREATE SCHEMA owner AUTHORIZATION owner');
  await sql(database, `GRANT CREATE ON DATABASE ${database.name} TO owner`);
  await forTest(PostgresIndex.create(asUser(database, 'owner').url));
  expect(
    await sql(database, "SELECT extnamespace::regnamespace::text AS schema FROM pg_extension WHERE extname = 'cube'"),
  ).toEqual([{ schema: 'public' }]);
});

it('leaves a table that can be dumped and restored with its index', async () => {
  const [database, restored] = [await databaseWith(`CREATE TABLE roads AS ${road(1, 4326)}`), await databaseOn(server)];
  await attach(database);
  server.run('psql', [restored.url, '-v', 'ON_ERROR_STOP=1'], server.run('pg_dump', [database.url]));
  await sql(restored, `INSERT INTO roads ${road(2, 4326)}`);
  expect(await (await forTest(PostgresIndex.open(restored.url))).within(line(2), 1)).toEqual(['2']);
});

it('drops its index from a partition that was detached, which keeps its rows', async () => {
  const database = await databaseWith(PARTITIONED);
  const index = await attach(database);
  await sql(database, 'ALTER TABLE roads DETACH PARTITION first');
  await index.drop();
  expect(
    await sql(
      database,
      "SELECT id, (SELECT count(*)::int FROM pg_indexes WHERE indexdef LIKE '%signature%') AS trees FROM first",
    ),
  ).toEqual([{ id: 1, trees: 0 }]);
});

it("names what of the user's stops a drop", async () => {
  const database = await databaseWith(PLAIN);
  const index = await attach(database);
  await sql(database, 'CREATE VIEW mine AS SELECT frechet_curves.signature(geom, 1) FROM roads');
  await expect(index.drop()).rejects.toThrow(/view mine depends/);
});

it('says once that a table that was made anew has no index, and still searches it', async () => {
  const warnings = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  warnings.mockClear();
  onTestFinished(() => warnings.mockRestore());
  const database = await databaseWith(PLAIN);
  const index = await attach(database);
  await index.within(line(1), 1);
  expect(warnings.mock.calls).toEqual([]);
  await sql(database, `DROP TABLE roads; CREATE TABLE roads AS ${road(2)}`);
  expect([await index.within(line(2), 0), await index.within(line(2), 0)]).toEqual([['2'], ['2']]);
  expect(warnings.mock.calls).toEqual([[expect.stringMatching(/roads has lost its index.*attach the table again/)]]);

  const notices = [];
  const other = await forTest(PostgresIndex.open(database.url, { onNotice: (notice) => notices.push(notice) }));
  await other.snapshot((view) => view.nearest(line(2)));
  expect(notices).toEqual(warnings.mock.calls.flat());
});

it('notices a reprojection between two searches', async () => {
  const database = await databaseWith(`CREATE TABLE roads AS ${road(1, 4326)}`);
  const index = await attach(database);
  await index.nearest(line(1));
  await sql(database, 'ALTER TABLE roads ALTER geom TYPE geometry(LineString, 3857) USING ST_Transform(geom, 3857)');
  await expect(index.nearest(line(1))).rejects.toThrow(/now in 3857/);
});
