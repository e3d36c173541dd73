import { type Curve, enterBall, NOWHERE, ROUND, spend } from '@frechet-search/geometry';
import type { Grid } from '@frechet-search/grid';
import { type CellPairs, withAnEdge } from './cell-pairs.js';
import type { Constants } from './constants.js';
import { type Bridge, carriesQuery, type Encoding } from './encoding.js';

/** The bridges that lead to a state, last first. */
interface Chain {
  readonly bridge: Bridge;
  readonly before: Chain | undefined;
}

/**
 * The dynamic program that replaces Section 2.2's enumeration of partitions and encodings.
 *
 * Its state (j, b) says that the query's edge j is non-null and that the stored vertex b is the last one matched. Of
 * all ways to reach a state it keeps the one that matches b earliest on the edge's stand-in, which can go on wherever
 * any other can. The first vertex alone is π0, and belongs to the state (0, 0).
 */
export class Partitioner {
  private readonly grid: Grid;
  /** Test 2's radius, (1 + s)δ. */
  private readonly vertexReach: number;
  /** Constraint 3(b)'s radius, from the center of a cell. */
  private readonly bridgeReach: number;
  /** For each non-null edge, four points: the corners of its cells, which its stand-in joins, then their centers. */
  private readonly marks: Float64Array;
  private readonly marked: Uint8Array;
  /** For each edge j: the position of the state (j, b), or NOWHERE, and how it was reached. Then the same for b + 1. */
  private positions: Float64Array;
  private chains: (Chain | undefined)[];
  private nextPositions: Float64Array;
  private nextChains: (Chain | undefined)[];
  /** For each edge j: the first position on the stored edge from which a bridge can leave j, or NOWHERE. */
  private readonly exits: Float64Array;

  constructor(
    private readonly pairs: CellPairs,
    private readonly constants: Constants,
  ) {
    const { edges, oracle } = pairs;
    this.grid = oracle.grid;
    this.vertexReach = (1 + constants.drift) * constants.radius;
    this.bridgeReach = constants.radius + oracle.slack + this.grid.diagonal / 2;
    const memory = new Float64Array((4 * this.grid.dimension + 3) * edges);
    this.positions = memory.subarray(0, edges);
    this.nextPositions = memory.subarray(edges, 2 * edges);
    this.exits = memory.subarray(2 * edges, 3 * edges);
    this.marks = memory.subarray(3 * edges);
    this.marked = new Uint8Array(edges);
    this.chains = new Array(edges).fill(undefined);
    this.nextChains = new Array(edges).fill(undefined);
  }

  /** An encoding of the query with these end cells under which `curve` passes all four tests, if one is found. */
  encode(curve: Curve, { start, end }: Pick<Encoding, 'start' | 'end'>): Encoding | undefined {
    const { grid, marks, vertexReach } = this;
    const { dimension } = grid;
    const points = withAnEdge(curve);
    const lastVertex = points.length - dimension;
    const lastEdge = this.pairs.edges - 1;
    // Test 3, and constraint 1(a).
    const { radius } = this.constants;
    if (!grid.isNear(start, points, 0, radius) || !grid.isNear(end, points, lastVertex, radius)) return undefined;
    if (!this.mark(0) || !this.mark(lastEdge)) return undefined;

    this.positions[0] = 0;
    this.chains[0] = undefined;
    // Only the edges from `low` to `high` have states.
    let low = 0;
    let high = 0;
    for (let at = 0; at < lastVertex; at += dimension) {
      spend(ROUND);
      const { positions, nextPositions, chains, nextChains } = this;
      let improvable = high < lastEdge;
      for (let edge = low; edge <= high; edge++) {
        const from = positions[edge];
        const line = 4 * dimension * edge;
        // Test 2, one vertex at a time.
        nextPositions[edge] =
          from > 1
            ? NOWHERE
            : enterBall(marks, line, line + dimension, points, at + dimension, dimension, vertexReach, from);
        nextChains[edge] = chains[edge];
        if (edge > low && nextPositions[edge] > 0) improvable = true;
      }
      if (improvable) high = this.cross(points, at, low, high);
      while (low <= high && nextPositions[low] > 1) low++;
      while (low <= high && nextPositions[high] > 1) high--;
      if (low > high) return undefined;
      this.positions = nextPositions;
      this.nextPositions = positions;
      this.chains = nextChains;
      this.nextChains = chains;
    }
    if (high < lastEdge) return undefined;
    const bridges: Bridge[] = [];
    for (let chain = this.chains[lastEdge]; chain; chain = chain.before) bridges.push(chain.bridge);
    return { start, end, bridges: bridges.reverse() };
  }

