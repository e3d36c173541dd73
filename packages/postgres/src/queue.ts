import { Silence } from './connection/silence.js';
import { keptWaiting } from './errors.js';

/** Runs tasks one after another, whether or not the one before has failed. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();
  readonly #silence = new Silence();

  /** Settles once all tasks so far have ended, and never fails. */
  get idle(): Promise<unknown> {
    return this.#last;
  }

  /** If any one task before it takes longer than `timeout` milliseconds, this one is not run. */
  run<Result>(task: () => Promise<Result>, timeout = Infinity): Promise<Result> {
    const before = this.#last;
    const turn = this.#silence.bound(before, timeout, () => keptWaiting('The index'));
    const result = turn.then(() => {
      this.#silence.hear();
      return task();
    });
    this.#last = Promise.allSettled([before, result]).then(() => {});
    return result;
  }
}
