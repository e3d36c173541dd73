import { squaredSegmentDistance } from '@frechet-search/geometry';
import type { ListedCells } from '@frechet-search/grid';
import type { Course } from './course.js';
import { type Mark, markOf } from './follower.js';

/** A mark with its number in G1, which is its label in the trie. */
export interface Listed extends Mark {
  readonly number: number;
  /** The walk's note of the last visit in which it found all keys that end here. */
  settledIn: number;
}

/** A mark near a curve, and the last of the curve's edges that it is near. */
export interface Beside {
  readonly mark: Listed;
  readonly edge: number;
}

/** The cells of G1 whose centers are within `reach` of curves. There is one object for each cell. */
export class Surroundings {
  private readonly marks = new Map<number, Listed>();
  private readonly nearEnds = new Map<Course, Listed[]>();
  private readonly nearEdges = new Map<Course, Beside[]>();

  constructor(
    private readonly cells: ListedCells,
    private readonly reach: number,
  ) {}

  /** The mark with a number that was handed out. */
  mark(number: number): Listed {
    return this.marks.get(number) as Listed;
  }

  /** The marks near a curve's first vertex. */
  ofStart(course: Course): Listed[] {
    return this.near(course, 0, 0);
  }

  /** The marks near its last vertex. */
  ofEnd(course: Course): Listed[] {
    let marks = this.nearEnds.get(course);
    if (!marks) this.nearEnds.set(course, (marks = this.near(course, course.edges, course.edges)));
    return marks;
  }

  /** The marks near any part of it, with the latest edges first. */
  along(course: Course): Beside[] {
    let known = this.nearEdges.get(course);
    if (known) return known;
    const found = new Map<Listed, Beside>();
    for (let edge = course.edges - 1; edge >= 0; edge--)
      for (const mark of this.near(course, edge, edge + 1)) if (!found.has(mark)) found.set(mark, { mark, edge });
    this.nearEdges.set(course, (known = [...found.values()]));
    return known;
  }

  /** The marks near the segment between two vertices. */
  private near({ points }: Course, from: number, to: number): Listed[] {
    const { cells, reach, marks } = this;
    const { grid } = cells;
    const { dimension } = grid;
    const [start, end] = [from * dimension, to * dimension];
    const corner = (pick: (a: number, b: number) => number, margin: number) =>
      grid.locate(
        points.subarray(start, start + dimension).map((value, axis) => pick(value, points[end + axis]) + margin),
      );
    const center = new Float64Array(dimension);
    const found: Listed[] = [];
    cells.forEachIn(corner(Math.min, -reach), corner(Math.max, reach), (cell, number) => {
      if (squaredSegmentDistance(points, start, end, grid.center(cell, center), 0, dimension) > reach * reach) return;
      if (!marks.has(number)) marks.set(number, Object.assign(markOf([...cell], cells), { number, settledIn: 0 }));
      found.push(this.mark(number));
    });
    return found;
  }
}
