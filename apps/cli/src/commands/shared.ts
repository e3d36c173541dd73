import { curveLength, pointsBetween, type CurveIndex, type Span } from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import type { FileCurve } from '@frechet-search/io';
import { counted, lengthText, writeMap, writeReport } from '@frechet-search/report';
import { answer } from '../answers.js';
import { loadData } from '../data.js';
import type { Flags } from '../flags.js';
import { print, printNotice } from '../print.js';
import { progressBar } from '../progress.js';
import { radiusFor } from '../radius.js';
import { reportOn, savePlot } from '../results.js';

/** Prints the curves that share stretches with each query, largest share first. */
export async function overlaps(paths: readonly string[], flags: Flags): Promise<void> {
  const { minLength, minShare, k = Infinity, direction } = flags;
  const { index, queries, radius, found } = await answer(paths, flags, {
    picksRadius: 'for the queries',
    ask: (on, { points }, { radius, spare }) =>
      on.overlaps(points, radius, { minLength, minShare, k: k + spare, direction }),
  });
  const results = queries.map((query, at) => {
    if (found[at].length === 0) noteIfShort(query, index, { ...flags, radius });
    const matches = found[at].slice(0, k).map((one) => ({ ...one, properties: index.describe(one.id)?.properties }));
    return { query: query.id, matches };
  });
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
  print(writeReport({ kind: 'overlaps', ...reportOn(index), results }, flags.format));
}

/** Prints the stretches that many curves share, most travelled first. */
export async function sections(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags);
  const { minLength, minCurves, k, direction } = flags;
  const radius = radiusFor(index, flags);
  const found = index.sections(radius, { minLength, minCurves, k, direction, onProgress: progressBar('Comparing') });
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

function stretchIn(index: CurveIndex, id: string, span: Span): number[][] {
  return pointsBetween(index.get(id)?.points ?? [], span, { space: index.space });
}
