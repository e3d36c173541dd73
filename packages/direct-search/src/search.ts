import { Comparer, prepareCurve, type PreparedCurve, preparedLength } from '@frechet-search/distance';
import type { Curve } from '@frechet-search/geometry';
import { pooled, reusedMemory } from '@frechet-search/memory';
import type { CurveStore } from './curve-store.js';
import type { CustomMetric } from './metric.js';
import { type Hit, Ranker } from './ranker.js';
import { PartialCandidates } from './partial-candidates.js';
import { SignatureCandidates } from './signature-candidates.js';
import type { Candidates } from './candidates.js';

/** What every search takes. */
export interface SearchOptions {
  /** Only slots for which this is true are compared. A search for the nearest also tells it the radius so far. */
  readonly accept?: (slot: number, radius?: number) => boolean;
  /** The query, if it is prepared already. */
  readonly prepared?: PreparedCurve;
  /** Compare the query with the best stretch of each curve. */
  readonly partial?: boolean;
  /** By default, the continuous Fréchet distance. */
  readonly metric?: CustomMetric;
}

/** What {@link searchNearest} takes. */
export interface NearestOptions extends SearchOptions {
  /** Default 1. */
  readonly k?: number;
  /** Exact, whatever `epsilon`. Default Infinity. */
  readonly maxDistance?: number;
  /** The i-th distance is at most `1 + epsilon` times the true i-th. Default 0. */
  readonly epsilon?: number;
}

/** What {@link searchAny} takes. */
export interface AnyOptions extends SearchOptions {
  /** Default 0. With Infinity, only curves that the cheapest bounds prove too far are passed over. */
  readonly epsilon?: number;
  /** The last word on each curve found. If it is false, the search goes on. */
  readonly confirm?: (slot: number) => boolean;
}

/** The memory that a query works in, which the next one reuses. */
class Workspace {
  readonly comparer = new Comparer();
  readonly ranker = new Ranker(this.comparer);
  readonly #bySignature = new SignatureCandidates();
  readonly #memory = reusedMemory();

  /** Prepares the query, and returns its candidates. */
  start(store: CurveStore, query: Curve, { partial, metric, prepared }: SearchOptions): Candidates {
    store.checkDimension(query, 'the query');
    if (!metric)
      this.comparer.setQuery(prepared ?? prepareCurve(query, this.#memory(preparedLength(query))), { partial });
    if (partial) return new PartialCandidates(store.pieces(), query);
    return this.#bySignature.start(store.signatures.trees(), query, metric?.margin ?? 0);
  }

  isWithin(
    store: CurveStore,
    slot: number,
    radius: number,
    leeway: number,
    { accept, metric }: SearchOptions,
  ): boolean {
    if (!store.has(slot) || (accept && !accept(slot))) return false;
    return metric
      ? metric.distance(slot, radius) < Infinity
      : this.comparer.within(store.prepared(slot), radius, leeway);
  }
}

const withWorkspace = /* @__PURE__ */ pooled(() => new Workspace());

/** The `k` stored curves nearest to the query, nearest first. */
export function searchNearest(store: CurveStore, query: Curve, options: NearestOptions = {}): Hit[] {
  const { k = 1, maxDistance = Infinity, epsilon = 0, accept, metric } = options;
  return withWorkspace((workspace) =>
    workspace.ranker.rank(store, workspace.start(store, query, options), { k, maxDistance, epsilon, accept, metric }),
  );
}

/** The slots of all stored curves within `radius` of the query, in rising order. */
export function searchWithin(store: CurveStore, query: Curve, radius: number, options: SearchOptions = {}): number[] {
  return withWorkspace((workspace) => {
    const slots = workspace.start(store, query, options).all(radius);
    store.prefetch(slots);
    const found: number[] = [];
    for (const slot of slots) if (workspace.isWithin(store, slot, radius, 0, options)) found.push(slot);
    return sorted(found);
  });
}

/** A slot within `radius` of the query if there is one, and never one beyond `1 + epsilon` times that. */
export function searchAny(
  store: CurveStore,
  query: Curve,
  radius: number,
  options: AnyOptions = {},
): number | undefined {
  const { confirm, epsilon = 0 } = options;
  return withWorkspace((workspace) => {
    const candidates = workspace.start(store, query, options);
    for (let slot; (slot = candidates.next(radius)) >= 0;) {
      if (workspace.isWithin(store, slot, radius, epsilon, options) && (!confirm || confirm(slot))) return slot;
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
