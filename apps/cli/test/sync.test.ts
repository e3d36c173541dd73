import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { CurveIndex } from '@frechet-search/core';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { jsonLines } from './command.js';
import { level, levels, ride, rides, startOf, workspace } from './rides.js';

const TWO = { 'rides/a.gpx': ride(1), 'rides/b.gpx': ride(2) };
const TWO_IDS = { 'a.gpx:Morning Ride': 1, 'b.gpx:Morning Ride': 2 };

const zip = (files) => zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

function synced(files = TWO, call = 'i.fsi rides') {
  const space = workspace(files);
  space.sync(call);
  return space;
}

describe('following a folder', () => {
  it('makes the index that build makes', () => {
    const { run, sync, saved } = workspace({ ...TWO, 'rides/c.gpx': ride(3, { name: '' }) });
    expect(sync().counts).toEqual([3, 0, 0, 0]);
    run('build rides -o built.fsi');
    const curvesOf = (index) => index.ids().map((id) => index.get(id));
    expect(curvesOf(saved())).toEqual(curvesOf(saved('built.fsi')));
  });

  it('adds new files, replaces changed ones, and does not read the others', () => {
    const { at, write, sync, heights } = synced();
    // Reading this would find another ride, but neither its size nor its time shows that.
    const { mtime } = statSync(at('rides/a.gpx'));
    writeFileSync(at('rides/a.gpx'), ride(9));
    utimesSync(at('rides/a.gpx'), mtime, mtime);
    write('rides/b.gpx', ride(4));
    write('rides/c.gpx', ride(3));
    expect(sync().counts).toEqual([1, 1, 0, 1]);
    expect(heights()).toEqual({ ...TWO_IDS, 'b.gpx:Morning Ride': 4, 'c.gpx:Morning Ride': 3 });
  });

  it('keeps an id when namesakes arrive', () => {
    const { write, sync, heights } = synced({ 'rides/2024/a.gpx': ride(1) });
    write('rides/2025/a.gpx', ride(2));
    expect(sync().notices).toContain('is now "a.gpx:Morning Ride"');
    write('rides/2023/a.gpx', ride(3));
    sync();
    expect(heights()).toEqual({ 'Morning Ride': 1, 'a.gpx:Morning Ride': 2, 'a.gpx:Morning Ride#2': 3 });
  });

  it('neither writes nor complains when nothing changed, however the paths are spelt', () => {
    const junk = { 'rides/bad.gpx': '<gpx><trk><trkpt lat="x"', 'rides/notes.txt': 'Oil the chain', 'rides/a.jpg': '' };
    const { at, sync } = synced({ ...TWO, ...junk });
    symlinkSync(at('rides'), at('link'), 'junction');
    const { ino } = statSync(at('i.fsi'));
    const calls = [['i.fsi ./rides/'], ['../i.fsi .', 'rides'], [`${at('i.fsi')} link`], ['i.fsi rides/a.gpx --prune']];
    for (const call of calls) {
      expect(sync(...call)).toEqual({ counts: [0, 0, 0, 2], notices: '' });
      expect(statSync(at('i.fsi')).ino).toBe(ino);
    }
  });

  it('moves with its folder, and may lie in it', () => {
    const { at, move, sync } = synced(TWO, 'rides/index.dat rides');
    move('rides', 'moved');
    const { ino } = statSync(at('moved/index.dat'));
    expect(sync('moved/index.dat moved --prune')).toEqual({ counts: [0, 0, 0, 2], notices: '' });
    expect(statSync(at('moved/index.dat')).ino).toBe(ino);
  });

  it('knows a file that is touched, renamed, or renamed and longer', () => {
    const { write, move, erase, sync, heights } = synced({ ...TWO, 'rides/c.gpx': ride(3, { name: '' }) });
    write('rides/a.gpx', ride(1));
    move('rides/c.gpx', 'rides/d.gpx');
    erase('rides/b.gpx');
    write('rides/old/e.gpx', ride(2, { fixes: 5 }));
    expect(sync('i.fsi rides --prune').counts).toEqual([0, 1, 0, 2]);
    expect(heights()).toEqual({ ...TWO_IDS, c: 3 });
  });

  it('keeps the id of a ride that gets another title', () => {
    const { write, sync, saved } = synced();
    write('rides/a.gpx', ride(1, { name: 'To the lake' }));
    expect(sync().counts).toEqual([0, 1, 0, 1]);
    expect(saved().get('a.gpx:Morning Ride').properties.name).toBe('To the lake');
  });

  it('follows the curves of one file as they come, change and go', () => {
    const { write, sync, heights } = synced({ 'rides/all.jsonl': levels({ a: 1, b: 2, c: 3 }) });
    write('rides/all.jsonl', levels({ d: 4, c: 5, a: 1 }));
    expect(sync()).toEqual({ counts: [1, 1, 1, 1], notices: expect.stringContaining('Removed 1 curve ("b")') });
    expect(heights()).toEqual({ a: 1, c: 5, d: 4 });
  });

  it('does not shift the ids of nameless curves', () => {
    const nameless = (...ys) => jsonLines(ys.map((y) => ({ points: level(y) })));
    const { write, sync, heights } = synced({ 'rides/f.jsonl': nameless(1, 2, 3) });
    write('rides/f.jsonl', nameless(2, 3, 4));
    expect(sync().counts).toEqual([1, 0, 1, 2]);
    expect(heights()).toEqual({ 'f#2': 2, 'f#3': 3, 'f.jsonl:f#3': 4 });
  });

  it('takes only the new rides from a later export, and keeps a ride until its last file goes', () => {
    const { write, erase, sync, heights } = synced({ 'rides/1.zip': zip({ 'a.gpx': ride(1), 'b.gpx': ride(2) }) });
    write('rides/2.zip', zip({ 'b.gpx': ride(2), 'c.gpx': ride(3) }));
    expect(sync().counts).toEqual([1, 0, 0, 2]);
    erase('rides/1.zip');
    expect(sync('i.fsi rides --prune').counts).toEqual([0, 0, 1, 2]);
    expect(heights()).toEqual({ 'b.gpx:Morning Ride': 2, 'c.gpx:Morning Ride': 3 });
  });

  it.each([
    ['Ride', { Ride: 1 }],
    ['', { a: 1, copy: 1 }],
  ])('takes a copy for the same curve only if it has the same name: "%s"', (name, expected) => {
    const { write, sync, heights } = synced({ 'rides/a.gpx': ride(1, { name }) });
    write('rides/copy.gpx', ride(1, { name }));
    sync();
    expect(heights()).toEqual(expected);
  });

  it('reads a feed again when any of its tables changes', () => {
    const trips = (route) => `route_id,service_id,trip_id,shape_id\n${route},1,1,s\n`;
    const { write, sync, saved } = synced({
      'rides/shapes.txt': 'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,52,13,1\ns,52,14,2\n',
      'rides/trips.txt': trips('M10'),
    });
    write('rides/trips.txt', trips('M29'));
    expect(sync().counts).toEqual([0, 1, 0, 0]);
    expect(JSON.stringify(saved().get('s').properties)).toContain('M29');
  });

  it('does not take a table of something else for a ride, though it comes alone', () => {
    const { write, sync } = synced();
    write('rides/sums.txt', '1 2\n3 4\n');
    expect(sync().counts).toEqual([0, 0, 0, 2]);
  });
});

