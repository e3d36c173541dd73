import {
  AnnIndex,
  type AnnOptions,
  BASE_FACTOR,
  type PaperMethod,
  type Prepared,
  type PrepareOptions,
  type Working,
} from '@frechet-search/ann';
import { Comparer, prepareCurve } from '@frechet-search/distance';
import type { CurveStore, Hit } from '@frechet-search/direct-search';
import type { Curve } from '@frechet-search/geometry';
import type { Embedding } from './embedding.js';

/** A query by one of the paper's methods, with the user's epsilon. */
export interface PaperQuery {
  readonly method: PaperMethod;
  readonly epsilon: number;
  readonly observe?: (working: Working) => void;
}

/** Cheng and Huang's structures, with their factors carried from the user's units to the working space. */
export class PaperMethods {
  readonly structures: AnnIndex;
  private readonly comparer = new Comparer();

  constructor(
    private readonly store: CurveStore,
    private readonly embedding: Embedding,
    maxTrieBytes: number | undefined,
  ) {
    this.structures = new AnnIndex(store, { maxTrieBytes });
  }

  prepare(options: PrepareOptions): Prepared {
    const { radius } = options;
    return this.structures.prepare({
      ...options,
      ...this.translateAt(options, radius),
      radius: this.embedding.toRadius(radius),
    });
  }

  anyWithin(curve: Curve, distance: number, query: PaperQuery): number | undefined {
    return this.structures.anyWithin(curve, this.embedding.toRadius(distance), this.translateAt(query, distance));
  }

  /** The hit's distance is exact. The guarantee holds if it is at most `upTo` away, in the user's units. */
  nearest(curve: Curve, query: PaperQuery, upTo: number): Hit[] {
    const slot = this.structures.nearest(curve, this.translate(query, upTo));
    if (slot === undefined) return [];
    this.comparer.setQuery(prepareCurve(curve));
    return [{ slot, distance: this.comparer.measure(this.store.prepared(slot)) }];
  }

  private translateAt(query: PaperQuery, distance: number): AnnOptions {
    return this.translate(query, (BASE_FACTOR[query.method] + query.epsilon) * distance);
  }

  private translate({ method, epsilon, observe }: PaperQuery, upTo: number): AnnOptions {
    if (!this.embedding.geographic) return { method, epsilon, observe };
    const factor = this.embedding.toFactor(BASE_FACTOR[method] + epsilon, upTo);
    // Far enough round the globe, 3 + epsilon in metres is under 3 in chords, which only an encoding can promise.
    const structure = factor > BASE_FACTOR[method] ? method : 'encoding';
    // A little less, in steps, so that queries of like radii share an epsilon and with it a grid.
    const room = Math.max(Number.MIN_VALUE, factor - BASE_FACTOR[structure]);
    return { method: structure, epsilon: 2 ** (Math.floor(16 * Math.log2(room)) / 16), observe };
  }
}
