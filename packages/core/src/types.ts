import type { CurveInput } from '@frechet-search/geometry';

/** `'geographic'` takes longitude and latitude, ignores altitude, and measures in metres. */
export type Space = 'euclidean' | 'geographic';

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
  readonly properties?: P;
}

/** A stored curve, with its points as they were given. */
export interface StoredCurve<P = Properties> extends CurveRecord<P> {
  readonly points: number[][];
}

/** A curve found by `nearest`. */
export interface Match {
  readonly id: string;
  /** At least the true distance, and at most `1 + epsilon` times it. */
  readonly distance: number;
}

/** How curves are read. */
export interface SpaceOptions {
  /** Default `'euclidean'`. GeoJSON is accepted only when it is stated. */
  readonly space?: Space;
}

/** What an index is made with. */
export interface IndexOptions extends SpaceOptions {
  /** The most memory that the paper's methods keep keys in. Default 32 MiB. */
  readonly maxTrieBytes?: number;
}

/** What the functions on two curves take. */
export type DistanceOptions = SpaceOptions;

/** What every query takes. */
export interface QueryOptions<P = Properties> {
  /** Only curves for which this is true are found. It is called during the search, in no fixed order. */
  readonly filter?: (id: string, properties: P | undefined) => boolean;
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
}

/** Counts of what an index's queries have done so far, and the size of its trie. */
export interface Statistics {
  /** Stored curves that bounds did not rule out, and so were compared with a query or its surrogate. */
  readonly curvesCompared: number;
  readonly trieHits: number;
  readonly trieMisses: number;
  readonly trieKeys: number;
  readonly trieBytes: number;
}
