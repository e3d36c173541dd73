import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { PostgresIndex } from '@frechet-search/postgres';
import { hasPostgres, type Server, withServers } from '@frechet-search/postgres-tests';
import type { Points } from '@frechet-search/test-kit';
import pg from 'pg';
import { against, figure, printTable } from '../report.js';
import { walks } from '../synthetic.js';
import { queriesOfKind, sketchOf, type Workload } from '../workloads.js';

const [FEW, MANY] = [10_000, 1_000_000];
const VERTICES = 50;
const QUERIES = 200;

/** So many stretches of walks are searched for within this radius, which asks the tree of pieces. */
const PARTS = 25;
const PART_RADIUS = 100;

/** A scan takes seconds, so plain SQL answers only this many of the queries. */
const SCANNED = 5;

const NOT_FOUND = '\nPostgreSQL is not measured, since its programs were not found.';

/** The mean milliseconds of a query, in the best of some rounds. */
async function meanMs<Query>(
  queries: readonly Query[],
  ask: (query: Query) => Promise<unknown>,
  rounds = 4,
): Promise<number> {
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    for (const query of queries) await ask(query);
    best = Math.min(best, (performance.now() - start) / queries.length);
  }
  return best;
}

async function withClient<Result>({ url }: Server, work: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  return work(client).finally(() => client.end());
}

const valueOn = (server: Server, sql: string) =>
  withClient(server, async (client) => Number(Object.values((await client.query(sql)).rows[0])[0]));

/** The class of the built package in a folder, such as `packages/postgres` in a checkout of another commit. */
async function buildIn(folder: string): Promise<typeof PostgresIndex> {
  return (await import(pathToFileURL(resolve(folder, 'dist/index.js')).href)).PostgresIndex;
}

/**
 * Loading and searching up to a million random walks. OTHER_POSTGRES names the folder of another build of the package,
 * which then does the same, and POSTGRES_CURVES is another number for the million.
 */
export async function databaseMillion(): Promise<void> {
  if (!hasPostgres()) return console.log(NOT_FOUND);
  const { OTHER_POSTGRES: folder, POSTGRES_CURVES: most = MANY } = process.env;
  const other = folder ? await buildIn(folder) : undefined;
  const tracks = Array.from(walks(QUERIES, VERTICES, 9), ({ points }) => points);
  const measure = (build: typeof PostgresIndex, count: number) =>
    withServers(1, ([server]) => measureWalks(build, server, count, tracks));
  const [few, many] = [await measure(PostgresIndex, FEW), await measure(PostgresIndex, Number(most))];
  printTable(`Random walks of ${VERTICES} vertices in PostgreSQL`, [
    few,
    {
      ...many,
      'Client, MB': against(many['Client, MB'], '≤', 500),
      Pages: against(many.Pages, '≤', 150),
      'Over the first': against(many['Sketch, ms'] / few['Sketch, ms'], '≤', 2.5),
    },
  ]);
  if (other) printComparison(many, await measure(other, Number(most)));
}

function printComparison(ours: Record<string, number>, theirs: Record<string, number>) {
  const targets = { 'Load, s': 0.5, 'Sketch, ms': 1, 'Part, ms': 1, Pages: 0, 'Bytes a curve': 0 };
  const rows = Object.entries(targets).map(([name, target]) => ({
    Figure: name,
    'This build': ours[name],
    'The other': theirs[name],
    Ratio: target ? against(ours[name] / theirs[name], '≤', target) : ours[name] / theirs[name],
  }));
  printTable(`Against the other build, with ${figure(ours.Curves)} curves`, rows);
}

async function measureWalks(build: typeof PostgresIndex, server: Server, count: number, tracks: readonly Points[]) {
  const sketches = tracks.map((points) => sketchOf(points));
  const loading = await build.create(server.url);
  const start = performance.now();
  let peak = 0;
  await loading.addAll(walks(count, VERTICES, 1), {
    onProgress: () => (peak = Math.max(peak, process.memoryUsage.rss())),
  });
  const seconds = (performance.now() - start) / 1000;
  await loading.close();
  // Autovacuum would otherwise do this during the queries, and its pages would be counted. So would a checkpoint's time.
  await withClient(server, (client) => client.query('VACUUM').then(() => client.query('CHECKPOINT')));

  // A server process hands in its counts when it ends.
  const pagesSoFar = () =>
    setTimeout(500).then(() =>
      valueOn(server, "SELECT blks_hit + blks_read FROM pg_stat_database WHERE datname = 'postgres'"),
    );
  const before = await pagesSoFar();
  const index = await build.open(server.url);
  const ms = await meanMs(sketches, (points) => index.nearest(points), 5).finally(() => index.close());
  const pages = ((await pagesSoFar()) - before) / (5 * sketches.length);
  const again = await build.open(server.url);
  const parts = tracks.slice(0, PARTS).map((points) => points.slice(10, 30));
  const partMs = await meanMs(parts, (points) => again.within(points, PART_RADIUS, { partial: true })).finally(() =>
    again.close(),
  );
  const bytesOf = async (like: string) =>
    (await valueOn(
      server,
      `SELECT sum(pg_total_relation_size(oid)) FROM pg_class WHERE relnamespace = 'frechet_curves'::regnamespace AND ${like}`,
    )) / count;
  return {
    Curves: count,
    'Load, s': seconds,
    'Client, MB': peak / 1e6,
    'Bytes a curve': await bytesOf("relkind = 'r'"),
    'In its tree': await bytesOf("relname LIKE 'curves_tree%'"),
    'Sketch, ms': ms,
    Pages: pages,
    'Part, ms': partMs,
  };
}

