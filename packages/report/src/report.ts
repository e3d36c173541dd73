/** What coordinates mean: plain numbers in any dimension, or longitude and latitude in degrees. */
export type Space = 'euclidean' | 'geographic';

/** Whatever is known about a curve besides its id and its points. */
export type Properties = Readonly<Record<string, unknown>>;

/** The points of a line. */
export type Line = readonly (readonly number[])[];

/** When a curve or a stretch began and ended, in milliseconds since 1970, and how long a way it is. */
export interface Timing {
  readonly start?: number;
  readonly end?: number;
  readonly length?: number;
}

/** What is doubtful about a pass: the share of it that lies on gaps, and whether its time is only an estimate. */
export interface Doubts {
  readonly unrecorded?: number;
  readonly estimated?: boolean;
}

/** A curve that a search found, or one pass of it. */
export interface ReportedMatch extends Timing, Doubts {
  readonly id: string;
  readonly distance: number;
  readonly reversed?: boolean;
  /** The stretch that matched, as two fractional vertex indices. */
  readonly span?: readonly [number, number];
  /** How much of it matched, from 0 to 1, where not all had to. */
  readonly share?: number;
  /** The times at equal lengths along a pass, from its start to its end. */
  readonly splits?: readonly number[];
  /** Looks up the line to draw for it, where its span is not one of the curve `id`. */
  readonly line?: () => readonly (readonly number[])[];
  readonly properties?: Properties;
}

/** The matches of one query, in order. */
export interface QueryResult<Match = ReportedMatch> {
  /** The query's id. */
  readonly query: string;
  readonly matches: readonly Match[];
}

/** A stretch of a stored curve. */
export interface ReportedStretch extends Timing {
  readonly span: readonly [number, number];
  readonly reversed?: boolean;
}

/** What a curve has in common with a query. */
export interface ReportedOverlap {
  readonly id: string;
  readonly length: number;
  readonly share: number;
  readonly curveShare: number;
  readonly stretches: readonly (ReportedStretch & { readonly querySpan: readonly [number, number] })[];
  readonly properties?: Properties;
}

/** A stretch that many curves pass. A pass's speed is by the section's whole way, gaps included. */
export interface ReportedSection {
  readonly id: string;
  readonly span: readonly [number, number];
  readonly length: number;
  /** The share of its way that lies on gaps, which its length leaves out. */
  readonly unrecorded?: number;
  readonly passes: readonly (ReportedStretch & Doubts & { readonly id: string })[];
}

/** Curves round a center. A route also has its length, its first and last start, and its median time in milliseconds. */
export interface ReportedGroup {
  readonly center: string;
  readonly members: readonly string[];
  readonly length?: number;
  readonly first?: number;
  readonly last?: number;
  readonly medianDuration?: number;
  /** The members whose times are only estimates. */
  readonly estimated?: readonly string[];
  readonly typical?: Line;
}

/** A center, and the curves that are nearest to it, each with its distance. */
export interface ReportedCluster {
  readonly points: Line;
  readonly members: readonly string[];
  readonly radius: number;
  readonly distances: readonly number[];
  readonly typical?: Line;
}

/** Two ids, and perhaps the distance of their curves. */
export type ReportedPair = readonly [a: string, b: string, distance?: number];

/** A place on a curve. */
export interface ReportedPlace {
  /** A fractional vertex index. */
  readonly position: number;
  readonly point: readonly number[];
}

/** Two curves' distance, and where they are that far apart. */
export interface DistanceResult extends Omit<
  ReportedMatch,
  'id' | 'properties' | 'splits' | keyof Timing | keyof Doubts
> {
  readonly a: string;
  readonly b: string;
  readonly worst: { readonly a: ReportedPlace; readonly b: ReportedPlace };
}

/** Something to write. Its space gives the unit of its distances. */
export type Report = {
  readonly space: Space;
  readonly normalize?: 'position' | 'shape';
  /** Looks up a stored curve, or one stretch of it. Without it, GeoJSON features have no geometry. */
  readonly curveOf?: (
    id: string,
    span?: readonly [number, number],
  ) => { readonly points: readonly (readonly number[])[]; readonly properties?: Properties } | undefined;
  /** Looks up a stored curve's properties, where its points are not needed. By default, `curveOf` does. */
  readonly propertiesOf?: (id: string) => Properties | undefined;
  /** Looks up a whole stored curve's times and length. Its length may be a getter, since that costs more. */
  readonly timingOf?: (id: string) => Timing;
} & (
  | { readonly kind: 'overlaps'; readonly results: readonly QueryResult<ReportedOverlap>[] }
  | { readonly kind: 'sections'; readonly sections: readonly ReportedSection[] }
  | {
      readonly kind: 'matches';
      readonly results: readonly QueryResult[];
      /** The length between two splits, for a table's headings. */
      readonly splitLength?: number;
    }
  | { readonly kind: 'pairs'; readonly pairs: readonly (readonly [string, string])[] }
  | {
      readonly kind: 'groups';
      readonly groups: readonly ReportedGroup[];
      readonly radius?: number;
      /** What a table calls them. Default `'group'`, whose members are curves. Those of a route are trips. */
      readonly noun?: 'group' | 'route';
      /** Looks up how far a member is from its center, and how much of it matched, for the formats with a row each. */
      readonly likenessOf?: (center: string, id: string) => { readonly distance: number; readonly share?: number };
      /** Smaller groups are left out. By default a table counts lone curves, and the other formats list them. */
      readonly minSize?: number;
      /** CSV and GeoJSON then give the groups' typical lines, in place of their members. */
      readonly hasTypical?: boolean;
    }
  | { readonly kind: 'clusters'; readonly clusters: readonly ReportedCluster[]; readonly hasTypical?: boolean }
  | { readonly kind: 'outliers'; readonly outliers: readonly { readonly id: string; readonly score: number }[] }
  | ({ readonly kind: 'distance' } & DistanceResult)
  /** The distance of two curves that are mostly alike, which has no worst place. */
  | ({ readonly kind: 'likeness' } & Omit<DistanceResult, 'worst'>)
  | { readonly kind: 'summary'; readonly curves: number; readonly vertices: number; readonly dimension: number }
);

/** Pairs to write as they are found. */
export interface PairStream extends Pick<Report, 'space' | 'curveOf'> {
  readonly pairs: Iterable<ReportedPair>;
  /** Whether the pairs have distances, which then come last. */
  readonly hasDistances?: boolean;
  /** Looks up how much of two curves matched. With it, each pair has that as a third value. */
  readonly shareOf?: (a: string, b: string) => number;
}
