import type { Properties, Space } from '../types.js';

/** A curve that a search found. */
export interface ReportedMatch {
  readonly id: string;
  readonly distance: number;
  readonly properties?: Properties;
}

/** The matches of one query, nearest first. */
export interface QueryResult {
  /** The query's id. */
  readonly query: string;
  readonly matches: readonly ReportedMatch[];
}

/** Something to write. Its space gives the unit of its distances. */
export type Report = { readonly space: Space } & (
  | { readonly kind: 'matches'; readonly results: readonly QueryResult[] }
  | { readonly kind: 'distance'; readonly a: string; readonly b: string; readonly distance: number }
  | { readonly kind: 'summary'; readonly curves: number; readonly vertices: number; readonly dimension: number }
);
