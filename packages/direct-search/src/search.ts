import { Comparer, PRECISION, prepareCurve, preparedLength } from '@frechet-search/distance';
import { type Curve, pooled, reusedMemory } from '@frechet-search/geometry';
import FlatQueue from 'flatqueue';
import type { CurveStore } from './curve-store.js';
import { SignatureWalk } from './signature-walk.js';

/** What every search takes. */
export interface SearchOptions {
  /** Only slots for which this is true are compared. */
  readonly accept?: (slot: number) => boolean;
}

/** What {@link searchNearest} takes. */
export interface NearestOptions extends SearchOptions {
  /** Default 1. */
  readonly k?: number;
  /** Exact, whatever the tolerance. Default Infinity. */
  readonly limit?: number;
  /** The i-th distance is at most `1 + tolerance` times the true i-th. Default 0. */
  readonly tolerance?: number;
}

/** A stored curve, and an upper bound on its distance. */
export interface Hit {
  readonly slot: number;
  readonly distance: number;
}

/** The memory of one query. */
class Probe {
  readonly comparer = new Comparer();
  readonly walk = new SignatureWalk();
  private readonly memory = reusedMemory();

  start(store: CurveStore, query: Curve): this {
    store.checkDimension(query, 'the query');
    this.comparer.setQuery(prepareCurve(query, this.memory(preparedLength(query))));
    this.walk.start(store.signatures.trees(), query);
    return this;
  }
}

const withProbe = /* @__PURE__ */ pooled(() => new Probe());

/** The `k` stored curves nearest to the query, nearest first. */
export function searchNearest(store: CurveStore, query: Curve, options: NearestOptions = {}): Hit[] {
  const { k = 1, limit = Infinity, tolerance = 0, accept } = options;
  return withProbe((probe) => {
    const { comparer, walk } = probe.start(store, query);
    const farthestFirst = new FlatQueue<Hit>();
    let radius = limit;
    let worst = Infinity;
    for (let slot; worst > 0 && (slot = walk.next(radius)) >= 0;) {
      if (accept && !accept(slot)) continue;
      const distance = comparer.measure(store.prepared(slot), radius, tolerance);
      if (distance >= worst) continue;
      farthestFirst.push({ slot, distance: Math.min(distance, limit) }, -distance);
      if (farthestFirst.length > k) farthestFirst.pop();
      if (farthestFirst.length < k) continue;
      worst = (farthestFirst.peek() as Hit).distance;
      // Just short of a tie, so that copies of the worst hit are not measured again.
      radius = worst / (1 + Math.max(tolerance, 3 * PRECISION));
    }
    const hits: Hit[] = [];
    for (let hit; (hit = farthestFirst.pop());) hits.push(hit);
    return hits.sort((a, b) => a.distance - b.distance || a.slot - b.slot);
  });
}

/** The slots of all stored curves within `radius` of the query, in rising order. */
export function searchWithin(
  store: CurveStore,
  query: Curve,
  radius: number,
  { accept }: SearchOptions = {},
): number[] {
  return withProbe((probe) => {
    const { comparer, walk } = probe.start(store, query);
    return walk
      .all(radius)
      .filter((slot) => (!accept || accept(slot)) && comparer.within(store.prepared(slot), radius))
      .sort((a, b) => a - b);
  });
}

/** What {@link searchAny} takes. */
export interface AnyOptions extends SearchOptions {
  /** Default 0. With Infinity, only curves that the cheapest bounds prove too far are passed over. */
  readonly tolerance?: number;
  /** The last word on each curve found. If it is false, the search goes on. */
  readonly confirm?: (slot: number) => boolean;
}

/** A slot within `radius` of the query if there is one, and never one beyond `1 + tolerance` times that. */
export function searchAny(
  store: CurveStore,
  query: Curve,
  radius: number,
  options: AnyOptions = {},
): number | undefined {
  const { accept, confirm, tolerance = 0 } = options;
  return withProbe((probe) => {
    const { comparer, walk } = probe.start(store, query);
    for (let slot; (slot = walk.next(radius)) >= 0;) {
      if (accept && !accept(slot)) continue;
      if (comparer.within(store.prepared(slot), radius, tolerance) && (!confirm || confirm(slot))) return slot;
    }
    return undefined;
  });
}
