// What an index in a file and one in a database have in common.
import type { CurveIndex } from '../curve-index.js';
import type {
  ApproximateOptions,
  CurveDescription,
  CurveRecord,
  Match,
  NearestOptions,
  Normalization,
  OverlapMatch,
  OverlapOptions,
  Pass,
  PassMatch,
  PassOptions,
  Points,
  Properties,
  QueryOptions,
  Space,
  StoredCurve,
  Track,
  Where,
} from '../types.js';

/** The options of a `CurveIndex`'s query, as every store takes them. */
export type InStore<Options> = Omit<Options, 'filter' | 'method'> &
  ('method' extends keyof Options ? { readonly method?: 'direct' } : unknown);

/** Which curves to take. By default, all. */
export interface Selection extends Pick<Where, 'where'> {
  readonly ids?: readonly string[];
}

/** All that a store holds but its points, at one moment. */
export interface Contents<P = Properties> {
  /** In the order of the index, and without their times. */
  readonly curves: CurveDescription<P>[];
  readonly metadata: Properties;
  /** Counts the changes. */
  readonly revision: number;
}

/** Any number of curves, which are read as they are stored. */
export type Curves<P> = Iterable<CurveRecord<P>> | AsyncIterable<CurveRecord<P>>;

/** What a load takes. */
export interface LoadOptions {
  /** Is told now and then how many curves have been taken, and how many there are if they came as an array. */
  readonly onProgress?: (done: number, total: number | undefined) => void;
}

/** Changes that are made together, in this order. */
export interface Change<P = Properties> extends LoadOptions {
  /** Ids, or `'all'` for every curve. */
  readonly remove?: readonly string[] | 'all';
  readonly add?: Curves<P>;
  /** Takes the place of the index's metadata. */
  readonly metadata?: Properties;
  /** If the index no longer has this revision, nothing is changed, and the error's code is `INDEX_BUSY`. */
  readonly revision?: number;
}

/** How many curves a change added and removed. */
export interface Changed {
  readonly added: number;
  readonly removed: number;
}

/** All that reads a store. The searches are those of a `CurveIndex`. */
export interface StoreView<P = Properties> {
  readonly space: Space;
  readonly normalize: Normalization | undefined;
  /** The number of coordinates in a point, as of the last call. Off the globe, it is undefined until a curve is added. */
  readonly dimension: number | undefined;
  get(id: string): Promise<StoredCurve<P> | undefined>;
  has(id: string): Promise<boolean>;
  count(selection?: Selection): Promise<number>;
  /** The ids, sizes and properties of all curves, and the metadata. */
  contents(): Promise<Contents<P>>;
  /** Some or all of the curves as an index in memory. */
  load(selection?: Selection): Promise<CurveIndex<P>>;
  nearest(query: Points, options?: InStore<NearestOptions>): Promise<Match[]>;
  within(query: Points, radius: number, options?: InStore<QueryOptions>): Promise<string[]>;
  anyWithin(query: Points, radius: number, options?: InStore<ApproximateOptions>): Promise<string | undefined>;
  overlaps(query: Points, radius: number, options?: InStore<OverlapOptions>): Promise<OverlapMatch[]>;
  passes(id: string, query: Points, radius: number, options?: PassOptions): Promise<Pass[]>;
  allPasses(query: Points, radius: number, options?: PassOptions): Promise<PassMatch[]>;
  along(track: Track, radius: number, options?: PassOptions): Promise<PassMatch[]>;
}

/** Curves that outlast the process: a `FileIndex` or a `PostgresIndex`. A change is whole or not at all, and lasts once it returns. */
export interface Store<P = Properties> extends StoreView<P> {
  /** Its file, if it is in one. */
  readonly path?: string;
  add(curve: CurveRecord<P>): Promise<void>;
  /** Adds all the curves or none, and returns how many. */
  addAll(curves: Curves<P>, options?: LoadOptions): Promise<number>;
  /** Returns whether there was such a curve. */
  remove(id: string): Promise<boolean>;
  /** Removes curves, adds others and sets the metadata, in one step. */
  change(change: Change<P>): Promise<Changed>;
  /** Runs work in which all reading sees the index at one moment. */
  snapshot<Result>(work: (view: StoreView<P>) => Promise<Result>): Promise<Result>;
  /** Removes the whole index. */
  drop(): Promise<void>;
  /** Lets what was begun finish, and refuses later calls. */
  close(): Promise<void>;
}
