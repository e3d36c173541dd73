import { type BoxTree, buildBoxTree, type Curve, leafStart } from '@frechet-search/geometry';
import type { Cell, Grid } from './grid.js';

/** Stands for a cell that is not in a list. */
export const UNLISTED = -1;

/** Rows of cells by their index on each axis but the last. A row is the rising starts and ends of its strips. */
type Rows = Map<number, Rows> | number[];

/**
 * The cells within `reach` of a vertex of some curves, written out and numbered in lexicographic order. They are kept as
 * strips along the last axis. Unlike a `CellSet`, it needs no curve once it is made.
 */
export class ListedCells {
  /** How many cells there are. */
  readonly count: number;
  /** The strips as boxes, in units of a cell's width. It is absent if there is no cell. */
  readonly tree: BoxTree | undefined;
  /** For each strip in order: its first cell, that cell's number, and its length. */
  private readonly strips: Float64Array;
  private readonly probe: Float64Array;

  /** `onStrips` is told after each vertex how many strips there are so far. It may throw, to stop the work. */
  constructor(
    readonly grid: Grid,
    curves: Iterable<Curve>,
    reach: number,
    onStrips?: (strips: number) => void,
  ) {
    const { dimension } = grid;
    const rows = emptyRows(dimension, 0);
    let made = 0;
    for (const { coordinates } of curves) {
      for (let at = 0; at < coordinates.length; at += dimension) {
        made += addBall(rows, grid, coordinates, at, 0, reach * reach);
        onStrips?.(made);
      }
    }

    const strips: number[] = [];
    const entries: number[] = [];
    let count = 0;
    for (const [row, from, to] of stripsIn(rows, [])) {
      strips.push(...row, from, count, to - from);
      entries.push(...row, from, ...row.map((index) => index + 1), to);
      count += to - from;
    }
    const items = new Int32Array(strips.length / (dimension + 2)).map((_, strip) => strip);
    const boxes = { axes: dimension, stride: 2 * dimension, entries: Float64Array.from(entries), items };
    this.count = count;
    this.strips = Float64Array.from(strips);
    this.tree = count > 0 ? buildBoxTree(boxes) : undefined;
    this.probe = new Float64Array(dimension);
  }

  /** The memory that it takes. */
  get bytes(): number {
    const { strips, tree } = this;
    return strips.byteLength + (tree ? tree.boxes.byteLength + tree.entries.byteLength + tree.items.byteLength : 0);
  }

  /** Point location: the number of the cell whose indices start at `cells[at]`, or {@link UNLISTED}. */
  numberOf(cells: Float64Array, at: number): number {
    const { strips } = this;
    const last = this.grid.dimension - 1;
    const stride = last + 3;
    for (let low = 0, high = (strips.length / stride) | 0; low < high;) {
      const middle = (low + high) >> 1;
      const strip = middle * stride;
      let axis = 0;
      while (axis < last && cells[at + axis] === strips[strip + axis]) axis++;
      const ahead = cells[at + axis] - strips[strip + axis];
      if (ahead < 0) high = middle;
      else if (axis === last && ahead < strips[strip + last + 2]) return (strips[strip + last + 1] + ahead) | 0;
      else low = middle + 1;
    }
    return UNLISTED;
  }

  /** Whether a cell is in the list. */
  has(cell: Cell): boolean {
    this.probe.set(cell);
    return this.numberOf(this.probe, 0) !== UNLISTED;
  }

  /** Visits the listed cells from `low` to `high` on every axis. `cell` is valid only during the visit. */
  forEachIn(low: Cell, high: Cell, visit: (cell: Cell, number: number) => void): void {
    const { tree, strips } = this;
    if (!tree) return;
    const { axes, leaves, boxes, entries, items } = tree;
    const last = axes - 1;
    const meets = (from: Float64Array, at: number) =>
      low.every((index, axis) => index < from[at + axes + axis] && high[axis] >= from[at + axis]);
    const visitStrip = (strip: number) => {
      const cell = Array.from(strips.subarray(strip, strip + axes));
      const [from, number, length] = strips.subarray(strip + last);
      for (cell[last] = Math.max(from, low[last]); cell[last] <= Math.min(from + length - 1, high[last]); cell[last]++)
        visit(cell, number + cell[last] - from);
    };
    const descend = (node: number): void => {
      if (!meets(boxes, 2 * axes * node)) return;
      if (node < leaves) return [2 * node, 2 * node + 1].forEach(descend);
      for (let place = leafStart(tree, node); place < leafStart(tree, node + 1); place++)
        if (meets(entries, 2 * axes * place)) visitStrip(items[place] * (axes + 2));
    };
    descend(1);
  }
}

const emptyRows = (dimension: number, axis: number): Rows => (axis === dimension - 1 ? [] : new Map());

/**
 * Adds the cells of a ball round `points[at]`, and returns how many more strips there are. The axes before `axis` have
 * left `room` of its squared radius.
 */
function addBall(rows: Rows, grid: Grid, points: Float64Array, at: number, axis: number, room: number): number {
  const { width, dimension } = grid;
  const center = points[at + axis];
  // Adding 0 turns -0 into 0.
  const from = Math.floor((center - Math.sqrt(room)) / width) + 0;
  const to = Math.floor((center + Math.sqrt(room)) / width) + 1;
  if (Array.isArray(rows)) return addStrip(rows, from, to);
  let made = 0;
  for (let index = from; index < to; index++) {
    const gap = Math.max(0, Math.abs(center - (index + 0.5) * width) - width / 2);
    let inner = rows.get(index);
    if (!inner) rows.set(index, (inner = emptyRows(dimension, axis + 1)));
    made += addBall(inner, grid, points, at, axis + 1, Math.max(0, room - gap * gap));
  }
  return made;
}

/** Joins the cells from `from` up to `to` with the strips of a row that they touch. */
function addStrip(row: number[], from: number, to: number): number {
  let first = 0;
  for (let high = row.length / 2; first < high;) {
    const middle = (first + high) >> 1;
    if (row[2 * middle + 1] < from) first = middle + 1;
    else high = middle;
  }
  let end = 2 * first;
  if (end < row.length && row[end] <= from && to <= row[end + 1]) return 0;
  for (; end < row.length && row[end] <= to; end += 2) {
    from = Math.min(from, row[end]);
    to = Math.max(to, row[end + 1]);
  }
  row.splice(2 * first, end - 2 * first, from, to);
  return 1 - (end / 2 - first);
}

function* stripsIn(rows: Rows, row: number[]): Generator<[row: number[], from: number, to: number]> {
  if (Array.isArray(rows)) for (let at = 0; at < rows.length; at += 2) yield [row, rows[at], rows[at + 1]];
  else for (const [index, inner] of [...rows].sort(([a], [b]) => a - b)) yield* stripsIn(inner, [...row, index]);
}
