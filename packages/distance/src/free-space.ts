import { withRoom } from '@frechet-search/geometry';
import { ERROR, INVERSE, type Outline, POINT, SQUARED_LENGTH } from './outline.js';
import { firstWithin, firstWithinAny, firstWithinPlane, NOWHERE, project } from './projection.js';
import { CURVE_VERTEX, QUERY_VERTEX, type Staircase } from './staircase.js';

/** What a sweep needs to go on from a row: the reach on that row's lower side, for the columns from `from` on. */
interface Checkpoint {
  readonly row: number;
  readonly from: number;
  readonly reach: Float64Array;
}

/** Cells are kept up to this many numbers, or this many for each edge if that is more. */
const KEPT_AT_LEAST = 1 << 20;
const KEPT_PER_EDGE = 16;

const feet = new Float64Array(4);
const ending = new Float64Array(2);

const START: Checkpoint = { row: 0, from: 0, reach: new Float64Array(0) };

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
    if (this.reach.length < query.edges) this.reach = new Float64Array(2 * query.edges);
    if (this.rowAt.length < curve.edges) this.rowAt = new Int32Array(2 * curve.edges);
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
    let step = (path.end = query.edges + row + 1) - 1;
    if (partial) {
      project(a, query.edges * stride, b, row * stride, stride, feet, 0);
      path.set(step, QUERY_VERTEX, query.edges, row, feet, 0);
      curveLimit = Math.max(Math.min(1, lastWithin(b, row * stride, feet[0], feet[1], radius)), this.exit(row));
    } else {
      path.setEnd(step, query.edges, row, 1);
    }

    while (partial ? column >= 0 : column > 0 || row > 0) {
      const cell = this.cellAt(row, column);
      const left = this.cells[cell];
      const lower = this.cells[cell + 1];
      const i = column * stride;
      const j = row * stride;
      project(a, i, b, j, stride, feet, 0);
      project(b, j, a, i, stride, feet, 2);
      let goesLeft = lower > queryLimit;
      if (!goesLeft && left <= curveLimit) {
        const onCurve = feet[0] < left ? left - feet[0] : feet[0] > curveLimit ? feet[0] - curveLimit : 0;
        const onQuery = feet[2] < lower ? lower - feet[2] : feet[2] > queryLimit ? feet[2] - queryLimit : 0;
        goesLeft =
          feet[1] + onCurve * b[j + SQUARED_LENGTH] * onCurve <= feet[3] + onQuery * a[i + SQUARED_LENGTH] * onQuery;
      }
      const side = goesLeft ? 0 : 2;
      const last = lastWithin(goesLeft ? b : a, goesLeft ? j : i, feet[side], feet[side + 1], radius);
      path.set(
        --step,
        goesLeft ? QUERY_VERTEX : CURVE_VERTEX,
        goesLeft ? column : row,
        goesLeft ? row : column,
        feet,
        side,
      );
      if (goesLeft) {
        column--;
        if (last < curveLimit) curveLimit = last > left ? last : left;
        queryLimit = 1;
      } else {
        row--;
        if (last < queryLimit) queryLimit = last > lower ? last : lower;
        curveLimit = 1;
      }
    }
    if (!partial) path.setEnd(--step, 0, 0, 0);
    path.first = step;
  }

  /** Returns the row in which the path ends, or -1. Of several, it is the one nearest to the query's last point. */
  private sweepRows(start: Checkpoint, lastRow: number): number {
    const { radius, partial, reach, rowAt } = this;
    const { edges: columns, stride, records: a, dimension } = this.query;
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
      const rowReach = (radius + b[j + ERROR]) * (radius + b[j + ERROR]);
      let left = partial ? firstWithinAny(a, 0, b, j, stride, 0, rowReach) : row === 0 ? 0 : NOWHERE;
      if (left > 1 && from >= to) {
        if (partial) continue;
        break;
      }
      if (used + 2 * columns > cells.length) {
        used = this.makeRoom(used, row, from, to);
        cells = this.cells;
      }
      const x = b[j + POINT];
      const y = b[j + (POINT + 1)];
      const z = b[j + (POINT + 2)];
      const nextX = b[j + stride + POINT];
      const nextY = b[j + stride + (POINT + 1)];
      const nextZ = b[j + stride + (POINT + 2)];
      const inverse = b[j + INVERSE];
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
          const columnReach = (radius + a[i + ERROR]) * (radius + a[i + ERROR]);
          const upperFrom = left <= 1 ? 0 : lower;
          const leftFrom = lower <= 1 ? 0 : left;
          const u = a[i + POINT];
          const v = a[i + (POINT + 1)];
          const nextU = a[i + stride + POINT];
          const nextV = a[i + stride + (POINT + 1)];
          if (dimension <= 2) {
            upper = firstWithinPlane(
              nextX - u,
              nextY - v,
              nextU - u,
              nextV - v,
              a[i + INVERSE],
              upperFrom,
              columnReach,
            );
            left = firstWithinPlane(nextU - x, nextV - y, nextX - x, nextY - y, inverse, leftFrom, rowReach);
          } else if (dimension === 3) {
            const w = a[i + (POINT + 2)];
            const nextW = a[i + stride + (POINT + 2)];
            // prettier-ignore
            upper = firstWithin(nextX - u, nextY - v, nextZ - w, nextU - u, nextV - v, nextW - w, a[i + INVERSE], upperFrom, columnReach);
            // prettier-ignore
            left = firstWithin(nextU - x, nextV - y, nextW - z, nextX - x, nextY - y, nextZ - z, inverse, leftFrom, rowReach);
          } else {
            upper = firstWithinAny(b, j + stride, a, i, stride, upperFrom, columnReach);
            left = firstWithinAny(a, i + stride, b, j, stride, leftFrom, rowReach);
          }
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
        project(a, columns * stride, b, j, stride, ending, 0);
        const beyond = Math.min(1, Math.max(left, ending[0])) - ending[0];
        const gap = ending[1] + beyond * b[j + SQUARED_LENGTH] * beyond;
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

/** The last position on an edge's line that a vertex is free to take. */
function lastWithin(edges: Float64Array, e: number, foot: number, squaredHeight: number, radius: number): number {
  const inverse = edges[e + INVERSE];
  const reach = radius + edges[e + ERROR];
  const room = reach * reach - squaredHeight;
  return inverse === 0 ? 1 : room > 0 ? foot + Math.sqrt(room * inverse) : foot;
}
