// The commands that search with a query.
import { Presenter, reportOn, type SearchName } from '@frechet-search/answers';
import { InvalidOptionError } from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import { type QueryResult, type Report, writePlot, writeReport } from '@frechet-search/report';
import { answer } from '../answers.js';
import type { Data } from '../data.js';
import type { Flags } from '../flags.js';
import { print, printNotice } from '../print.js';
import { compared, savePlot } from '../results.js';

/** The command that prints the matches or the passes of each query. */
export const searching =
  (name: Exclude<SearchName, 'overlaps'>) =>
  async (paths: readonly string[], flags: Flags): Promise<void> => {
    const { excludeSelf, method = 'direct', splits, format } = flags;
    if (excludeSelf && method !== 'direct') {
      const message = `--exclude-self needs --method direct, since ${method} finds only the one nearest curve.`;
      throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'method', message);
    }
    const { found, ...data } = await answer(name, paths, flags);
    const report = new Presenter(data.index, name, flags).report(data.queries, found) as Report & { kind: 'matches' };
    await savePlot(flags.plot, () => plotOf(data, report.results, flags));
    noteMissingTimes(report.results, flags);
    print(writeReport({ ...report, splitLength: splits }, format));
  };

function plotOf({ index, queries }: Data, results: readonly QueryResult[], flags: Flags): string {
  const { curveOf } = reportOn(index);
  const plotted = queries.map((query, at) => {
    const curves = results[at].matches.map(({ id, distance, span }) => ({
      id,
      distance,
      // The repeats of one curve would all be drawn alike.
      points: curveOf?.(id, flags.repeats ? span : undefined)?.points as number[][],
    }));
    const isWhole = (flags.minShare ?? 1) === 1;
    return isWhole
      ? compared(query, curves, index, flags)
      : { id: query.id, points: toPoints(query.points), matches: curves };
  });
  return writePlot(plotted, index.space);
}

function noteMissingTimes(results: readonly QueryResult[], { sort, splits }: Flags) {
  const all = results.flatMap(({ matches }) => matches);
  if (all.length === 0 || all.some(({ start }) => start !== undefined)) return;
  if (sort && sort !== 'distance') printNotice(`These curves have no times, so they are not sorted by ${sort}.`);
  if (splits) printNotice('These curves have no times, so they have no splits.');
}
