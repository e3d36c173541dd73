import { writeFileSync } from 'node:fs';
import { getHeapSpaceStatistics } from 'node:v8';
import { type ApproximateOptions, CurveIndex, TooManyKeysError } from '@frechet-search/core';
import { type Points, Random } from '@frechet-search/test-kit';
import { type Chart, drawChart } from '../chart.js';
import { against, figure, printTable } from '../report.js';
import { shortQueries } from '../short-queries.js';
import { dailyLoads } from '../synthetic.js';
import { buildMs, collectGarbage, inTurn, timed } from '../timing.js';
import { fromFiles, type Settings, type Workload } from '../workloads.js';

const METHODS = ['surrogate', 'encoding'] as const;
const EPSILON = 0.5;
const EPSILONS = [1, EPSILON, 0.25, 0.1];
const QUERIES = 20_000;

/** The growth table only estimates more keys than this, to stay within minutes. A gigabyte holds about the second number. */
const QUICK_KEYS = 5e6;
const GIGABYTE_KEYS = 100e6;

interface Case {
  readonly method: (typeof METHODS)[number];
  /** Every so many curves are taken. */
  readonly every: number;
  readonly epsilon: number;
  readonly vertices: number;
}

const workloadOf = ({ data, queries }: Settings) => (data && queries ? fromFiles(data, queries) : dailyLoads());
const dimensionOf = ({ curves }: Workload) => curves[0].points[0].length;
const some = ({ curves }: Workload, every: number) => curves.filter((_, at) => at % every === 0);

/** On a line, four vertices for surrogates and three for encodings. Elsewhere, segments. */
function usualCase(workload: Workload, method: Case['method']): Case {
  return {
    method,
    every: 1,
    epsilon: EPSILON,
    vertices: dimensionOf(workload) > 1 ? 2 : method === 'surrogate' ? 4 : 3,
  };
}

/** The paper's structures built ahead: their speed, their growth, and how soon too many keys are refused. */
export function prepared(settings: Settings): void {
  const workload = workloadOf(settings);
  printTable(
    `First-time \`anyWithin\` on prepared keys, at epsilon ${EPSILON}: ${workload.name}`,
    METHODS.map((method) => speedOf(workload, usualCase(workload, method))),
  );
  printTable(
    `Refusing eight vertices at epsilon 0.1: ${workload.name}`,
    METHODS.map((method) => refusalOf(workload, method)),
  );
  growth(workload, settings.chart);
}

/** For each number of vertices, the finest of a few epsilons whose keys fit in a gigabyte. */
export function preparedLargest(settings: Settings): void {
  const workload = workloadOf(settings);
  for (const method of METHODS) {
    const rows = [];
    for (let { vertices } = usualCase(workload, method), fits = true; fits; vertices++) {
      for (const epsilon of EPSILONS.toReversed()) {
        const size = sizeOf(workload, { method, every: 1, epsilon, vertices }, GIGABYTE_KEYS);
        rows.push(rowOf(size));
        if ((fits = !size.isRefused)) break;
      }
    }
    printTable(`The largest cases within 1 GB: ${workload.name}`, rows);
  }
}

function speedOf(workload: Workload, { method, epsilon, vertices }: Case) {
  const { patterns, radius } = shortQueries(workload, vertices);
  const [all, eighth] = [1, 8].map((every) => CurveIndex.from(some(workload, every)));
  for (const index of [all, eighth]) index.prepare({ method, epsilon, radius, maxVertices: vertices });
  const random = new Random(4);
  let compared = 0;
  const asking = (index: CurveIndex, options: ApproximateOptions) => () => {
    // Each round has queries that no index has seen.
    const queries = Array.from({ length: QUERIES }, () => random.jitter(random.pick(patterns), radius / 4));
    collectGarbage();
    const before = { curves: index.statistics.curvesCompared, bytes: youngBytes() };
    const { result, ms } = timed(() => countHits(index, queries, radius, options));
    const bytes = (youngBytes() - before.bytes) / QUERIES;
    if (options.method) compared += index.statistics.curvesCompared - before.curves;
    return { mean: (1000 * ms) / QUERIES, yes: result / QUERIES, bytes };
  };
  const times = inTurn(
    {
      all: asking(all, { method, epsilon }),
      eighth: asking(eighth, { method, epsilon }),
      direct: asking(all, { epsilon }),
    },
    15,
  );
  return {
    Method: method,
    Vertices: vertices,
    Radius: radius,
    'Prepared, µs': times.all.mean,
    'Direct, µs': times.direct.mean,
    'Direct over prepared': against(times.direct.mean / times.all.mean, '≥', 3),
    'Over an eighth of the curves': against(times.all.mean / times.eighth.mean, '≤', 1.3),
    'Curves compared': compared,
    'Bytes allocated': times.all.bytes.toFixed(1),
    'Yes: prepared, direct': `${figure(times.all.yes)}, ${figure(times.direct.yes)}`,
  };
}

