import { ROUND, spend } from '@frechet-search/geometry';
import { UNSET_DOUBLE } from '@frechet-search/memory';
import { Bracket, decisiveRadius, isTight, Target, undercutRadius } from './bracket.js';
import { FULL_DETAIL, Outline } from './outline.js';
import { refineNearQuery, requestDetailOnPath } from './outline-pair.js';
import type { Path } from './path.js';
import { PathFinder } from './path-finder.js';
import { PRECISION, ROUNDING } from './precision.js';
import { endsDistance, extentOf, type PreparedCurve } from './prepared.js';
import { QuickAccept } from './quick-accept.js';

/** The first outlines have errors within this share of the radius. */
const DETAIL = 1 / 4;

/** The query's first outline serves curve after curve, while its tolerance is within this factor of the one wanted. */
const REUSE = 1.5;

/** After this many refinements, detail is added everywhere, since each new path may just avoid the last one. */
const LOCAL_ROUNDS = 24;

/**
 * Compares one query with curve after curve under the continuous Fréchet distance, reusing its memory.
 *
 * Each round looks for a path through the free space of two outlines. If there is none, the curves are farther apart
 * than the radius. If there is one, it gives an upper bound, and the outlines are refined only where that is too high.
 */
export class Comparer {
  #query!: PreparedCurve;
  #partial = false;
  #queryExtent = UNSET_DOUBLE;
  readonly #queryOutline = new Outline();
  /** What the query's outline and the quick test were made for. NaN, which equals nothing, until they are made. */
  #queryTolerance = NaN;
  #quickRadius = NaN;
  readonly #quick = new QuickAccept();
  readonly #bracket = new Bracket();
  readonly #target = new Target();
  readonly #finder = new PathFinder();

  /** Sets the query. With `partial`, it is compared with the best stretch of each curve. */
  setQuery(query: PreparedCurve, { partial = false }: { readonly partial?: boolean } = {}): this {
    this.#query = query;
    this.#partial = partial;
    this.#queryExtent = extentOf(query);
    this.#queryTolerance = this.#quickRadius = NaN;
    return this;
  }

  /** Whether the distance to `curve` is at most `radius`. Up to `1 + leeway` times that, either answer may come. */
  within(curve: PreparedCurve, radius: number, leeway = 0): boolean {
    spend(ROUND);
    if (!this.#partial && curve.dimension <= 3) {
      if (this.#quickRadius !== radius) this.#quick.start(this.#query, (this.#quickRadius = radius));
      if (this.#quick.accepts(curve, radius)) return true;
    }
    // A decision is a measurement of no accuracy at all.
    return this.narrow(this.#bracket.open(curve), radius, Infinity, leeway) < Infinity;
  }

  /**
   * The distance to `curve`, overestimated by a factor of at most `1 + epsilon`, or Infinity if it is beyond `limit`.
   * The limit is exact whatever `epsilon`, though a tie may come out a rounding error above it.
   */
  measure(curve: PreparedCurve, limit = Infinity, epsilon = 0): number {
    return this.narrow(this.#bracket.open(curve), limit, epsilon, 0);
  }

  /** Like {@link measure}, going on from a bracket. Up to `1 + leeway` times the limit, a distance may come too. */
  narrow(bracket: Bracket, limit: number, epsilon: number, leeway: number): number {
    const ends = endsDistance(this.#query, bracket.curve);
    const target = this.#aim(bracket.curve, ends, limit, epsilon, leeway);
    // A whole matching pairs the ends.
    const least = this.#partial ? 0 : ends;
    bracket.lower = Math.max(least, bracket.lower);
    if (bracket.lower > target.limit) return Infinity;
    if (bracket.refinements < 0) this.#startOutlines(bracket, target);

    // The distance always lies in the bracket. Each round raises its lower bound, lowers its upper one or adds detail.
    let undercut = false;
    while (!isTight(bracket, target)) {
      spend(ROUND);
      const radius: number = undercut ? undercutRadius(bracket, target) : decisiveRadius(bracket, target);
      const path = this.#finder.find(bracket.outlines, radius);
      if (path) {
        bracket.upper = Math.min(bracket.upper, path.upperBound);
        if (!isTight(bracket, target)) addDetail(bracket, path, radius, epsilon);
      } else if (radius === target.limit) return Infinity;
      else bracket.lower = radius;
      undercut = path !== undefined && !bracket.outlines.greedy;
    }
    // The ends' distance is known to the last digit, so identical curves come out at exactly 0.
    return bracket.upper <= least * (1 + PRECISION / 2) + 2 * target.noise ? least : bracket.upper;
  }

  /** Turns what the caller wants into a target that allows for rounding. */
  #aim(curve: PreparedCurve, ends: number, limit: number, epsilon: number, leeway: number): Target {
    const target = this.#target;
    const extent = this.#queryExtent + extentOf(curve);
    target.noise = ROUNDING * extent;
    // No two points of the curves are farther apart than `ends + extent`, so the limit is always finite.
    target.limit = Math.min(limit, ends + extent) * (1 + PRECISION) + 8 * target.noise;
    target.lenientLimit = leeway < Infinity ? target.limit * (1 + leeway) : Infinity;
    target.factor = 1 + Math.max(epsilon, PRECISION / 2);
    return target;
  }

  /** Gives a bracket its first, coarse outlines. */
  #startOutlines(bracket: Bracket, { limit, factor }: Target) {
    const { curve, outlines } = bracket;
    const partial = (outlines.partial = this.#partial);
    const tolerance = DETAIL * limit;
    const canReuse = this.#queryTolerance <= REUSE * tolerance && this.#queryTolerance >= tolerance / REUSE;
    if (!canReuse) this.#queryOutline.simplify(this.#query, (this.#queryTolerance = tolerance));
    outlines.query.start(this.#queryOutline);
    outlines.curve.start(bracket.outline.simplify(curve, partial ? Infinity : tolerance));
    if (partial) refineNearQuery(outlines.curve, this.#queryOutline, this.#queryExtent + limit, tolerance);
    bracket.refinements = 0;
    outlines.crowded = false;
    // A decision has been through the quick test, which is a greedy walk too.
    outlines.greedy = !partial && (factor < Infinity || curve.dimension > 3);
  }
}

/** Refines the outlines where their errors keep a path that was found at `radius` from proving enough. */
function addDetail(bracket: Bracket, path: Path, radius: number, epsilon: number) {
  const { outlines } = bracket;
  // The path's widest gap is the best guess at the distance, so whatever may exceed it needs detail.
  const guess = epsilon < Infinity ? Math.max(bracket.lower, path.widestGap) * (1 + epsilon / 2) : radius;
  const tolerance = requestDetailOnPath(outlines, path, Math.min(radius, guess));
  // A crowded free space is that of two noisy stops, which no outline can simplify.
  const everywhere = outlines.crowded ? FULL_DETAIL : tolerance;
  if (tolerance > 0) bracket.refinements++;
  if (outlines.crowded || (tolerance > 0 && bracket.refinements > LOCAL_ROUNDS)) {
    outlines.query.requestAll(everywhere);
    outlines.curve.requestAll(everywhere);
  }
  // With nothing left to refine, the path was exact, and only rounding keeps the bound above its radius.
  if (!outlines.refine() && radius < bracket.upper) bracket.upper = radius;
}