describe('another ride in the place of a known one', () => {
  const FILES = { 'rides/a.gpx': ride(1), 'rides/b.gpx': ride(2, { name: 'Walk' }) };

  it('replaces it if the file is overwritten, and names it', () => {
    const { write, sync, heights } = synced(FILES);
    write('rides/a.gpx', ride(20));
    expect(sync()).toEqual({ counts: [0, 1, 0, 1], notices: 'Replaced 1 curve ("Morning Ride") that changed.' });
    expect(heights()).toEqual({ 'Morning Ride': 20, Walk: 2 });
  });

  it('leaves each kept ride until --prune, however often the name is used again', () => {
    const { write, erase, sync, heights } = synced(FILES);
    for (const [kept, day] of [20, 21].entries()) {
      erase('rides/a.gpx');
      sync();
      write('rides/a.gpx', ride(day));
      expect(sync()).toEqual({ counts: [1, 0, 0, 2 + kept], notices: expect.stringContaining('pass --prune') });
    }
    write('rides/a.gpx', ride(22));
    expect(sync().counts).toEqual([0, 1, 0, 3]);
    const left = { 'a.gpx:Morning Ride#2': 22, Walk: 2 };
    expect(heights()).toEqual({ ...left, 'Morning Ride': 1, 'a.gpx:Morning Ride': 20 });
    write('rides/found.gpx', ride(1));
    expect(sync('i.fsi rides --prune').counts).toEqual([0, 0, 1, 3]);
    expect(heights()).toEqual({ ...left, 'Morning Ride': 1 });
  });

  it('leaves a kept ride though the new file is empty at first', () => {
    const { write, erase, sync, heights } = synced(FILES);
    erase('rides/a.gpx');
    for (const content of ['', ride(20)]) {
      sync();
      write('rides/a.gpx', content);
    }
    sync();
    expect(heights()).toEqual({ 'Morning Ride': 1, 'a.gpx:Morning Ride': 20, Walk: 2 });
  });

  it('follows a file that comes back as before', () => {
    const { write, move, sync, heights } = synced(FILES);
    move('rides/a.gpx', 'a.gpx');
    sync();
    move('a.gpx', 'rides/a.gpx');
    expect(sync()).toEqual({ counts: [0, 0, 0, 2], notices: '' });
    write('rides/a.gpx', ride(20));
    sync();
    expect(heights()).toEqual({ 'Morning Ride': 20, Walk: 2 });
  });

  it('does not pass an id on among the namesakes of one file', () => {
    const { write, sync, heights } = synced({ 'rides/all.gpx': rides(1, 3, 4) });
    write('rides/all.gpx', rides(5, 3, 4).replace('lat="3"', 'lat="3.5"'));
    expect(sync().counts).toEqual([1, 1, 1, 1]);
    expect(heights()).toEqual({ 'all.gpx:Morning Ride#1': 5, 'Morning Ride#2': 3.5, 'Morning Ride#3': 4 });
  });
});

