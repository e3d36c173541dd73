import { FreeSpace } from './free-space.js';
import { Outline } from './outline.js';
import { endsDistance, extentOf, type PreparedCurve } from './prepared.js';
import { askAlong, Refiner } from './refiner.js';
import { Staircase } from './staircase.js';

/** The relative accuracy of an exact answer. A decision leans to "yes" by this much, so that ties count as within. */
export const PRECISION = 1e-10;

/** Rounding in the kernel, as a share of the curves' extents. */
const ROUNDING = 4 * Number.EPSILON;

/** The first outlines have errors within these shares of the radius. The query's serves many curves. */
const CURVE_DETAIL = 1 / 4;
const QUERY_DETAIL = 1 / 6;

/** After this many rounds, detail is added everywhere, since each new path may just avoid the last refinement. */
const LOCAL_ROUNDS = 6;

/** After this many rounds, every other one halves the bracket, which bounds their number. */
const DESCENT_ROUNDS = 8;

/**
 * Compares one query with curve after curve under the continuous Fréchet distance, reusing its memory.
 *
 * Each round sweeps the free space of two outlines. If there is no path, the curves are farther apart than the radius.
 * If there is one, it gives an upper bound, and the outlines are refined only where that bound is too high.
 */
export class Comparer {
  private query!: PreparedCurve;
  private partial = false;
  private queryExtent = 0.5;
  private readonly queryOutline = new Outline();
  private queryTolerance = NaN;
  private readonly curveOutline = new Outline();
  private readonly querySide = new Refiner();
  private readonly curveSide = new Refiner();
  private readonly space = new FreeSpace();
  private readonly path = new Staircase();

  /** Sets the query. With `partial`, it is compared with the best stretch of each curve. */
  setQuery(query: PreparedCurve, partial = false): this {
    this.query = query;
    this.partial = partial;
    this.queryExtent = extentOf(query);
    this.queryTolerance = NaN;
    return this;
  }

  /** Whether the distance to `curve` is at most `radius`. Up to `1 + slack` times that, either answer may come. */
  within(curve: PreparedCurve, radius: number, slack = 0): boolean {
    return this.narrow(curve, radius, Infinity, slack) < Infinity;
  }

  /**
   * The distance to `curve`, overestimated by a factor of at most `1 + tolerance`, or Infinity if it is beyond
   * `limit`. The limit is exact whatever the tolerance, though a tie may come out a rounding error above it.
   */
  measure(curve: PreparedCurve, limit = Infinity, tolerance = 0): number {
    return this.narrow(curve, limit, tolerance, 0);
  }

  private narrow(curve: PreparedCurve, limit: number, tolerance: number, slack: number): number {
    const { querySide, curveSide, space, path, partial } = this;
    const extent = this.queryExtent + extentOf(curve);
    const noise = ROUNDING * extent;
    const ends = endsDistance(this.query, curve);
    const floor = partial ? 0 : ends;
    const ceiling = Math.min(limit, ends + extent) * (1 + PRECISION) + 8 * noise;
    if (floor > ceiling) return Infinity;

    const factor = 1 + Math.max(tolerance, PRECISION / 2);
    let lower = floor;
    let upper = Infinity;
    this.start(curve, ceiling);
    for (let round = 0; ; round++) {
      const goal = upper > ceiling ? ceiling : upper / factor - 2 * noise;
      if (upper <= ceiling && goal <= lower) break;
      const radius = upper <= ceiling && round >= DESCENT_ROUNDS && round % 2 ? (lower + goal) / 2 : goal;
      if (!space.sweep(querySide.outline, curveSide.outline, radius, partial)) {
        if (upper > ceiling) return Infinity;
        lower = radius;
        continue;
      }
      space.trace(path);
      const bound = path.settle();
      if (bound < upper) upper = bound;
      if (upper <= ceiling * (1 + slack) && upper / factor - 2 * noise <= lower) break;
      // The path's widest gap is the best guess at the distance, so whatever may exceed it needs detail.
      const guess = tolerance < Infinity ? Math.max(lower, path.widestGap) * (1 + tolerance / 2) : radius;
      // With nothing left to refine, the sweep was exact, and only rounding keeps the bound above its radius.
      if (!this.refine(Math.min(radius, guess), round) && radius < upper) upper = radius;
    }
    // The ends' distance is known to the last digit, so identical curves come out at exactly 0.
    return upper <= floor * (1 + PRECISION / 2) + 2 * noise ? floor : upper;
  }

  private start(curve: PreparedCurve, radius: number) {
    const wanted = QUERY_DETAIL * radius;
    if (!(this.queryTolerance <= 1.5 * wanted && this.queryTolerance >= wanted / 1.5)) {
      this.queryOutline.simplify(this.query, (this.queryTolerance = wanted));
    }
    this.querySide.start(this.queryOutline);
    this.curveSide.start(this.curveOutline.simplify(curve, CURVE_DETAIL * radius));
  }

  private refine(goal: number, round: number): boolean {
    const { querySide, curveSide } = this;
    const tolerance = askAlong(this.path, goal, querySide, curveSide);
    if (round >= LOCAL_ROUNDS && tolerance > 0) {
      querySide.askAll(tolerance);
      curveSide.askAll(tolerance);
    }
    const changed = querySide.apply();
    return curveSide.apply() || changed;
  }
}
