import { CurveIndex, frechetDistance, frechetWithin } from '@frechet-search/core';
import { Comparer, prepareCurve } from '@frechet-search/distance';
import { toCurve } from '@frechet-search/geometry';
import curveMatcher from 'curve-matcher';
import { against, expectSameDistance, printTable } from '../report.js';
import { inTurn, latency } from '../timing.js';
import { queriesOfKind, type Query, type Workload } from '../workloads.js';

/** The slow scans answer only this many of the queries. */
const SLOW_QUERIES = 10;

/** The index against scans that test every curve with the best distance so far. */
export function scan(workload: Workload): void {
  const index = CurveIndex.from(workload.curves);
  const flat = workload.curves.map(({ points }) => toCurve(points));
  const prepared = flat.map((curve) => prepareCurve(curve));
  const comparer = new Comparer();

  const indexed = ({ points }: Query) => index.nearest(points)[0].distance;
  const scanPrepared = ({ points }: Query) => {
    comparer.setQuery(prepareCurve(toCurve(points)));
    return prepared.reduce((best, curve) => (comparer.within(curve, best) ? comparer.measure(curve) : best), Infinity);
  };
  const scanFlat = ({ points }: Query) =>
    flat.reduce(
      (best, curve) => (frechetWithin(points, curve, best) ? frechetDistance(points, curve) : best),
      Infinity,
    );

  const rows = [
    { name: '`frechetWithin` on flat curves', ask: scanFlat, count: SLOW_QUERIES, rounds: 3 },
    { name: '`Comparer` on prepared curves', ask: scanPrepared, count: Infinity, rounds: 5 },
  ]
    .toReversed()
    .map(({ name, ask, count, rounds }) => {
      const queries = queriesOfKind(workload, 'sketch').slice(0, count);
      for (const query of queries) expectSameDistance(name, indexed(query), ask(query));
      const times = inTurn({ index: () => latency(queries, indexed), scan: () => latency(queries, ask) }, rounds);
      const ratio = against(times.scan.mean / times.index.mean, '≥', 20);
      return { Scan: name, 'Scan, µs': times.scan.mean, 'Index, µs': times.index.mean, 'Scan over index': ratio };
    });
  if (index.dimension === 2) rows.push(curveMatcherScan(workload, index));
  printTable(`Nearest to a sketch, against a scan: ${workload.name}`, rows);
}

/** What a JavaScript user has without this library: the discrete distance to every curve. Ours is discrete too. */
function curveMatcherScan(workload: Workload, index: CurveIndex) {
  const convert = (points: number[][]) => points.map(([x, y]) => ({ x, y }));
  const curves = workload.curves.map(({ points }) => convert(points));
  const queries = queriesOfKind(workload, 'sketch').slice(0, SLOW_QUERIES);
  const indexed = ({ points }: Query) => index.nearest(points, { metric: 'discrete' })[0].distance;
  const ask = ({ points }: Query) => {
    const query = convert(points);
    return curves.reduce((best, curve) => Math.min(best, curveMatcher.frechetDistance(query, curve)), Infinity);
  };
  for (const query of queries) expectSameDistance('curve-matcher', indexed(query), ask(query));
  const times = inTurn({ index: () => latency(queries, indexed), scan: () => latency(queries, ask) }, 2);
  const ratio = against(times.scan.mean / times.index.mean, '≥', 20);
  return {
    Scan: '`curve-matcher`, both discrete',
    'Scan, µs': times.scan.mean,
    'Index, µs': times.index.mean,
    'Scan over index': ratio,
  };
}
