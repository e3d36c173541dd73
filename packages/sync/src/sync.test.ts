import { copyFileSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { FileIndex, openIndex } from '@frechet-search/core/node';
import { expect, it } from 'vitest';
import { scratch } from '../test/store-suite.js';
import { addCurves, addFiles, buildIndex, removeCurves, syncFiles } from './index.js';

const curvesIn = (path) => openIndex(path).then((index) => [index.space, index.ids().map((id) => index.get(id))]);

it.each([buildIndex, syncFiles])('%o gives the same curves and ids a file at a time as all at once', async (write) => {
  const { root, folder, write: writeLines } = scratch();
  writeFileSync(join(folder, '0.json'), '{"about":"something else"}');
  writeLines('1.jsonl', { ride: 1, first: 2 });
  writeLines('2.jsonl', { ride: 3 });
  writeFileSync(
    join(folder, '3.gpx'),
    '<gpx><trk><name>ride</name><trkseg><trkpt lat="1" lon="2"><time>2025-01-01T00:00:00Z</time></trkpt></trkseg></trk></gpx>',
  );
  mkdirSync(join(folder, 'feed'));
  writeFileSync(
    join(folder, 'feed/shapes.txt'),
    'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,52,13,1\ns,52,14,2\n',
  );
  writeFileSync(join(folder, 'feed/stops.txt'), 'stop_id,stop_lat,stop_lon\nx,1,2\ny,3,4\n');
  await write(join(root, 'whole.fsi'), [folder]);
  await write(join(root, 'batched.fsi'), [folder], { batchBytes: 1 });
  const [space, curves] = await curvesIn(join(root, 'batched.fsi'));
  expect([space, curves.map(({ id }) => id)]).toEqual([
    'geographic',
    ['1.jsonl:ride', 'first', '2.jsonl:ride', '3.gpx:ride', 's'],
  ]);
  expect([space, curves]).toEqual(await curvesIn(join(root, 'whole.fsi')));
});

it('goes on from the record of files in a committed index of version 2', async () => {
  const { root, folder } = scratch();
  const index = join(root, 'i.fsi');
  copyFileSync(new URL('../test/synced-version-2.fsi', import.meta.url), index);
  // This is the file that was synced, with --id unit. Were it read again, it would give another point.
  writeFileSync(join(folder, 'a.csv'), 'unit,x,y\nu,0,0\nu,9,9\n');
  utimesSync(join(folder, 'a.csv'), 1e9, 1e9);
  writeFileSync(join(folder, 'b.csv'), 'unit,x,y\nv,0,5\nv,9,5\n');
  const notices = [];
  expect(await syncFiles(index, [folder], { prune: true, onNotice: (notice) => notices.push(notice) })).toEqual({
    added: ['v'],
    replaced: [],
    removed: ['w'],
    size: 2,
  });
  expect([(await openIndex(index)).get('u').points, notices[0]]).toEqual([
    [
      [0, 0],
      [9, 0],
    ],
    "Reading with `id: 'unit'`, as before.",
  ]);
});

it('has its turn beside a writer that never rests, which loses nothing', async () => {
  const { root, folder, write } = scratch();
  const path = join(root, 'i.fsi');
  write('many.jsonl', Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`f${at}`, at])));
  const busy = await FileIndex.create(path, { first: { add: [{ id: 'first', points: [[0, 0]] }] } });
  let [isDone, count] = [false, 0];
  const writing = (async () => {
    for (; !isDone; await setTimeout(5)) await busy.add({ id: `w${count++}`, points: [[1, 1]] });
  })();
  await syncFiles(path, [folder])
    .then(() => buildIndex(path, [path]))
    .finally(() => (isDone = true));
  await writing;
  expect(await busy.count()).toBe(2001 + count);
});

it('skips a curve of another dimension, and removes a curve only once', async () => {
  const { root, folder, write } = scratch();
  const path = join(root, 'i.fsi');
  await buildIndex(path, [write('a.jsonl', { a: 1 })]);
  writeFileSync(join(folder, 'solid.jsonl'), '{"id":"b","points":[[0,0,1]]}');
  expect((await addFiles(path, [join(folder, 'solid.jsonl')], { skipInvalid: true })).added).toEqual([]);
  expect((await addCurves(path, [{ id: 'a', points: [[5, 5]] }])).added).toEqual(['added:a']);
  const removals = await Promise.allSettled([removeCurves(path, ['a']), removeCurves(path, ['a'])]);
  expect(removals.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

it.each([
  'postgresql+psycopg2://me:s3cret@host/db',
  'postgres:/me:s3cret@host/db',
  'jdbc:postgresql://host/db?password=s3cret',
])('does not repeat the password in %s', async (address) => {
  const { root, write } = scratch();
  const files = [write('a.jsonl', { a: 1 })];
  const calls = [
    syncFiles(address, files),
    buildIndex(address, files),
    removeCurves(address, ['a']),
    buildIndex(join(root, 'i.fsi'), [address]),
  ];
  for (const { reason } of await Promise.allSettled(calls)) expect(reason.message).toMatch(/^(?!.*s3cret).*\*\*\*/);
});
