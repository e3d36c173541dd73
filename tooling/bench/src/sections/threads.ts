import { CurveIndex } from '@frechet-search/core';
import { nearestBatch } from '@frechet-search/core/node';
import { against, expectSameDistance, printTable } from '../report.js';
import { inTurn, latency } from '../timing.js';
import type { Workload } from '../workloads.js';

/** The batch is sized to take one thread about this long, so that starting the workers is a small part of it. */
const SECONDS = 12;

/** A large batch on one thread and on two. Starting the workers is counted. */
export async function threads({ name, curves, queries }: Workload): Promise<void> {
  const index = CurveIndex.from(curves);
  const { mean } = inTurn({ one: () => latency(queries, ({ points }) => index.nearest(points)) }).one;
  const batch = Array.from(
    { length: Math.round((SECONDS * 1e6) / mean) },
    (_, at) => queries[at % queries.length].points,
  );
  const wanted = queries.map(({ points }) => index.nearest(points)[0].distance);
  const best = [Infinity, Infinity];
  for (let round = 0; round < 4; round++) {
    const start = performance.now();
    const answers = await nearestBatch(index, batch, { threads: 1 + (round % 2) });
    best[round % 2] = Math.min(best[round % 2], performance.now() - start);
    answers.forEach(([{ distance }], at) => expectSameDistance('batch', wanted[at % wanted.length], distance));
  }
  printTable(`A batch of nearest queries: ${name}`, [
    {
      Queries: batch.length,
      'One thread, ms': best[0],
      'Two threads, ms': best[1],
      'One over two': against(best[0] / best[1], '≥', 1.7),
    },
  ]);
}
