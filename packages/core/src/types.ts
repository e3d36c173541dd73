import type { CurveInput, Span } from '@frechet-search/geometry';
import type { MomentOptions, Period, Times } from '@frechet-search/trips';

export type { MomentOptions, Period, Times };

/** `'geographic'` takes longitude and latitude, ignores altitude, and measures in metres. */
export type Space = 'euclidean' | 'geographic';

/** What to ignore about a curve: `'position'`, or for `'shape'` its position and its size. */
export type Normalization = 'position' | 'shape';

/** `'discrete'` lets the walkers only hop from vertex to vertex, as PostGIS, Shapely and GEOS do. */
export type Metric = 'continuous' | 'discrete';

/** `'either'` also tries the query backwards. */
export type Direction = 'forward' | 'either';

/** How a query is answered: by bounds and refinement, or by one of Cheng and Huang's two structures. */
export type Method = 'direct' | 'encoding' | 'surrogate';

/** A GeoJSON LineString, or a Feature that holds one. */
export type GeoJsonLine =
  | { readonly type: 'LineString'; readonly coordinates: readonly (readonly number[])[] }
  | { readonly type: 'Feature'; readonly geometry: GeoJsonLine };

/** A curve's points: one coordinate array for each, a flat curve, or a GeoJSON line. */
export type Points = CurveInput | GeoJsonLine;

/** Whatever the caller wants to keep with a curve. */
export type Properties = Record<string, unknown>;

/** A curve to store. */
export interface CurveRecord<P = Properties> {
  readonly id: string;
  readonly points: Points;
  readonly times?: Times;
  /** Kept as it is, not copied: a later change to it shows in the index. */
  readonly properties?: P;
}

/** A stored curve, with its points as they were given. On the globe, altitude is not kept. */
export interface StoredCurve<P = Properties> extends CurveRecord<P> {
  readonly points: number[][];
  readonly times?: number[];
}

/** A stored curve without its points, and with its first and last time. */
export interface CurveDescription<P = Properties> extends Omit<CurveRecord<P>, 'points' | 'times'>, Period {
  /** How many points it was given with. */
  readonly vertices: number;
}

/** A curve found by `nearest`. */
export interface Match extends Period, PassDoubts {
  readonly id: string;
  /** At least the true distance, and at most `1 + epsilon` times it. */
  readonly distance: number;
  /** With `direction: 'either'`: whether the query matched backwards. */
  readonly reversed?: boolean;
  /** With `partial`: the stretch of the curve that matched. */
  readonly span?: Span;
  /** With `minShare`: how much matched within `maxDistance`, or if there is none, within the match's own distance. */
  readonly share?: number;
}

/** What is doubtful about a pass. A gap is an edge that is longer than two radii and lasts over ten usual steps. */
export interface PassDoubts {
  /** The share of its length that lies on gaps, if any does. */
  readonly unrecorded?: number;
  /** True if its start or end lies in a gap, or the clock stands, steps back or leaps within it. */
  readonly estimated?: boolean;
}

/** One stretch of a stored curve that follows the query. */
export interface Pass extends Period, PassDoubts {
  readonly span: Span;
  readonly distance: number;
  /** With `direction: 'either'`: whether the curve followed the query backwards. */
  readonly reversed?: boolean;
  /** With `minShare`: how much of the query it follows within the radius. */
  readonly share?: number;
  /** With `splits`: the times at each such length along the query. The first is `start`, and the last is `end`. */
  readonly splits?: number[];
}

/** A pass, with the id of the stored curve that makes it, or for `along`, that it goes over. */
export interface PassMatch extends Pass {
  readonly id: string;
}

/** A recording that is not stored. */
export type Track = Pick<CurveRecord, 'points' | 'times'>;

/** A stretch of a curve, and when the curve was there. */
export interface Stretch extends Period {
  readonly span: Span;
  /** With `direction: 'either'`: whether the curve ran the other way. */
  readonly reversed?: boolean;
}

/** A stretch of a curve that is within the radius of a stretch of the query. */
export interface SharedStretch extends Stretch {
  readonly querySpan: Span;
}