describe('a file that is moved over another of the same size and date', () => {
  it.each([[['i.fsi rides --prune']], [['i.fsi rides', 'i.fsi rides --prune']]])('keeps the live ride: %j', (calls) => {
    const { sync, at, move, heights } = workspace({
      'rides/a.gpx': ride(1, { name: 'A' }),
      'rides/b.gpx': ride(2, { name: 'B' }),
    });
    for (const name of ['rides/a.gpx', 'rides/b.gpx']) utimesSync(at(name), 1e9, 1e9);
    sync();
    move('rides/b.gpx', 'rides/a.gpx');
    for (const call of calls) sync(call);
    expect(heights()).toEqual({ B: 2 });
  });
});

describe('files with faults', () => {
  it.each(['copy.gpx', 'a copy.gpx'])('keeps a ride once, though %s was half written at first', (copy) => {
    const whole = ride(1, { fixes: 20 });
    const { sync, write, heights, erase } = workspace({ 'rides/b.gpx': whole });
    sync();
    write(`rides/${copy}`, whole.slice(0, whole.length >> 1));
    sync();
    write(`rides/${copy}`, whole);
    write('rides/b.gpx', whole);
    sync();
    expect(heights()).toEqual({ 'Morning Ride': 1 });
    erase('rides/b.gpx');
    sync('i.fsi rides --prune');
    expect(heights()).toEqual({ 'Morning Ride': 1 });
  });

  it.each([
    ['empty', ''],
    ['cut', ride(1).slice(0, ride(1).lastIndexOf('<trkpt'))],
    ['ruined', '\0'.repeat(500)],
  ])('keeps the curve of a file that is %s, says so once, and follows it when it is mended', (_, content) => {
    const { write, sync, saved } = synced();
    write('rides/a.gpx', content);
    expect(sync('i.fsi rides --prune')).toEqual({
      counts: [0, 0, 0, 2],
      notices: expect.stringMatching(/Kept 1 curve \("a.gpx:Morning Ride"\)/),
    });
    expect(sync().notices).toBe('');
    write('rides/a.gpx', ride(1, { fixes: 4 }));
    expect(sync().counts).toEqual([0, 1, 0, 1]);
    expect(saved().describe('a.gpx:Morning Ride').vertices).toBe(4);
  });

  it('keeps the rides that an archive loses by being cut', () => {
    const whole = zip({ 'a.gpx': ride(1), 'b.gpx': ride(2) });
    const { write, sync, heights } = synced({ 'rides/all.zip': whole });
    write('rides/all.zip', whole.subarray(0, whole.length / 2));
    expect(sync('i.fsi rides --prune').notices).toContain('Kept');
    expect(heights()).toEqual(TWO_IDS);
  });

  it.runIf(process.getuid?.() > 0)('tries an unreadable file again, and prunes nothing in an unreadable folder', () => {
    const { at, write, sync } = synced({ ...TWO, 'rides/old/c.gpx': ride(3) });
    write('rides/a.gpx', ride(4));
    for (const name of ['rides/a.gpx', 'rides/old']) chmodSync(at(name), 0);
    const { counts, notices } = sync('i.fsi rides --prune');
    for (const name of ['rides/a.gpx', 'rides/old']) chmodSync(at(name), 0o700);
    expect([counts, notices]).toEqual([[0, 0, 0, 3], expect.stringContaining('cannot be read')]);
    expect(sync().counts).toEqual([0, 1, 0, 2]);
  });

  it('reads a bad file again for --strict and for --skip-invalid', () => {
    const bad = `${levels({ b: 2 })}{"id":"x","points":[[0,0],[1]]}\n`;
    const { run, sync } = synced({ 'rides/a.jsonl': levels({ a: 1 }), 'rides/b.jsonl': bad });
    expect(run('sync i.fsi rides --strict').status).toBe(1);
    expect(sync('i.fsi rides --skip-invalid').counts).toEqual([1, 0, 0, 1]);
    expect(sync('i.fsi rides --skip-invalid').notices).toBe('');
  });

  it('keeps a curve whose new version the index refuses', () => {
    const line = (...coordinates) => JSON.stringify({ type: 'LineString', coordinates });
    const { write, run, sync, heights } = synced({ 'rides/a.geojson': line([10, 1], [11, 1]) });
    write('rides/a.geojson', line([10, 5], [-170, -5]));
    expect(run('sync i.fsi rides').status).toBe(1);
    expect(sync('i.fsi rides --skip-invalid').notices).toContain('Kept 1 curve');
    expect(heights()).toEqual({ a: 1 });
  });
});

