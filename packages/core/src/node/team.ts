// The calling thread's side of a long job: it starts the threads, hears the leader, and ends them all.
import { MessageChannel, type Worker } from 'node:worker_threads';
import { FrechetError, timedOut } from '@frechet-search/geometry';
import type { Catalog } from '../catalog.js';
import type { Order } from '../jobs/job.js';
import { type Briefing, errorFrom, type Word } from './briefing.js';
import { startWorker, timerFor } from './workers.js';

/** The index that a job is for, in the state that it had at the call, and the threads to use. */
export interface Team<P> {
  readonly catalog: Catalog<P>;
  readonly version: number;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
}

/** A job's result, or its batches. However it ends, the threads are gone by then. */
export async function* resultsOnThreads<P>(
  team: Team<P>,
  order: Omit<Order<unknown, never>, 'finish'>,
): AsyncGenerator {
  const { catalog, version, signal } = team;
  const { timeout = Infinity, onProgress } = order;
  const checkGoing = () => {
    signal?.throwIfAborted();
    if (catalog.version !== version)
      throw new FrechetError('INDEX_BUSY', 'The index changed while a job was running on it.');
  };
  checkGoing();
  const workers = startWorkers(team, order);
  const inbox = new Inbox<Word>();
  const stop = (reason: unknown) => {
    inbox.fail(reason);
    for (const worker of workers) void worker.terminate();
  };
  const abort = () => stop(signal?.reason);
  signal?.addEventListener('abort', abort);
  for (const worker of workers) worker.on('error', stop).on('message', (word: Word) => inbox.put(word));
  try {
    // As on one thread, the time that the reader takes over a batch does not count.
    for (let left = timeout; ;) {
      const start = performance.now();
      const timer = timerFor(left, () => stop(timedOut(timeout)));
      for (const worker of workers) worker.ref();
      const word = await inbox.take().finally(() => clearTimeout(timer));
      left -= performance.now() - start;
      checkGoing();
      if (word.kind === 'end') return;
      if (word.kind === 'failure') throw errorFrom(word);
      if (word.kind === 'progress') onProgress?.(word.done, word.total);
      if (word.kind !== 'result') continue;
      workers[0].postMessage('more');
      // A reader that walks away must not keep the process alive.
      for (const worker of workers) worker.unref();
      yield word.result;
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    for (const worker of workers) worker.ref();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** The leader comes first. It has a line to each helper. */
function startWorkers<P>({ catalog, threads }: Team<P>, order: Omit<Order<unknown, never>, 'finish'>): Worker[] {
  const lines = Array.from({ length: threads - 1 }, () => new MessageChannel());
  const shared = { name: order.job.name, args: order.args, slots: order.slots, collection: catalog.collection.share() };
  const briefings: Briefing[] = [
    { ...shared, role: 'leader', ports: lines.map(({ port1 }) => port1) },
    ...lines.map(({ port2 }): Briefing => ({ ...shared, role: 'helper', ports: [port2] })),
  ];
  return briefings.map((briefing) => startWorker(briefing, briefing.ports));
}

/** Messages that wait for their reader. A failure goes before them. */
class Inbox<Message> {
  readonly #messages: Message[] = [];
  #failure: { readonly reason: unknown } | undefined;
  #wake = () => {};

  put(message: Message) {
    this.#messages.push(message);
    this.#wake();
  }

  fail(reason: unknown) {
    this.#failure ??= { reason };
    this.#wake();
  }

  async take(): Promise<Message> {
    if (!this.#failure && this.#messages.length === 0) await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#failure) throw this.#failure.reason;
    return this.#messages.shift() as Message;
  }
}
