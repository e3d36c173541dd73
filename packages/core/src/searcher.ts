import { type Prepared, type PrepareOptions, UNPREPARED } from '@frechet-search/ann';
import {
  type CurveStore,
  searchAny,
  searchNearest,
  type SearchOptions,
  searchWithin,
} from '@frechet-search/direct-search';
import { discreteDistance, type PreparedCurve } from '@frechet-search/distance';
import { type Curve, pooled, reusedMemory } from '@frechet-search/geometry';
import { MeasuredCurve, ShareSearch } from '@frechet-search/overlap';
import type { Collection } from './collection.js';
import { directionsOf, isNearer } from './comparison.js';
import { USUAL_REACH } from './embedding.js';
import { shareComparer, shareOptions } from './mostly.js';
import { PaperMethods, type PaperQuery } from './paper-methods.js';
import { bestRepeats, type Hit, stretchAt } from './stretches.js';
import type {
  ApproximateOptions,
  CompareOptions,
  Match,
  NearestOptions,
  PassDoubts,
  Period,
  Points,
  Statistics,
} from './types.js';

/** A match, by its slot. */
export interface Found extends Omit<Match, 'id' | keyof Period> {
  readonly slot: number;
  readonly period?: Period & PassDoubts;
}

/** A query's valid options, with its filter as a test of slots and its method resolved. */
export interface Request<Options> {
  readonly options: Omit<Options, 'filter'>;
  /** A search for the nearest may also tell it the working radius that a curve must be within. */
  readonly accept?: (slot: number, radius?: number) => boolean;
  readonly paper?: PaperQuery;
  /** For a job that compares each curve many times: keeps what `minShare` works out about them, by slot. */
  readonly measured?: Map<number, MeasuredCurve>;
}

const NOTHING_DONE: Statistics = {
  curvesCompared: 0,
  trieHits: 0,
  trieMisses: 0,
  trieKeys: 0,
  trieBytes: 0,
  preparedKeys: 0,
  preparedBytes: 0,
  preparedAnswers: 0,
  preparationsDropped: 0,
};

const withQueryMemory = /* @__PURE__ */ pooled(() => ({ given: reusedMemory(), embedded: reusedMemory() }));

/** Answers queries on a collection, in slots. It needs no ids, so that a worker thread can have one too. */
export class Searcher {
  /** How many queries are under way. There are more than one when a filter asks a query of its own. */
  running = 0;
  private paperMethods: PaperMethods | undefined;
  private curvesCompared = 0;

  constructor(
    readonly collection: Collection,
    readonly maxTrieBytes: number | undefined,
  ) {}

  get statistics(): Statistics {
    const paper = this.paperMethods?.structures.statistics ?? NOTHING_DONE;
    return { ...paper, curvesCompared: paper.curvesCompared + this.curvesCompared };
  }

  prepare(options: PrepareOptions): Prepared {
    const { store } = this.collection;
    return store ? this.guard(() => this.paper(store).prepare(options)) : { keys: 0, bytes: 0 };
  }

  unprepare(): void {
    this.paperMethods?.structures.unprepare();
  }

  /** Frees the keys that a change of the curves has made useless. */
  dropStaleKeys(): void {
    this.paperMethods?.structures.dropIfStale();
  }

  /**
   * The short way to prepared keys, which allocates nothing. It checks no argument, since those that equal what was
   * prepared are valid. It gives a slot, -1 for "no", or `UNPREPARED`, and then {@link anyWithin} decides.
   */
  askPrepared(points: Points, distance: number, options: ApproximateOptions<never>): number {
    if (!this.paperMethods || !options?.method || !this.collection.embedding.isIdentity) return UNPREPARED;
    for (const name in options)
      if (name !== 'method' && name !== 'epsilon' && !(name === 'timeout' && Number(options.timeout) > 0))
        return UNPREPARED;
    return this.paperMethods.structures.askPrepared(points, distance, options);
  }