describe('--prune', () => {
  it('is needed to remove the curves of files that are gone', () => {
    const { erase, sync, heights } = synced({ ...TWO, 'rides/old/c.gpx': ride(3) });
    ['rides/a.gpx', 'rides/old'].forEach(erase);
    expect(sync()).toEqual({ counts: [0, 0, 0, 3], notices: expect.stringContaining('pass --prune') });
    expect(sync('i.fsi rides --prune').counts).toEqual([0, 0, 2, 1]);
    expect(heights()).toEqual({ 'b.gpx:Morning Ride': 2 });
  });

  it('leaves alone other folders, and curves that were added', () => {
    const { run, write, erase, sync } = synced({ ...TWO, 'walks/c.gpx': ride(3) }, 'i.fsi rides walks');
    write('d.gpx', ride(4));
    run('add i.fsi d.gpx');
    ['walks', 'd.gpx'].forEach(erase);
    expect(sync('i.fsi rides --prune')).toEqual({ counts: [0, 0, 0, 4], notices: expect.stringContaining('outside') });
  });

  it.each(['rides', 'rides/drive'])('takes an empty %s for a drive that is not mounted', (folder) => {
    const { at, move, sync } = synced({ 'rides/drive/a.gpx': ride(1), 'rides/b.gpx': ride(2) });
    move(folder, 'away');
    mkdirSync(at(folder));
    expect(sync('i.fsi rides --prune')).toEqual({ counts: [0, 0, 0, 2], notices: expect.stringContaining('mounted') });
  });
});

