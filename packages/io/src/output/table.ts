import stringWidth from 'string-width';
import { textProperty } from '../properties.js';
import type { Space } from '../types.js';
import { printable } from './printable.js';
import type { QueryResult, Report } from './report.js';

type Alignment = 'left' | 'right';

const WHOLE = new Intl.NumberFormat('en-US');
const METRES = new Intl.NumberFormat('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

/** A report as text for a person to read, with rounded distances and their unit. */
export function writeTable(report: Report): string {
  switch (report.kind) {
    case 'matches':
      return report.results.map((result) => matchTable(result, report.space)).join('\n');
    case 'distance':
      return `${distanceText(report.distance, report.space)}\n`;
    case 'summary':
      return layOut(
        ['left', 'left'],
        [
          ['Curves', WHOLE.format(report.curves)],
          ['Vertices', WHOLE.format(report.vertices)],
          ['Dimension', String(report.dimension)],
          ['Space', `${report.space} (distances in ${report.space === 'geographic' ? 'metres' : 'coordinate units'})`],
        ],
      );
  }
}

function matchTable({ query, matches }: QueryResult, space: Space): string {
  const title = `Query: ${printable(query)}\n`;
  if (matches.length === 0) return `${title}No matches.\n`;
  const rows = matches.map(({ id, distance, properties }, rank) => {
    const name = textProperty(properties, 'name') ?? '';
    return [String(rank + 1), distanceText(distance, space), id, name === id ? '' : name];
  });
  const distanceHeading = space === 'geographic' ? 'Distance' : 'Distance (coordinate units)';
  const headings = ['#', distanceHeading, 'Id', rows.some(([, , , name]) => name !== '') ? 'Name' : ''];
  return title + layOut(['right', 'right', 'left', 'left'], [headings, ...rows]);
}

/** A rounded distance with its unit. */
export function distanceText(distance: number, space: Space): string {
  return space === 'geographic' ? `${METRES.format(distance)} m` : String(Number(distance.toPrecision(10)));
}

/** Rows of text in aligned columns, safe to print on a terminal. */
export function layOut(alignments: readonly Alignment[], rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(printable).map((text) => ({ text, width: stringWidth(text) })));
  const widths = alignments.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].width), 0));
  const lines = cells.map((row) =>
    row.map(({ text, width }, column) => {
      const padding = ' '.repeat(widths[column] - width);
      return alignments[column] === 'right' ? padding + text : text + padding;
    }),
  );
  return lines.map((line) => `${line.join('  ').trimEnd()}\n`).join('');
}
