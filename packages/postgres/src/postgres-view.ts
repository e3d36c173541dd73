import type {
  ApproximateOptions,
  CompareOptions,
  Contents,
  CurveDescription,
  CurveIndex,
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
  Selection,
  Space,
  StoredCurve,
  StoreView,
  Track,
} from '@frechet-search/core';
import { checkNames, checkSelection, decodeMetadata, MOMENT_OPTIONS, readTrack } from '@frechet-search/core/storage';
import { timedOut, withTimeout } from '@frechet-search/geometry';
import { Candidates, curvesWhere } from './candidates.js';
import type { Reader } from './home.js';
import { type InDatabase, splitOptions } from './options.js';
import * as searches from './searches.js';
import type { Fetched, Source } from './source.js';
import { embeddingOf } from './state.js';

/** All that reads an index in PostgreSQL. A `PostgresIndex` is one, and its `snapshot` gives one that stays at one moment. */
export class PostgresView<P = Properties> implements StoreView<P> {
  readonly #reader: Reader;

  /** Only this package can make a reader. */
  constructor(reader: unknown) {
    this.#reader = reader as Reader;
  }

  /** The space that the index measures in. */
  get space(): Space {
    return this.#reader.state.space ?? 'euclidean';
  }

  /** What the index ignores about each curve and query, if anything. */
  get normalize(): Normalization | undefined {
    return this.#reader.state.normalize;
  }

