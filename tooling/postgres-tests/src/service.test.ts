import { setTimeout } from 'node:timers/promises';
import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectAgreement } from '../../../packages/server/test/agreement.js';
import { started } from '../../../packages/server/test/client.js';
import { testStore } from '../../../packages/sync/test/store-suite.js';
import { clientOn, sql } from '../test/scene.js';
import { Server } from './index.js';

let server;
beforeAll(async () => void (server = await Server.create()));
afterAll(() => server.remove());

it("replies as the library does, from two services that see each other's writes", async () => {
  const [{ call }, other] = [await started(server.url), await started(server.url, { threads: 1 })];
  await expectAgreement([call, other.call], 2);
  expect((await call('GET /v1/indexes')).indexes).toEqual([{ name: 'mixed' }]);
  await call('DELETE mixed');
  expect((await other.call('POST mixed/nearest', { points: [[0, 0]] })).code).toBe('UNKNOWN_INDEX');
  await call('PUT mixed', { space: 'geographic' });
  expect((await other.call('PUT mixed/curves/a', { points: [[0, 0, 500]] })).points).toEqual([[0, 0]]);
  await call('DELETE mixed');
});

it('shares its connections among all its indexes', async () => {
  const { call } = await started(server.url);
  const names = Array.from({ length: 25 }, (_, at) => `many${at}`);
  const points = [[0, 0]];
  const use = async (name) => {
    await call(`PUT ${name}`, {});
    await call(`PUT ${name}/curves/${name}`, { points });
    return (await call(`POST ${name}/nearest`, { points })).matches[0].id;
  };
  expect(await Promise.all(names.map(use))).toEqual(names);
  const others = "SELECT FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()";
  // Ten for writing, and for each of two threads one that searches and one that still commits.
  expect((await sql(server, others)).length).toBeLessThanOrEqual(14);
});

it('ends a request at its own timeout while a table is locked', async () => {
  const { call } = await started(server.url);
  const points = [[0, 0]];
  await call('PUT locked', {});
  await call('PUT locked/curves/a', { points });
  const locker = await clientOn(server);
  await locker.query('BEGIN; LOCK frechet_locked.curves');
  // The lock is held until the reply has come, and the service's own timeout is longer than the test's patience.
  const late = setTimeout(10_000, { code: 'still waiting' }, { ref: false });
  expect((await Promise.race([call('POST locked/nearest', { points, timeout: 300 }), late])).code).toBe('TIMED_OUT');
  await locker.query('COMMIT');
  expect((await call('POST locked/nearest', { points })).matches).toHaveLength(1);
});

describe('a store on a server', () =>
  testStore({
    create: (options) => PostgresIndex.create(server.url, options),
    open: () => PostgresIndex.open(server.url),
  }));
