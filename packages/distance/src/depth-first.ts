import { spend, squaredDistance } from '@frechet-search/geometry';
import { withRoom } from '@frechet-search/memory';
import { ERROR, INVERSE, type Outline, POINT, SQUARED_LENGTH } from './outline.js';
import { CURVE_VERTEX, type Path, QUERY_VERTEX } from './path.js';
import { project } from './projection.js';

/** The side of a cell through which a path can enter it. */
interface Entrance {
  readonly column: number;
  readonly row: number;
  /** Whose vertex is passed there. */
  readonly side: number;
  /** The first reachable position on the other outline's edge, and the least squared gap from there on. */
  readonly first: number;
  readonly gap: number;
}

/** An outline stays at one spot for as long as it keeps within this many radii of where it is. */
const SPOT = 4;

/** An outline with this many more edges left at its spot goes first, if its gap is within this share of the radius. */
const LEAD = 64;
const EASY = 0.8;

const projection = new Float64Array(2);

/**
 * Looks for one path, depth first. Where nearly all cells are free, as when two tracks stop at one spot, that takes
 * about one step for each edge, and a sweep takes one for each pair of edges.
 */
export class DepthFirst {
  /** The cell that is farthest from the start, of those reached. */
  column = 0;
  row = 0;
  readonly #query: Outline;
  readonly #curve: Outline;
  readonly #radius: number;
  readonly #partial: boolean;
  /** The entrances that are still to be tried, four numbers each, with the next one last. */
  #open = new Float64Array(64);
  #openEnd = 0;
  /** The first position at which each entrance was used again. Only an earlier one can lead farther. */
  readonly #used = new Map<number, number>();
  /** The row in which the present path starts. */
  #startRow = 0;
  /** On the query and the curve, the first vertex beyond the spot where the path is. */
  readonly #stayEnds = [0, 0];

  constructor(query: Outline, curve: Outline, radius: number, partial: boolean) {
    this.#query = query;
    this.#curve = curve;
    this.#radius = radius;
    this.#partial = partial;
    if (!partial) this.#offer({ column: 0, row: 0, side: QUERY_VERTEX, first: 0, gap: 0 });
    else for (let row = curve.edges - 1; row >= 0; row--) this.#offer(this.#entrance(QUERY_VERTEX, 0, row, 0));
  }

