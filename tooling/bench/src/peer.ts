import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PlainCurve, Query } from './workloads.js';

/** What one call of the peer printed. */
export interface PeerRun {
  /** The words of each query's line. */
  readonly answers: string[][];
  readonly buildMs: number;
  /** Microseconds for one query. */
  readonly mean: number;
}

/** Another program that answers the same queries. docs/performance.md describes how it is called. */
export class Peer {
  private readonly folder = mkdtempSync(join(tmpdir(), 'frechet-bench-'));

  constructor(
    private readonly executable: string,
    curves: readonly PlainCurve[],
  ) {
    this.write('data', curves);
  }

  ask(question: 'nearest' | 'within', queries: readonly Query[]): PeerRun {
    const [data, asked, radii] = ['data', 'queries', 'radii'].map((name) => join(this.folder, name));
    this.write(
      'queries',
      queries.map(({ points }, at) => ({ id: `q${at}`, points })),
    );
    writeFileSync(radii, queries.map(({ radius }) => `${radius}\n`).join(''));
    const args = question === 'nearest' ? [question, data, asked] : [question, data, asked, radii];
    const { stdout, stderr, error } = spawnSync(this.executable, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
    const times = /build_ms=(\S+)\s+query_ms=(\S+)/.exec(stderr ?? '');
    if (!times) throw new Error(`The peer printed no times: ${error?.message ?? stderr}`);
    const answers = stdout.split('\n').map((line) => line.split(/\s+/).filter(Boolean));
    return { answers, buildMs: Number(times[1]), mean: (1000 * Number(times[2])) / queries.length };
  }

  close(): void {
    rmSync(this.folder, { recursive: true });
  }

  private write(name: string, curves: readonly PlainCurve[]) {
    writeFileSync(join(this.folder, name), '');
    for (const { id, points } of curves) appendFileSync(join(this.folder, name), `${id} ${points.flat().join(' ')}\n`);
  }
}
