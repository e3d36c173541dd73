import type { CurveStore } from '@frechet-search/direct-search';
import type { Curve } from '@frechet-search/geometry';
import type { Label, Trie } from '@frechet-search/grid';
import type { CellPairs } from './cell-pairs.js';
import type { Constants } from './constants.js';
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
  /** Whether the trie had the key. It is absent if the answer was "no" before there was a key to look up. */
  readonly trie?: 'hit' | 'miss';
  /** The encoding that was found in the trie or stored in it. */
  readonly encoding?: Encoding;
  /** The curve σ0 through the centers of the cell pairs. */
  readonly surrogate?: Curve;
}
