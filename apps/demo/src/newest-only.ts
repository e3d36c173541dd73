/**
 * Runs one task at a time, and keeps only the newest of those that wait. Results therefore arrive in the order of the
 * requests, and a fast drag never builds a queue.
 */
export function newestOnly(onError: (error: unknown) => void): (task: () => Promise<void>) => void {
  let waiting: (() => Promise<void>) | undefined;
  let running = false;
  return async (task) => {
    waiting = task;
    if (running) return;
    running = true;
    for (let next; (next = waiting);) {
      waiting = undefined;
      await next().catch(onError);
    }
    running = false;
  };
}
