import { describeValue, InvalidOptionError, NOWHERE } from '@frechet-search/geometry';

/** A closed cube of a grid, by its whole-number index on each axis. */
export type Cell = readonly number[];

/** The infinite grid of Section 2.1, with a corner at the origin. Points are read from `points[at]` on. */
export class Grid {
  /** The length of a cell's side. */
  readonly width: number;
  private readonly gaps: number[] = [];
  private readonly speeds: number[] = [];

  /** `diagonal` is the distance between opposite corners of a cell: εδ in the paper. */
  constructor(
    readonly dimension: number,
    readonly diagonal: number,
  ) {
    if (!(diagonal > 0 && diagonal < Infinity)) {
      const message = `A cell's diagonal must be finite and above 0, not ${describeValue(diagonal)}.`;
      throw new InvalidOptionError('INVALID_OPTION', 'diagonal', message);
    }
    this.width = diagonal / Math.sqrt(dimension);
  }

  /** The cell that holds a point. */
  locate(points: Float64Array, at = 0): Cell {
    return this.locateAlong(points, at, at, 0);
  }

  /** The cell that holds the point at `position`, from 0 to 1, on the segment from `line[start]` to `line[end]`. */
  locateAlong(line: Float64Array, start: number, end: number, position: number): Cell {
    const cell: number[] = [];
    for (let axis = 0; axis < this.dimension; axis++) {
      const value = line[start + axis] + position * (line[end + axis] - line[start + axis]);
      // Adding 0 turns -0 into 0.
      cell.push(Math.floor(value / this.width) + 0);
    }
    return cell;
  }

  /** Moves `cell` to the next one on the line from `line[start]` to `line[end]`, and returns the position at which the line enters it. */
  advance(cell: number[], line: Float64Array, start: number, end: number): number {
    let position = Infinity;
    let crossed = 0;
    for (let axis = 0; axis < cell.length; axis++) {
      const along = line[end + axis] - line[start + axis];
      const face = (cell[axis] + (along > 0 ? 1 : 0)) * this.width;
      const crossing = along === 0 ? Infinity : (face - line[start + axis]) / along;
      if (crossing < position) [position, crossed] = [crossing, axis];
    }
    cell[crossed] += line[end + crossed] > line[start + crossed] ? 1 : -1;
    return position;
  }

  /** Writes a cell's lexicographically smallest vertex. */
  corner(cell: Cell, into: Float64Array = new Float64Array(this.dimension), at = 0): Float64Array {
    for (let axis = 0; axis < this.dimension; axis++) into[at + axis] = cell[axis] * this.width;
    return into;
  }

  /** Writes a cell's center. */
  center(cell: Cell, into: Float64Array = new Float64Array(this.dimension), at = 0): Float64Array {
    for (let axis = 0; axis < this.dimension; axis++) into[at + axis] = (cell[axis] + 0.5) * this.width;
    return into;
  }

  /** Whether a point is within `radius` of a cell. */
  isNear(cell: Cell, points: Float64Array, at: number, radius: number): boolean {
    let sum = 0;
    for (let axis = 0; axis < this.dimension; axis++) {
      const gap = Math.abs(points[at + axis] - (cell[axis] + 0.5) * this.width) - this.width / 2;
      if (gap > 0) sum += gap * gap;
    }
    return sum <= radius * radius;
  }

  /**
   * The first position on the segment from `line[start]` to `line[end]` that is within `slack` of a cell, or
   * `NOWHERE`. The slack must be above 0.
   */
  enter(cell: Cell, line: Float64Array, start: number, end: number, slack: number): number {
    const { gaps, speeds } = this;
    const half = this.width / 2;
    // The squared distance is convex, and a parabola between the positions at which the segment crosses a face's plane.
    for (let from = 0; from < 1;) {
      let to = 1;
      let squared = 0;
      let slope = 0;
      let bend = 0;
      for (let axis = 0; axis < this.dimension; axis++) {
        const signed = line[end + axis] - line[start + axis];
        const speed = Math.abs(signed);
        const offset = (line[start + axis] - (cell[axis] + 0.5) * this.width) * (signed < 0 ? -1 : 1);
        const arrives = speed > 0 ? (-half - offset) / speed : offset < -half ? Infinity : -Infinity;
        const leaves = speed > 0 ? (half - offset) / speed : offset > half ? -Infinity : Infinity;
        if (from < leaves) to = Math.min(to, from < arrives ? arrives : leaves);
        const outside = from < arrives || from >= leaves;
        gaps[axis] = outside ? offset + from * speed + (from < arrives ? half : -half) : 0;
        speeds[axis] = outside ? speed : 0;
        squared += gaps[axis] ** 2;
        slope += gaps[axis] * speeds[axis];
        bend += speeds[axis] ** 2;
      }
      if (squared <= slack * slack) return from;
      if (slope >= 0) return NOWHERE;
      const foot = -slope / bend;
      let room = slack * slack;
      for (let axis = 0; axis < this.dimension; axis++) room -= (gaps[axis] + foot * speeds[axis]) ** 2;
      const first = from + foot - Math.sqrt(room / bend);
      if (first <= to) return Math.max(from, first);
      from = to;
    }
    return NOWHERE;
  }
}