describe('beside the other commands', () => {
  it('takes over what build and add put in', () => {
    const { run, write, erase, sync, heights } = workspace(TWO);
    run('build rides -o i.fsi');
    write('rides/c.gpx', ride(3));
    run('add i.fsi rides/c.gpx');
    write('rides/b.gpx', ride(2, { fixes: 6 }));
    expect(sync().counts).toEqual([0, 1, 0, 2]);
    erase('rides/a.gpx');
    sync('i.fsi rides --prune');
    expect(heights()).toEqual({ 'b.gpx:Morning Ride': 2, 'Morning Ride': 3 });
  });

  it('keeps the stored ids, and every curve, when the index is built from itself and more', () => {
    const files = { 'rides/a.gpx': ride(1), 'b.gpx': ride(2), 'copy.gpx': ride(1), 'empty/.keep': '' };
    const { run, write, sync, heights } = synced(files);
    expect(run('build b.gpx i.fsi -o i.fsi').stderr).toContain('is now "b.gpx:Morning Ride"');
    for (const more of ['copy.gpx', 'empty']) expect(run(`build i.fsi ${more} -o ./i.fsi`).status).toBe(0);
    write('rides/a.gpx', ride(3));
    expect(sync().counts).toEqual([0, 1, 0, 2]);
    expect(heights()).toEqual({ 'Morning Ride': 3, 'b.gpx:Morning Ride': 2, 'copy.gpx:Morning Ride': 1 });
  });

  it.each([
    ['St.Moritz: loop', 'b.gpx'],
    ['Ride', 'b'],
  ])('refuses to add "%s" from %s twice, though it was renamed', (name, file) => {
    const { run, heights } = synced({ 'rides/a.gpx': ride(1, { name }), [file]: ride(2, { name }) });
    expect(run(`add i.fsi ${file}`).status).toBe(0);
    expect(run(`add i.fsi ${file}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('sync i.fsi') });
    expect(heights()).toEqual({ [name]: 1, [`${file}:${name}`]: 2 });
  });

  it('refuses to add a file that sync has read without its spikes', () => {
    const spiky = ride(1, { fixes: 7 }).replace('lat="1" lon="10.003"', 'lat="2" lon="10.003"');
    const { run, saved } = synced({ 'rides/a.gpx': spiky }, 'i.fsi rides --drop-spikes 1000');
    for (const path of ['rides/a.gpx', './rides'])
      expect(run(`add i.fsi ${path}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('sync i.fsi') });
    expect([saved().size, saved().describe('Morning Ride').vertices]).toEqual([1, 7 - 1]);
  });

  it('gives a removed curve its id again when it is added, and prunes it with its file', () => {
    const files = { 'rides/a.gpx': ride(1, { name: 'Ride' }), 'rides/b.gpx': ride(2, { name: 'Ride' }) };
    const { run, erase, sync, heights } = synced(files);
    expect(run('remove i.fsi a.gpx:Ride').status).toBe(0);
    run('add i.fsi rides/a.gpx');
    expect(heights()).toEqual({ 'a.gpx:Ride': 1, 'b.gpx:Ride': 2 });
    erase('rides/a.gpx');
    sync('i.fsi rides --prune');
    expect(heights()).toEqual({ 'b.gpx:Ride': 2 });
  });

  it('gives times to curves that were saved without', () => {
    const { write, sync, saved } = workspace(TWO);
    const untimed = Object.entries(TWO_IDS).map(([id, day]) => ({
      id,
      points: [10, 10.001, 10.002].map((x) => [x, day]),
    }));
    write('i.fsi', CurveIndex.from(untimed, { space: 'geographic' }).toBytes());
    expect(sync().counts).toEqual([0, 2, 0, 0]);
    expect(Object.keys(TWO_IDS).map((id) => saved().describe(id).start)).toEqual([startOf(1), startOf(2)]);
  });

  it('does not replace a curve from elsewhere for its name alone', () => {
    const { run, sync, heights } = workspace({ 'a.gpx': ride(1), 'rides/a.gpx': ride(2) });
    run('build a.gpx -o i.fsi');
    sync();
    expect(heights()).toEqual({ 'Morning Ride': 1, 'a.gpx:Morning Ride': 2 });
  });

  it('leaves a removed curve out, until it changes or is added', () => {
    const { run, write, move, sync, heights } = synced({ 'rides/all.jsonl': levels({ a: 1, b: 2, c: 3 }) });
    run('remove i.fsi a b');
    move('rides/all.jsonl', 'rides/moved.jsonl');
    expect(sync()).toEqual({ counts: [0, 0, 0, 1], notices: expect.stringContaining('that you removed') });
    run('build i.fsi -o i.fsi');
    write('rides/moved.jsonl', levels({ a: 1, b: 5, c: 3 }));
    sync();
    expect(heights()).toEqual({ b: 5, c: 3 });
    run('add i.fsi rides/moved.jsonl --skip-invalid');
    expect([sync().counts, heights()]).toEqual([[0, 0, 0, 3], { a: 1, b: 5, c: 3 }]);
  });

  it('does not touch another curve that was given the id of a removed one', () => {
    const files = { 'rides/all.jsonl': levels({ a: 1, b: 2 }), 'mine.jsonl': levels({ a: 7 }) };
    const { run, write, sync, heights } = synced(files);
    run('remove i.fsi a');
    run('add i.fsi mine.jsonl');
    write('rides/all.jsonl', levels({ a: 3, b: 2 }));
    sync();
    expect(heights()).toEqual({ a: 7, 'all.jsonl:a': 3, b: 2 });
  });

  it('remembers flags that are left out, and reads again for others', () => {
    const log = (y) => `p,q,r\n0,${y},${y + 10}\n1,${y},${y + 10}\n`;
    const { write, sync, heights } = synced({ 'rides/a.csv': log(1) }, 'i.fsi rides --coordinates p,q');
    write('rides/new/b.csv', log(2));
    expect(sync().notices).toContain('Reading with --coordinates "p,q", as before.');
    expect(heights()).toEqual({ a: 1, b: 2 });
    expect(sync('i.fsi rides --coordinates p,r').counts).toEqual([0, 2, 0, 0]);
    expect(heights()).toEqual({ a: 11, b: 12 });
  });
});

