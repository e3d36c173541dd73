import { clearProgress } from './progress.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Runs work that writes an index. The library removes its draft when the process exits, which a signal would skip. A
 * handler has to wait for the thread, so it is installed for no longer than this.
 */
export async function tidyOnSignal<Result>(work: () => Promise<Result>): Promise<Result> {
  for (const signal of SIGNALS) process.on(signal, exitBy);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, exitBy);
  }
}

/** The process still dies of the signal, since only that makes a shell stop its loop too. */
function exitBy(signal: NodeJS.Signals) {
  clearProgress();
  process.off(signal, exitBy);
  if (process.platform !== 'win32') process.once('exit', () => process.kill(process.pid, signal));
  process.exit(1);
}
