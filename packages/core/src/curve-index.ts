import { type Prepared, UNPREPARED } from '@frechet-search/ann';
import {
  checkNonNegative,
  eachWithTimeout,
  FrechetError,
  refuseOption,
  toPoints,
  vertexCount,
  withTimeout,
} from '@frechet-search/geometry';
import { Catalog, toMatch } from './catalog.js';
import { Collection } from './collection.js';
import { Embedding } from './embedding.js';
import { explainQuery, type Explanation } from './explanation.js';
import { clustersOrder, typicalOrder } from './jobs/centers.js';
import { distancesOrder } from './jobs/distances.js';
import { groupsOrder } from './jobs/groups.js';
import { runHere, streamHere } from './jobs/job.js';
import { neighborsOrder, outliersOrder } from './jobs/neighbors.js';
import { pairsOrder } from './jobs/pairs.js';
import { routesOrder } from './jobs/routes.js';
import { sectionsOrder } from './jobs/sections.js';
import { ANY_OPTIONS, checkCombination, checkOptions, keepOptions, NEAREST_OPTIONS, QUERY_OPTIONS } from './options.js';
import { overlapsOf } from './overlaps.js';
import { type IndexParts, PARTS, requestFor, whileUnchanged } from './parts.js';
import { passesAlong, passesOfAll, passesOfOne } from './pass-searches.js';
import { prepareIndex } from './prepare.js';
import { decodeIndex } from './saved/decode.js';
import { encodeIndex } from './saved/encode.js';
import { Searcher } from './searcher.js';
import { suggestedRadius } from './suggest-radius.js';
import { wholePeriod } from '@frechet-search/trips';
import type {
  AllPassOptions,
  ApproximateOptions,
  CurveDescription,
  CurveRecord,
  ExplainOptions,
  Group,
  IndexOptions,
  Match,
  NearestOptions,
  Normalization,
  OpenOptions,
  OverlapMatch,
  OverlapOptions,
  PairOptions,
  Pass,
  PassMatch,
  PassOptions,
  Points,
  PrepareOptions,
  Properties,
  QueryOptions,
  Route,
  RouteOptions,
  Section,
  SectionOptions,
  Space,
  Statistics,
  StoredCurve,
  Timeout,
  Track,
} from './types.js';
import type {
  ClosePair,
  ClosePairOptions,
  Cluster,
  ClusterOptions,
  DistanceMatrix,
  MatrixOptions,
  NeighborOptions,
  Neighbors,
  Outlier,
  OutlierOptions,
  Typical,
  TypicalOptions,
} from './jobs/types.js';
import { radiusForQuery, usualRadiusOf } from './usual-radius.js';

/** A set of curves that finds those nearest to a query under the Fréchet distance. `P` is the type of their properties. */
export class CurveIndex<P = Properties> {
  /** The space that the index measures in. */
  readonly space: Space;
  /** What the index ignores about each curve and query, if anything. */
  readonly normalize: Normalization | undefined;
  readonly #parts: IndexParts<P>;
  #usual: { readonly version: number; readonly radius: number } | undefined;

  /** Makes an empty index. */
  constructor(options: IndexOptions = {}) {
    checkOptions('CurveIndex', options, ['space', 'normalize', 'maxTrieBytes']);
    checkCombination(options, {});
    const { space, normalize, maxTrieBytes } = options;
    const collection = new Collection(new Embedding({ space, normalize }));
    this.space = space ?? 'euclidean';
    this.normalize = normalize;
    this.#parts = {
      catalog: new Catalog(collection),
      searcher: new Searcher(collection, maxTrieBytes),
      tally: { curvesCompared: 0 },
    };
    PARTS.set(this, this.#parts);
  }

  /** Builds an index. Points are copied, so the curves may be streamed in. */
  static from<P = Properties>(curves: Iterable<CurveRecord<P>>, options?: IndexOptions): CurveIndex<P> {
    if (typeof curves?.[Symbol.iterator] !== 'function')
      refuseOption('curves', 'an iterable of { id, points }', curves);
    const index = new CurveIndex<P>(options);
    for (const curve of curves) index.add(curve);
    index.#parts.catalog.collection.store?.signatures.trees();
    return index;
  }

