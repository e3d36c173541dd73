// The queries. The database gives candidates, and a `CurveIndex` of each batch has the last word.
import {
  CurveIndex,
  type Match,
  type NearestOptions,
  type OverlapMatch,
  type OverlapOptions,
  type QueryOptions,
  type ApproximateOptions,
  type Points,
  type PassMatch,
  type PassOptions,
  type Times,
} from '@frechet-search/core';
import type { Candidates } from './candidates.js';
import type { Fetched } from './source.js';
import type { State } from './state.js';

/** An index in memory of some curves, in the order of the whole index. */
export function indexOf(
  curves: readonly Fetched[],
  { space, normalize }: Pick<State, 'space' | 'normalize'>,
): CurveIndex {
  return CurveIndex.from(curves.toSorted(byOrder), { space, normalize });
}

const byOrder = (a: Pick<Fetched, 'order'>, b: Pick<Fetched, 'order'>) =>
  a.order < b.order ? -1 : +(a.order > b.order);

/** The best `k` results so far, by a value and then by the order of the index. */
class Leaders<Result extends { id: string }> {
  #entries: { result: Result; value: number; order: Fetched['order'] }[] = [];

  constructor(
    private readonly k: number,
    private readonly measure: (result: Result) => number,
  ) {}

  get results(): Result[] {
    return this.#entries.map(({ result }) => result);
  }

  /** The value of the k-th, once there are that many. */
  get last(): number | undefined {
    return this.#entries[this.k - 1]?.value;
  }

  add(results: readonly Result[], curves: readonly Fetched[]) {
    const orders = new Map(curves.map(({ id, order }) => [id, order]));
    const more = results.map((result) => ({ result, value: this.measure(result), order: orders.get(result.id) ?? 0 }));
    this.#entries = [...this.#entries, ...more].sort((a, b) => a.value - b.value || byOrder(a, b)).slice(0, this.k);
  }
}

/** One query, on one snapshot. */
export interface Search {
  readonly candidates: Candidates;
  readonly query: Points;
  /** Asks an index of one batch, within what is left of the query's timeout. */
  readonly compare: <Result>(curves: readonly Fetched[], ask: (index: CurveIndex) => Result) => Result;
}

export async function nearest({ candidates, compare, query }: Search, options: NearestOptions): Promise<Match[]> {
  const { k = 1, maxDistance = Infinity } = options;
  const leaders = new Leaders<Match>(k, ({ distance }) => distance);
  const limit = () => leaders.last ?? maxDistance;
  const seen = new Set<string>();
  for await (const batch of candidates.nearest(k, limit)) {
    const curves = batch.filter(({ id }) => !seen.has(id) && seen.add(id));
    const last = leaders.last;
    const found = compare(curves, (index) => {
      const near = index.nearest(query, { ...options, maxDistance: limit() });
      // A tie with the k-th comes back at its very distance, which must not put it ahead.
      if ((options.minShare ?? 1) === 1) return near.filter(({ distance }) => distance !== last);
      // With `minShare`, distances come in steps and do tie, and the share is that at the caller's own `maxDistance`.
      const ids = new Set(near.map(({ id }) => id));
      return limit() === maxDistance ? near : index.nearest(query, { ...options, filter: (id) => ids.has(id) });
    });
    leaders.add(found, curves);
  }
  return leaders.results;
}

export async function within(
  { candidates, compare, query }: Search,
  radius: number,
  options: QueryOptions,
): Promise<string[]> {
  const found: Pick<Fetched, 'id' | 'order'>[] = [];
  for await (const curves of candidates.within(radius)) {
    const ids = new Set(compare(curves, (index) => index.within(query, radius, options)));
    for (const { id, order } of curves) if (ids.has(id)) found.push({ id, order });
  }
  return found.sort(byOrder).map(({ id }) => id);
}

export async function anyWithin(
  { candidates, compare, query }: Search,
  radius: number,
  options: ApproximateOptions,
): Promise<string | undefined> {
  for await (const curves of candidates.areRanked ? candidates.nearest(1, () => radius) : candidates.within(radius)) {
    const id = compare(curves, (index) => index.anyWithin(query, radius, options));
    if (id !== undefined) return id;
  }
  return undefined;
}

export async function overlaps(
  { candidates, compare, query }: Search,
  radius: number,
  options: OverlapOptions,
): Promise<OverlapMatch[]> {
  const leaders = new Leaders<OverlapMatch>(options.k ?? Infinity, ({ share }) => -share);
  for await (const curves of candidates.touching(radius)) {
    const minShare = leaders.last === undefined ? options.minShare : -leaders.last;
    leaders.add(
      compare(curves, (index) => index.overlaps(query, radius, { ...options, minShare })),
      curves,
    );
  }
  return leaders.results;
}

export function allPasses(
  { candidates, compare, query }: Search,
  radius: number,
  options: PassOptions,
): Promise<PassMatch[]> {
  return passesIn(candidates.within(radius), (curves) =>
    compare(curves, (index) => index.allPasses(query, radius, options)),
  );
}

export async function along(
  { candidates, compare, query }: Search,
  times: Times | undefined,
  radius: number,
  options: PassOptions,
): Promise<PassMatch[]> {
  const track = { points: query, times };
  const passes = await passesIn(candidates.along(radius), (curves) =>
    compare(curves, (index) => index.along(track, radius, options)),
  );
  return passes.sort((a, b) => a.span[0] - b.span[0]);
}

/** The passes in all batches, by curve in the order of the index. */
async function passesIn(
  batches: AsyncIterable<Fetched[]>,
  find: (curves: Fetched[]) => PassMatch[],
): Promise<PassMatch[]> {
  const found: { pass: PassMatch; order: Fetched['order'] }[] = [];
  for await (const curves of batches) {
    const orders = new Map(curves.map(({ id, order }) => [id, order]));
    for (const pass of find(curves)) found.push({ pass, order: orders.get(pass.id) ?? 0 });
  }
  return found.sort(byOrder).map(({ pass }) => pass);
}
