import { BASE_FACTOR } from '@frechet-search/ann';
import { type CurveStore, searchAny, searchNearest, searchWithin } from '@frechet-search/direct-search';
import {
  checkNonNegative,
  type Curve,
  describeValue,
  FrechetError,
  InvalidOptionError,
  pooled,
  reusedMemory,
  toPoints,
} from '@frechet-search/geometry';
import { Catalog } from './catalog.js';
import { type ExplainedStep, explainStep, type Explanation } from './explanation.js';
import { checkOptions, paperQuery } from './options.js';
import { PaperMethods, type PaperQuery } from './paper-methods.js';
import type {
  ApproximateOptions,
  CurveRecord,
  IndexOptions,
  Match,
  NearestOptions,
  Points,
  Properties,
  QueryOptions,
  Space,
  Statistics,
  StoredCurve,
} from './types.js';

/** On the globe, a tolerance is first chosen for matches up to this many metres away. */
const USUAL_REACH = 2e6;

const NEAREST_OPTIONS = ['k', 'maxDistance', 'epsilon', 'method', 'filter'] as const;

const withQueryMemory = /* @__PURE__ */ pooled(() => ({ given: reusedMemory(), embedded: reusedMemory() }));

/** A set of curves that finds those nearest to a query under the Fréchet distance. `P` is the type of their properties. */
export class CurveIndex<P = Properties> {
  /** The space that the index measures in. */
  readonly space: Space;
  private readonly catalog: Catalog<P>;
  private readonly maxTrieBytes: number | undefined;
  private paperMethods: PaperMethods | undefined;
  private curvesCompared = 0;
  private runningQueries = 0;

  /** Makes an empty index. */
  constructor(options: IndexOptions = {}) {
    checkOptions('CurveIndex', options, ['space', 'maxTrieBytes']);
    this.maxTrieBytes = options.maxTrieBytes;
    this.space = options.space ?? 'euclidean';
    this.catalog = new Catalog({ ...options });
  }

  /** Builds an index. Points are copied, so the curves may be streamed in. */
  static from<P = Properties>(curves: Iterable<CurveRecord<P>>, options?: IndexOptions): CurveIndex<P> {
    if (typeof curves?.[Symbol.iterator] !== 'function') {
      const message = `curves must be an iterable of { id, points }, not ${describeValue(curves)}.`;
      throw new InvalidOptionError('INVALID_OPTION', 'curves', message);
    }
    const index = new CurveIndex<P>(options);
    for (const curve of curves) index.add(curve);
    index.catalog.store?.signatures.trees();
    return index;
  }

  /** The number of curves. */
  get size(): number {
    return this.catalog.slots.size;
  }

  /** The number of coordinates in a point: 2 on the globe, and otherwise undefined until a curve is added. */
  get dimension(): number | undefined {
    return this.catalog.embedding.dimension;
  }

  /** Counts of what queries have done so far, and the size of the trie. */
  get statistics(): Statistics {
    const paper = this.paperMethods?.structures.statistics;
    const { curvesCompared = 0, trieHits = 0, trieMisses = 0, trieKeys = 0, trieBytes = 0 } = paper ?? {};
    return { curvesCompared: curvesCompared + this.curvesCompared, trieHits, trieMisses, trieKeys, trieBytes };
  }

  /** Adds a curve. If it is invalid or its id is taken, this throws and the index stays as it was. */
  add(curve: CurveRecord<P>): void {
    if (this.runningQueries > 0)
      throw new FrechetError('INDEX_BUSY', 'A filter must not change the index that it searches.');
    this.catalog.add(curve);
  }

  /** Whether a curve has this id. */
  has(id: string): boolean {
    return this.catalog.slots.has(id);
  }

  /** The curve with this id, with a copy of its points. */
  get(id: string): StoredCurve<P> | undefined {
    const slot = this.catalog.slots.get(id);
    if (slot === undefined) return undefined;
    const properties = this.catalog.properties[slot];
    return { id, points: toPoints(this.catalog.original(slot)), ...(properties !== undefined && { properties }) };
  }

