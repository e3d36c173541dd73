import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CurveIndex } from '@frechet-search/core';
import { openIndex, saveIndex } from '@frechet-search/core/node';
import { readCurves } from '@frechet-search/io';
import { findSources } from '@frechet-search/io/node';
import { Random } from '@frechet-search/test-kit';
import { against, expectSameDistance, printTable } from '../report.js';
import { bytesInUse } from '../timing.js';
import type { Settings, Workload } from '../workloads.js';

const VEHICLES = 1000;

/** Reads a file in a process of its own, and prints the time and how far the peak of its memory rose. */
const READER = `
  import { readCurves } from '@frechet-search/io';
  import { findSources } from '@frechet-search/io/node';
  const [before, start] = [process.resourceUsage().maxRSS, performance.now()];
  await readCurves(await findSources([process.argv[1]]));
  console.log(JSON.stringify([performance.now() - start, (process.resourceUsage().maxRSS - before) / 1000]));`;

async function inFolder(work: (folder: string) => void | Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-bench-'));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** From a file to the first answer: by reading and building, and by opening a saved index. */
export function saved({ name, curves, queries }: Workload, { data }: Settings): Promise<void> {
  return inFolder(async (folder) => {
    const [source, path] = [data ?? join(folder, 'curves.jsonl.gz'), join(folder, 'curves.fsi')];
    if (!data) writeFileSync(source, gzipSync(curves.map((curve) => JSON.stringify(curve)).join('\n')));
    await saveIndex(CurveIndex.from(curves), path);
    const ways = [
      async () => CurveIndex.from((await readCurves(await findSources([source]))).curves),
      () => openIndex(path),
    ];
    const best = [Infinity, Infinity];
    const distances = [0, 0];
    for (let round = 0; round < 6; round++) {
      bytesInUse();
      const start = performance.now();
      distances[round % 2] = (await ways[round % 2]()).nearest(queries[0].points)[0].distance;
      best[round % 2] = Math.min(best[round % 2], performance.now() - start);
    }
    expectSameDistance('saved', distances[0], distances[1]);
    printTable(`From a file to the first answer: ${name}`, [
      {
        'Index, MB': statSync(path).size / 1e6,
        'Read and build, ms': best[0],
        'Open, ms': best[1],
        Ratio: against(best[0] / best[1], '≥', 10),
      },
    ]);
  });
}

/** Reading CSV logs of one and ten million rows, with the vehicles interleaved. */
export function csv(): Promise<void> {
  return inFolder((folder) => {
    const random = new Random(8);
    const [small, large] = [1e6, 1e7].map((rows) => {
      const path = join(folder, 'log.csv');
      writeFileSync(path, 'vehicle_id,timestamp,latitude,longitude\n');
      for (let tick = 0; tick < rows / VEHICLES; tick++) {
        const time = new Date(1.7e12 + 1000 * tick).toISOString();
        const row = (_: unknown, vehicle: number) =>
          `v${vehicle},${time},${(52 + random.next()).toFixed(6)},${(13 + random.next()).toFixed(6)}\n`;
        appendFileSync(path, Array.from({ length: VEHICLES }, row).join(''));
      }
      const cwd = fileURLToPath(new URL('.', import.meta.url));
      const [ms, megabytes] = JSON.parse(
        execFileSync(process.execPath, ['--input-type=module', '-e', READER, path], { cwd, encoding: 'utf8' }),
      );
      return { Rows: rows, 'Time, ms': ms as number, 'Peak memory, MB': megabytes as number };
    });
    const ratio = (key: keyof typeof small) => against(large[key] / small[key], '≤', 12);
    printTable('Reading a CSV log', [
      small,
      { ...large, 'Time ratio': ratio('Time, ms'), 'Memory ratio': ratio('Peak memory, MB') },
    ]);
  });
}
