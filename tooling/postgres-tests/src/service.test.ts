import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { expectAgreement } from '../../../packages/server/test/agreement.js';
import { started } from '../../../packages/server/test/client.js';
import { testStore } from '../../../packages/sync/test/store-suite.js';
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

describe('a store on a server', () =>
  testStore({
    create: (options) => PostgresIndex.create(server.url, options),
    open: () => PostgresIndex.open(server.url),
  }));
