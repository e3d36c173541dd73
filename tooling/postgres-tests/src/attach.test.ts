import { CurveIndex } from '@frechet-search/core';
import { PostgresIndex } from '@frechet-search/postgres';
import { Random } from '@frechet-search/test-kit';
import pg from 'pg';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { expectSameRecordingAnswers } from '../../../packages/postgres/test/agreement.js';
import { Server } from './index.js';

let server, pool;
beforeAll(async () => {
  server = await Server.create();
  pool = new pg.Pool({ connectionString: server.url });
  await pool.query(
    'CREATE SCHEMA gis; CREATE EXTENSION postgis SCHEMA gis; ALTER DATABASE postgres SET search_path = public, gis; SET search_path = public, gis',
  );
});
afterAll(() => pool.end().then(() => server.remove()));

const rowsOf = async (text) => (await pool.query(text)).rows;
const wkt = (points) => `LINESTRING(${points.map((point) => point.join(' '))})`;

it.each([
  ['geometry(LineString, 25833)', 25_833, 'euclidean', 100],
  ['geometry', 4326, 'geographic', 0.001],
  ['geography(LineString)', 4326, 'geographic', 1],
])('searches a column of %s as a CurveIndex would', async (type, srid, space, size) => {
  const random = new Random(size * 1000);
  const walk = () => random.walk(2, random.integer(2, 12)).map(([x, y]) => [13 + size * x, 45 + size * y]);
  const curves = Array.from({ length: 150 }, (_, at) => ({
    id: String(at),
    points: walk(),
    properties: { kind: at % 3 },
  }));
  await pool.query(`CREATE TABLE "My roads" (gid int PRIMARY KEY, kind int, "Shape" ${type})`);
  for (const { id, points, properties } of curves)
    await pool.query('INSERT INTO "My roads" VALUES ($1, $2, $3)', [
      id,
      properties.kind,
      `SRID=${srid};${wkt(points)}`,
    ]);
  const index = await PostgresIndex.attach(pool, { table: 'My roads', id: 'gid', geometry: 'Shape' });
  const local = CurveIndex.from(curves, { space });
  expect([index.space, await index.get('7'), await index.has('seven')]).toEqual([space, curves[7], false]);
  for (let round = 0; round < 40; round++) {
    const query = random.jitter(random.pick(curves).points, size / 2);
    const how = {
      partial: round % 2 === 0,
      direction: random.pick(['forward', 'either']),
      metric: random.pick(['continuous', 'discrete']),
    };
    const [there, here] = round % 3 ? [{}, {}] : [{ where: { kind: 1 } }, { filter: (_, { kind }) => kind === 1 }];
    const wanted = local.nearest(query, { ...how, ...here, k: 4 });
    const found = await index.nearest(query, { ...how, ...there, k: 4 });
    expect(found.map(({ distance }, at) => distance / wanted[at].distance)).toEqual(
      Array(4).fill(expect.closeTo(1, 6)),
    );
    const radius = 1.0001 * wanted[3].distance;
    expect(await index.within(query, radius, { ...how, ...there })).toEqual(
      local.within(query, radius, { ...how, ...here }),
    );
    const idsOf = (overlaps) => overlaps.map(({ id }) => id);
    expect(idsOf(await index.overlaps(query, radius / 2, { ...there, minLength: radius }))).toEqual(
      idsOf(local.overlaps(query, radius / 2, { ...here, minLength: radius })),
    );
    await expectSameRecordingAnswers(index, local, query, radius / 2, { ...how, ...there, ...here }, random);
  }
  await index.drop();
  expect(await rowsOf(`SELECT indexname FROM pg_indexes WHERE tablename = 'My roads'`)).toEqual([
    { indexname: 'My roads_pkey' },
  ]);
  expect(await rowsOf('SELECT count(*)::int FROM "My roads"')).toEqual([{ count: 150 }]);
  await pool.query('DROP TABLE "My roads"');
});

