import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { PASSWORD, Server } from './index.js';

const COMMAND = join(createRequire(import.meta.url).resolve('@frechet-search/cli/package.json'), '../dist/index.js');
const cwd = mkdtempSync(join(tmpdir(), 'frechet-command-'));
let server;

function writeRide(file, latitude, name = 'Morning Ride') {
  const point = (at) => `<trkpt lon="${13 + at / 100}" lat="${latitude}"><time>2025-05-01T06:0${at}:00Z</time></trkpt>`;
  writeFileSync(
    join(cwd, file),
    `<gpx><trk><name>${name}</name><trkseg>${[0, 1, 2, 3].map(point).join('')}</trkseg></trk></gpx>`,
  );
}

beforeAll(async () => {
  server = await Server.create();
  mkdirSync(join(cwd, 'rides'));
  [52, 52.0001, 52.0002, 53].forEach((latitude, at) => writeRide(`rides/${at}.gpx`, latitude));
});
afterAll(() => server.remove().then(() => rmSync(cwd, { recursive: true })));

/** Runs the command, with DB standing for the server's address. No output may hold the password. */
function run(line, env = {}) {
  const args = line.split(' ').map((word) => word.replace('DB', server.url));
  const result = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  expect(result.stdout + result.stderr).not.toContain(PASSWORD.slice(0, 6));
  return result;
}

it('answers from a database as from the files', () => {
  expect(run('build rides -o DB').stderr).toMatch(/Saved 4 curves in postgres:\/\/postgres:\*\*\*@/);
  expect(run('build rides -o DB').status).toBe(0);
  const query = '--query rides/0.gpx';
  for (const call of [
    `nearest DATA ${query} -k 2 --exclude-self`,
    `nearest DATA ${query} --method surrogate`,
    `within DATA ${query} --radius 15 --partial`,
    `passes DATA ${query} --radius 30`,
    `overlaps DATA ${query} --radius 30 -k 1 --exclude-self`,
    'groups DATA',
    'pairs DATA --radius 15',
    'sections DATA --radius 30',
    'info DATA',
  ]) {
    const [wanted, found] = ['rides', 'DB'].map((data) => run(call.replace('DATA', data)).stdout);
    expect([found, found.length > 30]).toEqual([wanted, true]);
  }
  expect(run('drop DB').status).toBe(0);
  expect(run('info DB')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*no index named "curves"[^\n]*\n$/),
  });
});

it('follows a folder, adds and removes, and takes what the address leaves out from the environment', () => {
  const env = { PGHOST: '127.0.0.1', PGPORT: String(server.port), PGUSER: 'postgres', PGPASSWORD: PASSWORD };
  const call = (line) => run(`${line.replace('INDEX', 'postgres:///postgres')} --name mine`, env);
  const ids = () => JSON.parse(call('groups INDEX --radius 1e7 --format json').stdout)[0].members.sort();
  call('sync INDEX rides');
  const first = ids();
  writeRide('rides/0.gpx', 51);
  writeRide('rides/4.gpx', 50, 'Evening');
  rmSync(join(cwd, 'rides/3.gpx'));
  expect(call('sync INDEX rides --prune').status).toBe(0);
  expect(ids()).toEqual([...first.slice(0, 3), 'Evening']);
  expect(JSON.parse(call('nearest INDEX --query rides/0.gpx --format json').stdout)[0].matches).toMatchObject([
    { id: first[0], distance: 0 },
  ]);
  expect(call('add INDEX rides/4.gpx').stderr).toMatch(/already has.*sync/);
  writeRide('other.gpx', 49, 'Evening');
  expect(call('add INDEX other.gpx').stderr).toMatch(/Added 1 curve .* has 5/);
  expect(call('remove INDEX Evening nothing').status).toBe(1);
  expect(call('remove INDEX Evening').stderr).toMatch(/has 4/);
});

it('names curves as a saved index does, through sync, remove, add and a build from itself', () => {
  mkdirSync(join(cwd, 'same'));
  [40, 41, 42].forEach((latitude, at) => writeRide(`same/${at}.gpx`, latitude));
  writeRide('late.gpx', 43);
  const [inFile, inDatabase] = [
    ['same.fsi', ''],
    ['DB', ' --name same'],
  ].map(([index, name]) => {
    const call = (line) => run(line.replaceAll('INDEX', index) + name);
    const ids = () => JSON.parse(call('groups INDEX --radius 1e7 --format json').stdout)[0].members;
    call('sync INDEX same');
    const [, second] = ids();
    spawnSync(
      process.execPath,
      [COMMAND, 'remove', index.replace('DB', server.url), second, ...name.split(' ').slice(1)],
      { cwd },
    );
    const left = ids();
    const statuses = ['add INDEX same/1.gpx', 'build INDEX late.gpx -o INDEX', 'sync INDEX same'].map(
      (line) => call(line).status,
    );
    return { left, statuses, ids: ids() };
  });
  expect(inDatabase).toEqual(inFile);
  expect([inFile.left.length, inFile.ids.length, inFile.statuses]).toEqual([2, 4, [0, 0, 0]]);
});

it('leaves no index when its first curves are refused', () => {
  writeFileSync(join(cwd, 'antipodes.geojson'), '{"type":"LineString","coordinates":[[0,0],[180,0]]}');
  expect(run('build antipodes.geojson -o DB --name refused').status).toBe(1);
  expect(run('info DB --name refused').stderr).toMatch(/no index named/);
});

it('does without TLS where that is only preferred', () => {
  const messages = [
    run('info DB?sslmode=prefer'),
    ...['prefer', 'require'].map((PGSSLMODE) => run('info DB', { PGSSLMODE })),
  ];
  expect(messages.map(({ stderr }) => stderr.split('\n').length)).toEqual([2, 2, 2]);
  expect(run('info DB?sslmode=prefre').stderr).toMatch(/sslmode must be one of/);
  expect(messages.map(({ stderr }) => /no index named|does not support SSL/.exec(stderr)?.[0])).toEqual([
    'no index named',
    'no index named',
    'does not support SSL',
  ]);
});

it('attaches a table', async () => {
  const client = new pg.Client(server.url);
  await client.connect();
  await client.query(
    "CREATE EXTENSION postgis; CREATE TABLE roads AS SELECT 7 AS gid, 'High Street' AS name, 'SRID=4326;LINESTRING(13 52,13.03 52)'::geometry AS geom",
  );
  await client.end();
  expect(run('attach DB --table roads --id gid --geometry geom --name roads').stderr).toMatch(/1 curve.*metres/);
  expect(run('nearest DB --name roads --query rides/1.gpx').stdout).toMatch(/11\.\d m +7 +High Street/);
});

it.each([
  'info rides --shard=DB',
  'infos DB',
  'info postgresql+psycopg2://me:s3cret@127.0.0.1/db',
  'info rides --name x',
  'info DB --format DB',
  'sync a.fsi DB',
  'info DB/x?y#z@',
])('refuses %s without the password', (line) => {
  expect(run(line).status).toBeGreaterThan(0);
});
