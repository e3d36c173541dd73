import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { level, levels, workspace } from './rides.js';

async function serving({ start }) {
  const child = start('serve . --port 0');
  onTestFinished(() => child.kill('SIGKILL'));
  child.stderr.resume();
  const address = String(await once(child.stdout, 'data')).trim();
  const call = (method, path, body) => fetch(`${address}/v1/indexes/${path}`, { method, body: JSON.stringify(body) });
  return { child, call };
}

it('keeps every curve that it acknowledged to eight clients, however often it is killed', async () => {
  const space = workspace({ 'a.jsonl': levels({ a: 1 }) });
  space.run('build a.jsonl -o i.fsi');
  const acknowledged = [];
  for (let round = 1; round <= 3; round++) {
    const { child, call } = await serving(space);
    const write = async (client) => {
      for (let at = 0; ; at++) {
        const id = `${round}-${client}-${at}`;
        if (!(await call('PUT', `i/curves/${id}`, { points: level(at) }).catch(() => undefined))?.ok) return;
        if (acknowledged.push(id) === 70 * round) child.kill('SIGKILL');
      }
    };
    await Promise.all([...Array(8).keys()].map(write));
  }
  expect(acknowledged.length).toBeGreaterThanOrEqual(210);
  expect(space.saved().ids()).toEqual(expect.arrayContaining(acknowledged));
});

it.runIf(process.platform !== 'win32')(
  'sees what the command adds, and on SIGTERM finishes what it has begun',
  async () => {
    const space = workspace({ 'a.jsonl': levels({ a: 1 }), 'b.jsonl': levels({ b: 2 }) });
    space.run('build a.jsonl -o i.fsi');
    const { child, call } = await serving(space);
    space.run('add i.fsi b.jsonl');
    expect((await (await call('POST', 'i/nearest', { points: level(3) })).json()).matches).toEqual([
      { id: 'b', distance: 1 },
    ]);

    const stop = (turn) => Array.from({ length: 60_000 }, (_, at) => [Math.sin(turn * at), Math.cos(1.3 * turn * at)]);
    await call('PUT', 'i/curves/stop', { points: stop(1) });
    const slow = call('POST', 'i/nearest', { points: stop(2), metric: 'discrete', partial: true, timeout: 2000 });
    await setTimeout(1000);
    child.kill('SIGTERM');
    const [reply, end] = await Promise.all([slow, once(child, 'exit')]);
    expect([(await reply.json()).code, end]).toEqual(['TIMED_OUT', [0, null]]);
  },
);
