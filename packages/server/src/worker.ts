// The entry point of the service's threads. Each does one job at a time.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { CurveIndex } from '@frechet-search/core';
import { followIndex } from '@frechet-search/core/node';
import { readBody } from './bodies.js';
import { failureOf } from './errors.js';
import { Home } from './homes.js';
import type { Job, Order, Outcome, Report, Setting, Wish } from './jobs.js';
import type { RequestKind } from './schemas.js';
import { answerSearch } from './searching.js';
import { readUpload } from './uploads.js';

const { limits, address } = workerData as Setting;
const port = parentPort as MessagePort;
const database = address === undefined ? undefined : new Home(address, limits.timeout);
/** Views of the indexes of a folder, whose curves all threads share. */
const indexes = new Map<string, CurveIndex>();

async function outcomeOf(job: Job): Promise<Outcome<RequestKind>> {
  const body = readBody(job, limits);
  if (job.kind === 'create') return body.fields;
  if (job.kind === 'add' || job.kind === 'put') return readUpload(job, body);
  // A reader, or a wait for the database, cannot stop by itself.
  const { timeout = Infinity } = body.fields as Partial<Wish>;
  if (timeout < limits.timeout) port.postMessage({ timeout } satisfies Wish);
  if (!database) return answerSearch(indexes.get(job.name) as CurveIndex, job, body, limits);
  return database.use(job.name, (store) => store.snapshot((view) => answerSearch(view, job, body, limits)));
}

port.on('message', async (order: Order) => {
  if ('forget' in order) return void indexes.delete(order.forget);
  const { job, shared } = order;
  if (shared) indexes.set(job.name, followIndex(shared, indexes.get(job.name)));
  const report = await outcomeOf(job).then(
    (outcome): Report => ({ outcome }),
    (error): Report => ({ failure: failureOf(error) }),
  );
  port.postMessage(report);
});
