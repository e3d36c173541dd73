import { CurveIndex } from '@frechet-search/core';
import { against, printTable } from '../report.js';
import { inTurn, latency } from '../timing.js';
import { queriesOfKind, type Query, unproject, type Workload } from '../workloads.js';

/** The same curves and queries in the plane, and laid on the globe round Berlin with one unit to the metre. */
export function globe(workload: Workload): void {
  const { curves } = workload;
  const center = [0, 1].map((axis) => curves.reduce((sum, { points }) => sum + points[0][axis], 0) / curves.length);
  const lay = (points: number[][]) => points.map(([x, y]) => unproject([x - center[0], y - center[1]]));
  const plane = CurveIndex.from(curves);
  const earth = CurveIndex.from(
    curves.map(({ id, points }) => ({ id, points: lay(points) })),
    { space: 'geographic' },
  );
  const rows = ['sketch', 'track'].flatMap((kind) =>
    ['nearest', 'within'].map((question) => {
      const flat = queriesOfKind(workload, kind);
      const laid = flat.map((query) => ({ ...query, points: lay(query.points) }));
      const time = (index: CurveIndex, queries: Query[]) => () =>
        latency(queries, ({ points, radius }) =>
          question === 'nearest' ? index.nearest(points) : index.within(points, radius),
        );
      const times = inTurn({ plane: time(plane, flat), earth: time(earth, laid) }, 40);
      return {
        Query: `${question}, ${kind}`,
        'Plane, µs': times.plane.mean,
        'Globe, µs': times.earth.mean,
        'Globe over plane': against(times.earth.mean / times.plane.mean, '≤', 1.5),
      };
    }),
  );
  printTable(`On the globe: ${workload.name}`, rows);
}
