import type { CurveStore } from '@frechet-search/direct-search';
import type { Curve } from '@frechet-search/geometry';
import type { Grid, Label, Trie } from '@frechet-search/grid';
import type { CellPair, CellPairs } from './cell-pairs.js';
import type { Constants, PaperMethod } from './constants.js';
import type { Encoding } from './encoding.js';

/** One (κ, δ) query, as either structure gets it. */
export interface Decision {
  readonly store: CurveStore;
  readonly trie: Trie<number>;
  /** Starts every key, and sets those of one structure, subset and grid apart from the rest. */
  readonly prefix: Label;
  readonly query: Curve;
  readonly pairs: CellPairs;
  readonly constants: Constants;
  /** Whether a slot is in the subset searched. It is asked before any stored curve is compared. */
  readonly accept: (slot: number) => boolean;
}

/** What a structure answered, and how. */
export interface Outcome {
  /** The curve found. */
  readonly slot?: number;
  /** Whether the trie had the answer. It is absent if the answer was "no" before there was a key to look up. */
  readonly trie?: 'hit' | 'miss';
  /** The encoding that was found in the trie or stored in it. */
  readonly encoding?: Encoding;
  /** The curve σ0 through the centers of the cell pairs. */
  readonly surrogate?: Curve;
}

/** One (κ, δ) query's working. */
export interface Working extends Outcome {
  /** The structure that was asked. */
  readonly method: PaperMethod;
  /** The radius asked for. */
  readonly radius: number;
  /** Whether keys that were prepared gave the answer. */
  readonly prepared: boolean;
  /** Absent where doubles cannot hold the grid, and the direct search answered. */
  readonly cells?: {
    readonly constants: Constants;
    readonly grid: Grid;
    /** The query as it was encoded: simplified, if it is long. */
    readonly query: Curve;
    /** It is empty if a prepared answer came before any shot. */
    readonly pairs: readonly (CellPair | null)[];
  };
}

/** The curve σ0 through the centers of the cells of the pairs that are not null. */
export function surrogateOf(pairs: readonly (CellPair | null)[], grid: Grid): Curve {
  const { dimension } = grid;
  const cells = pairs.flatMap((pair) => (pair ? [pair.first, pair.last] : []));
  const coordinates = new Float64Array(cells.length * dimension);
  cells.forEach((cell, index) => grid.center(cell, coordinates, index * dimension));
  return { dimension, coordinates };
}
