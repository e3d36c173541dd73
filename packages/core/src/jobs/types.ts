// The options and results of the questions about a whole collection.
import type { ApproximateOptions, Choice, CompareOptions, Match, PairOptions, Properties, Timeout } from '../types.js';

/** What every long job takes. */
export interface JobOptions extends Timeout {
  /** Is told now and then how much of the work is done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What `pairs` takes. */
export interface ClosePairOptions<P = Properties> extends PairOptions<P> {
  /** Measures each pair too. */
  readonly distances?: boolean;
}

/** Two ids, and with `distances`, how far apart their curves are. */
export type ClosePair = [a: string, b: string, distance?: number];

/** What `distances` takes. */
export interface MatrixOptions<P = Properties>
  extends JobOptions, Choice<P>, Omit<CompareOptions, 'partial'>, Pick<ApproximateOptions, 'epsilon'> {}

/** The distances of all pairs of some curves. */
export interface DistanceMatrix {
  /** In the order in which the curves were added. */
  readonly ids: string[];
  /** From the first curve to each later one, then from the second, and so on, as SciPy's `pdist` has them. */
  readonly values: Float64Array;
}

/** What `neighbors` takes. */
export interface NeighborOptions<P = Properties> extends MatrixOptions<P> {
  /** No neighbor is farther than this. */
  readonly maxDistance?: number;
}

/** A curve, and the others that are nearest to it, nearest first. */
export interface Neighbors {
  readonly id: string;
  readonly matches: Match[];
}

/** What `outliers` takes. */
export interface OutlierOptions<P = Properties> extends MatrixOptions<P> {
  /** Which neighbor's distance is the score. Default 3, so that up to three like curves still count as odd. */
  readonly neighbors?: number;
  /** The most curves to return. Default all, which takes longer. */
  readonly k?: number;
}

/** A curve, and how odd it is. */
export interface Outlier {
  readonly id: string;
  /** The distance to its neighbor of the rank `neighbors`. */
  readonly score: number;
}

/** What `typical` takes. */
export interface TypicalOptions extends JobOptions, Pick<CompareOptions, 'direction'> {
  /** The most vertices of a line, from 2 up. By default it has as many as its detail needs. */
  readonly maxVertices?: number;
}

/** A line that stands for some curves. With `normalize`, it lies where the normalized curves do. */
export interface Typical {
  readonly points: number[][];
}

/** What `clusters` takes. */
export interface ClusterOptions<P = Properties> extends TypicalOptions, Choice<P> {
  /** `'center'`, the default, makes the largest distance from a center small, and `'median'` the sum of all. */
  readonly objective?: 'center' | 'median';
}

/** A center, and the curves that are nearest to it. */
export interface Cluster extends Typical {
  /** In the order in which they were added. */
  readonly members: string[];
  /** The exact distance from `points` to the farthest member. */
  readonly radius: number;
  /** The same for each member. */
  readonly distances: number[];
}