/** `nearest` for sketches on one server, on three shards, and on an attached table beside plain SQL. */
export async function database(workload: Workload): Promise<void> {
  if (!hasPostgres()) return console.log(NOT_FOUND);
  const sketches = queriesOfKind(workload, 'sketch').slice(0, QUERIES);
  await withServers(4, async ([server, ...shards]) => {
    const timeOf = async (index: PostgresIndex, queries = sketches) =>
      meanMs(queries, ({ points }) => index.nearest(points));
    const own = await PostgresIndex.create(server.url);
    const sharded = await PostgresIndex.create(server.url, { name: 'sharded', shards: shards.map(({ url }) => url) });
    for (const index of [own, sharded]) await index.addAll(workload.curves);
    const [ownMs, shardedMs] = [await timeOf(own), await timeOf(sharded)];
    const shares = [];
    for (const at of shards.keys())
      shares.push(
        (await valueOn(server, `SELECT count(*) FROM frechet_sharded.curves_${at}`)) / workload.curves.length,
      );
    printTable(`\`nearest\` in PostgreSQL: ${workload.name}`, [
      {
        'One server, ms': ownMs,
        'Three shards, ms': shardedMs,
        Ratio: against(shardedMs / ownMs, '≤', 5),
        'Shares of the rows': shares.map((share) => share.toFixed(3)).join(', '),
      },
    ]);
    await Promise.all([own.close(), sharded.close()]);

    if (!(await valueOn(server, "SELECT count(*) FROM pg_available_extensions WHERE name = 'postgis'")))
      return console.log('\nAn attached table is not measured, since PostGIS was not found.');
    await withClient(server, async (client) => {
      await fillTable(client, workload);
      const attached = await PostgresIndex.attach(server.url, {
        name: 'attached',
        table: 'lines',
        id: 'id',
        geometry: 'geom',
      });
      const rows = [];
      const ms = await timeOf(attached);
      for (const [name, condition, target] of PLAIN_SQL) {
        const queries = sketches.slice(0, condition === 'true' ? SCANNED : 8 * SCANNED);
        const sql = `SELECT id FROM lines WHERE $2::float8 >= 0 AND ${condition} ORDER BY ST_FrechetDistance(geom, $1::geometry) LIMIT 1`;
        const theirs = await meanMs(
          queries,
          ({ points, radius }) => client.query(sql, [wktOf(points), radius]),
          target ? 1 : 4,
        );
        rows.push({
          'Plain SQL': name,
          ms: theirs,
          'Attached, ms': ms,
          Ratio: target ? against(theirs / ms, '≥', target) : theirs / ms,
        });
      }
      await attached.close();
      printTable(`An attached table against \`ORDER BY ST_FrechetDistance\`: ${workload.name}`, rows);
    });
  });
}

/** The filters are told a radius that holds the answer, which ours is not. */
const PLAIN_SQL = [
  ['With no filter', 'true', 1000],
  ['Behind ST_DWithin', 'ST_DWithin(geom, $1::geometry, $2)', 100],
  [
    'Behind both ends',
    'ST_DWithin(ST_StartPoint(geom), ST_StartPoint($1::geometry), $2) AND ST_DWithin(ST_EndPoint(geom), ST_EndPoint($1::geometry), $2)',
    0,
  ],
] as const;

const wktOf = (points: Points) =>
  `LINESTRING(${(points.length > 1 ? points : [points[0], points[0]]).map((point) => point.join(' '))})`;

async function fillTable(client: pg.Client, { curves }: Workload) {
  await client.query('CREATE EXTENSION postgis; CREATE TABLE lines (id text PRIMARY KEY, geom geometry)');
  for (let at = 0; at < curves.length; at += 500) {
    const some = curves.slice(at, at + 500);
    await client.query('INSERT INTO lines SELECT * FROM unnest($1::text[], $2::text[]::geometry[])', [
      some.map(({ id }) => id),
      some.map(({ points }) => wktOf(points)),
    ]);
  }
  for (const expression of ['geom', 'ST_StartPoint(geom)', 'ST_EndPoint(geom)'])
    await client.query(`CREATE INDEX ON lines USING gist (${expression})`);
  await client.query('VACUUM ANALYZE lines');
}
