/** Microseconds for one query. */
export interface Latency {
  readonly mean: number;
  readonly median: number;
  readonly p99: number;
}

export function collectGarbage(): void {
  globalThis.gc?.();
}

/** The bytes in live objects and buffers. Buffers are freed one collection after their owners. */
export function bytesInUse(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Runs `work` once, and returns its result with the milliseconds taken. */
export function timed<Result>(work: () => Result): { result: Result; ms: number } {
  const start = performance.now();
  const result = work();
  return { result, ms: performance.now() - start };
}

/** Times `ask` once on each item. */
export function latency<Item>(items: readonly Item[], ask: (item: Item) => unknown): Latency {
  const times = new Float64Array(items.length);
  let before = performance.now();
  items.forEach((item, at) => {
    ask(item);
    const now = performance.now();
    times[at] = 1000 * (now - before);
    before = now;
  });
  times.sort();
  const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
  return { mean, median: times[times.length >> 1], p99: times[Math.ceil(0.99 * times.length) - 1] };
}

/**
 * Runs the contestants in turn, round after round, and keeps each one's best round. The first rounds warm the
 * compiler up, and taking turns spreads any disturbance over all of them.
 */
export function inTurn<Contestants extends Record<string, () => { readonly mean: number }>>(
  contestants: Contestants,
  rounds = 5,
): { [Name in keyof Contestants]: ReturnType<Contestants[Name]> } {
  const best: Record<string, { readonly mean: number }> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contestants)) {
      const result = run();
      if (round === 0 || result.mean < best[name].mean) best[name] = result;
    }
  }
  return best as { [Name in keyof Contestants]: ReturnType<Contestants[Name]> };
}

/** The best of five runs of `build`, each after the memory of the one before is freed. */
export function buildMs(build: () => unknown): number {
  const run = () => {
    bytesInUse();
    return { mean: timed(build).ms };
  };
  return inTurn({ run }).run.mean;
}
