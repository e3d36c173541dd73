import { NOWHERE, withRoom } from '@frechet-search/geometry';
import { ERROR, INVERSE, type Outline, SQUARED_LENGTH } from './outline.js';
import { firstWithin, footOf, squaredGap } from './projection.js';
import { CURVE_VERTEX, QUERY_VERTEX, type Staircase } from './staircase.js';

/** What a sweep needs to go on from a row: the reach on that row's lower side, for the columns from `from` on. */
interface Checkpoint {
  readonly row: number;
  readonly from: number;
  readonly reach: Float64Array;
}

const START: Checkpoint = { row: 0, from: 0, reach: new Float64Array(0) };

/** Cells are kept up to this many numbers, or this many for each edge if that is more. */
const KEPT_AT_LEAST = 1 << 20;
const KEPT_PER_EDGE = 16;

/**
 * The free-space diagram of Alt and Godau between two outlines: a column for each edge of the query, and a row for
 * each edge of the curve. A vertex may lie `radius` plus the edge's error from an edge, so every matching of the true
 * curves within `radius` leaves a monotone path here. No path is a proof of "farther"; a path proves nothing yet.
 *
 * Only reachable cells are visited. Each keeps the first reachable position on its left and lower side, for
 * {@link trace}. When they outgrow their memory they are dropped for a checkpoint, and swept again if needed.
 */
export class FreeSpace {
  private query!: Outline;
  private curve!: Outline;
  private radius = 0.5;
  private partial = false;
  /** For each column, the first reachable position on the lower side of the row being swept. */
  private reach = new Float64Array(64);
  private cells = new Float64Array(4096);
  /** Where each row's column 0 would be in `cells`. */
  private rowAt = new Int32Array(64);
  private readonly checkpoints: Checkpoint[] = [];
  private firstKeptRow = 0;
  private endRow = 0;

  /** Whether a path exists. With `partial` it may start and end in any row; without, the ends must be within reach. */
  sweep(query: Outline, curve: Outline, radius: number, partial: boolean): boolean {
    this.query = query;
    this.curve = curve;
    this.radius = radius;
    this.partial = partial;
    this.reach = withRoom(this.reach, query.edges);
    this.rowAt = withRoom(this.rowAt, curve.edges);
    if (this.checkpoints.length > 0) this.checkpoints.length = 0;
    this.endRow = this.sweepRows(START, curve.edges - 1);
    return this.endRow >= 0;
  }

  /** Follows the last sweep's path backwards, taking the nearer side wherever there is a choice. */
  trace(path: Staircase): void {
    const { query, curve, radius, partial } = this;
    const { stride, records: a } = query;
    const b = curve.records;
    let column = query.edges - 1;
    let row = this.endRow;
    // The last positions on the cell's two edges from which the rest of the path can be reached.
    let queryLimit = 1;
    let curveLimit = 1;
    path.begin(query, curve);
    const endFoot = partial ? footOf(a, query.edges * stride, b, row * stride, stride) : 1;
    const endHeight = squaredGap(a, query.edges * stride, b, row * stride, stride, endFoot);
    path.prepend(QUERY_VERTEX, query.edges, row, endFoot, endHeight);
    if (partial) curveLimit = Math.max(lastWithin(b, row * stride, endFoot, endHeight, radius), this.exit(row));

    while (partial ? column >= 0 : column > 0 || row > 0) {
      const cell = this.cellAt(row, column);
      const left = this.cells[cell];
      const lower = this.cells[cell + 1];
      const i = column * stride;
      const j = row * stride;
      const queryFoot = footOf(a, i, b, j, stride);
      const queryHeight = squaredGap(a, i, b, j, stride, queryFoot);
      const curveFoot = footOf(b, j, a, i, stride);
      const curveHeight = squaredGap(b, j, a, i, stride, curveFoot);
      const goesLeft =
        lower > queryLimit ||
        (left <= curveLimit &&
          nearest(b, j, queryFoot, queryHeight, left, curveLimit) <=
            nearest(a, i, curveFoot, curveHeight, lower, queryLimit));
      if (goesLeft) {
        path.prepend(QUERY_VERTEX, column--, row, queryFoot, queryHeight);
        curveLimit = Math.max(left, Math.min(curveLimit, lastWithin(b, j, queryFoot, queryHeight, radius)));
        queryLimit = 1;
      } else {
        path.prepend(CURVE_VERTEX, row--, column, curveFoot, curveHeight);
        queryLimit = Math.max(lower, Math.min(queryLimit, lastWithin(a, i, curveFoot, curveHeight, radius)));
        curveLimit = 1;
      }
    }
    if (!partial) path.prepend(QUERY_VERTEX, 0, 0, 0, squaredGap(a, 0, b, 0, stride, 0));
  }

