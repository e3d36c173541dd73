/** Bounds waits by how long nothing has been heard, so that a long answer that keeps coming is not cut off. */
export class Silence {
  #heardAt = 0;

  /** Starts the count again. */
  readonly hear = (): void => {
    this.#heardAt = performance.now();
  };

  /**
   * Waits for a promise, or after `limit` milliseconds of silence throws what `giveUp` returns. Halfway through
   * each silence, `ask` may look for another sign of life.
   */
  bound<Result>(promise: Promise<Result>, limit: number, giveUp: () => Error, ask?: () => void): Promise<Result> {
    if (limit === Infinity) return promise;
    const start = performance.now();
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const check = () => {
        if (!timer) return;
        const left = Math.max(start, this.#heardAt) + limit - performance.now();
        if (left <= 0) return reject(giveUp());
        if (left <= limit / 2) ask?.();
        checkIn(left > limit / 2 ? left - limit / 2 : left);
      };
      // If this process was busy, the answer is waiting on its socket. Node reads that between timers and immediates.
      const checkIn = (delay: number) => void (timer = setTimeout(() => setImmediate(check), delay + 1));
      checkIn(limit / 2);
      promise.then(resolve, reject).finally(() => (timer = void clearTimeout(timer)));
    });
  }
}
