// The service's threads. A job goes to the first that is free, with what that one has not yet seen of its index.
import { Worker } from 'node:worker_threads';
import { FrechetError } from '@frechet-search/core';
import type { FileIndex, ShareMark } from '@frechet-search/core/node';
import { timedOut } from '@frechet-search/geometry';
import { Failed } from './errors.js';
import type { Job, Order, Outcome, Report, Setting, Wish } from './jobs.js';
import type { RequestKind } from './schemas.js';

/** A search stops by itself. What has not stopped this long after its timeout, such as a reader, loses its thread. */
const GRACE_MS = 500;

interface Task {
  readonly job: Job;
  /** The index to search, if it is in a file. */
  readonly store: FileIndex | undefined;
  readonly settle: (result: Report | Error) => void;
  timer?: NodeJS.Timeout;
}

interface Thread {
  readonly worker: Worker;
  /** How far it knows each index. */
  readonly marks: Map<string, ShareMark>;
  task?: Task;
}

/** Runs jobs on threads, in the order in which they come. */
export class Pool {
  readonly #threads: Thread[] = [];
  readonly #waiting = new Set<Task>();

  constructor(
    private readonly size: number,
    private readonly setting: Setting,
  ) {
    while (this.#threads.length < size) this.#start();
  }

  run<Kind extends RequestKind>(job: Job & { readonly kind: Kind }, store?: FileIndex): Promise<Outcome<Kind>> {
    return new Promise((resolve, reject) => {
      const settle: Task['settle'] = (result) => {
        clearTimeout(task.timer);
        if (result instanceof Error) reject(result);
        else if ('failure' in result) reject(new Failed(result.failure));
        else resolve(result.outcome as Outcome<Kind>);
      };
      const task: Task = { job, store, settle };
      this.#limit(task, this.setting.limits.timeout);
      this.#waiting.add(task);
      this.#deal();
    });
  }

  /** Has the threads let go of an index that is gone. */
  forget(name: string): void {
    for (const { worker, marks } of this.#threads)
      if (marks.delete(name)) worker.postMessage({ forget: name } satisfies Order);
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map(({ worker }) => worker.terminate()));
  }

  #start(): Thread {
    // The caller's own flags, such as --input-type, may be wrong for a file.
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: this.setting, execArgv: [] });
    const thread: Thread = { worker, marks: new Map() };
    worker.on('message', (report: Report | Wish) => {
      if ('timeout' in report) return thread.task && this.#limit(thread.task, report.timeout);
      thread.task?.settle(report);
      thread.task = undefined;
      this.#deal();
    });
    worker.on('error', (error: NodeJS.ErrnoException) => {
      const isTooMuch = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      this.#end(
        thread,
        isTooMuch ? new FrechetError('TOO_LARGE', 'This request needs more memory than the service has.') : error,
      );
    });
    this.#threads.push(thread);
    return thread;
  }

  #deal() {
    for (const task of this.#waiting) {
      // One that was ended is replaced only for a job, so that a thread that cannot start is not tried without end.
      const thread =
        this.#threads.find((one) => !one.task) ?? (this.#threads.length < this.size ? this.#start() : undefined);
      if (!thread) return;
      this.#waiting.delete(task);
      try {
        const { job, store } = task;
        const shared = store?.share(thread.marks.get(job.name));
        thread.worker.postMessage({ job, shared } satisfies Order, [job.body.buffer]);
        if (shared) thread.marks.set(job.name, shared.mark);
        thread.task = task;
      } catch (error) {
        task.settle(error as Error);
      }
    }
  }

  #limit(task: Task, timeout: number) {
    clearTimeout(task.timer);
    const left = Math.max(0, task.job.arrival + timeout - Date.now());
    task.timer = setTimeout(() => this.#giveUp(task, timedOut(timeout)), left + GRACE_MS);
  }

  #giveUp(task: Task, error: Error) {
    const thread = this.#threads.find((one) => one.task === task);
    if (thread) this.#end(thread, error);
    else if (this.#waiting.delete(task)) task.settle(error);
  }

  #end(thread: Thread, error: Error) {
    if (!this.#threads.includes(thread)) return;
    this.#threads.splice(this.#threads.indexOf(thread), 1);
    void thread.worker.terminate();
    thread.task?.settle(error);
    this.#deal();
  }
}
