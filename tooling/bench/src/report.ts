type Cell = string | number;

/** Three significant digits, with thousands separated. */
export function figure(value: number): string {
  if (Math.abs(value) >= 1e10) return value.toExponential(0).replace('+', '');
  return value.toLocaleString(
    'en',
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

/** A ratio beside its target. */
export function against(ratio: number, bound: '≥' | '≤', target: number): string {
  const met = bound === '≥' ? ratio >= target : ratio <= target;
  return `${figure(ratio)} (${met ? '' : 'misses '}${bound} ${target})`;
}

/** Prints rows that share their keys as a Markdown table. */
export function printTable(title: string, rows: readonly Record<string, Cell>[]): void {
  const heads = [...new Set(rows.flatMap(Object.keys))];
  const show = (cell: Cell = '') => (typeof cell === 'number' ? figure(cell) : cell);
  const lines = [heads, ...rows.map((row) => heads.map((head) => show(row[head])))];
  const widths = heads.map((_, column) => Math.max(3, ...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n## ${title}\n`);
  for (const line of lines) console.log(`| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
}

/** Stops the benchmark unless two sides found the same distance. */
export function expectSameDistance(what: string, ours: number, theirs: number): void {
  if (!(Math.abs(ours - theirs) <= 1e-6 * ours + 1e-9))
    throw new Error(`${what}: the answers differ, ${ours} and ${theirs}.`);
}
