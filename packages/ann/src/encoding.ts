import { enterBall, ROUND, spend } from '@frechet-search/geometry';
import type { Cell, Label, Trie, TrieNode } from '@frechet-search/grid';
import type { CellPair, CellPairs } from './cell-pairs.js';
import type { Constants } from './constants.js';

/**
 * The stand-in for a stored edge that the query's vertices between two non-null edges are matched to. The edges are
 * (r, s) in the set J of Section 2.1, and the cells are A[r] and B[s]. The edges between them are null.
 */
export interface Bridge {
  readonly fromEdge: number;
  readonly toEdge: number;
  readonly from: Cell;
  readonly to: Cell;
}

/** A coarse encoding (A, B, C) of a query. C holds the query's own pairs for edge 0 and for each bridge's `toEdge`. */
export interface Encoding {
  /** The cells of the query's ends: B[1] and A[k - 1]. */
  readonly start: Cell;
  readonly end: Cell;
  readonly bridges: readonly Bridge[];
}

const NULL: Label = [];
const labelOf = (pair: CellPair | null): Label => (pair ? pair.first.concat(pair.last) : NULL);

let segment = new Float64Array(0);

/** Constraint 3(c), by Lemma 4: one greedy pass matches the query's vertices in order along the bridge. */
export function carriesQuery({ fromEdge, toEdge, from, to }: Bridge, pairs: CellPairs, constants: Constants): boolean {
  const { grid } = pairs.oracle;
  const { dimension } = grid;
  const reach = constants.radius + grid.diagonal;
  if (segment.length < 2 * dimension) segment = new Float64Array(2 * dimension);
  grid.corner(from, segment, 0);
  grid.corner(to, segment, dimension);
  let position = 0;
  for (let vertex = fromEdge + 1; vertex <= toEdge && position <= 1; vertex++) {
    position = enterBall(segment, 0, dimension, pairs.points, vertex * dimension, dimension, reach, position);
  }
  return position <= 1;
}

/** An encoding as a key: what needs no shot comes first, and each bridge follows the pair that it leads to. */
export function keyOf(prefix: Label, { start, end, bridges }: Encoding, pairs: CellPairs): Label[] {
  const key = [prefix, start.concat(end), labelOf(pairs.of(0))];
  for (const { fromEdge, toEdge, from, to } of bridges) {
    for (let edge = fromEdge + 1; edge < toEdge; edge++) key.push(NULL);
    key.push(labelOf(pairs.of(toEdge)), from.concat(to));
  }
  return key;
}

/** A node of the trie whose key so far the query can have: up to `edge`, with null pairs since the last bridge. */
interface Branch {
  readonly node: TrieNode<number>;
  readonly edge: number;
  readonly bridge?: Bridge;
  readonly before?: Branch;
}

/**
 * A stored key that is a coarse encoding of the query, and its slot. Section 2.3 lists every encoding and looks each
 * up; this follows only the branches that exist, and holds each to constraints 1(b), 2(b) and 3(c).
 */
export function lookUp(
  trie: Trie<number>,
  prefix: Label,
  { start, end }: Pick<Encoding, 'start' | 'end'>,
  pairs: CellPairs,
  constants: Constants,
): { slot: number; encoding: Encoding } | undefined {
  const { dimension } = pairs.oracle.grid;
  const first = trie.root
    .child(prefix)
    ?.child(start.concat(end))
    ?.child(labelOf(pairs.of(0)));
  const open: Branch[] = first ? [{ node: first, edge: 0 }] : [];
  for (let branch; (branch = open.pop());) {
    spend(ROUND);
    if (branch.edge === pairs.edges - 1) {
      const bridges: Bridge[] = [];
      for (let at: Branch | undefined = branch; at?.bridge; at = at.before) bridges.push(at.bridge);
      return { slot: trie.valueAt(branch.node) as number, encoding: { start, end, bridges: bridges.reverse() } };
    }
    let node: TrieNode<number> | undefined = branch.node;
    for (let toEdge = branch.edge + 1; node; toEdge++, node = node.child(NULL)) {
      const pair = pairs.of(toEdge);
      for (const child of (pair && node.child(labelOf(pair))?.children) ?? []) {
        const [from, to] = [child.label.slice(0, dimension), child.label.slice(dimension)];
        const bridge = { fromEdge: branch.edge, toEdge, from, to };
        if (carriesQuery(bridge, pairs, constants)) open.push({ node: child, edge: toEdge, bridge, before: branch });
      }
    }
  }
  return undefined;
}
