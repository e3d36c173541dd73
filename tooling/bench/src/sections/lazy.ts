import { CurveIndex, type Method } from '@frechet-search/core';
import { Random } from '@frechet-search/test-kit';
import { printTable } from '../report.js';
import { inTurn, latency } from '../timing.js';
import { queriesOfKind, type Query, type Workload } from '../workloads.js';

const METHODS = ['encoding', 'surrogate'] as const;
const epsilon = 0.1;
const QUERIES = 30;

/** A similar query has each coordinate moved by up to this share of the radius. Each query gets this many. */
const SIMILAR = 0.1;
const VARIANTS = 30;

/** The paper's methods with no preparing, by the kind of query: their time over the direct search's, and their hit rates. */
export function lazy(workload: Workload): void {
  const rows = ['sketch', 'track'].flatMap((kind) => {
    const queries = queriesOfKind(workload, kind).slice(0, QUERIES);
    return METHODS.map((method) => ({
      Query: kind,
      Method: method,
      ...timesOf(workload, queries, method),
      // A whole track has too many cells to share them all, and with noise on each vertex an encoding takes minutes.
      ...(kind === 'sketch' && {
        'Hits at 0.1, %': hitRate(workload, queries, method, epsilon),
        'Hits at 1, %': hitRate(workload, queries, method, 1),
      }),
    }));
  });
  printTable(`Lazy queries over direct ones at epsilon ${epsilon}: ${workload.name}`, rows);
}

function timesOf({ curves }: Workload, queries: readonly Query[], method: Method) {
  const warm = CurveIndex.from(curves);
  const cold = CurveIndex.from(curves, { maxTrieBytes: 0 });
  const nearest = (index: CurveIndex, by: Method) => () =>
    latency(queries, ({ points }) => index.nearest(points, { method: by, epsilon }));
  const any = (index: CurveIndex, by: Method) => () =>
    latency(queries, ({ points, radius }) => index.anyWithin(points, radius, { method: by, epsilon }));
  const times = inTurn(
    {
      direct: nearest(warm, 'direct'),
      first: nearest(cold, method),
      again: nearest(warm, method),
      anyDirect: any(warm, 'direct'),
      anyFirst: any(cold, method),
      anyAgain: any(warm, method),
    },
    4,
  );
  return {
    'nearest, first': times.first.mean / times.direct.mean,
    'nearest, again': times.again.mean / times.direct.mean,
    'anyWithin, first': times.anyFirst.mean / times.anyDirect.mean,
    'anyWithin, again': times.anyAgain.mean / times.anyDirect.mean,
  };
}

/** The share of lookups that the trie answers, among queries that are all distinct. */
function hitRate({ curves }: Workload, queries: readonly Query[], method: Method, epsilon: number): number {
  const index = CurveIndex.from(curves);
  const random = new Random(6);
  for (const { points, radius } of queries)
    for (let at = 0; at < VARIANTS; at++)
      index.anyWithin(random.jitter(points, SIMILAR * radius), radius, { method, epsilon });
  const { trieHits, trieMisses } = index.statistics;
  return (100 * trieHits) / (trieHits + trieMisses);
}
