import { withRoom } from '@frechet-search/memory';
import { BoxForest } from './box-forest.js';
import { type BoxTree, leafStart } from './box-tree.js';
import type { Curve } from './curve.js';

/** Edges in a piece. Fewer would make the tree larger than the curves; more would make its boxes loose. */
export const PIECE_EDGES = 16;

/**
 * Looks at one piece: the vertices from `coordinates[first]` to `coordinates[last]`, both included, of the curve
 * numbered `owner`. Returning true ends the search.
 */
export type PieceVisitor = (coordinates: Float64Array, first: number, last: number, owner: number) => boolean;

/** A search for whatever has the least cost among the pieces. */
export interface PieceSearch {
  /** Boxes that cost more are skipped. `visit` may lower it. */
  readonly limit: number;
  /** A lower bound on the cost of anything in the box whose lows start at `boxes[at]`, with its highs after them. */
  boxCost(boxes: Float64Array, at: number): number;
  readonly visit: PieceVisitor;
}

const GONE = new Float64Array(0);

/** Box trees over short runs of edges of many curves, to find the vertices and edges near a place. */
export class PieceIndex {
  /** The largest absolute value of any coordinate that was added. */
  magnitude = 0;
  /** How many curves were removed. A vertex that was found is still there as long as this has not changed. */
  removals = 0;
  private readonly curves: Float64Array[] = [];
  private readonly forest: BoxForest;
  /** For each piece: its owner, and the offset of its first vertex. */
  private places = new Int32Array(0);
  private count = 0;
  private readonly box: Float64Array;
  private readonly nodes = new Int32Array(64);
  private readonly costs = new Float64Array(64);

  constructor(readonly dimension: number) {
    this.forest = new BoxForest(dimension, 2 * dimension);
    this.box = new Float64Array(2 * dimension);
  }

  /** Adds a curve, without copying it, and returns its number: 0, 1, 2, … */
  add({ coordinates }: Curve): number {
    const { dimension, box } = this;
    const owner = this.curves.push(coordinates) - 1;
    let first = 0;
    do {
      const last = this.lastOf(coordinates, first);
      for (let axis = 0; axis < dimension; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let at = first + axis; at <= last + axis; at += dimension) {
          if (coordinates[at] < low) low = coordinates[at];
          if (coordinates[at] > high) high = coordinates[at];
        }
        box[axis] = low;
        box[dimension + axis] = high;
        this.magnitude = Math.max(this.magnitude, -low, high);
      }
      this.places = withRoom(this.places, 2 * this.count + 2);
      this.places[2 * this.count] = owner;
      this.places[2 * this.count + 1] = first;
      this.forest.add(this.count++, box);
      first = last;
    } while (first < coordinates.length - dimension);
    return owner;
  }

  /** The curve with this number. */
  curve(owner: number): Curve {
    return { dimension: this.dimension, coordinates: this.curves[owner] };
  }

  /** Hides a curve from all later searches. */
  remove(owner: number): void {
    this.curves[owner] = GONE;
    this.removals++;
  }

  /**
   * Visits the pieces whose boxes are within `radius` of `box`, its lows before its highs, near ones early. Returns
   * whether the visitor ended the search. A visitor must not start another search.
   */
  near(box: Float64Array, radius: number, visit: PieceVisitor): boolean {
    const { dimension, nodes } = this;
    const limit = radius * radius;
    const stride = 2 * dimension;
    for (const tree of this.forest.trees()) {
      const { boxes, entries, leaves } = tree;
      nodes[0] = 1;
      for (let top = 1; top > 0;) {
        const node = nodes[--top];
        if (node < leaves) {
          const left = squaredBoxDistance(box, boxes, 2 * node * stride, dimension);
          const right = squaredBoxDistance(box, boxes, (2 * node + 1) * stride, dimension);
          if (left <= limit && right <= limit) nodes[top++] = left <= right ? 2 * node + 1 : 2 * node;
          if (left <= limit || right <= limit) nodes[top++] = left <= right ? 2 * node : 2 * node + 1;
          continue;
        }
        for (let place = leafStart(tree, node), end = leafStart(tree, node + 1); place < end; place++) {
          if (squaredBoxDistance(box, entries, place * stride, dimension) > limit) continue;
          if (this.show(tree.items[place], visit)) return true;
        }
      }
    }
    return false;
  }

  /** Visits the pieces whose boxes cost no more than the search's limit, cheap ones early. Searches must not nest. */
  search(search: PieceSearch): void {
    const { nodes, costs } = this;
    const stride = 2 * this.dimension;
    for (const tree of this.forest.trees()) {
      nodes[0] = 1;
      costs[0] = search.boxCost(tree.boxes, stride);
      for (let top = 1; top > 0;) {
        const node = nodes[--top];
        if (costs[top] > search.limit) continue;
        if (node < tree.leaves) {
          const left = search.boxCost(tree.boxes, 2 * node * stride);
          const right = search.boxCost(tree.boxes, (2 * node + 1) * stride);
          costs[top] = Math.max(left, right);
          nodes[top++] = left <= right ? 2 * node + 1 : 2 * node;
          costs[top] = Math.min(left, right);
          nodes[top++] = left <= right ? 2 * node : 2 * node + 1;
          continue;
        }
        for (let place = leafStart(tree, node), end = leafStart(tree, node + 1); place < end; place++) {
          if (search.boxCost(tree.entries, place * stride) > search.limit) continue;
          if (this.show(tree.items[place], search.visit)) return;
        }
      }
    }
  }

  /** The trees, whose items are the numbers of pieces, for a walk of the caller's own. */
  trees(): readonly BoxTree[] {
    return this.forest.trees();
  }

  /** Shows one piece to a visitor, unless its curve was removed, and returns the visitor's answer. */
  show(piece: number, visit: PieceVisitor): boolean {
    const owner = this.places[2 * piece];
    const first = this.places[2 * piece + 1];
    const coordinates = this.curves[owner];
    return coordinates !== GONE && visit(coordinates, first, this.lastOf(coordinates, first), owner);
  }

  private lastOf(coordinates: Float64Array, first: number): number {
    return Math.min(first + PIECE_EDGES * this.dimension, coordinates.length - this.dimension);
  }
}

/** The squared distance from `box` to the box at `boxes[at]`, each with its lows before its highs. */
export function squaredBoxDistance(box: Float64Array, boxes: Float64Array, at: number, dimension: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const below = boxes[at + axis] - box[dimension + axis];
    const above = box[axis] - boxes[at + dimension + axis];
    const twice = below + Math.abs(below) + (above + Math.abs(above));
    sum += twice * twice;
  }
  return sum / 4;
}
