import type { Span } from '@frechet-search/geometry';
import { PRECISION, ROUNDING } from './comparer.js';
import { focus } from './focus.js';
import { FreeSpace } from './free-space.js';
import { walkGreedily } from './greedy.js';
import { Outline } from './outline.js';
import { extentOf, type PreparedCurve } from './prepared.js';
import { askAlong, Refiner } from './refiner.js';
import { QUERY_VERTEX, Staircase } from './staircase.js';

/** A fractional vertex index on the first curve, and one on the second. */
export type IndexPair = [first: number, second: number];

/** How two walkers can go along two curves. */
export interface Matching {
  /** The longest that the leash gets. */
  readonly distance: number;
  /** Where the walkers are at the same time. It has every vertex, and between two pairs both walk at a steady pace. */
  readonly path: IndexPair[];
  /** The pair of `path` at which they are farthest apart. */
  readonly worst: IndexPair;
}

/** The first outlines of a search for a span have errors within this share of the distance. */
const DETAIL = 1 / 8;

/** After this many rounds, a search for a span goes to full detail. */
const LOCAL_ROUNDS = 16;

/**
 * A matching that attains `distance`, which must be at least the curves' own, as `Comparer.measure` gives it. Unless a
 * greedy walk finds it, the time grows with the number of pairs of edges within that distance. The memory is linear.
 */
export function matchingAt(
  query: PreparedCurve,
  curve: PreparedCurve,
  distance: number,
  { partial = false }: { readonly partial?: boolean } = {},
): Matching {
  const steps = findPath(query, curve, distance, partial, -1);
  const path: IndexPair[] = [];
  let worst = steps.first;
  for (let step = steps.first; step < steps.end; step++) {
    const pair = pairAt(steps, step);
    if (pair[0] !== path.at(-1)?.[0] || pair[1] !== path.at(-1)?.[1]) path.push(pair);
    if (steps.gaps[step] > steps.gaps[worst]) worst = step;
  }
  return { distance, path, worst: pairAt(steps, worst) };
}

/** A stretch of `curve` within `distance` of the query, which must be at least their partial distance. */
export function spanAt(query: PreparedCurve, curve: PreparedCurve, distance: number): Span {
  const steps = findPath(query, curve, distance, true, DETAIL * distance);
  return [pairAt(steps, steps.first)[1], pairAt(steps, steps.end - 1)[1]];
}

/** A settled path that proves the distance, and whose first and last edges are the curve's own. */
function findPath(
  query: PreparedCurve,
  curve: PreparedCurve,
  distance: number,
  partial: boolean,
  tolerance: number,
): Staircase {
  const [querySide, curveSide, space, path] = [new Refiner(), new Refiner(), new FreeSpace(), new Staircase()];
  let margin = PRECISION * distance + 8 * ROUNDING * (extentOf(query) + extentOf(curve));
  querySide.start(new Outline().simplify(query, tolerance));
  curveSide.start(new Outline().simplify(curve, partial ? Infinity : tolerance));
  if (partial) focus(curveSide, querySide.outline, extentOf(query) + distance + margin, tolerance);
  else if (
    walkGreedily(querySide.outline, curveSide.outline, distance + margin, path) &&
    path.settle() <= distance + margin
  ) {
    return path;
  }
  for (let round = 0; ; round++) {
    // The distance was proved on other outlines, which round differently.
    while (!space.sweep(querySide.outline, curveSide.outline, distance + margin, partial))
      margin = 2 * margin || Number.MIN_VALUE;
    space.trace(path);
    path.settle();
    if (round === LOCAL_ROUNDS && tolerance >= 0) return findPath(query, curve, distance, partial, -1);
    askAlong(path, distance + margin, querySide, curveSide);
    curveSide.ask(path.edges[path.first], -1);
    curveSide.ask(path.edges[path.end - 1], -1);
    if (![querySide.apply(), curveSide.apply()].includes(true)) return path;
  }
}

function pairAt({ query, curve, sides, vertices, edges, positions }: Staircase, step: number): IndexPair {
  const [own, other] = sides[step] === QUERY_VERTEX ? [query, curve] : [curve, query];
  const from = other.vertexOf(edges[step]);
  const along = from + positions[step] * (other.vertexOf(edges[step] + 1) - from);
  const vertex = own.vertexOf(vertices[step]);
  return sides[step] === QUERY_VERTEX ? [vertex, along] : [along, vertex];
}