  /**
   * Opens an index that {@link toBytes} saved, in this release or any before. The bytes are copied. Throws an
   * `IndexFileError` if they are foreign, newer, cut short or damaged.
   */
  static fromBytes<P = Properties>(bytes: Uint8Array | ArrayBuffer, options?: OpenOptions): CurveIndex<P> {
    if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer))
      refuseOption('bytes', 'a Uint8Array or an ArrayBuffer', bytes);
    const view = ArrayBuffer.isView(bytes)
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes);
    return decodeIndex(view.slice(), CurveIndex<P>, options);
  }

  /** The index as bytes, with every point, id and property exactly as it is. Properties must be plain data. */
  toBytes(): Uint8Array {
    return encodeIndex(this.#parts.catalog);
  }

  /** The number of curves. */
  get size(): number {
    return this.#parts.catalog.slots.size;
  }

  /** The number of coordinates in a point: 2 on the globe, and otherwise undefined until a curve is added. */
  get dimension(): number | undefined {
    return this.#parts.catalog.collection.embedding.dimension;
  }

  /** Whatever the caller wants to keep with the index as a whole. It is saved with it, and so must be plain data. */
  get metadata(): Properties {
    return this.#parts.catalog.metadata;
  }

  /** Counts of what queries have done so far, and the size of the trie. */
  get statistics(): Statistics {
    const {
      searcher: { statistics },
      tally,
    } = this.#parts;
    return { ...statistics, curvesCompared: statistics.curvesCompared + tally.curvesCompared };
  }

  /** Adds a curve. If it is invalid or its id is taken, this throws and the index stays as it was. */
  add(curve: CurveRecord<P>): void {
    this.#catalogToChange().add(curve);
    this.#parts.searcher.dropStaleKeys();
  }

  /** Removes the curve with this id, and returns whether there was one. */
  remove(id: string): boolean {
    const wasThere = this.#catalogToChange().remove(id);
    this.#parts.searcher.dropStaleKeys();
    return wasThere;
  }

  /** Whether a curve has this id. */
  has(id: string): boolean {
    return this.#parts.catalog.slots.has(id);
  }

  /** The ids of all curves, in the order in which they were added. */
  ids(): string[] {
    return [...this.#parts.catalog.slots.keys()];
  }

  /** The curve with this id, with a copy of its points and times. Its properties are the very object that was added. */
  get(id: string): StoredCurve<P> | undefined {
    const { catalog } = this.#parts;
    const slot = catalog.slots.get(id);
    if (slot === undefined) return undefined;
    const properties = catalog.properties[slot];
    const times = catalog.collection.timesOf(slot);
    return {
      id,
      points: toPoints(catalog.collection.original(slot)),
      ...(times && { times: Array.from(times) }),
      ...(properties !== undefined && { properties }),
    };
  }

  /** What is known of the curve with this id. Unlike {@link get}, it copies no points. */
  describe(id: string): CurveDescription<P> | undefined {
    const { catalog } = this.#parts;
    const slot = catalog.slots.get(id);
    if (slot === undefined) return undefined;
    const properties = catalog.properties[slot];
    return {
      id,
      vertices: vertexCount(catalog.collection.original(slot)),
      ...wholePeriod(catalog.collection.timesOf(slot)),
      ...(properties !== undefined && { properties }),
    };
  }

  /** The `k` curves nearest to the query, nearest first. */
  nearest(query: Points, options: NearestOptions<P> = {}): Match[] {
    const { catalog, searcher } = this.#parts;
    const request = requestFor(catalog, 'nearest', options, NEAREST_OPTIONS);
    return withTimeout(options.timeout, () => searcher.nearest(query, request)).map((found) =>
      toMatch(found, catalog.ids),
    );
  }

  /** The matches of {@link nearest}, or with `radius` the answer of {@link anyWithin}, and how they were found. */
  explain(query: Points, options: ExplainOptions<P> = {}): Explanation {
    return withTimeout(options?.timeout, () => explainQuery(this.#parts, query, options));
  }

  /** The ids of all curves within `radius` of the query, in the order in which they were added. Always exact. */
  within(query: Points, radius: number, options: QueryOptions<P> = {}): string[] {
    const { catalog, searcher } = this.#parts;
    checkNonNegative('radius', radius);
    const request = requestFor(catalog, 'within', options, QUERY_OPTIONS);
    return withTimeout(options.timeout, () => searcher.within(query, radius, request)).map((slot) => catalog.ids[slot]);
  }

  /** The id of some curve if one is within `radius` of the query. It is never beyond the method's factor times that. */
  anyWithin(query: Points, radius: number, options: ApproximateOptions<P> = {}): string | undefined {
    const { catalog, searcher } = this.#parts;
    const prepared = searcher.askPrepared(query, radius, options);
    if (prepared !== UNPREPARED) return prepared < 0 ? undefined : catalog.ids[prepared];
    checkNonNegative('radius', radius);
    return this.#searchAny(query, radius, options);
  }

  /** It is apart from {@link anyWithin}, since a closure there would cost its prepared way an allocation. */
  #searchAny(query: Points, radius: number, options: ApproximateOptions<P>): string | undefined {
    const { catalog, searcher } = this.#parts;
    const request = requestFor(catalog, 'anyWithin', options, ANY_OPTIONS);
    const slot = withTimeout(options.timeout, () => searcher.anyWithin(query, radius, request));
    return slot === undefined ? undefined : catalog.ids[slot];
  }

  /**
   * Builds one of the paper's structures in full. {@link anyWithin} with the same method, radius and epsilon then reads
   * no stored curve, for any query of up to `maxVertices` vertices. Throws a `TooManyKeysError` if it would not fit. The
   * keys last until a curve is added or removed, and are not saved.
   */
  prepare(options: PrepareOptions): Prepared {
    return withTimeout(options?.timeout, () => prepareIndex(this.#parts, options));
  }

  /** Frees the keys of every {@link prepare}. */
  unprepare(): void {
    this.#parts.searcher.unprepare();
  }

  /**
   * Each pair of curves within `radius` of each other, once, with the earlier one first. With `partial`, the first lies
   * along the second. Pairs are found as they are read, so the index must not change until then.
   */
  pairs(radius: number, options?: PairOptions<P>): IterableIterator<[string, string]>;
  /** With `distances`, each pair has its distance as a third value. */
  pairs(radius: number, options: ClosePairOptions<P>): IterableIterator<ClosePair>;
  pairs(radius: number, options: ClosePairOptions<P> = {}): IterableIterator<ClosePair> {
    const order = pairsOrder(this.#parts, radius, options);
    return whileUnchanged(
      this.#parts.catalog,
      eachWithTimeout(order.timeout, () => streamHere(this.#parts, order)),
      'its pairs were read. Collect them first: [...index.pairs(radius)]',
    );
  }

  /**
   * Divides the curves into groups whose members are all within `radius` of the center. Each curve in turn joins the
   * earliest center in reach, or becomes one. With `partial`, members lie along their center, and long curves go first.
   * With `minShare`, the curve that matches most of those that are left is the next center.
   */
  groups(radius: number, options: PairOptions<P> = {}): Group[] {
    return runHere(this.#parts, groupsOrder(this.#parts, radius, options));
  }

  /**
   * The routes that the curves take, the most travelled first: {@link groups} at a `minShare` of 0.8, with their dates,
   * lengths and times. A curve that never gets five radii from its start is on none. Cut logs with `splitTrips` first.
   */
  routes(radius?: number, options: RouteOptions<P> = {}): Route[] {
    return withTimeout(options?.timeout, () =>
      runHere(this.#parts, routesOrder(this.#parts, radius === undefined ? this.usualRadius() : radius, options)),
    );
  }

  /**
   * The radius within which two of these curves go the same way, for routes, passes, overlaps and sections. It is 50 m for
   * GPS on streets, and more where a sample shows that the curves keep to none. A short `query` gets less.
   */
  usualRadius(options: { readonly query?: Points } & Timeout = {}): number {
    const { catalog, searcher } = this.#parts;
    checkOptions('usualRadius', options, ['query', 'timeout']);
    if (this.#usual?.version !== catalog.version)
      this.#usual = { version: catalog.version, radius: withTimeout(options.timeout, () => usualRadiusOf(searcher)) };
    const { radius } = this.#usual;
    return options.query ? radiusForQuery(catalog.collection, radius, options.query) : radius;
  }

  /**
   * A radius for {@link groups}, picked from a sample of the curves: three times the usual distance to a like curve, and at
   * most a tenth of their usual size. It is a first guess, with no guarantee.
   */
  suggestRadius(options: QueryOptions<P> = {}): number {
    const { catalog, searcher } = this.#parts;
    const request = requestFor(
      catalog,
      'suggestRadius',
      keepOptions('suggestRadius', options, QUERY_OPTIONS),
      QUERY_OPTIONS,
    );
    return withTimeout(options.timeout, () => suggestedRadius(searcher, request));
  }

  /** Each separate pass of one stored curve over the query within `radius`, such as the laps of a run, in order. */
  passes(id: string, query: Points, radius: number, options: PassOptions = {}): Pass[] {
    return withTimeout(options?.timeout, () => passesOfOne(this.#parts, id, query, radius, options));
  }

  /** Every pass of every stored curve over the query, by curve in the order in which they were added. */
  allPasses(query: Points, radius: number, options: AllPassOptions<P> = {}): PassMatch[] {
    return withTimeout(options?.timeout, () => [...passesOfAll(this.#parts, 'allPasses', query, radius, options)]);
  }

  /** {@link allPasses}, timed as they are read, for a caller who may stop early. The index must not change until then. */
  eachPass(query: Points, radius: number, options: AllPassOptions<P> = {}): IterableIterator<PassMatch> {
    return eachWithTimeout(options?.timeout, () => passesOfAll(this.#parts, 'eachPass', query, radius, options));
  }

  /**
   * Every pass of a track over any stored curve, such as a ride's over segments, in the order in which it makes them.
   * Spans and times are the track's, and `minShare` and `splits` go by the stored curve's length.
   */
  along(track: Track, radius: number, options: AllPassOptions<P> = {}): PassMatch[] {
    return withTimeout(options?.timeout, () => passesAlong(this.#parts, track, radius, options));
  }

  /**
   * The curves that share stretches with the query, largest share first. Each stretch is at least `minLength` long and
   * within `radius`. Any that is two radii longer than that is found, but for one radius at either end.
   */
  overlaps(query: Points, radius: number, options: OverlapOptions<P> = {}): OverlapMatch[] {
    return withTimeout(options?.timeout, () => overlapsOf(this.#parts, query, radius, options));
  }

  /**
   * The stretches that many curves share, by length times passes. Each pass is within `radius` of its section, and no two
   * passes overlap. The choice is greedy, since the best one is NP-hard.
   */
  sections(radius: number, options: SectionOptions<P> = {}): Section[] {
    return runHere(this.#parts, sectionsOrder(this.#parts, radius, options));
  }

  /** The distance of every pair of curves. A matrix of over 8 GiB is refused. */
  distances(options: MatrixOptions<P> = {}): DistanceMatrix {
    return runHere(this.#parts, distancesOrder(this.#parts, options));
  }

  /** The `k` nearest other curves of each curve, in the order in which the curves were added. */
  neighbors(k: number, options: NeighborOptions<P> = {}): Neighbors[] {
    return runHere(this.#parts, neighborsOrder(this.#parts, k, options));
  }

  /** The curves that are least like any others, the oddest first. */
  outliers(options: OutlierOptions<P> = {}): Outlier[] {
    return runHere(this.#parts, outliersOrder(this.#parts, options));
  }

  /**
   * Divides the curves into `count` clusters, the largest first, with each curve at its nearest center. There are fewer if
   * more would stay empty. The best clustering is NP-hard, so this is a good one, and the same each time.
   */
  clusters(count: number, options: ClusterOptions<P> = {}): Cluster[] {
    return runHere(this.#parts, clustersOrder(this.#parts, count, options));
  }

  /** The line that some curves have in common: their mean, without stops, and without detours that few of them take. */
  typical(ids: Iterable<string>, options: TypicalOptions = {}): Typical {
    return runHere(this.#parts, typicalOrder(this.#parts, [ids], options))[0];
  }

  #catalogToChange(): Catalog<P> {
    if (this.#parts.searcher.running === 0) return this.#parts.catalog;
    throw new FrechetError('INDEX_BUSY', 'A callback must not change the index that it searches.');
  }
}
