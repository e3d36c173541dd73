import { once } from 'node:events';
import { chmodSync, chownSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { hostname } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { replaceIndex, updateIndex } from '@frechet-search/core/node';
import { describe, expect, it, vi } from 'vitest';
import { level, levels, ride, workspace } from './rides.js';

function built() {
  const space = workspace({ 'a.jsonl': levels({ a: 1 }), 'b.jsonl': levels({ b: 2 }) });
  space.run('build a.jsonl -o i.fsi');
  const claimed = () => vi.waitFor(() => expect(space.drafts()).not.toEqual([]), { timeout: 30_000, interval: 2 });
  return { ...space, claimed };
}

/** Named as a draft of this very process would be. */
const DRAFT = `.i.fsi.${hostname().replace(/\W/g, '-').slice(0, 40)}.${process.pid}.0123abcd.draft`;

it('adds another ride of a taken name, and sends the same ride to sync', () => {
  const { run, heights } = workspace({ 'a.gpx': ride(1), 'b.gpx': ride(2), 'c.gpx': ride(3) });
  run('build a.gpx -o i.fsi');
  expect(run('add i.fsi b.gpx')).toMatchObject({ status: 0, stderr: expect.stringContaining('"b.gpx:Morning Ride"') });
  for (const files of ['a.gpx', 'b.gpx', 'c.gpx a.gpx'])
    expect(run(`add i.fsi ${files}`)).toMatchObject({ status: 1, stderr: expect.stringContaining('sync i.fsi') });
  expect(heights()).toEqual({ 'Morning Ride': 1, 'b.gpx:Morning Ride': 2 });
});

it('loses no add to a build of the index from itself', async () => {
  const { start, claimed, heights } = built();
  const builder = start('build i.fsi - -o ./i.fsi');
  await claimed();
  const adder = start('add i.fsi b.jsonl');
  const ends = [builder, adder].map((writer) => once(writer, 'close'));
  await Promise.race([ends[1], setTimeout(1000)]);
  builder.stdin.end(levels({ c: 3 }));
  await Promise.all(ends);
  expect(heights()).toEqual({ a: 1, b: 2, c: 3 });
});

it('lets writers in one process take turns, and leaves no listener on it', async () => {
  const { at, heights } = built();
  const listeners = () => ['exit', 'SIGINT', 'SIGTERM'].map((event) => process.listenerCount(event));
  const before = listeners();
  const add = (id, y) =>
    updateIndex(at('i.fsi'), async (index) => {
      expect(listeners().slice(1)).toEqual(before.slice(1));
      await setTimeout(50);
      index.add({ id, points: level(y) });
    });
  await Promise.all([add('b', 2), add('c', 3), replaceIndex(at('i.fsi'), () => undefined)]);
  expect([heights(), listeners()]).toEqual([{ a: 1, b: 2, c: 3 }, before]);
});

describe.runIf(process.platform !== 'win32')('with POSIX files and signals', () => {
  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('dies of %s and leaves no draft', async (signal) => {
    const { start, claimed, heights, drafts } = built();
    const writer = start('add i.fsi -');
    writer.stdin.end(levels(Object.fromEntries(Array.from({ length: 30_000 }, (_, at) => [`c${at}`, at]))));
    await claimed();
    writer.kill(signal);
    expect([await once(writer, 'close'), drafts(), heights()]).toEqual([[null, signal], [], { a: 1 }]);
  });

  it("is not held up by a draft whose process number is now another's", () => {
    const { write, run, drafts } = built();
    write(DRAFT, '');
    expect([run('add i.fsi b.jsonl').status, drafts()]).toEqual([0, []]);
  });

  it('waits for a draft that is in use', async () => {
    const { at, start, erase, heights } = built();
    const draft = await open(at(DRAFT), 'wx');
    const end = once(start('add i.fsi b.jsonl'), 'close');
    await setTimeout(1000);
    const meanwhile = heights();
    erase(DRAFT);
    await Promise.all([draft.close(), end]);
    expect([meanwhile, heights()]).toEqual([{ a: 1 }, { a: 1, b: 2 }]);
  });

  it.each(['add i.fsi b.jsonl', 'build b.jsonl -o i.fsi', 'sync i.fsi b.jsonl'])(
    'refuses "%s" on a read-only index',
    (text) => {
      const { at, run, heights, drafts } = built();
      chmodSync(at('i.fsi'), 0o444);
      expect(run(text)).toMatchObject({ status: 1, stderr: expect.stringContaining('read-only') });
      expect([heights(), drafts()]).toEqual([{ a: 1 }, []]);
    },
  );

  it('writes through a dangling link, or not at all', () => {
    const { at, run, heights } = built();
    mkdirSync(at('store'));
    const links = { 'new.fsi': 'store/new.fsi', 'lost.fsi': 'unmounted/i.fsi', 'loop.fsi': 'loop.fsi' };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, at(link));
    expect(Object.keys(links).map((link) => run(`build b.jsonl -o ${link}`).status)).toEqual([0, 1, 1]);
    expect(Object.keys(links).filter((link) => !lstatSync(at(link)).isSymbolicLink())).toEqual([]);
    expect(heights('store/new.fsi')).toEqual({ b: 2 });
  });

  it("keeps the file's owner and group", () => {
    const { at, run } = built();
    // An ordinary user may only choose among their own groups.
    const [uid, gid] = process.getuid() === 0 ? [1234, 5678] : [process.getuid(), process.getgroups().at(0)];
    chownSync(at('i.fsi'), uid, gid);
    chmodSync(at('i.fsi'), 0o640);
    expect(run('add i.fsi b.jsonl').status).toBe(0);
    expect(statSync(at('i.fsi'))).toMatchObject({ uid, gid, mode: 0o100640 });
  });
});
