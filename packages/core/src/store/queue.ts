/** Runs tasks one after another, whether or not the one before has failed. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  /** Settles once all tasks so far have ended, and never fails. */
  get idle(): Promise<unknown> {
    return this.#last;
  }

  run<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => {});
    return result;
  }
}
