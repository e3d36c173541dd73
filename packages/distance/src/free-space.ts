import { spend } from '@frechet-search/geometry';
import { UNSET_DOUBLE, withRoom } from '@frechet-search/memory';
import { ERROR, INVERSE, type Outline, POINT, SQUARED_LENGTH } from './outline.js';
import { CURVE_VERTEX, type Path, QUERY_VERTEX } from './path.js';
import { firstWithin, firstWithinAny, firstWithinPlane, NOWHERE, project } from './projection.js';

/** What a sweep needs to go on from a row: what is reachable on that row's lower side, for the columns from `from` on. */
interface Checkpoint {
  readonly row: number;
  readonly from: number;
  readonly reach: Float64Array;
}

/** Cells are kept up to this many numbers, or this many for each edge if that is more. */
const KEPT_AT_LEAST = 1 << 20;
const KEPT_PER_EDGE = 16;

/** A foot and a squared height for a cell's left side, and then for its lower side. */
const feet = new Float64Array(4);
const ending = new Float64Array(2);

const START: Checkpoint = { row: 0, from: 0, reach: new Float64Array(0) };

/**
 * The free-space diagram of Alt and Godau between two outlines: a column for each edge of the query, and a row for
 * each edge of the curve. A vertex may lie `radius` plus the edge's error from an edge, so every matching of the true
 * curves within `radius` leaves a monotone path here. No path is a proof of "farther"; a path proves nothing yet.
 *
 * The free part of a cell's side is an interval, so its first reachable position says all about it. A position runs from
 * 0 to 1, and one above 1 means that the side cannot be reached. `a` and `b` are the records of the query and the curve,
 * and `i` and `j` the offsets of a column's and a row's edge in them.
 *
 * Only reachable cells are visited. Each keeps the first reachable position on its left and lower side, for
 * {@link trace}. When they outgrow their memory they are dropped for a checkpoint, and swept again if needed.
 */
export class FreeSpace {
  #query!: Outline;
  #curve!: Outline;
  #radius = UNSET_DOUBLE;
  #partial = false;
  /** For each column, the first reachable position on the lower side of the row being swept. */
  #reach = new Float64Array(64);
  /** The columns `from` to `to`, exclusive, hold all that is reachable on that side. */
  #from = 0;
  #to = 0;
  /** The first reachable position on the far right of the row that was swept last. */
  #right = UNSET_DOUBLE;
  #cells = new Float64Array(4096);
  #used = 0;
  /** Where each row's column 0 would be in `cells`. */
  #rowAt = new Int32Array(64);
  readonly #checkpoints: Checkpoint[] = [];
  #firstKeptRow = 0;
  #endRow = 0;

