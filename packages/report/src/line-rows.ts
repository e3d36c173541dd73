// A row for each line that stands for many curves, in place of a row for each of those.
import type { Line, Report } from './report.js';
import type { Row } from './rows.js';

/** The typical line of each group or cluster, if the report has those. */
export function typicalRows(report: Report): Row[] | undefined {
  if (report.kind === 'groups' && report.hasTypical)
    return report.groups.flatMap(({ center, members, typical }, at) =>
      typical ? lineRow({ group: at + 1, center, size: members.length }, typical) : [],
    );
  if (report.kind === 'clusters' && report.hasTypical)
    return report.clusters.flatMap(({ members, radius, typical }, at) =>
      typical ? lineRow({ cluster: at + 1, size: members.length, radius }, typical) : [],
    );
  return undefined;
}

export const lineRow = (cells: Row['cells'], line: Line): Row => ({ cells, lines: () => [line] });
