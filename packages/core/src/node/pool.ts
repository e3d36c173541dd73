import type { Worker } from 'node:worker_threads';
import { withRoom } from '@frechet-search/memory';
import type { Embedding } from '../embedding.js';
import type { Points } from '../types.js';
import type { Chunk, Batch, Reply } from './question.js';
import { startWorker, timerFor } from './workers.js';

/** A chunk should take this long: long enough to hide the messages, short enough for smooth progress. */
const CHUNK_MS = 20;

/** Each worker has this many chunks in hand, so that it never waits for the next. */
const CHUNKS_AHEAD = 2;

/** One run of a pool. */
export interface PoolRun {
  readonly batch: Batch;
  readonly threads: number;
  readonly queries: readonly Points[];
  /** Validates and flattens the queries. */
  readonly embedding: Embedding;
  readonly signal: AbortSignal | undefined;
  /** After so many milliseconds, the run ends with this error. */
  readonly limit: { readonly ms: number; readonly error: Error };
  /** Gets each reply, in no fixed order. If it throws, the run ends with that error. */
  readonly onReply: (reply: Reply) => void;
}

/** Deals queries to worker threads until all are answered. However it ends, the workers are gone by then. */
export async function runPool({ batch, threads, queries, embedding, signal, limit, onReply }: PoolRun): Promise<void> {
  const workers: Worker[] = [];
  let abort = () => {};
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      let sent = 0;
      let waiting = 0;
      let ended = false;
      const fail = (error: unknown) => {
        ended = true;
        reject(error);
      };
      const send = (worker: Worker, wanted: number) => {
        // Chunks shrink towards the end, so that the workers finish together.
        const count = Math.min(wanted, Math.ceil((queries.length - sent) / (2 * CHUNKS_AHEAD * threads)));
        if (count === 0) return;
        const chunk = pack(queries, sent, count, embedding);
        worker.postMessage(chunk, [chunk.coordinates.buffer as ArrayBuffer]);
        sent += count;
        waiting++;
      };
      const receive = (worker: Worker, reply: Reply) => {
        if (ended) return;
        try {
          onReply(reply);
          const count = reply.answers.length;
          send(worker, Math.ceil(Math.min(2 * count, (CHUNK_MS * count) / reply.ms)));
          if (--waiting === 0) resolve();
        } catch (error) {
          fail(error);
        }
      };
      abort = () => fail(signal?.reason);
      signal?.addEventListener('abort', abort);
      timer = timerFor(limit.ms, () => fail(limit.error));
      while (workers.length < threads) {
        const worker = startWorker(batch);
        workers.push(worker.on('error', fail).on('message', (reply: Reply) => receive(worker, reply)));
      }
      for (let ahead = 0; ahead < CHUNKS_AHEAD; ahead++) for (const worker of workers) send(worker, 1);
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function pack(queries: readonly Points[], first: number, count: number, embedding: Embedding): Chunk {
  const layout = new Int32Array(2 * count);
  let coordinates = new Float64Array(32 * count);
  let used = 0;
  const allocate = (length: number) =>
    (coordinates = withRoom(coordinates, used + length)).subarray(used, (used += length));
  for (let at = 0; at < count; at++) {
    layout[2 * at] = embedding.read(queries[first + at], `query ${first + at}`, allocate).dimension;
    layout[2 * at + 1] = used;
  }
  return { first, coordinates, layout };
}
