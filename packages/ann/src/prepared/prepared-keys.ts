import { type Curve, enterBall } from '@frechet-search/geometry';
import {
  type Cell,
  type ListedCells,
  NO_NODE,
  NO_VALUE,
  type PackedNode,
  type PackedTrie,
  UNLISTED,
} from '@frechet-search/grid';
import type { CellPair } from '../cell-pairs.js';
import type { Constants, PaperMethod } from '../constants.js';
import { type Outcome, surrogateOf, type Working } from '../decision.js';
import type { Bridge } from '../encoding.js';
import { BridgeLabels } from './bridge-labels.js';
import { ShortQuery } from './short-query.js';

/** The queries that some keys were prepared for. */
export interface Purpose {
  readonly method: PaperMethod;
  readonly radius: number;
  readonly epsilon: number;
  readonly maxVertices: number;
}

/** One of the paper's structures, built in full. It holds no curve, and a query allocates nothing. */
export class PreparedKeys {
  readonly query: ShortQuery;
  /** Whether the last query got as far as the trie. */
  hasKey = false;
  private readonly dimension: number;
  private readonly labels: BridgeLabels;
  /** The segment that the query's vertices between two pairs must lie along, and how near, in widths of a cell. */
  private readonly segment: Float64Array;
  private readonly reach: number;
  /** For each edge that the last encoding goes on from: the edge that it goes to, and the label of the bridge. */
  private readonly taken: Int32Array;

  constructor(
    readonly purpose: Purpose,
    readonly constants: Constants,
    readonly cells: ListedCells,
    readonly trie: PackedTrie,
  ) {
    const { grid } = cells;
    const { radius, drift, fineness } = constants;
    this.dimension = grid.dimension;
    this.query = new ShortQuery(cells, purpose.maxVertices);
    this.labels = new BridgeLabels(grid, radius);
    this.segment = new Float64Array(2 * grid.dimension);
    this.reach = ((purpose.method === 'encoding' ? 1 + fineness : 2 + drift) * radius) / grid.width;
    this.taken = new Int32Array(2 * purpose.maxVertices);
  }

  /** The memory of the trie and of G1. */
  get bytes(): number {
    return this.trie.bytes + this.cells.bytes;
  }

  /** The slot for the query that was read, or `NO_VALUE` for "no". */
  answer(): number {
    this.hasKey = this.query.findPairs();
    if (!this.hasKey) return NO_VALUE;
    const node = this.below(this.trie.root, 0);
    return this.purpose.method === 'encoding' ? this.byEncoding(node, 0) : this.bySurrogate(node);
  }

  /** The working of the last answer, which was `slot`, to this query. */
  working(query: Curve, slot: number | undefined): Working {
    const { method, radius } = this.purpose;
    const pairs = Array.from({ length: this.hasKey ? this.query.edges : 0 }, (_, edge) => this.pairOf(edge));
    const cells = { constants: this.constants, grid: this.cells.grid, query, pairs };
    return { method, radius, prepared: true, slot, cells, ...(this.hasKey && this.outcome(pairs, slot)) };
  }

  /** The node that an edge's pair leads to. */
  private below(node: PackedNode, edge: number): PackedNode {
    const { trie } = this;
    const { numbers } = this.query;
    return trie.child(trie.child(node, numbers[2 * edge]), numbers[2 * edge + 1]);
  }

  /**
   * Section 3 compares the query with σ0. Between the cells of a pair they are within a cell of each other, and the proof
   * of Lemma 10 matches the vertices between two pairs to the edge of σ0 that joins them. So only that is tested.
   */
  private bySurrogate(first: PackedNode): number {
    const { dimension, segment } = this;
    const { edges, numbers, cells } = this.query;
    let node = first;
    for (let from = 0, to = 1; to < edges && node !== NO_NODE; to++) {
      if (numbers[2 * to] === UNLISTED) continue;
      for (let axis = 0; axis < dimension; axis++) {
        segment[axis] = cells[(2 * from + 1) * dimension + axis] + 0.5;
        segment[dimension + axis] = cells[2 * to * dimension + axis] + 0.5;
      }
      node = this.carries(from, to) ? this.below(node, to) : NO_NODE;
      from = to;
    }
    return this.trie.valueAt(node);
  }

  /** Section 2.3, on the branches that exist: any later pair may come next, by any bridge that carries the query. */
  private byEncoding(node: PackedNode, from: number): number {
    const { trie, dimension, taken } = this;
    const { edges, numbers, cells } = this.query;
    if (from === edges - 1) return trie.valueAt(node);
    for (let to = from + 1; to < edges; to++) {
      const bridges = numbers[2 * to] === UNLISTED ? NO_NODE : this.below(node, to);
      for (let place = 0; place < trie.childCount(bridges); place++) {
        const label = trie.labelAt(bridges, place);
        this.labels.read(label, cells, (2 * from + 1) * dimension, 2 * to * dimension, this.segment);
        const slot = this.carries(from, to) ? this.byEncoding(trie.childAt(bridges, place), to) : NO_VALUE;
        if (slot === NO_VALUE) continue;
        taken[2 * from] = to;
        taken[2 * from + 1] = label;
        return slot;
      }
    }
    return NO_VALUE;
  }

  /** Whether the query's vertices between two edges lie along the segment, in order. */
  private carries(from: number, to: number): boolean {
    const { dimension, segment, reach } = this;
    let position = 0;
    for (let vertex = from + 1; vertex <= to && position <= 1; vertex++)
      position = enterBall(segment, 0, dimension, this.query.points, vertex * dimension, dimension, reach, position);
    return position <= 1;
  }

  private pairOf(edge: number): CellPair | null {
    if (this.query.numbers[2 * edge] === UNLISTED) return null;
    return { first: this.cellIn(this.query.cells, 2 * edge), last: this.cellIn(this.query.cells, 2 * edge + 1) };
  }

  private cellIn(indices: Float64Array, place: number): Cell {
    // Adding 0 turns -0 into 0.
    return Array.from(indices.subarray(place * this.dimension, (place + 1) * this.dimension), (index) => index + 0);
  }

  private outcome(pairs: readonly (CellPair | null)[], slot: number | undefined): Outcome {
    if (this.purpose.method === 'surrogate') return { trie: 'hit', surrogate: surrogateOf(pairs, this.cells.grid) };
    if (slot === undefined) return { trie: 'hit' };
    const { dimension, taken, segment } = this;
    const { edges, cells } = this.query;
    const bridges: Bridge[] = [];
    for (let fromEdge = 0; fromEdge < edges - 1; fromEdge = taken[2 * fromEdge]) {
      const toEdge = taken[2 * fromEdge];
      this.labels.read(taken[2 * fromEdge + 1], cells, (2 * fromEdge + 1) * dimension, 2 * toEdge * dimension, segment);
      bridges.push({ fromEdge, toEdge, from: this.cellIn(segment, 0), to: this.cellIn(segment, 1) });
    }
    return { trie: 'hit', encoding: { start: this.cellIn(cells, 0), end: this.cellIn(cells, 2 * edges - 1), bridges } };
  }
}