  /** Tries the moves from each edge with a state to later edges, over the stored edge at `at`. Returns the last tried. */
  private cross(points: Float64Array, at: number, low: number, high: number): number {
    const { marks, exits, positions, nextPositions, pairs, bridgeReach } = this;
    const { dimension, diagonal } = this.grid;
    const next = at + dimension;
    // Constraint 3(c) needs the query's vertices in order within this of the stored edge itself. `passed` is the
    // earliest position for the latest of them over all exits from `oldest` on, and most moves end there at once.
    const passReach = this.constants.radius + 2 * diagonal;
    let passed = NOWHERE;
    let oldest = low;
    let edge = low + 1;
    for (; edge < pairs.edges && (edge <= high + 1 || passed <= 1); edge++) {
      if (edge > high) nextPositions[edge] = NOWHERE;
      if (passed > 1) oldest = edge - 1;
      const center = (4 * edge - 1) * dimension;
      const leaves = edge <= high + 1 && positions[edge - 1] <= 1;
      exits[edge - 1] = leaves ? enterBall(points, at, next, marks, center, dimension, bridgeReach) : NOWHERE;
      passed = Math.min(passed, exits[edge - 1]);
      if (passed <= 1)
        passed = enterBall(points, at, next, pairs.points, edge * dimension, dimension, passReach, passed);
      if (passed <= 1 && nextPositions[edge] > 0 && this.mark(edge)) this.arrive(points, at, oldest, edge);
    }
    return Math.max(high, edge - 1);
  }

  /** Starts a new subset π on `toEdge`, if that matches the next vertex earlier and some bridge leads there. */
  private arrive(points: Float64Array, at: number, oldest: number, toEdge: number) {
    const { grid, marks, exits } = this;
    const { dimension } = grid;
    const next = at + dimension;
    const line = 4 * dimension * toEdge;
    const position = enterBall(marks, line, line + dimension, points, next, dimension, this.vertexReach);
    if (position >= this.nextPositions[toEdge]) return;
    const entry = 1 - enterBall(points, next, at, marks, line + 2 * dimension, dimension, this.bridgeReach);
    for (let fromEdge = toEdge - 1; fromEdge >= oldest; fromEdge--) {
      // Test 4 holds by construction. The longest bridge is the only one to try: it carries whatever a shorter one does.
      if (exits[fromEdge] > entry) continue;
      const from = grid.locateAlong(points, at, next, exits[fromEdge]);
      const bridge = { fromEdge, toEdge, from, to: grid.locateAlong(points, at, next, entry) };
      if (!carriesQuery(bridge, this.pairs, this.constants)) continue;
      this.nextPositions[toEdge] = position;
      this.nextChains[toEdge] = { bridge, before: this.chains[fromEdge] };
      return;
    }
  }

  /** Writes an edge's marks, and returns whether it can be non-null. */
  private mark(edge: number): boolean {
    if (this.marked[edge]) return true;
    const pair = this.pairs.of(edge);
    if (!pair) return false;
    const { grid, marks } = this;
    const at = 4 * grid.dimension * edge;
    grid.corner(pair.first, marks, at);
    grid.corner(pair.last, marks, at + grid.dimension);
    grid.center(pair.first, marks, at + 2 * grid.dimension);
    grid.center(pair.last, marks, at + 3 * grid.dimension);
    this.marked[edge] = 1;
    return true;
  }
}
