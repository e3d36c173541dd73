import { Presenter, reportOn } from '@frechet-search/answers';
import { curveLength, pointsBetween, type CurveIndex, type Span } from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import type { FileCurve } from '@frechet-search/io';
import { counted, lengthText, type Report, writeMap, writeReport } from '@frechet-search/report';
import { answer } from '../answers.js';
import type { Flags } from '../flags.js';
import { startJob } from '../job.js';
import { print, printNotice } from '../print.js';
import { radiusFor } from '../radius.js';
import { savePlot } from '../results.js';

/** Prints the curves that share stretches with each query, largest share first. */
export async function overlaps(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, queries, radius = 0, found } = await answer('overlaps', paths, flags);
  const report = new Presenter(index, 'overlaps').report(queries, found) as Report & { kind: 'overlaps' };
  const { results } = report;
  for (const [at, query] of queries.entries())
    if (found[at].length === 0) noteIfShort(query, index, { ...flags, radius });
  await savePlot(flags.plot, () => {
    const layers = queries.flatMap(({ id, points }, at) => [
      { label: `Query: ${id}`, lines: [toPoints(points)], isQuery: true },
      ...results[at].matches.map((one, rank) => ({
        label: `${one.id}: ${lengthText(one.length, index.space)}`,
        lines: one.stretches.map(({ span }) => stretchIn(index, one.id, span)),
        // Lower ranks are drawn underneath, so they are wider.
        weight: Math.min(1, 0.4 + 0.3 * rank),
      })),
    ]);
    return writeMap(layers, index.space);
  });
  print(writeReport(report, flags.format));
}

/** Prints the stretches that many curves share, most travelled first. */
export async function sections(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const { minLength, minCurves, k } = flags;
  const radius = radiusFor(index, flags);
  const found = await jobs.sections(radius, { ...options, minLength, minCurves, k });
  await savePlot(flags.plot, () => {
    const most = found.reduce((count, { passes }) => Math.max(count, passes.length), 1);
    const layers = found.map(({ id, span, length, passes }, rank) => ({
      label: `${rank + 1}: ${lengthText(length, index.space)}, ${counted(passes.length, 'pass', 'passes')}`,
      lines: [stretchIn(index, id, span)],
      weight: passes.length / most,
    }));
    return writeMap(layers, index.space);
  });
  print(writeReport({ kind: 'sections', ...reportOn(index), sections: found }, flags.format));
}

/** A short query finds nothing by default, which would look as if no curve went that way. */
function noteIfShort({ id, points }: FileCurve, { space }: CurveIndex, { radius, minLength = 10 * radius }: Flags) {
  const length = curveLength(points, radius, { space });
  if (length >= minLength) return;
  printNotice(
    `${id} is ${lengthText(length, space)} long, and only stretches from ${lengthText(minLength, space)} up count. Lower --min-length, or use passes.`,
  );
}

function stretchIn(index: CurveIndex, id: string, span: Readonly<Span>): number[][] {
  return pointsBetween(index.get(id)?.points ?? [], span, { space: index.space });
}