/** What a curve has in common with the query. Lengths are without jitter. */
export interface Overlap {
  /** The length of the union of the query's stretches. */
  readonly length: number;
  /** The part of the query's length that is shared, from 0 to 1. */
  readonly share: number;
  /** The same for the curve. */
  readonly curveShare: number;
  /** In the order of the query. A curve that goes the same way twice has two. */
  readonly stretches: SharedStretch[];
}

/** A curve found by `overlaps`. */
export interface OverlapMatch extends Overlap {
  readonly id: string;
}

/** A stretch of a curve that is within the radius of a section. */
export interface SectionPass extends Stretch, PassDoubts {
  readonly id: string;
}

/** A way that many curves share. It is the stretch `span` of the curve `id`. */
export interface Section {
  readonly id: string;
  readonly span: Span;
  /** Gaps add nothing to it. */
  readonly length: number;
  /** The share of its whole way that lies on gaps, if any does. */
  readonly unrecorded?: number;
  /** In the order in which their curves were added. The section itself is one of them. */
  readonly passes: SectionPass[];
}

/** Curves that are all near one of them. */
export interface Group {
  readonly center: string;
  /** In the order in which they were added. The center is one of them. */
  readonly members: string[];
}

/** Trips that take mostly the same way. */
export interface Route extends Group {
  /** The center's length. */
  readonly length: number;
  /** When the earliest and the latest of them began, if they have times. */
  readonly first?: number;
  readonly last?: number;
  /** In milliseconds, of those whose clocks can be trusted. */
  readonly medianDuration?: number;
  /** The members whose clocks cannot, if there are any. */
  readonly estimated?: string[];
}

/** How two walkers can go along two curves on the shortest leash. */
export interface Matching extends Omit<Match, 'id' | 'share' | keyof Period | keyof PassDoubts> {
  /**
   * Where the walkers are at the same time, as fractional vertex indices on the first and the second curve. It has every
   * vertex, and between two pairs both walk at a steady pace. If `reversed`, the first index falls.
   */
  readonly path: [number, number][];
  /** The pair of `path` at which they are farthest apart. */
  readonly worst: [number, number];
}

/** How curves are read. */
export interface SpaceOptions {
  /** Default `'euclidean'`. GeoJSON is accepted only when it is stated. */
  readonly space?: Space;
  /** Moves each curve's center to the origin, and for `'shape'` scales it to a mean square radius of 1. Euclidean only. */
  readonly normalize?: Normalization;
}

/** What every search and every long job takes. */
export interface Timeout {
  /** After this many milliseconds it throws a `FrechetError` with the code `TIMED_OUT`, and leaves the index as it was. */
  readonly timeout?: number;
}

/** Chooses curves by their properties, and by when they began. In a search for passes, that is when the pass began. */
export interface Where extends MomentOptions {
  /** Only curves that have all these properties, with equal values, are found. */
  readonly where?: Properties;
}

/** Chooses curves in memory. */
export interface Choice<P = Properties> extends Where {
  /** Only curves for which this is true are found. It is called during the search, in no fixed order. */
  readonly filter?: (id: string, properties: P | undefined) => boolean;
}

/** How two curves are compared. */
export interface CompareOptions extends Timeout {
  /** Default `'continuous'`. */
  readonly metric?: Metric;
  /** Default `'forward'`. */
  readonly direction?: Direction;
  /** Compare the query, or the first curve, with the best stretch of the other. Not with `normalize`. */
  readonly partial?: boolean;
  /**
   * Curves match if stretches of them, in order and each within the radius, cover this share of both lengths, or with
   * `partial`, of the query's. Above 0, and by default 1. Not with `normalize` or the discrete metric.
   */
  readonly minShare?: number;
}

/** What `passes` takes. A pass is always partial. */
export interface PassOptions extends CompareOptions, Where {
  /** Gives each pass its times at every such length along the query. */
  readonly splits?: number;
}

/** What `allPasses` and `along` take. */
export interface AllPassOptions<P = Properties> extends PassOptions, PairOptions<P> {}

/** What `routes` takes. Here `minShare` is 0.8 by default. */
export type RouteOptions<P = Properties> = Omit<PairOptions<P>, 'metric' | 'partial'>;

