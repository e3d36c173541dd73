import { Comparer, prepareCurve, preparedLength } from '@frechet-search/distance';
import { type Curve, pooled, reusedMemory } from '@frechet-search/geometry';
import type { CurveStore } from './curve-store.js';
import { type Hit, Ranker } from './nearest.js';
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

/** The memory of one query. */
class Probe {
  readonly comparer = new Comparer();
  readonly ranker = new Ranker(this.comparer);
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
  return withProbe((probe) =>
    probe.ranker.rank(store, probe.start(store, query).walk, { k, limit, tolerance, accept }),
  );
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
    const slots = walk.all(radius);
    store.prefetch(slots);
    const found: number[] = [];
    for (const slot of slots) {
      if ((!accept || accept(slot)) && comparer.within(store.prepared(slot), radius)) found.push(slot);
    }
    return sorted(found);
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

/** Sorts in place. For a short list, insertion beats the built-in sort, which calls back for every comparison. */
function sorted(slots: number[]): number[] {
  if (slots.length > 48) return slots.sort((a, b) => a - b);
  for (let next = 1; next < slots.length; next++) {
    const slot = slots[next];
    let at = next;
    for (; at > 0 && slots[at - 1] > slot; at--) slots[at] = slots[at - 1];
    slots[at] = slot;
  }
  return slots;
}