it('sees what others insert, change and delete, and gives each kind of geometry its meaning', async () => {
  await pool.query(`CREATE TABLE things (name text, geom geometry);
    INSERT INTO things VALUES ('null', NULL), ('empty', 'LINESTRING EMPTY'), ('area', 'POLYGON((0 0,9 0,9 9,0 0))'),
      ('dot', 'POINT(1 1)'), ('parts', 'MULTILINESTRING((0 0,1 0),(5 0,9 0))'), (NULL, 'LINESTRING(0 0,9 0)');
    CREATE USER editor; GRANT ALL ON things TO editor; GRANT USAGE ON SCHEMA gis TO editor`);
  const index = await PostgresIndex.attach(pool, {
    name: 'things',
    table: 'public.things',
    id: 'name',
    geometry: 'geom',
  });
  const road = [
    [0, 0],
    [9, 0],
  ];
  expect([await index.within(road, Infinity), await index.nearest(road)]).toEqual([
    ['dot', 'parts'],
    [{ id: 'parts', distance: 0 }],
  ]);
  await pool.query(`SET ROLE editor; INSERT INTO things VALUES ('high', 'LINESTRING Z (0 1 7,9 1 8)'), ('vast', 'LINESTRING(0 0,1e12 0)'), ('none', 'MULTILINESTRING EMPTY'), ('nan', 'LINESTRING(0 0,NaN 1,9 0)');
    UPDATE things SET geom = 'LINESTRING(0 2,9 2)' WHERE name = 'dot'; DELETE FROM things WHERE name = 'parts'; RESET ROLE`);
  expect((await index.nearest(road, { k: 9 })).map(({ id, distance }) => [id, distance])).toEqual([
    ['high', 1],
    ['dot', 2],
    ['vast', 1e12 - 9],
  ]);
  await expect(index.add({ id: 'x', points: road })).rejects.toMatchObject({ code: 'READ_ONLY_INDEX' });
  await index.drop();
});

it.each([
  [{ table: 'nothing; DROP TABLE twins' }, /no table/],
  [{ id: 'gid' }, /no column "gid": it has id, geom/],
  [{ geometry: 'id' }, /of type int4/],
  [{}, /same value in several rows/],
])('refuses to attach with %j', async (options, message) => {
  await pool.query(
    "CREATE TABLE IF NOT EXISTS twins AS SELECT 1 AS id, 'POINT(0 0)'::geometry AS geom FROM generate_series(1, 2)",
  );
  await expect(PostgresIndex.attach(pool, { table: 'twins', id: 'id', geometry: 'geom', ...options })).rejects.toThrow(
    message,
  );
});

it('knows long ids and any column name, and notices that its table was reprojected', async () => {
  await pool.query(
    "CREATE TABLE flakes AS SELECT 1234567890123456789 AS id, 1 AS attached, 'SRID=4326;LINESTRING(0 0,1e-200 0)'::geometry AS geom",
  );
  const index = await PostgresIndex.attach(pool, { name: 'flakes', table: 'flakes', id: 'id', geometry: 'geom' });
  expect((await index.get('1234567890123456789')).properties).toEqual({ attached: 1 });
  await pool.query('UPDATE flakes SET geom = ST_Transform(geom, 3857)');
  await expect(index.nearest([[0, 0]])).rejects.toThrow(/SRID 4326, and is now in 3857/);
  await index.drop();
});

it('notices that its name was given to another table, and drops its index from a table that moved', async () => {
  await pool.query(
    `CREATE TABLE one AS SELECT 1 AS id, 'POINT(0 0)'::geometry AS geom; CREATE TABLE two AS SELECT 2 AS id, geom FROM one; CREATE SCHEMA elsewhere`,
  );
  const attach = (table) => PostgresIndex.attach(pool, { name: 'moving', table, id: 'id', geometry: 'geom' });
  const index = await attach('one');
  expect(await index.within([[0, 0]], 1)).toEqual(['1']);
  await index.drop();
  await expect(index.within([[0, 0]], 1)).rejects.toMatchObject({ code: 'UNKNOWN_INDEX' });
  const other = await attach('two');
  expect(await index.within([[0, 0]], 1)).toEqual(['2']);
  await pool.query('ALTER TABLE two SET SCHEMA elsewhere');
  await expect(other.within([[0, 0]], 1)).rejects.toThrow(/two.* was renamed or removed: drop the index/);
  await other.drop();
  expect(await rowsOf("SELECT FROM pg_indexes WHERE tablename = 'two'")).toEqual([]);
});
