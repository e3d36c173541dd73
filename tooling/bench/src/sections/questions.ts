import { CurveIndex, frechetWithin } from '@frechet-search/core';
import { toCurve } from '@frechet-search/geometry';
import { Random } from '@frechet-search/test-kit';
import { against, printTable } from '../report.js';
import { bytesInUse, collectGarbage, inTurn, latency, timed } from '../timing.js';
import { queriesOfKind, type Workload } from '../workloads.js';

/** In the workload's units, which are metres for routes. */
const RADIUS = 100;
const STRETCH_NOISE = 15;
const STRETCHES = 10;

/** Partial matching, groups and updates. */
export function questions(workload: Workload): void {
  const { curves } = workload;
  const once = (work: () => unknown) => () => {
    collectGarbage();
    return { mean: timed(work).ms };
  };
  const row = (what: string, ms: number, base: string, baseMs: number, ratio: string) => ({
    What: what,
    ms,
    Against: base,
    'Its ms': baseMs,
    Ratio: ratio,
  });

  const index = CurveIndex.from(curves);
  const every = once(() => curves.map(({ points }) => index.within(points, RADIUS)));
  const grouping = inTurn({ groups: once(() => index.groups(RADIUS)), every }, 3);

  let grown = index;
  const growing = once(() => {
    grown = new CurveIndex();
    for (const curve of curves) {
      grown.add(curve);
      // A query makes the index pack what was added, which is the worst case for it.
      grown.within([curve.points[0]], 0);
    }
  });
  const adding = inTurn({ bulk: once(() => CurveIndex.from(curves)), added: growing }, 3);
  const asking = (of: CurveIndex) => () =>
    latency(queriesOfKind(workload, 'sketch'), ({ points }) => of.nearest(points));
  const after = inTurn({ bulk: asking(index), added: asking(grown) }, 15);

  const random = new Random(6);
  const stretches = Array.from({ length: STRETCHES }, () => {
    const { points } = random.pick(curves);
    const from = random.integer(0, points.length >> 1);
    return random.jitter(points.slice(from, from + Math.ceil(points.length / 4)), STRETCH_NOISE);
  });
  const flat = curves.map(({ id, points }) => ({ id, curve: toCurve(points) }));
  const scan = (points: number[][]) => {
    const query = toCurve(points);
    return flat.filter(({ curve }) => frechetWithin(query, curve, RADIUS, { partial: true })).map(({ id }) => id);
  };
  const indexed = (points: number[][]) => index.within(points, RADIUS, { partial: true });
  const before = bytesInUse();
  const setUp = timed(() => indexed(stretches[0])).ms;
  const bytes = bytesInUse() - before;
  if (stretches.some((points) => indexed(points).join() !== scan(points).join()))
    throw new Error('partial: the answers differ.');
  const partial = inTurn({ index: () => latency(stretches, indexed), scan: () => latency(stretches, scan) }, 3);

  printTable(`Stretches, groups and updates at a radius of ${RADIUS}: ${workload.name}`, [
    row(
      'partial `within`',
      partial.index.mean / 1000,
      'a pairwise scan',
      partial.scan.mean / 1000,
      `${against(partial.scan.mean / partial.index.mean, '≥', 50)} faster`,
    ),
    row(
      '`groups`',
      grouping.groups.mean,
      '`within` for each curve',
      grouping.every.mean,
      against(grouping.groups.mean / grouping.every.mean, '≤', 2),
    ),
    row(
      'adding one by one, each with a query',
      adding.added.mean,
      'a bulk build',
      adding.bulk.mean,
      against(adding.added.mean / adding.bulk.mean, '≤', 5),
    ),
    row(
      'a sketch after that',
      after.added.mean / 1000,
      'one after a bulk build',
      after.bulk.mean / 1000,
      against(after.added.mean / after.bulk.mean, '≤', 1.5),
    ),
  ]);
  console.log(
    `\nThe first partial query took ${setUp.toFixed(0)} ms, and ${(bytes / 1e6).toFixed(0)} MB for its index.`,
  );
}
