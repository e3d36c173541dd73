// The searches that the command and the service offer, for an index in memory or a store.
import type {
  CurveIndex,
  Match,
  NearestOptions,
  OverlapMatch,
  OverlapOptions,
  PassMatch,
  PassOptions,
  StoreView,
  Timeout,
} from '@frechet-search/core';
import { type Curve, InvalidOptionError } from '@frechet-search/geometry';

/** Both have the same searches, and those of a store give promises. */
export type Searchable = CurveIndex | StoreView;

/** `within` gives distances too, nearest first, and `passes` are those of all curves. */
export type SearchName = 'nearest' | 'within' | 'passes' | 'along' | 'overlaps';

/** What is searched with. */
export interface Query {
  readonly points: Curve;
  readonly times?: Float64Array;
}

/** The options of the library's search of that name. It refuses any that it does not take. */
export interface SearchOptions extends NearestOptions, PassOptions, OverlapOptions {
  /** Every search but `nearest` needs one. */
  readonly radius?: number;
  /** Leaves out the curves that have the query's very points. */
  readonly excludeSelf?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A result of any search. */
export type Found = Match | PassMatch | OverlapMatch;

/** Answers one query. */
export async function search(on: Searchable, name: SearchName, query: Query, options: SearchOptions): Promise<Found[]> {
  const { radius, excludeSelf, k = name === 'nearest' ? 1 : Infinity, ...rest } = options;
  if (excludeSelf && (rest.method ?? 'direct') !== 'direct')
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      'excludeSelf',
      `The method '${rest.method}' cannot leave out the query itself. The method 'direct' can.`,
    );
  const own = excludeSelf ? await ownIds(on, query, options) : new Set<string>();
  // A store has the same members, and refuses for itself what it cannot do.
  const [index, { points }] = [on as CurveIndex, query];
  const searches = {
    nearest: (most: number) => index.nearest(points, { ...rest, k: most }),
    within: (most: number) => index.nearest(points, { ...rest, k: most, maxDistance: radius }),
    passes: () => index.allPasses(points, radius as number, rest),
    along: () => index.along(query, radius as number, rest),
    overlaps: (most: number) => index.overlaps(points, radius as number, { ...rest, k: most }),
  };
  // With `repeats`, the query's own curve may take any number of places.
  for (let most = k + own.size; ; most *= 2) {
    const found: Found[] = await searches[name](most);
    const others = found.filter(({ id }) => !own.has(id));
    if (!rest.repeats || others.length >= k || found.length < most) return others.slice(0, k);
  }
}

/** The ids of the curves that have the query's very points. */
export async function ownIds(on: Searchable, { points }: Query, { timeout }: Timeout = {}): Promise<Set<string>> {
  const { dimension, coordinates } = points;
  // On the globe an index keeps no altitude, so its points may be shorter than the query's.
  const isSame = (stored: readonly number[][] = []) =>
    stored.length * dimension === coordinates.length &&
    stored.every((point, vertex) => point.every((value, axis) => value === coordinates[vertex * dimension + axis]));
  const ids = new Set<string>();
  for (const id of await on.within(points, 0, { timeout })) if (isSame((await on.get(id))?.points)) ids.add(id);
  return ids;
}

/** The index's usual radius, which suits the shortest of the queries, unless those are whole tracks. */
export function usualRadiusFor(
  index: CurveIndex,
  name: SearchName,
  queries: readonly Query[],
  { timeout }: Timeout = {},
): number {
  const forQuery = ({ points }: Query) => index.usualRadius({ query: points });
  return (name === 'along' ? [] : queries).reduce(
    (least, query) => Math.min(least, forQuery(query)),
    index.usualRadius({ timeout }),
  );
}

/** Which side of a search holds lines that are timed from end to end, and so must not be cut into trips. */
export function segmentsOf(
  name: SearchName,
  { partial }: Pick<SearchOptions, 'partial'>,
): 'data' | 'queries' | undefined {
  return name === 'along' ? 'data' : name === 'passes' || partial ? 'queries' : undefined;
}