  /** The number of coordinates in a point, as of the last call. Off the globe, it is undefined until a curve is added. */
  get dimension(): number | undefined {
    return embeddingOf(this.#reader.state).dimension;
  }

  /** The curve with this id. */
  async get(id: string): Promise<StoredCurve<P> | undefined> {
    return (await this.load({ ids: [id] })).get(id);
  }

  /** Whether a curve has this id. */
  async has(id: string): Promise<boolean> {
    return (await this.count({ ids: [id] })) > 0;
  }

  /** The number of curves. */
  async count(selection: Selection = {}): Promise<number> {
    const conditionIn = conditionFor('count', selection);
    return this.#reader.read(async ({ session, source }) => {
      const sql = `SELECT count(*)::float8 AS count FROM ${source.from} WHERE ${source.isCurve} AND ${conditionIn(source)}`;
      return (await session.run<{ count: number }>(sql))[0].count;
    });
  }

  /** The ids, sizes and properties of all curves, and the metadata. */
  async contents(): Promise<Contents<P>> {
    return this.#reader.read(async ({ session, source, state }) => {
      const rows = await session.run<never>(
        `SELECT ${source.descriptionColumns} FROM ${source.from} WHERE ${source.isCurve} ORDER BY ${source.order}`,
      );
      const [{ metadata }] = await session.run<{ metadata: string }>(
        `SELECT metadata FROM ${this.#reader.table('meta')}`,
      );
      return {
        curves: rows.map(source.descriptionIn) as CurveDescription<P>[],
        metadata: decodeMetadata(metadata),
        revision: state.revision,
      };
    });
  }

  /** Some or all of the curves as an index in memory, for `pairs`, `groups`, `routes`, `sections` and the paper's methods. */
  async load(selection: Selection = {}): Promise<CurveIndex<P>> {
    const conditionIn = conditionFor('load', selection);
    return this.#reader.read(async (snapshot) => {
      const curves: Fetched[] = [];
      for await (const batch of curvesWhere(snapshot, conditionIn(snapshot.source), {
        columns: snapshot.source.curveColumns,
      }))
        curves.push(...batch);
      return searches.indexOf(curves, snapshot.state) as CurveIndex<P>;
    });
  }

  /** The `k` curves nearest to the query, nearest first. */
  async nearest(query: Points, options: InDatabase<NearestOptions> = {}): Promise<Match[]> {
    const [where, rest] = splitOptions('nearest', options);
    return this.#search(
      query,
      rest,
      where,
      (empty) => empty.nearest(query, rest),
      (search) => searches.nearest(search, rest),
    );
  }

  /** The ids of all curves within `radius` of the query, in the order of the index. Always exact. */
  async within(query: Points, radius: number, options: InDatabase<QueryOptions> = {}): Promise<string[]> {
    const [where, rest] = splitOptions('within', options);
    return this.#search(
      query,
      rest,
      where,
      (empty) => empty.within(query, radius, rest),
      (search) => searches.within(search, radius, rest),
    );
  }

  /** The id of some curve if one is within `radius` of the query. It is never beyond `1 + epsilon` times that. */
  async anyWithin(
    query: Points,
    radius: number,
    options: InDatabase<ApproximateOptions> = {},
  ): Promise<string | undefined> {
    const [where, rest] = splitOptions('anyWithin', options);
    return this.#search(
      query,
      rest,
      where,
      (empty) => empty.anyWithin(query, radius, rest),
      (search) => searches.anyWithin(search, radius, rest),
    );
  }

  /** The curves that share stretches with the query, largest share first. */
  async overlaps(query: Points, radius: number, options: InDatabase<OverlapOptions> = {}): Promise<OverlapMatch[]> {
    const [where, rest] = splitOptions('overlaps', options);
    return this.#search(
      query,
      { timeout: rest.timeout },
      where,
      (empty) => empty.overlaps(query, radius, rest),
      (search) => searches.overlaps(search, radius, rest),
    );
  }

  /** Each separate pass of one stored curve over the query within `radius`, in order. */
  async passes(id: string, query: Points, radius: number, options: PassOptions = {}): Promise<Pass[]> {
    return (await this.load({ ids: [id] })).passes(id, query, radius, options);
  }

  /** Every pass of every stored curve over the query, by curve in the order of the index. */
  async allPasses(query: Points, radius: number, options: PassOptions = {}): Promise<PassMatch[]> {
    const [where, rest] = splitPassOptions('allPasses', options);
    return this.#search(
      query,
      { ...rest, partial: true },
      where,
      (empty) => empty.allPasses(query, radius, rest),
      (search) => searches.allPasses(search, radius, rest),
    );
  }

  /** Every pass of a track over any stored curve, in the order in which it makes them. */
  async along(track: Track, radius: number, options: PassOptions = {}): Promise<PassMatch[]> {
    const [where, rest] = splitPassOptions('along', options);
    const { points, times } = readTrack(embeddingOf(this.#reader.state), track);
    return this.#search(
      points,
      rest,
      where,
      (empty) => empty.along({ points, times }, radius, rest),
      (search) => searches.along(search, times, radius, rest),
    );
  }

  /** `rehearse` asks an empty index, which throws for a wrong call just as a full one would. */
  #search<Result>(
    points: Points,
    options: CompareOptions,
    where: Properties | undefined,
    rehearse: (empty: CurveIndex) => Result,
    answer: (search: searches.Search) => Promise<Result>,
  ): Promise<Result> {
    const nothing = rehearse(searches.indexOf([], this.#reader.state));
    // Copied now, since the caller may reuse its arrays as soon as this call returns.
    const query = embeddingOf(this.#reader.state).read(points, 'the query');
    const [{ timeout }, start] = [options, Date.now()];
    const reading = this.#reader.read(async (snapshot) => {
      const { state } = snapshot;
      const compare: searches.Search['compare'] = (curves, ask) =>
        withTimeout(timeout, () => ask(searches.indexOf(curves, state)), Date.now() - start);
      await this.#reader.check(snapshot);
      return state.lows.length === 0
        ? nothing
        : answer({ candidates: new Candidates(snapshot, query, options, where), compare, query });
    });
    return noLongerThan(timeout, reading);
  }
}

/** A database does not know how many curves are to come, so it cannot tell of its progress. */
function splitPassOptions(caller: string, options: PassOptions) {
  const split = splitOptions(caller, options);
  checkNames(caller, options, [
    'metric',
    'direction',
    'partial',
    'minShare',
    'splits',
    'timeout',
    'where',
    ...MOMENT_OPTIONS,
  ]);
  return split;
}

function conditionFor(caller: string, selection: Selection): (source: Source) => string {
  checkSelection(caller, selection);
  const [where, { ids }] = splitOptions(caller, selection);
  const texts = ids?.filter((id) => typeof id === 'string');
  return (source) => `${where ? source.hasProperties(where) : 'true'} AND ${texts ? source.hasIds(texts) : 'true'}`;
}

/** The caller does not wait for a slow statement. The search itself ends at its next batch. */
function noLongerThan<Result>(timeout: number | undefined, reading: Promise<Result>): Promise<Result> {
  // A timer cannot wait for longer than 24 days.
  if (timeout === undefined || timeout >= 2 ** 31) return reading;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(timedOut(timeout)), timeout);
    reading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