  nearest(points: Points, request: Request<NearestOptions>): Found[] {
    return this.run(points, request.options, (store, queries) => this.nearestTo(store, queries, request)) ?? [];
  }

  /** {@link nearest} for a stored curve, which needs no reading and no preparing. */
  nearestToStored(slot: number, request: Request<NearestOptions>): Found[] {
    const { collection } = this;
    const store = collection.store as CurveStore;
    const query = request.options.metric === 'discrete' ? collection.embedded(slot, true) : store.curve(slot);
    return this.nearestTo(store, directionsOf(query, request.options), request, store.prepared(slot));
  }

  within(points: Points, distance: number, request: Request<CompareOptions>): number[] {
    const radius = this.collection.embedding.toRadius(distance);
    const slots = this.run(points, request.options, (store, [forward, backward]) => {
      const search = (query: Curve, asked: Request<CompareOptions>) =>
        this.shareSearch(store, query, asked)?.within(radius) ??
        searchWithin(store, query, radius, this.searchOptions(query, asked));
      const found = search(forward, request);
      if (!backward) return found;
      const known = new Set(found);
      const accept = (slot: number) => !known.has(slot) && (request.accept?.(slot) ?? true);
      return found.concat(search(backward, { ...request, accept })).sort((a, b) => a - b);
    });
    return slots ?? [];
  }

  anyWithin(points: Points, distance: number, request: Request<ApproximateOptions>): number | undefined {
    const { embedding } = this.collection;
    const factor = 1 + (request.options.epsilon ?? 0);
    const tolerance = embedding.toFactor(factor, factor * distance) - 1;
    return this.run(points, request.options, (store, queries) => {
      if (request.paper) return this.paper(store).anyWithin(queries[0], distance, request.paper);
      const radius = embedding.toRadius(distance);
      const search = (query: Curve) => {
        const shares = this.shareSearch(store, query, request);
        if (shares) return shares.any(radius);
        return searchAny(store, query, radius, { ...this.searchOptions(query, request), epsilon: tolerance });
      };
      return search(queries[0]) ?? (queries[1] && search(queries[1]));
    });
  }

  /** The slots that a filter accepts, in rising order. */
  slots(accept: ((slot: number) => boolean) | undefined): number[] {
    return this.guard(() => this.collection.store?.slots().filter((slot) => !accept || accept(slot)) ?? []);
  }

  /** Does work that calls the user's code, which meanwhile cannot change the index. */
  guard<Result>(work: () => Result): Result {
    this.running++;
    try {
      return work();
    } finally {
      this.running--;
    }
  }

  /** `prepared` is the first of the queries, if that is prepared already. */
  private nearestTo(store: CurveStore, queries: Curve[], request: Request<NearestOptions>, prepared?: PreparedCurve) {
    const { collection } = this;
    const { embedding } = collection;
    const { options, paper } = request;
    const { maxDistance = Infinity } = options;
    const approximate = embedding.geographic && (paper?.epsilon ?? options.epsilon ?? 0) > 0;
    let hits = this.rank(store, queries, request, USUAL_REACH, prepared);
    const farthest = embedding.toDistance(hits.at(-1)?.distance ?? 0);
    if (approximate && farthest > USUAL_REACH) hits = this.rank(store, queries, request, Infinity, prepared);
    if (options.repeats) hits = bestRepeats(collection, queries, hits, options);
    return hits.map((hit): Found => {
      const { slot, distance, reversed } = hit;
      const query = queries[reversed ? 1 : 0];
      const stretch = options.partial ? stretchAt(collection, query, hit, options) : undefined;
      return {
        slot,
        distance: Math.min(embedding.toDistance(distance), maxDistance),
        reversed,
        span: stretch?.span,
        period: stretch?.period,
        share: this.share(query, slot, maxDistance < Infinity ? embedding.toRadius(maxDistance) : distance, options),
      };
    });
  }