/** What an index is made with. */
export interface IndexOptions extends SpaceOptions, OpenOptions {}

/** The options of an index that are not saved with it. */
export interface OpenOptions {
  /** The most memory that the paper's methods keep keys in, beside those of `prepare`. Default 32 MiB. */
  readonly maxTrieBytes?: number;
}

/** What the functions on two curves take. */
export interface DistanceOptions extends SpaceOptions, CompareOptions {}

/** What every query takes. */
export interface QueryOptions<P = Properties> extends CompareOptions, Choice<P> {}

/** What `pairs` and `groups` take. */
export interface PairOptions<P = Properties> extends QueryOptions<P> {
  /** Is told after each curve how many are done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Which stretches count as shared. */
export interface SharingOptions extends Timeout, Pick<CompareOptions, 'direction'> {
  /** The shortest stretch that counts. Default ten radii. */
  readonly minLength?: number;
}

/** What `frechetOverlap` takes. */
export interface PairOverlapOptions extends SharingOptions, Pick<SpaceOptions, 'space'> {
  /** The least share of the query, from 0 to 1. Default 0. */
  readonly minShare?: number;
}

/** What `overlaps` takes. */
export interface OverlapOptions<P = Properties> extends Omit<PairOverlapOptions, 'space'>, Choice<P> {
  /** The most curves to return. Default all. */
  readonly k?: number;
}

/** What `sections` takes. */
export interface SectionOptions<P = Properties> extends SharingOptions, Choice<P> {
  /** How many curves must pass a section, its own among them. Default 3. */
  readonly minCurves?: number;
  /** The most sections to return. Default all. */
  readonly k?: number;
  /** Is told now and then how much of the work is done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What `anyWithin` takes. */
export interface ApproximateOptions<P = Properties> extends QueryOptions<P> {
  /**
   * Answers may be up to `1 + epsilon` times too far, or `3 + epsilon` by `'surrogate'`. The default is 0, exact, for
   * `'direct'`, and 0.1 for the other methods, which need it above 0.
   */
  readonly epsilon?: number;
  /** Default `'direct'`. The others take no option but `epsilon`. */
  readonly method?: Method;
}

/** What `nearest` takes. */
export interface NearestOptions<P = Properties> extends ApproximateOptions<P> {
  /** How many matches to return. Default 1; Infinity gives all within `maxDistance`. */
  readonly k?: number;
  /** No match is farther than this, whatever `epsilon` is. */
  readonly maxDistance?: number;
  /** With `partial`, gives the `k` best stretches that do not overlap, so one curve may have several. */
  readonly repeats?: boolean;
}

/** What `explain` takes. */
export interface ExplainOptions<P = Properties> extends NearestOptions<P> {
  /** Explains `anyWithin` at this radius, in place of `nearest`. Not with `k` or `maxDistance`. */
  readonly radius?: number;
}

/** Which `anyWithin` queries to prepare for. */
export interface PrepareOptions extends Timeout {
  readonly method: Exclude<Method, 'direct'>;
  readonly radius: number;
  /** Above 0. Default 0.1, as in a query. */
  readonly epsilon?: number;
  /** Queries may have this many vertices, or fewer. From 2 to 64. */
  readonly maxVertices: number;
  /** More keys than this are refused. Each takes about 10 bytes. Default 30 million, and at most 200 million. */
  readonly maxKeys?: number;
  /** Is told now and then how much of the work is done. If it throws, nothing is prepared. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Counts of what an index's queries have done so far, and the size of its trie. */
export interface Statistics {
  /** Stored curves that bounds did not rule out, and so were compared with a query or its surrogate. */
  readonly curvesCompared: number;
  readonly trieHits: number;
  readonly trieMisses: number;
  /** The keys that queries have stored, which `maxTrieBytes` caps. */
  readonly trieKeys: number;
  readonly trieBytes: number;
  /** The keys that `prepare` has stored. They are 0 again once a curve is added or removed. */
  readonly preparedKeys: number;
  readonly preparedBytes: number;
  /** Queries that those keys answered. */
  readonly preparedAnswers: number;
  /** How many preparations `add` and `remove` have dropped. */
  readonly preparationsDropped: number;
}