  /** Returns the row in which the path ends, or -1. Of several, it is the one nearest to the query's last point. */
  private sweepRows(start: Checkpoint, lastRow: number): number {
    const { radius, partial, reach, rowAt } = this;
    const { edges: columns, stride, records: a } = this.query;
    const b = this.curve.records;
    let { cells } = this;
    // The columns `from` to `to`, exclusive, hold all that is reachable on the row's lower side.
    let from = start.from;
    let to = from + start.reach.length;
    if (start !== START) reach.set(start.reach, from);
    let used = 0;
    let endRow = -1;
    let endGap = Infinity;
    this.firstKeptRow = start.row;

    for (let row = start.row; row <= lastRow; row++) {
      const j = row * stride;
      const rowRadius = radius + b[j + ERROR];
      let left = partial ? firstWithin(a, 0, b, j, stride, 0, rowRadius) : row === 0 ? 0 : NOWHERE;
      if (left > 1 && from >= to) {
        if (partial) continue;
        break;
      }
      if (used + 2 * columns > cells.length) {
        used = this.makeRoom(used, row, from, to);
        cells = this.cells;
      }
      let column = left <= 1 ? 0 : from;
      let nextFrom = columns;
      let nextTo = 0;
      rowAt[row] = used - 2 * column;
      for (; column < to || (left <= 1 && column < columns); column++) {
        const lower = column >= from && column < to ? reach[column] : NOWHERE;
        cells[used++] = left;
        cells[used++] = lower;
        let upper = NOWHERE;
        if (left <= 1 || lower <= 1) {
          const i = column * stride;
          upper = firstWithin(b, j + stride, a, i, stride, left <= 1 ? 0 : lower, radius + a[i + ERROR]);
          left = firstWithin(a, i + stride, b, j, stride, lower <= 1 ? 0 : left, rowRadius);
        }
        reach[column] = upper;
        if (upper <= 1) {
          if (nextTo === 0) nextFrom = column;
          nextTo = column + 1;
        }
      }
      from = nextFrom;
      to = nextTo;
      if (left > 1) continue;
      if (partial) {
        const position = Math.min(1, Math.max(left, footOf(a, columns * stride, b, j, stride)));
        const gap = squaredGap(a, columns * stride, b, j, stride, position);
        if (gap >= endGap) continue;
        endGap = gap;
      }
      if (partial || row === lastRow) endRow = row;
    }
    return endRow;
  }

  /** Makes room in `cells` for one more row, and returns how much of it is then in use. */
  private makeRoom(used: number, row: number, from: number, to: number): number {
    const needed = used + 2 * this.query.edges;
    if (needed <= Math.max(KEPT_AT_LEAST, KEPT_PER_EDGE * (this.query.edges + this.curve.edges))) {
      this.cells = withRoom(this.cells, needed);
      return used;
    }
    this.checkpoints.push({ row, from, reach: this.reach.slice(from, to) });
    this.firstKeptRow = row;
    return 0;
  }

  /** Where a cell is in `cells`. Rows must be asked for from the last to the first. */
  private cellAt(row: number, column: number): number {
    if (row < this.firstKeptRow) this.sweepRows(this.checkpoints.findLast((saved) => saved.row <= row) ?? START, row);
    return this.rowAt[row] + 2 * column;
  }

  /** The position on a row's edge that a path through the last column cannot end before. */
  private exit(row: number): number {
    const cell = this.cellAt(row, this.query.edges - 1);
    return this.cells[cell + 1] <= 1 ? 0 : this.cells[cell];
  }
}

/** The last position on an edge that a vertex is free to take. */
function lastWithin(edges: Float64Array, e: number, foot: number, squaredHeight: number, radius: number): number {
  if (edges[e + INVERSE] === 0) return 1;
  const reach = radius + edges[e + ERROR];
  return Math.min(1, foot + Math.sqrt(Math.max(0, reach * reach - squaredHeight) * edges[e + INVERSE]));
}

/** The squared distance from a vertex to the part of an edge between two positions. */
function nearest(edges: Float64Array, e: number, foot: number, squaredHeight: number, from: number, to: number) {
  const along = foot < from ? from - foot : foot > to ? foot - to : 0;
  return squaredHeight + along * edges[e + SQUARED_LENGTH] * along;
}
