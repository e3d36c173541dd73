import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { CurveIndex } from '@frechet-search/core';
import { saveIndex } from '@frechet-search/core/node';
import { Random } from '@frechet-search/test-kit';
import { against, expectSameDistance, printTable } from '../report.js';
import { inTurn } from '../timing.js';
import { type Settings, sketchOf, type Workload } from '../workloads.js';

const VEHICLES = 1000;

/** Runs some code in a new process, as a command would be, and returns its value, its time and how far memory rose. */
function inProcess(code: string, ...args: string[]): { value: number; ms: number; megabytes: number } {
  const program = `
    import { CurveIndex } from '@frechet-search/core';
    import { openIndex } from '@frechet-search/core/node';
    import { readCurves } from '@frechet-search/io';
    import { findSources } from '@frechet-search/io/node';
    const [, path, query] = process.argv;
    const [before, start] = [process.memoryUsage.rss(), performance.now()];
    let peak = before;
    const onProgress = () => (peak = Math.max(peak, process.memoryUsage.rss()));
    const value = ${code};
    console.log(JSON.stringify({ value, ms: performance.now() - start, megabytes: (onProgress() - before) / 1e6 }));`;
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program, ...args], { cwd, encoding: 'utf8' }),
  );
}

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
    const answer = (index: string, file: string) => () => {
      const run = inProcess(
        `${index}.nearest(JSON.parse(query))[0].distance`,
        resolve(file),
        JSON.stringify(sketchOf(queries[0].points)),
      );
      return { ...run, mean: run.ms };
    };
    const { built, opened } = inTurn({
      built: answer('CurveIndex.from((await readCurves(await findSources([path]))).curves)', source),
      opened: answer('(await openIndex(path))', path),
    });
    expectSameDistance('saved', built.value, opened.value);
    printTable(`From a file to the first answer: ${name}`, [
      {
        'Index, MB': statSync(path).size / 1e6,
        'Read and build, ms': built.ms,
        'Open, ms': opened.ms,
        Ratio: against(built.ms / opened.ms, '≥', 10),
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
      const { ms, megabytes } = inProcess(
        '(await readCurves(await findSources([path]), { onProgress })).curves.length',
        path,
      );
      return { Rows: rows, 'Time, ms': ms, 'Peak memory, MB': megabytes };
    });
    const ratio = (key: keyof typeof small) => against(large[key] / small[key], '≤', 12);
    printTable('Reading a CSV log', [
      small,
      { ...large, 'Time ratio': ratio('Time, ms'), 'Memory ratio': ratio('Peak memory, MB') },
    ]);
  });
}
