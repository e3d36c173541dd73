import type { CurveInput } from '@frechet-search/geometry';

/** `'geographic'` takes longitude and latitude, ignores altitude, and measures in metres. */
export type Space = 'euclidean' | 'geographic';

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

/** What an index is made with. */
export interface IndexOptions {
  /** Default `'euclidean'`. GeoJSON is accepted only when it is stated. */
  readonly space?: Space;
}

/** What the functions on two curves take. */
export type DistanceOptions = IndexOptions;

/** What every query takes. */
export interface QueryOptions<P = Properties> {
  /** Only curves for which this is true are found. It is called during the search, in no fixed order. */
  readonly filter?: (id: string, properties: P | undefined) => boolean;
}

/** What `anyWithin` takes. */
export interface ApproximateOptions<P = Properties> extends QueryOptions<P> {
  /** Answers may be up to `1 + epsilon` times too far. Default 0: exact. */
  readonly epsilon?: number;
}

/** What `nearest` takes. */
export interface NearestOptions<P = Properties> extends ApproximateOptions<P> {
  /** How many matches to return. Default 1; Infinity gives all within `maxDistance`. */
  readonly k?: number;
  /** No match is farther than this, whatever `epsilon` is. */
  readonly maxDistance?: number;
}
