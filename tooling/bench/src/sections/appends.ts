import { statSync } from 'node:fs';
import { join } from 'node:path';
import { FileIndex } from '@frechet-search/core/node';
import { inFolder } from '../processes.js';
import { against, printTable } from '../report.js';
import { walks } from '../synthetic.js';

const COUNTS = [200, 20_000];
const VERTICES = 500;
/** Few enough that the small file is not written afresh, which would flatter the large one. */
const ADDS = 40;

/** `FileIndex.add` on a small and a large file, which take turns. Each add is on disk when it returns. */
export async function appends(): Promise<void> {
  await inFolder(async (folder) => {
    const runs = [];
    for (const count of COUNTS) {
      const path = join(folder, `${count}.fsi`);
      await (await FileIndex.create(path, { first: { add: walks(count, VERTICES, 1) } })).close();
      const start = performance.now();
      runs.push({ count, store: await FileIndex.open(path), openMs: performance.now() - start, times: [] as number[] });
    }
    for (const { id, points } of walks(ADDS, VERTICES, 2)) {
      for (const { store, times } of runs) {
        const start = performance.now();
        await store.add({ id: `new ${id}`, points });
        times.push(performance.now() - start);
      }
    }
    const medians = runs.map(({ times }) => times.sort((a, b) => a - b)[ADDS >> 1]);
    const rows = runs.map(({ count, store, openMs }, at) => ({
      Curves: count,
      'File, MB': statSync(store.path).size / 1e6,
      'Open, ms': openMs,
      'Add, ms': medians[at],
      ...(at > 0 && { 'Over the first': against(medians[at] / medians[0], '≤', 3) }),
    }));
    printTable(`Adding a curve of ${VERTICES} vertices to a file`, rows);
  });
}
