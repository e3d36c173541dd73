import { readFileSync } from 'node:fs';
import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { asUser, databaseOn, forTest, idsIn, line, sql, withCode } from '../test/scene.js';
import { PASSWORD, Server } from './index.js';

let server;
beforeAll(async () => {
  server = await Server.create();
  await sql(server, "CREATE USER editor PASSWORD 'editor'");
});
afterAll(() => server.remove());

const fixture = (name) => readFileSync(new URL(`../test/${name}.sql`, import.meta.url), 'utf8');
const OWN_TABLES = '../../../packages/postgres/test/version-1';
const PUBLISH = 'CREATE PUBLICATION everything FOR ALL TABLES';

async function databaseWith(statements) {
  const database = await databaseOn(server);
  await sql(database, statements);
  return database;
}

/** The first server of a fixture. `owner` is SQL for what the state says of it, since a fixture is a restored copy. */
async function hubOn(shards, version, owner) {
  const words = { $PORT: server.port, $DATABASE: shards.name, $PASSWORD: PASSWORD.replace("'", "''") };
  const hub = await databaseWith(fixture(`version-${version}-hub`).replace(/\$[A-Z]+/g, (word) => words[word]));
  if (owner)
    await sql(
      hub,
      `UPDATE frechet_curves.meta SET state = (state::jsonb || jsonb_build_object('owner', ${owner}))::text`,
    );
  return hub;
}

/** What version 1 wrote in the database that made the index. */
const ORIGINAL =
  "(SELECT system_identifier || '/' || oid FROM pg_control_system(), pg_database WHERE datname = current_database())";

const open = ({ url }, name) => forTest(PostgresIndex.open(url, { name }));

it('writes to version 1 under a publication', async () => {
  const index = await open(await databaseWith(`${fixture(OWN_TABLES)}; ${PUBLISH}`));
  await index.change({ remove: ['dot'], add: [{ id: 'new', points: line(1) }] });
  expect(await idsIn(index)).toEqual(['east', 'new']);
});

it('writes to version 1 from inside a snapshot, and gives it a replica identity later', async () => {
  const database = await databaseWith(fixture(OWN_TABLES));
  const index = await open(database);
  await index.snapshot(() => index.remove('dot'));
  await sql(database, PUBLISH);
  await index.remove('east');
  expect(await index.count()).toBe(0);
});

it.each(['SELECT', PUBLISH])('opens version 1 with shards whole, and writes to it, after %s', async (statement) => {
  const shards = await databaseWith(`${fixture('version-1-shards')}; ${statement}`);
  const hub = await hubOn(shards, 1, ORIGINAL);
  await sql(hub, statement);
  const index = await open(hub);
  const part = line(1).with(1, [5, 1]);
  expect([await index.within(line(0), 1), await index.within(part, 0.5, { partial: true })]).toEqual([
    ['a0', 'a1'],
    ['a1'],
  ]);
  await index.change({ remove: ['a0'], add: [{ id: 'b', points: line(1) }] });
  expect([await index.within(part, 0.5, { partial: true }), (await index.contents()).metadata]).toEqual([
    ['a1', 'b'],
    { kept: true },
  ]);
  // These outgrow the old trees.
  await index.addAll([1e3, 2e3].map((y) => ({ id: `far${y}`, points: line(y) })));
  expect(await index.within(part, 0.5, { partial: true })).toEqual(['a1', 'b']);
  expect(await sql(shards, "SELECT FROM pg_indexes WHERE indexdef LIKE '%gist%'")).toHaveLength(4);
  await index.drop();
  expect(await sql(shards, "SELECT FROM pg_namespace WHERE nspname LIKE 'frechet%'")).toEqual([]);
});

it('lets no copy of version 1 write once the original has', async () => {
  const shards = await databaseWith(fixture('version-1-shards'));
  const [live, copy] = [await open(await hubOn(shards, 1, ORIGINAL)), await open(await hubOn(shards, 1, ORIGINAL))];
  await live.add({ id: 'b', points: line(9) });
  await expect(copy.add({ id: 'e', points: line(9) })).rejects.toMatchObject({ code: 'READ_ONLY_INDEX' });
  expect(await live.has('b')).toBe(true);
});

it.each([
  [/UPDATE.*?::text/, ['a0', 'a1', 'a2', 'a3', 'e']],
  [/DELETE.*\d/, ['a0', 'a1', 'e']],
])('leaves it to the user what becomes of rows that version 1 does not know: %s', async (offer, ids) => {
  const hub = await hubOn(await databaseWith(fixture('version-1-shards')), 1, ORIGINAL);
  await sql(hub, `UPDATE frechet_curves.meta SET state = (state::jsonb || '{"last": 2}')::text`);
  const index = await open(hub);
  const error = await index.add({ id: 'e', points: line(9) }).catch((thrown) => thrown);
  expect(error).toMatchObject(withCode('READ_ONLY_INDEX', /copy, or a load failed/));
  await sql(hub, offer.exec(error.message)[0]);
  await index.add({ id: 'e', points: line(9) });
  expect(await idsIn(index)).toEqual(ids);
});

it.each([1, 2])('restores a sharded index of version %i from its dumps', async (version) => {
  const hub = await hubOn(await databaseWith(fixture(`version-${version}-shards`)), version);
  const index = await open(hub);
  const error = await index.remove('a0').catch((thrown) => thrown);
  expect(error).toMatchObject(withCode('READ_ONLY_INDEX', /is a copy/));
  await sql(hub, /UPDATE.*::text/.exec(error.message)[0]);
  await index.remove('a0');
  expect([await idsIn(index), (await index.contents()).metadata]).toEqual([['a1', 'a2', 'a3'], { kept: true }]);
});

it.each([1, 2])(
  'searches attached tables of version %i, which others can then write to whatever happens',
  async (version) => {
    const database = await databaseWith(fixture(`version-${version}-attached`));
    // Trees hold what the function gave when their rows were written, so it must go on giving just that.
    const signatures = () =>
      sql(
        database,
        `SELECT frechet_plane.signature(geom, 0.5)::text AS plane, frechet_globe.signature(geom, 0.5)::text AS globe
      FROM (SELECT ST_MakeLine(ARRAY[ST_Point(at, at / 3.0), ST_Point(at % 7, -at % 5), ST_Point(9.1, at)]) FROM generate_series(-95, 95) at
        UNION ALL VALUES ('POINT(1 2)'::geometry), ('POINT EMPTY'), ('LINESTRING EMPTY'), ('LINESTRING(0 0,NaN 1)'), ('MULTILINESTRING((0 0,1 0),(5 0,9 1e-200))')) shapes (geom)`,
      );
    const before = await signatures();
    const indexes = [await open(database, 'plane'), await open(database, 'globe')];
    expect(await signatures()).toEqual(before);
    await sql(
      database,
      'GRANT INSERT ON plane, globe TO editor; REVOKE ALL ON spatial_ref_sys FROM PUBLIC; CREATE SCHEMA moved; ALTER EXTENSION cube SET SCHEMA moved',
    );
    await sql(
      asUser(database, 'editor'),
      "INSERT INTO plane VALUES (9, 'LINESTRING(0 1,10 1)'); INSERT INTO globe VALUES (9, 'SRID=4326;LINESTRING(0 1,10 1)')",
    );
    for (const index of indexes) {
      expect(await index.within(line(1), 0.5)).toEqual(['1', '9']);
      await index.drop();
    }
  },
);
