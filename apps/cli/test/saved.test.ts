import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CurveIndex } from '@frechet-search/core';
import { Random } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { COMMAND, folderWith, jsonLines, lineString } from './command.js';

const line = (id, y) =>
  jsonLines([
    {
      id,
      points: [
        [0, y],
        [9, y],
      ],
      properties: { name: `at ${y}` },
    },
  ]);

function workspace(files = {}) {
  const cwd = folderWith({
    'data.jsonl': line('a', 0) + line('b', 5),
    'c.jsonl': line('c', 4),
    'q.json': '[[0, 3], [9, 3]]',
    ...files,
  });
  const run = (text) => spawnSync(process.execPath, [COMMAND, ...text.split(' ')], { cwd, encoding: 'utf8' });
  const start = (text) => spawn(process.execPath, [COMMAND, ...text.split(' ')], { cwd, stdio: 'ignore' });
  const saved = () => CurveIndex.fromBytes(readFileSync(join(cwd, 'i.fsi')));
  expect(run('build data.jsonl -o i.fsi').status).toBe(0);
  return { cwd, run, start, saved, drafts: () => readdirSync(cwd).filter((name) => name.endsWith('.draft')) };
}

it('builds, searches, adds and removes', () => {
  const { run, saved } = workspace();
  const nearest = (data) => JSON.parse(run(`nearest ${data} --query q.json --format json`).stdout)[0].matches;
  expect(nearest('i.fsi')).toEqual([{ id: 'b', distance: 2, properties: { name: 'at 5' } }]);
  expect(nearest('i.fsi c.jsonl')).toMatchObject([{ id: 'c', distance: 1 }]);
  expect(run('add i.fsi c.jsonl').stderr).toContain('Added 1 curve to i.fsi, which now has 3.');
  expect(run('remove i.fsi a b').status).toBe(0);
  expect(saved().ids()).toEqual(['c']);
  expect(JSON.parse(run('info i.fsi --format json').stdout)).toEqual({
    curves: 1,
    vertices: 2,
    dimension: 2,
    space: 'euclidean',
  });
});

it.each([
  ['add i.fsi c.jsonl data.jsonl', 1, /data\.jsonl, line 1: .*already has a curve with the id "a"/],
  ['add i.fsi geo.geojson', 1, /longitude and latitude, but i\.fsi is in plain coordinates/],
  ['add gone.fsi c.jsonl', 1, /gone\.fsi: cannot be read/],
  ['remove i.fsi a z', 1, /no curve with the id "z", so nothing was removed/],
  ['build c.jsonl -o data.jsonl', 1, /not an index, so it is not replaced/],
  ['build c.jsonl -o no/where.fsi', 1, /cannot be written/],
  ['info foreign.fsi', 1, /foreign\.fsi: This is not a frechet-search index/],
  ['groups i.fsi --radius 1 --normalize shape', 2, /built without --normalize/],
  ['distance q.json q.json --plot data.jsonl', 2, /must end in \.svg/],
])('refuses "%s" and changes nothing', (text, status, message) => {
  const { cwd, run, saved, drafts } = workspace({ 'geo.geojson': lineString([1, 1]), 'foreign.fsi': 'some text' });
  expect(run(text)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect([saved().ids(), drafts(), readFileSync(join(cwd, 'data.jsonl'), 'utf8')]).toEqual([
    ['a', 'b'],
    [],
    line('a', 0) + line('b', 5),
  ]);
});

it('loses nothing to writers that run at once', async () => {
  const names = ['p', 'r', 's', 't', 'u', 'v'];
  const { start, saved, drafts } = workspace(Object.fromEntries(names.map((id) => [`${id}.jsonl`, line(id, 1)])));
  const statuses = await Promise.all(names.map(async (id) => (await once(start(`add i.fsi ${id}.jsonl`), 'close'))[0]));
  expect([statuses, saved().ids().sort(), drafts()]).toEqual([names.map(() => 0), ['a', 'b', ...names], []]);
});

it('leaves the old index or the new one whole when a writer is killed, and the next writer tidies up', async () => {
  const { cwd, run, start, saved, drafts } = workspace();
  const random = new Random(1);
  const large = CurveIndex.from([
    { id: 'large', points: { dimension: 2, coordinates: new Float64Array(2e6) } },
  ]).toBytes();
  let interrupted = 0;
  // An append is over in milliseconds, so on a busy machine many kills come too late.
  for (let round = 0; round < 6 || (interrupted === 0 && round < 60); round++) {
    writeFileSync(join(cwd, 'i.fsi'), large);
    const writer = start('add i.fsi c.jsonl');
    // The clock starts when the writer makes its draft.
    const watcher = watch(cwd, (_, name) => {
      if (!name?.includes(`.${writer.pid}.`)) return;
      watcher.close();
      setTimeout(() => writer.kill('SIGKILL'), round % 2 ? random.between(0, 20) : 0);
    });
    await once(writer, 'close');
    watcher.close();
    expect([['large'], ['large', 'c']]).toContainEqual(saved().ids());
    interrupted += drafts().length;
  }
  expect(interrupted).toBeGreaterThan(0);
  expect([run('remove i.fsi large').status, drafts()]).toEqual([0, []]);
});

it.runIf(process.platform !== 'win32')('keeps the old index when there is no room for the new one', () => {
  const { cwd, saved, drafts } = workspace({ 'long.json': JSON.stringify(new Random(1).walk(2, 5000)) });
  const script = `trap '' XFSZ; ulimit -f 16; exec "$0" "$1" add i.fsi long.json`;
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd, encoding: 'utf8' });
  expect([status, stderr, saved().ids(), drafts()]).toEqual([
    1,
    expect.stringContaining('i.fsi: cannot be written'),
    ['a', 'b'],
    [],
  ]);
});

it.runIf(process.platform !== 'win32')('keeps a link a link, and a private file private', () => {
  const { cwd, run, saved } = workspace();
  symlinkSync('i.fsi', join(cwd, 'link.fsi'));
  chmodSync(join(cwd, 'i.fsi'), 0o600);
  run('add link.fsi c.jsonl');
  expect([
    saved().size,
    lstatSync(join(cwd, 'link.fsi')).isSymbolicLink(),
    statSync(join(cwd, 'i.fsi')).mode & 0o777,
  ]).toEqual([3, true, 0o600]);
});

it('writes CSV, GeoJSON of the stretch that matched, and a plot', () => {
  const { cwd, run } = workspace({ 'part.json': '[[2.25, 1], [4.5, 1]]' });
  expect(run('nearest i.fsi --query q.json --format csv --plot out.svg').stdout).toBe(
    'query,rank,id,distance,name\nq,1,b,2,at 5\n',
  );
  expect(readFileSync(join(cwd, 'out.svg'), 'utf8')).toMatch(/^<svg[^]*b: 2[^]*Query: q[^]*Worst gap/);
  const { features } = JSON.parse(run('nearest i.fsi --query part.json --partial --format geojson').stdout);
  expect(features).toMatchObject([
    {
      properties: { id: 'a', span_from: 0.25 },
      geometry: {
        coordinates: [
          [2.25, 0],
          [4.5, 0],
        ],
      },
    },
  ]);
});
