import {
  type BoxTree,
  type Curve,
  leafStart,
  type PieceIndex,
  squaredBoxDistance,
  squaredSegmentDistance,
  vertexCount,
} from '@frechet-search/geometry';
import FlatQueue from 'flatqueue';
import { roundingOf, squaredLimit, type Walk } from './walk.js';

/** What waits in the queue for one probe: a node of a tree, a piece by its box, or a curve by a piece's own distance. */
interface Entry {
  readonly probe: number;
  readonly tree?: BoxTree;
  readonly node?: number;
  readonly piece?: number;
  readonly slot?: number;
}

/**
 * The walk for partial matches, where the ends of a stored curve say nothing. A curve that holds the query passes near
 * each of its vertices. Three of them are probed at once, nearest pieces first, and a curve comes up when all have met it.
 */
export class PieceWalk implements Walk {
  /** Each probe's point, twice over, as a box. */
  private readonly probes: Float64Array[];
  private readonly queue = new FlatQueue<Entry>();
  /** For each curve met so far, a bit for each probe that has met it. */
  private readonly met = new Map<number, number>();
  private readonly margin: number;

  constructor(
    private readonly pieces: PieceIndex,
    query: Curve,
  ) {
    const { dimension, coordinates } = query;
    const last = vertexCount(query) - 1;
    this.probes = [...new Set([0, last >> 1, last])].map((vertex) => {
      const point = coordinates.subarray(vertex * dimension, (vertex + 1) * dimension);
      return Float64Array.of(...point, ...point);
    });
    this.margin = roundingOf(
      coordinates.reduce((most, value) => Math.max(most, Math.abs(value)), pieces.magnitude),
      dimension,
    );
    for (const tree of pieces.trees()) this.probes.forEach((_, probe) => this.queue.push({ probe, tree, node: 1 }, 0));
  }

  next(radius: number): number {
    const { queue, met } = this;
    const limit = squaredLimit(radius, this.margin);
    while (queue.length > 0 && (queue.peekValue() as number) <= limit) {
      const { probe, tree, node = 0, piece, slot } = queue.pop() as Entry;
      if (tree) this.open(probe, tree, node, limit);
      else if (piece !== undefined) this.measure(probe, piece, limit);
      if (slot === undefined || this.hasMet(probe, slot)) continue;
      const probes = (met.get(slot) ?? 0) | (1 << probe);
      met.set(slot, probes);
      if (probes === (1 << this.probes.length) - 1) return slot;
    }
    return -1;
  }

  nextBound(): number {
    return Math.sqrt(this.queue.peekValue() ?? Infinity);
  }

  all(radius: number): number[] {
    const { pieces } = this;
    const limit = squaredLimit(radius, this.margin);
    let slots: Set<number> | undefined;
    for (const probe of this.probes) {
      const [before, near] = [slots, new Set<number>()];
      pieces.near(probe, Math.sqrt(limit), (coordinates, first, last, slot) => {
        const open = (!before || before.has(slot)) && !near.has(slot);
        if (open && this.squaredGap(probe, coordinates, first, last) <= limit) near.add(slot);
        return false;
      });
      slots = near;
    }
    return [...(slots ?? [])];
  }

  private open(probe: number, tree: BoxTree, node: number, limit: number) {
    const { axes, stride } = tree;
    const isLeaf = node >= tree.leaves;
    const [from, to] = isLeaf ? [leafStart(tree, node), leafStart(tree, node + 1)] : [2 * node, 2 * node + 2];
    for (let place = from; place < to; place++) {
      const bound = squaredBoxDistance(this.probes[probe], isLeaf ? tree.entries : tree.boxes, place * stride, axes);
      if (bound <= limit)
        this.queue.push(isLeaf ? { probe, piece: tree.items[place] } : { probe, tree, node: place }, bound);
    }
  }

  private measure(probe: number, piece: number, limit: number) {
    this.pieces.show(piece, (coordinates, first, last, slot) => {
      if (this.hasMet(probe, slot)) return true;
      const bound = this.squaredGap(this.probes[probe], coordinates, first, last);
      if (bound <= limit) this.queue.push({ probe, slot }, bound);
      return true;
    });
  }

  private hasMet(probe: number, slot: number): boolean {
    return ((this.met.get(slot) ?? 0) & (1 << probe)) !== 0;
  }

  private squaredGap(point: Float64Array, coordinates: Float64Array, first: number, last: number): number {
    const { dimension } = this.pieces;
    let least = Infinity;
    for (let end = Math.min(first + dimension, last), start = first; end <= last; start = end, end += dimension) {
      least = Math.min(least, squaredSegmentDistance(coordinates, start, end, point, 0, dimension));
    }
    return least;
  }
}
