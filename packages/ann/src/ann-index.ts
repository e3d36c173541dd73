import { type CurveStore, searchAny, searchWithin } from '@frechet-search/direct-search';
import { Comparer, simplifyCurve } from '@frechet-search/distance';
import { checkNonNegative, type Curve, refuseOption, vertexCount } from '@frechet-search/geometry';
import { type Cell, NO_VALUE, Trie } from '@frechet-search/grid';
import { Reduction } from '@frechet-search/reduction';
import { approximateOracle, exactOracle } from '@frechet-search/segment-query';
import { decideByEncoding } from './by-encoding.js';
import { decideBySurrogate } from './by-surrogate.js';
import { CellPairs } from './cell-pairs.js';
import {
  BASE_FACTOR,
  constantsFor,
  DEFAULT_EPSILON,
  EXACT_DIMENSIONS,
  fitsDoubles,
  type PaperMethod,
} from './constants.js';
import type { Working } from './decision.js';
import { type PrepareOptions, prepareKeys } from './prepared/prepare.js';
import type { PreparedKeys, Purpose } from './prepared/prepared-keys.js';

/** What a query takes. */
export interface AnnOptions {
  readonly method: PaperMethod;
  /** Above 0. The factor is `1 + epsilon` by encodings, and `3 + epsilon` by surrogates. */
  readonly epsilon: number;
  /** Is shown each (κ, δ) query that is made. */
  readonly observe?: (working: Working) => void;
}

/** Counts of the work done so far, and the size of the trie. */
export interface AnnStatistics {
  readonly trieHits: number;
  readonly trieMisses: number;
  /** Stored curves that a (κ, δ) query looked at, which it does only to fill the trie. */
  readonly curvesCompared: number;
  /** The keys that queries have stored, which `maxTrieBytes` caps. */
  readonly trieKeys: number;
  readonly trieBytes: number;
  /** The keys that `prepare` has stored, which nothing caps. */
  readonly preparedKeys: number;
  readonly preparedBytes: number;
  /** (κ, δ) queries that those answered. */
  readonly preparedAnswers: number;
  /** How many preparations were lost because the curves changed. */
  readonly preparationsDropped: number;
}

/** The size of what `prepare` stored. */
export interface Prepared {
  readonly keys: number;
  readonly bytes: number;
}

/** What {@link AnnIndex.askPrepared} gives for a query that no prepared keys serve. */
export const UNPREPARED = -2;

/** Options that may be anything. They go from call to call as one object, since V8 would box an epsilon on its own. */
interface Asked {
  readonly method?: unknown;
  readonly epsilon?: unknown;
}

/** The curves that one node of the reduction searches. Each subset has keys of its own in the one trie. */
interface Subset {
  readonly number: number;
  readonly members?: ReadonlySet<number>;
}

const EVERYTHING: Subset = { number: 0 };
const DECIDERS = { encoding: decideByEncoding, surrogate: decideBySurrogate };

/** A query with more vertices is simplified first, which costs a little of epsilon. */
const LONG_QUERY = 16;

/** Reductions are kept for this many pairs of structure and epsilon. */
const KEPT_REDUCTIONS = 8;

/** Cheng and Huang's structures over a store of curves. They fill as they are asked, or ahead, and empty when it changes. */
export class AnnIndex {
  private readonly trie: Trie<number>;
  private readonly oracleTable: Trie<Cell | null>;
  private readonly reductions = new Map<string, Reduction<number, { query: Curve; options: AnnOptions }>>();
  private readonly counts = {
    trieHits: 0,
    trieMisses: 0,
    curvesCompared: 0,
    preparedAnswers: 0,
    preparationsDropped: 0,
  };
  private preparations: PreparedKeys[] = [];
  private subsets = 0;
  private version = -1;

  /** `maxTrieBytes` caps the trie, by default at 32 MiB. From four dimensions up, the oracle's table gets as much again. */
  constructor(
    private readonly store: CurveStore,
    { maxTrieBytes = 2 ** 25 }: { readonly maxTrieBytes?: number } = {},
  ) {
    this.trie = new Trie(maxTrieBytes);
    this.oracleTable = new Trie(maxTrieBytes);
  }

  /** Counts of the work done so far. */
  get statistics(): AnnStatistics {
    this.dropIfStale();
    const { counts, trie, preparations } = this;
    return {
      ...counts,
      trieKeys: trie.size,
      trieBytes: trie.bytes,
      preparedKeys: preparations.reduce((sum, keys) => sum + keys.trie.size, 0),
      preparedBytes: preparations.reduce((sum, keys) => sum + keys.bytes, 0),
    };
  }

  /**
   * Stores every key for one method, radius and epsilon, in the place of any that were prepared for those. `anyWithin`
   * then reads no curve for a query of up to `maxVertices` vertices. If it throws, nothing has changed.
   */
  prepare(options: PrepareOptions): Prepared {
    checkNonNegative('radius', options.radius);
    this.begin(options);
    const keys = prepareKeys(this.store, options);
    this.preparations = [
      ...this.preparations.filter(({ purpose }) => !serves(purpose, keys.purpose.radius, keys.purpose)),
      keys,
    ];
    return { keys: keys.trie.size, bytes: keys.bytes };
  }

  /** Frees all that was prepared. */
  unprepare(): void {
    this.dropIfStale();
    this.preparations = [];
  }

  /**
   * {@link anyWithin} by prepared keys alone, for arguments that nobody has checked. It allocates nothing, and gives a
   * slot, -1 for "no", or {@link UNPREPARED}.
   */
  askPrepared(query: unknown, radius: unknown, options: Asked): number {
    this.dropIfStale();
    const keys = this.preparedFor(radius, options);
    if (!keys?.query.read(query)) return UNPREPARED;
    const slot = keys.answer();
    this.counts.preparedAnswers++;
    if (keys.hasKey) this.counts.trieHits++;
    return slot;
  }

