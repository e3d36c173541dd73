// A time limit for work that never yields. Long loops say how much they do, and now and then the clock is looked at.
import { FrechetError, refuseOption } from './errors.js';

/** A step is a few nanoseconds' work, so the clock is looked at about once in a millisecond. */
const STEPS_BETWEEN_LOOKS = 100_000;

/** What a loop spends for a round of unknown size, such as one comparison. */
export const ROUND = 1000;

const limit = { steps: STEPS_BETWEEN_LOOKS, deadline: Infinity, timeout: Infinity };

/** Counts some steps of work, and throws `TIMED_OUT` if its time is up. Call it only where nothing is half changed. */
export function spend(steps: number): void {
  if ((limit.steps -= steps) < 0) lookAtClock();
}

function lookAtClock() {
  limit.steps = STEPS_BETWEEN_LOOKS;
  if (limit.deadline < Infinity && Date.now() > limit.deadline) throw timedOut(limit.timeout);
}

/** The error for work that took longer than `timeout` milliseconds. */
export function timedOut(timeout: number): FrechetError {
  return new FrechetError('TIMED_OUT', `This took longer than its timeout of ${timeout} ms, and was stopped.`);
}

/** Throws unless a timeout is absent or valid. */
export function checkTimeout(timeout: unknown): asserts timeout is number | undefined {
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0))
    refuseOption('timeout', 'a number of milliseconds above 0', timeout);
}

/** Runs work for up to `timeout` milliseconds, of which `used` are gone already. An outer limit still holds. */
export function withTimeout<Result>(timeout: number | undefined, work: () => Result, used = 0): Result {
  if (timeout === undefined) return work();
  checkTimeout(timeout);
  if (used > timeout) throw timedOut(timeout);
  const [outer, deadline] = [{ deadline: limit.deadline, timeout: limit.timeout }, Date.now() + timeout - used];
  if (deadline < outer.deadline) Object.assign(limit, { deadline, timeout });
  try {
    return work();
  } finally {
    Object.assign(limit, outer);
  }
}

/** Results that are found as they are read, within `timeout` in all. The reader's own time does not count. */
export function eachWithTimeout<Result>(
  timeout: number | undefined,
  start: () => IterableIterator<Result>,
): IterableIterator<Result> {
  if (timeout === undefined) return start();
  let used = 0;
  const timed = <Value>(work: () => Value) => {
    const before = Date.now();
    const value = withTimeout(timeout, work, used);
    used += Date.now() - before;
    return value;
  };
  const results = timed(start);
  return (function* () {
    for (let next; !(next = timed(() => results.next())).done;) yield next.value;
  })();
}
