import { enterBall } from '@frechet-search/geometry';
import type { Cell, Grid } from '@frechet-search/grid';
import type { Constants } from '../constants.js';
import { BridgeLabels } from './bridge-labels.js';
import { canFinish, type Course } from './course.js';
import { type Follower, type Mark, NO_BRIDGE, type Progress } from './follower.js';

/** A bridge's label, and which of the places it can leave from. */
type Leaving = readonly [label: number, sources: readonly number[]];

/** The first pair has no bridge, and starts from the one place that there is. */
const UNBRIDGED: readonly Leaving[] = [[NO_BRIDGE, [0]]];

/** Its places are the stored vertices that can be the last one matched. Between two pairs, it has the bridges too. */
interface Partitions extends Progress {
  readonly bridges?: readonly Leaving[];
}

/** A cell on a stored edge: its digits in a bridge's label, and a number that rises along the edge. */
interface Crossing {
  readonly digits: number;
  readonly order: number;
}

/** The four tests of Section 2.2, for all partitions of a curve at once. Null pairs test nothing, so keys leave them out. */
export class EncodingFollower implements Follower<Partitions> {
  readonly reach: number;
  readonly leeway: number;
  readonly bridgeCount: number;
  private readonly labels: BridgeLabels;
  private readonly standIn: Float64Array;

  constructor(
    private readonly grid: Grid,
    private readonly constants: Constants,
  ) {
    const { radius, drift } = constants;
    this.reach = radius + 1.5 * grid.diagonal;
    this.leeway = 2 * (1 + 2 * drift) * radius;
    this.labels = new BridgeLabels(grid, radius);
    this.bridgeCount = this.labels.farthest ** 2;
    this.standIn = new Float64Array(2 * grid.dimension);
  }

  /** Test 3. The first vertex alone is π0. */
  start(course: Course, { cell }: Mark): Partitions | undefined {
    return this.grid.isNear(cell, course.points, 0, this.constants.radius) ? { course, places: [0] } : undefined;
  }

  /** Test 4, and constraint 3(b). */
  leap({ course, places }: Partitions, last: Mark, first: Mark): Partitions | undefined {
    const kept: number[] = [];
    const bridges = new Map<number, number[]>();
    for (const edge of places) {
      const entries = edge < course.edges ? this.crossings(course, edge, first) : [];
      for (const from of entries.length > 0 ? this.crossings(course, edge, last) : []) {
        for (const to of entries.filter(({ order }) => order >= from.order)) {
          if (kept.at(-1) !== edge) kept.push(edge);
          const label = this.labels.labelOf(from.digits, to.digits);
          if (!bridges.get(label)?.push(kept.length - 1)) bridges.set(label, [kept.length - 1]);
        }
      }
    }
    return kept.length > 0 ? { course, places: kept, bridges: [...bridges] } : undefined;
  }

  /** Tests 1 and 2: each pair but the first takes at least one vertex, and its vertices lie along its stand-in. */
  follow(
    { course, places, bridges }: Partitions,
    first: Mark,
    last: Mark,
    edgesLeft: number,
    then: (next: Partitions, bridge: number) => void,
  ) {
    this.grid.corner(first.cell, this.standIn, 0);
    this.grid.corner(last.cell, this.standIn, this.grid.dimension);
    const nexts = places.map((before) => {
      const kept: number[] = [];
      for (let vertex = bridges ? before + 1 : before, end = this.lastMatched(course, before); vertex <= end; vertex++)
        if (vertex === course.edges || (edgesLeft > 0 && canFinish(course, vertex, edgesLeft))) kept.push(vertex);
      return kept.length > 0 ? { course, places: kept } : undefined;
    });
    for (const [label, sources] of bridges ?? UNBRIDGED) {
      let next: Partitions | undefined;
      for (const source of sources) next = union(next, nexts[source]);
      if (next) then(next, label);
    }
  }

  /** Test 3 again. */
  ends({ course: { points, edges }, places }: Partitions, { cell }: Mark): boolean {
    const { grid, constants } = this;
    return places[places.length - 1] === edges && grid.isNear(cell, points, edges * grid.dimension, constants.radius);
  }

  /** The last of the vertices after `before` that can be matched to the stand-in in order. */
  private lastMatched({ points, edges }: Course, before: number): number {
    const { dimension } = this.grid;
    const reach = (1 + this.constants.drift) * this.constants.radius;
    let vertex = before;
    for (let position = 0; vertex < edges; vertex++) {
      position = enterBall(this.standIn, 0, dimension, points, (vertex + 1) * dimension, dimension, reach, position);
      if (position > 1) break;
    }
    return vertex;
  }

  /** The cells on a stored edge that are within δ of a mark. */
  private crossings({ points }: Course, edge: number, { cell: near, center }: Mark): Crossing[] {
    const { grid, reach } = this;
    const { dimension } = grid;
    const start = edge * dimension;
    const end = start + dimension;
    const entry = enterBall(points, start, end, center, 0, dimension, reach);
    if (entry > 1) return [];
    const exit = 1 - enterBall(points, end, start, center, 0, dimension, reach);
    const cell = [...grid.locateAlong(points, start, end, entry)];
    const found: Crossing[] = [];
    do {
      if (grid.width * gapBetween(cell, near) > this.constants.radius) continue;
      const order = cell.reduce(
        (sum, index, axis) => sum + (points[end + axis] < points[start + axis] ? -index : index),
        0,
      );
      found.push({ digits: this.labels.digitsOf(cell, near), order });
    } while (grid.advance(cell, points, start, end) <= exit);
    return found;
  }
}

/** The places of both. A later start ends no earlier, so they stay in order. */
function union(earlier: Partitions | undefined, later: Partitions | undefined): Partitions | undefined {
  if (!earlier || !later) return earlier ?? later;
  const highest = earlier.places[earlier.places.length - 1];
  if (later.places[later.places.length - 1] <= highest) return earlier;
  return { course: earlier.course, places: earlier.places.concat(later.places.filter((vertex) => vertex > highest)) };
}

/** The distance between two cells, in widths of a cell. */
function gapBetween(a: Cell, b: Cell): number {
  return Math.sqrt(a.reduce((sum, index, axis) => sum + Math.max(0, Math.abs(index - b[axis]) - 1) ** 2, 0));
}
