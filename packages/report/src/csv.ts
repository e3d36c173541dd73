import { jsonText } from './json.js';
import { typicalRows } from './line-rows.js';
import { printable } from './printable.js';
import type { Report } from './report.js';
import { fieldsOf, type Row, rowsOf } from './rows.js';

/** What a spreadsheet would run. It also splits at semicolons in some locales, so a formula may start after one. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
const NUMBER = /^[+-]?\d+(\.\d+)?$/;

/** A report as CSV with a header, and a column for each property. */
export function writeCsv(report: Report): string {
  const typical = typicalRows(report);
  const { columns, rows } = typical ? pointRows(typical, report) : rowsOf(report);
  const records = rows.map(fieldsOf);
  const names = new Set(columns);
  for (const record of records) for (const name of record.keys()) names.add(name);
  rows.forEach(({ lastCells = {} }, at) => {
    for (const [name, value] of Object.entries(lastCells)) {
      names.add(name);
      records[at].set(name, value);
    }
  });
  const header = [...names];
  return [header, ...records.map((record) => header.map((name) => record.get(name)))]
    .map((line) => `${line.map(cellText).join(',')}\n`)
    .join('');
}

/** A row for each point of some lines, which works in any dimension. */
function pointRows(lines: readonly Row[], { kind, space }: Report): { columns: string[]; rows: Row[] } {
  const axesOf = ({ length }: readonly number[]) =>
    space === 'geographic'
      ? ['lon', 'lat']
      : length <= 3
        ? ['x', 'y', 'z']
        : Array.from({ length }, (_, at) => `x${at + 1}`);
  const rows = lines.flatMap(({ cells, lines: drawn }) =>
    (drawn?.()[0] ?? []).map((point) => {
      const axes = axesOf(point);
      return { cells: { ...cells, ...Object.fromEntries(point.map((value, axis) => [axes[axis], value])) } };
    }),
  );
  return { columns: [kind === 'groups' ? 'group' : 'cluster'], rows };
}

/** A value as one CSV cell, which a spreadsheet will not run. */
export function cellText(value: unknown): string {
  if (value == null) return '';
  const text = printable(typeof value === 'object' ? jsonText(value) : String(value));
  const inert = typeof value === 'number' || NUMBER.test(text) ? text : text.replace(FORMULA, "$1'");
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
