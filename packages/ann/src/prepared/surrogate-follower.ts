import { enterBall, NOWHERE, squaredDistance } from '@frechet-search/geometry';
import type { Grid } from '@frechet-search/grid';
import type { Constants } from '../constants.js';
import { canFinish, type Course } from './course.js';
import { type Follower, type Mark, NO_BRIDGE, type Progress } from './follower.js';

/**
 * Section 3 stores a key with a curve that is within (1 + s)δ of the cells' centers. This is Alt and Godau's decision, one
 * column at a time. Its places are each edge that is reachable, with the lowest position on it.
 */
export class SurrogateFollower implements Follower {
  readonly reach: number;
  readonly leeway: number;
  readonly bridgeCount = 0;
  private readonly dimension: number;
  private readonly segment: Float64Array;

  constructor({ dimension, diagonal }: Grid, { radius, drift }: Constants) {
    this.dimension = dimension;
    this.reach = (1 + drift) * radius;
    this.leeway = 2 * this.reach + diagonal;
    this.segment = new Float64Array(2 * dimension);
  }

  start(course: Course, first: Mark): Progress | undefined {
    return this.isNear(course, 0, first) ? { course, places: [0, 0] } : undefined;
  }

  leap(progress: Progress, last: Mark, first: Mark): Progress | undefined {
    return first === last ? progress : this.advance(progress, last, first, Infinity);
  }

  follow(
    progress: Progress,
    first: Mark,
    last: Mark,
    edgesLeft: number,
    then: (next: Progress, bridge: number) => void,
  ) {
    // Past a cell on the rim, this very edge may go on and make a swing.
    const next = this.advance(progress, first, last, edgesLeft + Number(last.isRim));
    if (next) then(next, NO_BRIDGE);
  }

  ends({ course, places }: Progress, last: Mark): boolean {
    return places[places.length - 2] === course.edges - 1 && this.isNear(course, course.edges, last);
  }

  private isNear({ points }: Course, vertex: number, { center }: Mark): boolean {
    return squaredDistance(points, vertex * this.dimension, center, 0, this.dimension) <= this.reach * this.reach;
  }

  /** Sweeps the free space of one edge of the surrogate. */
  private advance({ course, places }: Progress, from: Mark, to: Mark, edgesLeft: number): Progress | undefined {
    const { segment, dimension, reach } = this;
    const { points } = course;
    for (let axis = 0; axis < dimension; axis++) {
      segment[axis] = from.center[axis];
      segment[dimension + axis] = to.center[axis];
    }
    let next: number[] | undefined;
    // The lowest position on the segment that is reachable at the start of the stored edge.
    let below = NOWHERE;
    for (let edge = 0, place = 0; below <= 1 ? edge < course.edges : place < places.length; edge++) {
      if (below > 1) edge = places[place];
      const isOpen = place < places.length && places[place] === edge;
      const at = edge * dimension;
      if (canFinish(course, edge, edgesLeft)) {
        const lowest = below <= 1 ? 0 : places[place + 1];
        const position = enterBall(points, at, at + dimension, segment, dimension, dimension, reach, lowest);
        if (position <= 1) (next ??= []).push(edge, position);
      }
      below = enterBall(segment, 0, dimension, points, at + dimension, dimension, reach, isOpen ? 0 : below);
      if (isOpen) place += 2;
    }
    return next && { course, places: next };
  }
}