  /**
   * Whether a path exists. With `partial` it may start and end in any row; without, the ends must be within the radius.
   * If it `mayGiveUp`, it gives nothing once the cells have outgrown their memory.
   */
  sweep(query: Outline, curve: Outline, radius: number, partial: boolean, mayGiveUp: boolean): boolean | undefined {
    this.#query = query;
    this.#curve = curve;
    this.#radius = radius;
    this.#partial = partial;
    if (this.#reach.length < query.edges) this.#reach = new Float64Array(2 * query.edges);
    if (this.#rowAt.length < curve.edges) this.#rowAt = new Int32Array(2 * curve.edges);
    if (this.#checkpoints.length > 0) this.#checkpoints.length = 0;
    this.#endRow = this.#sweepRows(START, curve.edges - 1, mayGiveUp);
    return mayGiveUp && this.#firstKeptRow > 0 ? undefined : this.#endRow >= 0;
  }

  /** Follows the last sweep's path backwards, taking the nearer side wherever there is a choice. */
  trace(path: Path): void {
    const query = this.#query;
    const curve = this.#curve;
    const radius = this.#radius;
    const partial = this.#partial;
    const { stride, records: a } = query;
    const b = curve.records;
    let column = query.edges - 1;
    let row = this.#endRow;
    // The last positions on the cell's two edges from which the rest of the path can be reached.
    let lastOnQuery = 1;
    let lastOnCurve = 1;
    path.begin(query, curve);
    let step = (path.end = query.edges + row + 1) - 1;
    if (partial) {
      project(a, query.edges * stride, b, row * stride, stride, feet, 0);
      path.set(step, QUERY_VERTEX, query.edges, row, feet, 0);
      lastOnCurve = Math.max(Math.min(1, lastWithin(b, row * stride, feet[0], feet[1], radius)), this.#exit(row));
    } else {
      path.setEnd(step, query.edges, row, 1);
    }

    while (partial ? column >= 0 : column > 0 || row > 0) {
      const cell = this.#cellAt(row, column);
      const left = this.#cells[cell];
      const lower = this.#cells[cell + 1];
      const i = column * stride;
      const j = row * stride;
      project(a, i, b, j, stride, feet, 0);
      project(b, j, a, i, stride, feet, 2);
      // The path came in by the left side or by the lower one. If both will do, it takes the smaller gap.
      let goesLeft = lower > lastOnQuery;
      if (!goesLeft && left <= lastOnCurve) {
        const onCurve = feet[0] < left ? left - feet[0] : feet[0] > lastOnCurve ? feet[0] - lastOnCurve : 0;
        const onQuery = feet[2] < lower ? lower - feet[2] : feet[2] > lastOnQuery ? feet[2] - lastOnQuery : 0;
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
        if (last < lastOnCurve) lastOnCurve = last > left ? last : left;
        lastOnQuery = 1;
      } else {
        row--;
        if (last < lastOnQuery) lastOnQuery = last > lower ? last : lower;
        lastOnCurve = 1;
      }
    }
    if (!partial) path.setEnd(--step, 0, 0, 0);
    path.first = step;
  }

  /** Returns the row in which the path ends, or -1. Of several, it is the one nearest to the query's last point. */
  #sweepRows(start: Checkpoint, lastRow: number, mayGiveUp = false): number {
    this.#resume(start);
    if (!this.#partial) {
      for (let row = start.row; row < lastRow; row++) {
        this.#sweepRow(row);
        if (this.#from >= this.#to || (mayGiveUp && this.#firstKeptRow > 0)) return -1;
      }
      return this.#sweepRow(lastRow) ? lastRow : -1;
    }
    let endRow = -1;
    let endGap = Infinity;
    for (let row = start.row; row <= lastRow && !(mayGiveUp && this.#firstKeptRow > 0); row++) {
      const gap = this.#sweepRow(row) ? this.#squaredEndGap(row) : Infinity;
      if (gap >= endGap) continue;
      endGap = gap;
      endRow = row;
    }
    return endRow;
  }

  #resume(start: Checkpoint) {
    if (start !== START) this.#reach.set(start.reach, start.from);
    this.#from = start.from;
    this.#to = start.from + start.reach.length;
    this.#used = 0;
    this.#firstKeptRow = start.row;
  }

  /**
   * Carries what is reachable from a row's lower side to its upper side, and returns whether its far right is reachable.
   * This is the innermost loop. The cell's step is written out for each dimension, so that V8 inlines the arithmetic.
   */
  #sweepRow(row: number): boolean {
    const radius = this.#radius;
    const reach = this.#reach;
    const from = this.#from;
    const to = this.#to;
    const { edges: columns, stride, records: a, dimension } = this.#query;
    const b = this.#curve.records;
    const j = row * stride;
    // The squared gap that the row's edge allows.
    const rowRoom = (radius + b[j + ERROR]) * (radius + b[j + ERROR]);
    // A whole path starts in the corner, and a partial one wherever the query's first point is free.
    let left = this.#partial ? firstWithinAny(a, 0, b, j, stride, 0, rowRoom) : row === 0 ? 0 : NOWHERE;
    if (left > 1 && from >= to) return false;
    if (this.#used + 2 * columns > this.#cells.length) this.#makeRoom(row);
    const cells = this.#cells;
    let used = this.#used;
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
    this.#rowAt[row] = used - 2 * column;
    for (; column < to || (left <= 1 && column < columns); column++) {
      const lower = column >= from && column < to ? reach[column] : NOWHERE;
      cells[used++] = left;
      cells[used++] = lower;
      let upper = NOWHERE;
      if (left <= 1 || lower <= 1) {
        const i = column * stride;
        const columnRoom = (radius + a[i + ERROR]) * (radius + a[i + ERROR]);
        // The free part of a cell is convex: from one side, all that is free on the next is reachable, and on the
        // opposite one, all that is no farther back.
        const upperFrom = left <= 1 ? 0 : lower;
        const rightFrom = lower <= 1 ? 0 : left;
        const u = a[i + POINT];
        const v = a[i + (POINT + 1)];
        const nextU = a[i + stride + POINT];
        const nextV = a[i + stride + (POINT + 1)];
        // This cell's right side is the next one's left.
        if (dimension <= 2) {
          upper = firstWithinPlane(nextX - u, nextY - v, nextU - u, nextV - v, a[i + INVERSE], upperFrom, columnRoom);
          left = firstWithinPlane(nextU - x, nextV - y, nextX - x, nextY - y, inverse, rightFrom, rowRoom);
        } else if (dimension === 3) {
          const w = a[i + (POINT + 2)];
          const nextW = a[i + stride + (POINT + 2)];
          // prettier-ignore
          upper = firstWithin(nextX - u, nextY - v, nextZ - w, nextU - u, nextV - v, nextW - w, a[i + INVERSE], upperFrom, columnRoom);
          // prettier-ignore
          left = firstWithin(nextU - x, nextV - y, nextW - z, nextX - x, nextY - y, nextZ - z, inverse, rightFrom, rowRoom);
        } else {
          upper = firstWithinAny(b, j + stride, a, i, stride, upperFrom, columnRoom);
          left = firstWithinAny(a, i + stride, b, j, stride, rightFrom, rowRoom);
        }
      }
      reach[column] = upper;
      if (upper <= 1) {
        if (nextTo === 0) nextFrom = column;
        nextTo = column + 1;
      }
    }
    this.#from = nextFrom;
    this.#to = nextTo;
    spend(used - this.#used);
    this.#used = used;
    this.#right = left;
    return left <= 1;
  }

  /** How near the query's last point comes to the reachable part of the edge of the row that was just swept. */
  #squaredEndGap(row: number): number {
    const { edges: columns, stride, records: a } = this.#query;
    const b = this.#curve.records;
    project(a, columns * stride, b, row * stride, stride, ending, 0);
    const beyond = Math.min(1, Math.max(this.#right, ending[0])) - ending[0];
    return ending[1] + beyond * b[row * stride + SQUARED_LENGTH] * beyond;
  }

  /** Makes room in `cells` for one more row: by growing it, or else by dropping the rows so far for a checkpoint. */
  #makeRoom(row: number) {
    const needed = this.#used + 2 * this.#query.edges;
    if (needed <= Math.max(KEPT_AT_LEAST, KEPT_PER_EDGE * (this.#query.edges + this.#curve.edges))) {
      this.#cells = withRoom(this.#cells, needed);
      return;
    }
    this.#checkpoints.push({ row, from: this.#from, reach: this.#reach.slice(this.#from, this.#to) });
    this.#firstKeptRow = row;
    this.#used = 0;
  }

  /** Where a cell is in `cells`. Rows must be asked for from the last to the first. */
  #cellAt(row: number, column: number): number {
    if (row < this.#firstKeptRow)
      this.#sweepRows(this.#checkpoints.findLast((saved) => saved.row <= row) ?? START, row);
    return this.#rowAt[row] + 2 * column;
  }

  /** The position on a row's edge that a path through the last column cannot end before. */
  #exit(row: number): number {
    const cell = this.#cellAt(row, this.#query.edges - 1);
    return this.#cells[cell + 1] <= 1 ? 0 : this.#cells[cell];
  }
}

/** The last position on an edge's line that a vertex is free to take. */
function lastWithin(edges: Float64Array, e: number, foot: number, squaredHeight: number, radius: number): number {
  const inverse = edges[e + INVERSE];
  const allowed = radius + edges[e + ERROR];
  const room = allowed * allowed - squaredHeight;
  return inverse === 0 ? 1 : room > 0 ? foot + Math.sqrt(room * inverse) : foot;
}