  /** A slot if any curve is within `radius` of the query, and never one beyond the factor times that. */
  anyWithin(query: Curve, radius: number, options: AnnOptions): number | undefined {
    checkNonNegative('radius', radius);
    this.begin(options);
    this.store.checkDimension(query, 'the query');
    return this.decide(query, radius, options, EVERYTHING);
  }

  /** A slot whose curve is at most the factor times as far as the nearest, unless the store is empty. */
  nearest(query: Curve, options: AnnOptions): number | undefined {
    this.begin(options);
    this.store.checkDimension(query, 'the query');
    const { method, epsilon } = options;
    const name = `${method} ${epsilon}`;
    const reduction = this.reductions.get(name) ?? this.reduce(method, epsilon);
    this.reductions.delete(name);
    this.reductions.set(name, reduction);
    if (this.reductions.size > KEPT_REDUCTIONS) this.reductions.delete(this.reductions.keys().next().value as string);
    return reduction.nearest({ query, options });
  }

  /** Theorem 1. Half of epsilon goes to the structure, and the rest to the step between radii. */
  private reduce(method: PaperMethod, epsilon: number) {
    const { store } = this;
    const items = store.slots();
    const comparer = new Comparer();
    const factor = BASE_FACTOR[method] + Math.min(epsilon, 2) / 2;
    return new Reduction<number, { query: Curve; options: AnnOptions }>({
      items,
      factor,
      slack: Math.max(Number.MIN_VALUE, (BASE_FACTOR[method] + epsilon) / factor - 1),
      distance: (a, b) => comparer.setQuery(store.prepared(a)).measure(store.prepared(b)),
      neighbours(slots) {
        const members = slots === items ? undefined : new Set(slots);
        const accept = members && ((slot: number) => members.has(slot));
        return (slot, radius) => searchWithin(store, store.curve(slot), radius, { accept });
      },
      makeDecider: (slots) => {
        const subset = slots === items ? EVERYTHING : { number: ++this.subsets, members: new Set(slots) };
        return ({ query, options: { observe } }, radius) =>
          this.decide(query, radius, { method, epsilon: Math.min(epsilon, 2) / 2, observe }, subset);
      },
    });
  }

  private preparedFor(radius: unknown, options: Asked): PreparedKeys | undefined {
    const { preparations } = this;
    for (let at = 0; at < preparations.length; at++)
      if (serves(preparations[at].purpose, radius, options)) return preparations[at];
    return undefined;
  }

  private decide(query: Curve, radius: number, options: AnnOptions, subset: Subset): number | undefined {
    const answer = subset === EVERYTHING ? this.askPrepared(query, radius, options) : UNPREPARED;
    if (answer === UNPREPARED) return this.decideLazily(query, radius, options, subset);
    const slot = answer === NO_VALUE ? undefined : answer;
    options.observe?.((this.preparedFor(radius, options) as PreparedKeys).working(query, slot));
    return slot;
  }

  private decideLazily(given: Curve, radius: number, { method, epsilon, observe }: AnnOptions, subset: Subset) {
    const { store, trie, counts } = this;
    const { dimension } = store;
    const pieces = store.pieces();
    const accept = (slot: number) => {
      if (subset.members && !subset.members.has(slot)) return false;
      counts.curvesCompared++;
      return true;
    };
    const simplify = vertexCount(given) > LONG_QUERY;
    const exactShots = dimension <= EXACT_DIMENSIONS;
    const constants = constantsFor(method, epsilon, radius, { exactShots, simplify });
    const asked = { method, radius, prepared: false };
    let { magnitude } = pieces;
    for (const value of given.coordinates) magnitude = Math.max(magnitude, Math.abs(value));
    if (!fitsDoubles(constants, dimension, magnitude)) {
      const slot = searchAny(store, given, radius, { accept, epsilon });
      observe?.({ ...asked, slot });
      return slot;
    }

    const query = simplify ? simplifyCurve(given, constants.simplification).curve : given;
    const oracle = exactShots
      ? exactOracle(pieces, constants)
      : approximateOracle(pieces, constants, { table: this.oracleTable });
    const pairs = new CellPairs(oracle, query);
    const edges = method === 'encoding' ? pairs.edges : 0;
    const prefix = [subset.number, constants.radius, constants.fineness, edges];
    const outcome = DECIDERS[method]({ store, trie, prefix, query, pairs, constants, accept });
    if (outcome.trie) counts[outcome.trie === 'hit' ? 'trieHits' : 'trieMisses']++;
    observe?.({ ...asked, ...outcome, cells: { constants, grid: oracle.grid, query, pairs: pairs.all() } });
    return outcome.slot;
  }

  private begin({ method, epsilon }: AnnOptions) {
    if (!Object.hasOwn(DECIDERS, method)) refuseOption('method', "'encoding' or 'surrogate'", method);
    if (!(epsilon > 0 && epsilon < Infinity)) refuseOption('epsilon', 'a finite number above 0', epsilon);
    this.dropIfStale();
  }

  /** Frees the keys if the store has changed. Every other method does that first. */
  dropIfStale(): void {
    if (this.version === this.store.version) return;
    this.version = this.store.version;
    this.trie.clear();
    this.oracleTable.clear();
    this.reductions.clear();
    this.counts.preparationsDropped += this.preparations.length;
    this.preparations = [];
  }
}

function serves(purpose: Purpose, radius: unknown, { method, epsilon = DEFAULT_EPSILON }: Asked): boolean {
  return purpose.method === method && purpose.radius === radius && purpose.epsilon === epsilon;
}