  /**
   * Goes on until it has filled `path`, or has shown that there is none. It gives nothing if it takes `patience` steps
   * and gets no farther, and can then be asked to go on.
   */
  search(path: Path, patience: number): boolean | undefined {
    const [query, curve, partial] = [this.#query, this.#curve, this.#partial];
    path.begin(query, curve);
    for (let left = patience; left > 0; left--) {
      spend(8);
      if (this.#openEnd === 0) return false;
      const entrance = this.#take();
      if (this.#wasUsed(entrance)) continue;
      const { column, row } = entrance;
      this.#record(entrance, path);
      if (partial ? column === query.edges : column + row === query.edges + curve.edges - 2)
        return this.#finish(path, row);
      if (column + row > this.column + this.row) {
        this.column = column;
        this.row = row;
        left = patience;
      }
      this.#offerExits(entrance);
    }
    return undefined;
  }

  #wasUsed({ column, row, side, first }: Entrance): boolean {
    // Most steps break new ground, and are not worth remembering.
    if (column + row > this.column + this.row) return false;
    const key = 2 * (row * (this.#query.edges + 1) + column) + side;
    if ((this.#used.get(key) ?? Infinity) <= first) return true;
    this.#used.set(key, first);
    return false;
  }

  /** Each step of a path moves on by one column or one row, so a cell's step has the number `column + row`. */
  #record({ column, row, side }: Entrance, path: Path) {
    this.#project(side, column, row);
    if (side === QUERY_VERTEX) path.set(column + row, side, column, row, projection, 0);
    else path.set(column + row, side, row, column, projection, 0);
    if (column === 0 && side === QUERY_VERTEX) this.#startRow = row;
  }

  #finish(path: Path, row: number): true {
    const columns = this.#query.edges;
    path.first = this.#startRow;
    path.end = columns + row + 1;
    if (this.#partial) return true;
    path.setEnd(0, 0, 0, 0);
    path.setEnd(columns + row, columns, row, 1);
    return true;
  }

  /** Lists the two ways out of a cell, the better one last. */
  #offerExits({ column, row, side, first }: Entrance) {
    const canGoRight = this.#partial || column < this.#query.edges - 1;
    const right = canGoRight
      ? this.#entrance(QUERY_VERTEX, column + 1, row, side === QUERY_VERTEX ? first : 0)
      : undefined;
    const up =
      row < this.#curve.edges - 1
        ? this.#entrance(CURVE_VERTEX, column, row + 1, side === CURVE_VERTEX ? first : 0)
        : undefined;
    const goesRight = right && up && this.#prefersRight(right, up);
    this.#offer(goesRight ? up : right);
    this.#offer(goesRight ? right : up);
  }

  #offer(entrance: Entrance | undefined) {
    if (!entrance) return;
    const open = (this.#open = withRoom(this.#open, this.#openEnd + 4));
    open[this.#openEnd++] = entrance.column;
    open[this.#openEnd++] = entrance.row;
    open[this.#openEnd++] = entrance.side;
    open[this.#openEnd++] = entrance.first;
  }

  #take(): Entrance {
    const open = this.#open;
    const at = (this.#openEnd -= 4);
    return { column: open[at] | 0, row: open[at + 1] | 0, side: open[at + 2] | 0, first: open[at + 3], gap: 0 };
  }

  /** The smaller gap is better, but two stays of unequal length must be paced so that they end together. */
  #prefersRight(right: Entrance, up: Entrance): boolean {
    const onQuery = this.#edgesLeftAtSpot(0, this.#query, up.column);
    const onCurve = this.#edgesLeftAtSpot(1, this.#curve, right.row);
    const isPaced =
      Math.abs(onQuery - onCurve) > LEAD && (onQuery > onCurve ? right : up).gap <= (EASY * this.#radius) ** 2;
    return isPaced ? onQuery > onCurve : right.gap <= up.gap;
  }

  #edgesLeftAtSpot(which: number, { records, stride, edges }: Outline, vertex: number): number {
    const isAtSpot = (other: number) =>
      squaredDistance(records, vertex * stride + POINT, records, other * stride + POINT, stride - POINT) <=
      (SPOT * this.#radius) ** 2;
    let end = Math.max(this.#stayEnds[which], vertex);
    while (end < edges && isAtSpot(end)) end++;
    return (this.#stayEnds[which] = end) - vertex;
  }

  /** The entrance of a cell at one side, if that side is free anywhere from the position `from` on. */
  #entrance(side: number, column: number, row: number, from: number): Entrance | undefined {
    const { records, stride } = side === QUERY_VERTEX ? this.#curve : this.#query;
    const edge = (side === QUERY_VERTEX ? row : column) * stride;
    this.#project(side, column, row);
    const foot = projection[0];
    const nearest = Math.min(1, Math.max(from, foot));
    const gap = projection[1] + (nearest - foot) ** 2 * records[edge + SQUARED_LENGTH];
    const limit = (this.#radius + records[edge + ERROR]) ** 2;
    if (gap > limit) return undefined;
    const first = Math.max(
      from,
      Math.min(nearest, foot - Math.sqrt((limit - projection[1]) * records[edge + INVERSE])),
    );
    return { column, row, side, first, gap };
  }

  #project(side: number, column: number, row: number) {
    const { stride, records: a } = this.#query;
    const b = this.#curve.records;
    if (side === QUERY_VERTEX) project(a, column * stride, b, row * stride, stride, projection, 0);
    else project(b, row * stride, a, column * stride, stride, projection, 0);
  }
}
