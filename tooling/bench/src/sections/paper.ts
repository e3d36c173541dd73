import { CurveIndex, type Method } from '@frechet-search/core';
import { against, figure, printTable } from '../report.js';
import { inTurn, latency, timed } from '../timing.js';
import { type PlainCurve, queriesOfKind, type Query, sketchOf, type Workload } from '../workloads.js';

const epsilon = 0.1;

/** The paper's two methods against the direct search, on first-time and repeated queries, as n and m grow tenfold. */
export function paper(workload: Workload): void {
  const { curves } = workload;
  const queries = queriesOfKind(workload, 'sketch');
  const thinned = curves.map(({ id, points }) => ({
    id,
    points: sketchOf(points, Math.max(2, Math.round(points.length / 10))),
  }));
  const fewer = (all: readonly PlainCurve[]) => all.filter((_, at) => at % 10 === 0);
  const rows = [fewer(thinned), thinned, fewer(curves), curves].flatMap((some) =>
    (['encoding', 'surrogate'] as const).map((method) => measure(some, queries, method)),
  );
  printTable(`The paper's methods on sketches at epsilon ${epsilon}: ${workload.name}`, rows);
}

function measure(curves: readonly PlainCurve[], queries: readonly Query[], method: Method) {
  let index = CurveIndex.from(curves);
  let setUp = 0;
  const nearest = (by: Method) => () =>
    latency(queries, ({ points }) => index.nearest(points, { method: by, epsilon }));
  const times = inTurn(
    {
      direct() {
        // A new index has an empty trie. Its very first query also builds the tree of edges.
        index = CurveIndex.from(curves);
        setUp = timed(() => index.nearest(queries[0].points.toReversed(), { method, epsilon })).ms;
        nearest('direct')();
        return nearest('direct')();
      },
      first: nearest(method),
      again: nearest(method),
    },
    3,
  );

  const best = queries.map(({ points }) => index.nearest(points)[0].distance);
  const factors = queries.map(
    ({ points }, at) => index.nearest(points, { method, epsilon })[0].distance / best[at] || 1,
  );
  const compared = queries.map(({ points }, at) => {
    const ask = () => index.anyWithin(points, best[at], { method, epsilon });
    if (ask() === undefined) throw new Error(`${method} missed a curve within ${best[at]}.`);
    const before = index.statistics.curvesCompared;
    ask();
    return index.statistics.curvesCompared - before;
  });
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  return {
    n: curves.length,
    m: Math.round(sum(curves.map(({ points }) => points.length)) / curves.length),
    Method: method,
    'Set-up, ms': setUp,
    'Direct, µs': times.direct.mean,
    'First, µs': times.first.mean,
    'Again, µs': times.again.mean,
    'First over direct': against(times.first.mean / times.direct.mean, '≤', 30),
    'Factor: mean, worst': `${(sum(factors) / factors.length).toFixed(3)}, ${Math.max(...factors).toFixed(3)}`,
    'Compared on repeat': figure(sum(compared)),
  };
}
