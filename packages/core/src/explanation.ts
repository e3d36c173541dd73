import { BASE_FACTOR, type Working } from '@frechet-search/ann';
import { toPoints } from '@frechet-search/geometry';
import { type Catalog, toMatch } from './catalog.js';
import { SHARE_FACTOR, shareOptions } from './mostly.js';
import { ANY_OPTIONS, checkOptions, keepOptions, NEAREST_OPTIONS } from './options.js';
import { type IndexParts, requestFor } from './parts.js';
import type { ExplainOptions, Match, Method, Points } from './types.js';

type Point = number[];

/** How one query was answered, as plain data that survives JSON. */
export interface Explanation {
  readonly matches: Match[];
  /** What answered. On the globe, the encoding structure may answer for `'surrogate'`. */
  readonly method: Method;
  /** Whether the answer came from the keys of `prepare` alone. */
  readonly prepared: boolean;
  /** The guarantee: no match is more than this many times as far as the true one of its rank, or as the radius. */
  readonly factor: number;
  /** How many stored curves the bounds left to be compared. */
  readonly curvesCompared: number;
  /** For the paper's methods, each radius tried, in order. */
  readonly steps: ExplainedStep[];
}

/** One (κ, δ) query. A cell is given by its center, in the user's coordinates, or normalized ones with `normalize`. */
export interface ExplainedStep {
  readonly radius: number;
  /** The structure that answered, or `'direct'` where no grid fits in doubles. */
  readonly method: Method;
  /** Whether the keys of `prepare` answered. Otherwise the trie fills as it is asked. */
  readonly prepared: boolean;
  /** The id of the curve found, or null for "no". */
  readonly found: string | null;
  /** `'hit'` if the trie had the answer, as a prepared one always has, and `'unused'` if that came before there was a key to look up. */
  readonly trie: 'hit' | 'miss' | 'unused';
  /** The side of a cell. This and all below are absent where the direct search answered. */
  readonly cellWidth?: number;
  /** The query as it was encoded: a long one is simplified, and on the globe long edges are split. */
  readonly query?: Point[];
  /** For each edge of `query`, the first and last cell near a stored vertex that it passes, or null if none. A prepared "no" may need none. */
  readonly cellPairs?: ({ readonly first: Point; readonly last: Point } | null)[];
  /** The curve through the cell pairs, which is the surrogate method's key. */
  readonly surrogate?: Point[];
  /** The encoding method's key: the cells of the ends, and the stand-ins for the stored edges that join the pairs. */
  readonly encoding?: {
    readonly start: Point;
    readonly end: Point;
    /** The edges between `fromEdge` and `toEdge` count as null. */
    readonly bridges: {
      readonly fromEdge: number;
      readonly toEdge: number;
      readonly from: Point;
      readonly to: Point;
    }[];
  };
}

/** Answers a query, and tells how. */
export function explainQuery<P>(
  { catalog, searcher, tally }: IndexParts<P>,
  query: Points,
  given: ExplainOptions<P>,
): Explanation {
  const { radius, ...options } = keepOptions('explain', given, [...NEAREST_OPTIONS, 'radius']);
  if (radius !== undefined) checkOptions('explain with a radius', options, ANY_OPTIONS);
  const plain = requestFor(catalog, 'explain', options, NEAREST_OPTIONS);
  const workings: Working[] = [];
  const paper = plain.paper && { ...plain.paper, observe: (working: Working) => workings.push(working) };
  const before = searcher.statistics.curvesCompared;
  const found =
    radius === undefined
      ? searcher.nearest(query, { ...plain, paper })
      : searcher.anyWithin(query, radius, { ...plain, paper });
  const curvesCompared = searcher.statistics.curvesCompared - before;
  // `anyWithin` gives no distance, so its curve is measured afterwards. That is no work of the query's, and is not counted.
  const measured = (slot: number) =>
    searcher.nearest(query, { options: { ...options, epsilon: 0 }, accept: (one) => one === slot });
  const matches = typeof found === 'number' ? measured(found) : (found ?? []);
  tally.curvesCompared -= searcher.statistics.curvesCompared - before - curvesCompared;
  const hadNoGrid = workings.length > 0 && workings.every(({ cells }) => !cells);
  return {
    matches: matches.map((one) => toMatch(one, catalog.ids)),
    method: hadNoGrid ? 'direct' : (workings.at(-1)?.method ?? paper?.method ?? 'direct'),
    prepared: workings.length > 0 && workings.every(({ prepared }) => prepared),
    factor: paper
      ? BASE_FACTOR[paper.method] + paper.epsilon
      : (1 + (options.epsilon ?? 0)) * (shareOptions(options) ? SHARE_FACTOR : 1),
    curvesCompared,
    steps: workings.map((working) => explainStep(working, catalog)),
  };
}

/** A structure's working, in the user's terms. */
function explainStep(working: Working, { ids, collection: { embedding } }: Catalog<unknown>): ExplainedStep {
  const { method, prepared, slot, trie = 'unused', cells, surrogate, encoding } = working;
  const step = {
    radius: embedding.toDistance(working.radius),
    method: cells ? method : 'direct',
    prepared,
    found: slot === undefined ? null : ids[slot],
    trie,
  } as const;
  if (!cells) return step;
  const lower = (point: Point) => embedding.lower(point);
  const center = (cell: readonly number[]) => lower([...cells.grid.center(cell)]);
  return {
    ...step,
    cellWidth: cells.grid.width / embedding.magnification,
    query: toPoints(cells.query).map(lower),
    cellPairs: cells.pairs.map((pair) => pair && { first: center(pair.first), last: center(pair.last) }),
    ...(surrogate && { surrogate: toPoints(surrogate).map(lower) }),
    ...(encoding && {
      encoding: {
        start: center(encoding.start),
        end: center(encoding.end),
        bridges: encoding.bridges.map((bridge) => ({ ...bridge, from: center(bridge.from), to: center(bridge.to) })),
      },
    }),
  };
}