function countHits(index: CurveIndex, queries: readonly Points[], radius: number, options: ApproximateOptions): number {
  let hits = 0;
  for (let at = 0; at < queries.length; at++) if (index.anyWithin(queries[at], radius, options) !== undefined) hits++;
  return hits;
}

/** New objects start here, and stay until it is full. */
const youngBytes = () =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space')?.space_used_size ?? NaN;

function refusalOf(workload: Workload, method: Case['method']) {
  const { keys, seconds, isRefused } = sizeOf(workload, { method, every: 1, epsilon: 0.1, vertices: 8 }, QUICK_KEYS);
  const builds = (1000 * seconds) / buildMs(() => CurveIndex.from(workload.curves));
  return {
    Method: method,
    Estimate: isRefused ? keys : 'not refused',
    ms: 1000 * seconds,
    'Over a build': against(builds, '≤', 10),
  };
}

/** Prepares one case, unless its estimate is over `mostKeys`. Then `keys` is that estimate. */
function sizeOf(workload: Workload, given: Case, mostKeys: number) {
  const { method, every, epsilon, vertices } = given;
  const { radius } = shortQueries(workload, vertices);
  const curves = some(workload, every);
  const index = CurveIndex.from(curves);
  const prepare = (maxKeys: number) => {
    try {
      return { ...index.prepare({ method, epsilon, radius, maxVertices: vertices, maxKeys }), isRefused: false };
    } catch (error) {
      if (!(error instanceof TooManyKeysError)) throw error;
      return { keys: error.estimate, bytes: NaN, isRefused: true };
    }
  };
  const estimate = timed(() => prepare(0));
  const { result, ms } = estimate.result.keys > mostKeys ? estimate : timed(() => prepare(2 * GIGABYTE_KEYS));
  // Sections 2.2 and 3, with every hidden constant at 1. The paper's ε is a 24th of the user's epsilon.
  const dimension = dimensionOf(workload);
  const cells =
    (Math.sqrt(dimension) / (epsilon / 24)) ** dimension * curves.reduce((sum, { points }) => sum + points.length, 0);
  const bound = cells ** ((method === 'encoding' ? 4 : 2) * (vertices - 1));
  return { ...given, ...result, estimate: estimate.result.keys, n: curves.length, seconds: ms / 1000, bound };
}

function rowOf(size: ReturnType<typeof sizeOf>) {
  const built = (value: number) => (size.isRefused ? '' : value);
  return {
    Method: size.method,
    n: size.n,
    Epsilon: size.epsilon,
    Vertices: size.vertices,
    Estimate: Number(size.estimate.toPrecision(2)),
    Keys: built(size.keys),
    MB: built(size.bytes / 1e6),
    Seconds: built(size.seconds),
    "The paper's bound": size.bound,
  };
}

function growth(workload: Workload, chartPath: string | undefined) {
  const sweeps: [string, Partial<Case>[]][] = [
    ['Curves', [64, 16, 4, 1].map((every) => ({ every }))],
    ['Epsilon', EPSILONS.map((epsilon) => ({ epsilon }))],
    ["The query's vertices", [2, 3, 4, 5, 6].map((vertices) => ({ vertices }))],
  ];
  const known = new Map<string, ReturnType<typeof sizeOf>>();
  const sizes = sweeps.map(([, changes]) =>
    METHODS.map((method) =>
      changes.map((change) => {
        const given = { ...usualCase(workload, method), ...change };
        const size = known.get(JSON.stringify(given)) ?? sizeOf(workload, given, QUICK_KEYS);
        known.set(JSON.stringify(given), size);
        return size;
      }),
    ),
  );
  printTable(`Keys against n, epsilon and the query's vertices: ${workload.name}`, [...known.values()].map(rowOf));
  if (!chartPath) return;
  const panels = (valueOf: (size: ReturnType<typeof sizeOf>) => number) =>
    sizes.map((lines) =>
      lines.map((line) => ({
        name: line[0].method,
        points: line.map((size) => ({ value: valueOf(size), isHollow: size.isRefused })),
      })),
    );
  const chart: Chart = {
    title: `What prepare stores for ${workload.name}`,
    columns: sweeps.map(([name], at) => ({
      name,
      steps: sizes[at][0].map((size) => String([size.n, size.epsilon, size.vertices][at])),
    })),
    rows: [
      { name: "The paper's bound on keys", panels: panels(({ bound }) => bound) },
      { name: 'Keys', panels: panels(({ keys }) => keys), limit: { name: '1 GB', value: GIGABYTE_KEYS } },
      { name: 'Bytes', panels: panels(({ bytes }) => bytes) },
      { name: 'Seconds to prepare', panels: panels(({ seconds, isRefused }) => (isRefused ? NaN : seconds)) },
    ],
  };
  writeFileSync(chartPath, drawChart(chart));
}
