// What batches and long jobs both need to run their threads.
import { type MessagePort, Worker } from 'node:worker_threads';

/** Starts `worker.ts`. The caller's own flags, such as --input-type, may be wrong for a file, so it gets none. */
export function startWorker(workerData: object, transferList?: MessagePort[]): Worker {
  return new Worker(new URL('./worker.js', import.meta.url), { workerData, transferList, execArgv: [] });
}

/** A timer, unless the wait is longer than the 24 days that one can hold. */
export function timerFor(ms: number, then: () => void): NodeJS.Timeout | undefined {
  return ms < 2 ** 31 ? setTimeout(then, Math.max(0, ms)) : undefined;
}
