// The rows of a log, brought together curve by curve and put in order.
import { type CodedColumn, EMPTY } from './coded-column.js';

/** The rows of curve `c` are `rows` from `starts[c]` up to `starts[c + 1]`. Rows whose id is empty are in none. */
export interface Arrangement {
  readonly ids: readonly CodedColumn[];
  readonly rows: Int32Array;
  readonly starts: Int32Array;
}

/** Times are rounded by less than this many milliseconds, so a gap of exactly the limit does not split. */
export const TIME_ROUNDING = 1e-3;

/** Groups rows by the values of `ids`, in linear time. Curves come as they first appear, and keep the order of the rows. */
export function groupedBy(ids: readonly CodedColumn[], rowCount: number): Arrangement {
  const { curveOfRow, curveCount } = numberCurves(ids, rowCount);
  const starts = new Int32Array(curveCount + 1);
  for (let row = 0; row < rowCount; row++) if (curveOfRow[row] !== EMPTY) starts[curveOfRow[row] + 1]++;
  for (let curve = 0; curve < curveCount; curve++) starts[curve + 1] += starts[curve];
  const next = starts.slice();
  const rows = new Int32Array(starts[curveCount]);
  for (let row = 0; row < rowCount; row++) if (curveOfRow[row] !== EMPTY) rows[next[curveOfRow[row]]++] = row;
  return { ids, rows, starts };
}

function numberCurves([first, ...others]: readonly CodedColumn[], rowCount: number) {
  const curveOfRow = new Int32Array(rowCount);
  if (!first) return { curveOfRow, curveCount: 1 };
  for (let row = 0; row < rowCount; row++) curveOfRow[row] = first.codeOf(row);
  let curveCount = first.values.length;
  for (const column of others) {
    const curves = new Map<number, number>();
    for (let row = 0; row < rowCount; row++) {
      const pair = (curveOfRow[row] + 1) * (column.values.length + 1) + column.codeOf(row) + 1;
      if (pair > 0 && !curves.has(pair)) curves.set(pair, curves.size);
      curveOfRow[row] = curves.get(pair) ?? EMPTY;
    }
    curveCount = curves.size;
  }
  return { curveOfRow, curveCount };
}

/** The rows of each curve, without a copy. */
export function* curvesOf({ rows, starts }: Arrangement): Generator<Int32Array> {
  for (let curve = 0; curve + 1 < starts.length; curve++) yield rows.subarray(starts[curve], starts[curve + 1]);
}

/** The same curves, each in the order of `keys`. Equal keys keep their order, and a row with none stays after the last. */
export function orderedBy(arrangement: Arrangement, keys: Float64Array | undefined): Arrangement {
  let ordered = arrangement;
  if (!keys) return ordered;
  for (let curve = 0; curve + 1 < arrangement.starts.length; curve++) {
    const [start, end] = [arrangement.starts[curve], arrangement.starts[curve + 1]];
    if (isInOrder(arrangement.rows, start, end, keys)) continue;
    if (ordered === arrangement) ordered = { ...arrangement, rows: arrangement.rows.slice() };
    ordered.rows.set(sorted(arrangement.rows.subarray(start, end), keys), start);
  }
  return ordered;
}

function isInOrder(rows: Int32Array, start: number, end: number, keys: Float64Array): boolean {
  for (let at = start, latest = -Infinity; at < end; at++) {
    if (keys[rows[at]] < latest) return false;
    if (keys[rows[at]] > latest) latest = keys[rows[at]];
  }
  return true;
}

function sorted(rows: Int32Array, keys: Float64Array): Int32Array {
  let last = keys[rows.find((row) => !Number.isNaN(keys[row])) as number];
  const own = Float64Array.from(rows, (row) => (Number.isNaN(keys[row]) ? last : (last = keys[row])));
  // In a log that has the newest first, so have its rows with equal times.
  const ties = own.every((key, at) => at === 0 || key <= own[at - 1]) && new Set(own).size > 2 ? -1 : 1;
  const order = Int32Array.from(rows.keys()).sort((a, b) => own[a] - own[b] || ties * (a - b));
  return order.map((at) => rows[at]);
}

/** Cuts rows that are in time order wherever more than `gap` milliseconds pass. */
export function splitAtGaps(rows: Int32Array, times: Float64Array | undefined, gap: number): Int32Array[] {
  if (!times || gap === Infinity) return [rows];
  const pieces: Int32Array[] = [];
  let start = 0;
  for (let at = 0, last = NaN; at < rows.length; at++) {
    if (times[rows[at]] - last > gap + TIME_ROUNDING) pieces.push(rows.subarray(start, (start = at)));
    if (!Number.isNaN(times[rows[at]])) last = times[rows[at]];
  }
  return [...pieces, rows.subarray(start)];
}