  /** The `k` curves nearest to the query, nearest first. */
  nearest(query: Points, options: NearestOptions<P> = {}): Match[] {
    checkOptions('nearest', options, NEAREST_OPTIONS);
    return this.rank(query, options, paperQuery(options));
  }

  /** The matches of {@link nearest}, with its working. */
  explain(query: Points, options: NearestOptions<P> = {}): Explanation {
    checkOptions('explain', options, NEAREST_OPTIONS);
    const paper = paperQuery(options);
    const steps: ExplainedStep[] = [];
    const before = this.statistics.curvesCompared;
    const matches = this.rank(
      query,
      options,
      paper && { ...paper, observe: (one) => steps.push(explainStep(one, this.catalog)) },
    );
    const factor = paper ? BASE_FACTOR[paper.method] + paper.epsilon : 1 + (options.epsilon ?? 0);
    const curvesCompared = this.statistics.curvesCompared - before;
    return { matches, method: paper?.method ?? 'direct', factor, curvesCompared, steps };
  }

  /** The ids of all curves within `radius` of the query, in the order in which they were added. Always exact. */
  within(query: Points, radius: number, options: QueryOptions<P> = {}): string[] {
    checkNonNegative('radius', radius);
    checkOptions('within', options, ['filter']);
    const { store, embedding, ids } = this.catalog;
    return this.run(query, (curve) => {
      if (!store) return [];
      return searchWithin(store, curve, embedding.toRadius(radius), { accept: this.accept(options) }).map(
        (slot) => ids[slot],
      );
    });
  }

  /** The id of some curve if one is within `radius` of the query. It is never beyond the method's factor times that. */
  anyWithin(query: Points, radius: number, options: ApproximateOptions<P> = {}): string | undefined {
    checkNonNegative('radius', radius);
    checkOptions('anyWithin', options, ['epsilon', 'method', 'filter']);
    const paper = paperQuery(options);
    const { store, embedding, ids } = this.catalog;
    const slot = this.run(query, (curve) => {
      if (!store) return undefined;
      if (paper) return this.paper(store).anyWithin(curve, radius, paper);
      const factor = 1 + (options.epsilon ?? 0);
      const tolerance = embedding.toFactor(factor, factor * radius) - 1;
      return searchAny(store, curve, embedding.toRadius(radius), { tolerance, accept: this.accept(options) });
    });
    return slot === undefined ? undefined : ids[slot];
  }

  private rank(query: Points, options: NearestOptions<P>, paper: PaperQuery | undefined): Match[] {
    const { k, maxDistance = Infinity, epsilon = paper?.epsilon ?? 0 } = options;
    const { store, embedding, ids } = this.catalog;
    return this.run(query, (curve) => {
      if (!store) return [];
      const accept = this.accept(options);
      const limit = embedding.toRadius(maxDistance);
      const search = (upTo: number) =>
        (paper
          ? this.paper(store).nearest(curve, paper, upTo)
          : searchNearest(store, curve, { k, limit, accept, tolerance: embedding.toFactor(1 + epsilon, upTo) - 1 })
        ).map(({ slot, distance }) => ({
          id: ids[slot],
          distance: Math.min(embedding.toDistance(distance), maxDistance),
        }));
      const matches = search(USUAL_REACH);
      const farthest = matches.at(-1)?.distance ?? 0;
      return embedding.geographic && epsilon > 0 && farthest > USUAL_REACH ? search(Infinity) : matches;
    });
  }

  private paper(store: CurveStore): PaperMethods {
    return (this.paperMethods ??= new PaperMethods(store, this.catalog.embedding, this.maxTrieBytes));
  }

  private run<Result>(query: Points, search: (curve: Curve) => Result): Result {
    const { embedding } = this.catalog;
    return withQueryMemory(({ given, embedded }) => {
      const curve = embedding.embed(embedding.read(query, 'the query', given), 'the query', embedded);
      this.runningQueries++;
      try {
        return search(curve);
      } finally {
        this.runningQueries--;
      }
    });
  }

  private accept({ filter }: QueryOptions<P>) {
    const { ids, properties } = this.catalog;
    return (slot: number) => {
      if (filter && !filter(ids[slot], properties[slot])) return false;
      this.curvesCompared++;
      return true;
    };
  }
}