  /** The nearest curves, with distances in the working space. The factor holds for those up to `upTo` in the user's. */
  private rank(
    store: CurveStore,
    queries: Curve[],
    request: Request<NearestOptions>,
    upTo: number,
    first?: PreparedCurve,
  ): Hit[] {
    if (request.paper) return this.paper(store).nearest(queries[0], request.paper, upTo);
    const { embedding } = this.collection;
    const { k = 1, maxDistance = Infinity, epsilon = 0 } = request.options;
    const tolerance = embedding.toFactor(1 + epsilon, upTo) - 1;
    const search = (query: Curve, limit: number, prepared?: PreparedCurve) => {
      const shares = this.shareSearch(store, query, request);
      if (shares) return shares.nearest(k, limit, tolerance);
      const { accept, partial, metric } = this.searchOptions(query, request);
      return searchNearest(store, query, {
        accept,
        partial,
        metric,
        prepared,
        k,
        maxDistance: limit,
        epsilon: tolerance,
      });
    };
    const limit = embedding.toRadius(maxDistance);
    const forward = search(queries[0], limit, first);
    if (queries.length === 1) return forward;

    const best = new Map(forward.map((hit) => [hit.slot, { ...hit, reversed: false }]));
    for (const hit of search(queries[1], forward[k - 1]?.distance ?? limit)) {
      if (isNearer(hit.distance, best.get(hit.slot)?.distance)) best.set(hit.slot, { ...hit, reversed: true });
    }
    return [...best.values()].sort((a, b) => a.distance - b.distance || a.slot - b.slot).slice(0, k);
  }

  /** With `minShare`, how much of a curve that matches at a radius does so. */
  private share(query: Curve, slot: number, radius: number, options: CompareOptions): number | undefined {
    const shares = shareOptions(options);
    return shares && shareComparer(query, shares).chain(this.measure(slot), radius).share;
  }

  /** The search for curves that are mostly like the query, if that is what is asked. */
  private shareSearch(store: CurveStore, query: Curve, request: Request<CompareOptions>): ShareSearch | undefined {
    const shares = shareOptions(request.options);
    if (!shares) return undefined;
    store.checkDimension(query, 'the query');
    const { measured } = request;
    const curveAt = (slot: number) => {
      const curve = measured?.get(slot) ?? this.measure(slot);
      measured?.set(slot, curve);
      return curve;
    };
    const { accept } = this.searchOptions(query, request);
    return new ShareSearch({ pieces: store.pieces(), curveAt }, query, { ...shares, accept });
  }

  private measure(slot: number): MeasuredCurve {
    const store = this.collection.store as CurveStore;
    return new MeasuredCurve(store.curve(slot), store.prepared(slot));
  }

  private searchOptions(
    query: Curve,
    { options: { partial, metric }, accept }: Request<CompareOptions>,
  ): SearchOptions {
    const { collection } = this;
    const count = (slot: number, radius?: number) => {
      if (accept && !accept(slot, radius)) return false;
      this.curvesCompared++;
      return true;
    };
    if (metric !== 'discrete') return { accept: count, partial, metric: undefined };
    const distance = (slot: number, limit: number) =>
      discreteDistance(query, collection.embedded(slot, true), { partial, maxDistance: limit });
    return { accept: count, partial, metric: { distance, margin: collection.bulge } };
  }

  private paper(store: CurveStore): PaperMethods {
    return (this.paperMethods ??= new PaperMethods(store, this.collection.embedding, this.maxTrieBytes));
  }

  /** Validates the query, and unless there is no store yet, searches with it in each direction that is wanted. */
  private run<Result>(
    points: Points,
    options: CompareOptions,
    search: (store: CurveStore, queries: Curve[]) => Result,
  ): Result | undefined {
    const { embedding, store } = this.collection;
    return withQueryMemory(({ given, embedded }) => {
      const read = embedding.read(points, 'the query', given);
      const query = embedding.embed(read, 'the query', embedded, options.metric === 'discrete');
      return store && this.guard(() => search(store, directionsOf(query, options)));
    });
  }
}