it.each([
  ['i.fsi -', 2, /cannot follow standard input/],
  ['i.fsi gone --prune', 1, /gone: cannot be read/],
  ['rides i.fsi', 2, /The index comes first/],
  ['new.fsi i.fsi', 2, /which is an index/],
  ['new.fsi empty', 1, /no curves found/],
  ['globe.gpx rides', 1, /globe.gpx: This is not a frechet-search index/],
  ['i.fsi globe.gpx', 1, /i\.fsi is in plain coordinates/],
  ['i.fsi rides --normalize shape', 2, /built without --normalize/],
])('refuses "sync %s" and changes nothing', (text, status, message) => {
  const { at, run, drafts } = synced({ 'rides/a.jsonl': levels({ a: 1 }), 'globe.gpx': ride(1), 'empty/.keep': '' });
  const before = readFileSync(at('i.fsi'));
  expect(run(`sync ${text}`)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect([readFileSync(at('i.fsi')), drafts(), existsSync(at('new.fsi'))]).toEqual([before, [], false]);
});

it('leaves the old index or the new one when it is killed, and the next sync finishes the work', async () => {
  const { cwd, at, write, erase, start, sync, heights, drafts } = workspace({ ...TWO, 'rides/c.gpx': ride(3) });
  // A long curve makes the writing last.
  const ballast = { id: 'long', points: { dimension: 2, coordinates: new Float64Array(4e5) } };
  write('i.fsi', CurveIndex.from([ballast], { space: 'geographic' }).toBytes());
  sync();
  copyFileSync(at('i.fsi'), at('old.fsi'));
  erase('rides/a.gpx');
  write('rides/b.gpx', ride(5));
  write('rides/d.gpx', ride(4));
  const before = { long: 0, ...TWO_IDS, 'c.gpx:Morning Ride': 3 };
  const after = { long: 0, 'b.gpx:Morning Ride': 5, 'c.gpx:Morning Ride': 3, 'd.gpx:Morning Ride': 4 };

  const isDraft = (name) => name?.endsWith('.draft');
  const moments = {
    claimed: (_, name) => isDraft(name),
    writing: (event, name) => isDraft(name) && event === 'change',
    renamed: (_, name) => name === 'i.fsi',
  };
  let interrupted = 0;
  for (const [moment, delay] of [
    ['claimed', 0],
    ['claimed', 20],
    ['claimed', 60],
    ['writing', 0],
    ['writing', 3],
    ['renamed', 0],
  ]) {
    copyFileSync(at('old.fsi'), at('i.fsi'));
    const writer = start('sync i.fsi rides --prune');
    const watcher = watch(cwd, (event, name) => {
      if (moments[moment](event, name)) setTimeout(() => writer.kill('SIGKILL'), delay);
    });
    await once(writer, 'close');
    watcher.close();
    interrupted += drafts().length;
    expect([before, after]).toContainEqual(heights());
    sync('i.fsi rides --prune');
    expect([heights(), drafts()]).toEqual([after, []]);
  }
  expect(interrupted).toBeGreaterThan(0);
});
