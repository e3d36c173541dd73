import { focus } from './focus.js';
import { FreeSpace } from './free-space.js';
import { walkGreedily } from './greedy.js';
import { Outline } from './outline.js';
import { endsDistance, extentOf, type PreparedCurve } from './prepared.js';
import { QuickAccept } from './quick-accept.js';
import { askAlong, Refiner } from './refiner.js';
import { Staircase } from './staircase.js';

/** The relative accuracy of an exact answer. A decision leans to "yes" by this much, so that ties count as within. */
export const PRECISION = 1e-10;

/** Rounding in the kernel, as a share of the curves' extents. */
export const ROUNDING = 4 * Number.EPSILON;

/** The first outlines have errors within this share of the radius. */
const DETAIL = 1 / 4;

/** After this many refinements, detail is added everywhere, since each new path may just avoid the last one. */
const LOCAL_ROUNDS = 24;

/** A path tends to be barely better than the radius that it was found at, so a probe goes this much lower. */
const PROBE = 0.12;

/** How far the comparison of the query with one curve has come. It can be taken up again until the query changes. */
export class Bracket {
  /** The distance is at least this, and at most {@link upper}. */
  lower = 0.5;
  upper = Infinity;
  /** @internal */
  curve!: PreparedCurve;
  /** @internal */
  refinements = -1;
  /** @internal */
  greedy = true;
  /** @internal */
  readonly outline = new Outline();
  /** @internal */
  readonly querySide = new Refiner();
  /** @internal */
  readonly curveSide = new Refiner();

  /** Starts again, with another curve. */
  open(curve: PreparedCurve): this {
    this.curve = curve;
    this.lower = 0;
    this.upper = Infinity;
    this.refinements = -1;
    return this;
  }
}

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
  private readonly quick = new QuickAccept();
  private quickRadius = NaN;
  private readonly bracket = new Bracket();
  private readonly space = new FreeSpace();
  private readonly path = new Staircase();

  /** Sets the query. With `partial`, it is compared with the best stretch of each curve. */
  setQuery(query: PreparedCurve, { partial = false }: { readonly partial?: boolean } = {}): this {
    this.query = query;
    this.partial = partial;
    this.queryExtent = extentOf(query);
    this.queryTolerance = this.quickRadius = NaN;
    return this;
  }

  /** Whether the distance to `curve` is at most `radius`. Up to `1 + slack` times that, either answer may come. */
  within(curve: PreparedCurve, radius: number, slack = 0): boolean {
    if (!this.partial && curve.dimension <= 3) {
      if (this.quickRadius !== radius) this.quick.start(this.query, (this.quickRadius = radius));
      if (this.quick.accepts(curve, radius)) return true;
    }
    return this.narrow(this.bracket.open(curve), radius, Infinity, slack) < Infinity;
  }

  /**
   * The distance to `curve`, overestimated by a factor of at most `1 + tolerance`, or Infinity if it is beyond
   * `limit`. The limit is exact whatever the tolerance, though a tie may come out a rounding error above it.
   */
  measure(curve: PreparedCurve, limit = Infinity, tolerance = 0): number {
    return this.narrow(this.bracket.open(curve), limit, tolerance, 0);
  }

  /** Like {@link measure}, going on from a bracket. Up to `1 + slack` times the limit, a distance may come too. */
  narrow(bracket: Bracket, limit: number, tolerance: number, slack: number): number {
    const { space, path, partial } = this;
    const { curve, querySide, curveSide } = bracket;
    const extent = this.queryExtent + extentOf(curve);
    const noise = ROUNDING * extent;
    const ends = endsDistance(this.query, curve);
    const floor = partial ? 0 : ends;
    const ceiling = Math.min(limit, ends + extent) * (1 + PRECISION) + 8 * noise;
    let lower = Math.max(floor, bracket.lower);
    let { upper } = bracket;
    if (lower > ceiling) return Infinity;
    if (bracket.refinements < 0) this.start(bracket, ceiling, tolerance);

    const factor = 1 + Math.max(tolerance, PRECISION / 2);
    for (
      let probing = false;
      upper === Infinity || upper > ceiling * (1 + slack) || upper / factor - 2 * noise > lower;
    ) {
      const goal =
        upper === Infinity || upper > ceiling * (1 + slack) ? ceiling : Math.min(ceiling, upper / factor - 2 * noise);
      const radius =
        probing && upper <= ceiling ? Math.min(goal, Math.max((1 - PROBE) * upper, (lower + goal) / 2)) : goal;
      bracket.greedy &&= walkGreedily(querySide.outline, curveSide.outline, radius, path);
      if (!bracket.greedy) {
        probing = space.sweep(querySide.outline, curveSide.outline, radius, partial);
        if (!probing) {
          if (radius === ceiling) return Infinity;
          lower = radius;
          continue;
        }
        space.trace(path);
      }
      upper = Math.min(upper, path.settle());
      if (upper <= ceiling * (1 + slack) && upper / factor - 2 * noise <= lower) break;
      // The path's widest gap is the best guess at the distance, so whatever may exceed it needs detail.
      const guess = tolerance < Infinity ? Math.max(lower, path.widestGap) * (1 + tolerance / 2) : radius;
      // With nothing left to refine, the path was exact, and only rounding keeps the bound above its radius.
      if (!this.refine(bracket, Math.min(radius, guess)) && radius < upper) upper = radius;
    }
    bracket.lower = lower;
    bracket.upper = upper;
    // The ends' distance is known to the last digit, so identical curves come out at exactly 0.
    return upper <= floor * (1 + PRECISION / 2) + 2 * noise ? floor : upper;
  }

  private start(bracket: Bracket, radius: number, tolerance: number) {
    const wanted = DETAIL * radius;
    if (!(this.queryTolerance <= 1.5 * wanted && this.queryTolerance >= wanted / 1.5)) {
      this.queryOutline.simplify(this.query, (this.queryTolerance = wanted));
    }
    bracket.querySide.start(this.queryOutline);
    bracket.curveSide.start(bracket.outline.simplify(bracket.curve, this.partial ? Infinity : DETAIL * radius));
    if (this.partial) focus(bracket.curveSide, this.queryOutline, this.queryExtent + radius, DETAIL * radius);
    bracket.refinements = 0;
    // A decision has been through the quick test, which is a greedy walk too.
    bracket.greedy = !this.partial && (tolerance < Infinity || bracket.curve.dimension > 3);
  }

  private refine(bracket: Bracket, goal: number): boolean {
    const { querySide, curveSide } = bracket;
    const tolerance = askAlong(this.path, goal, querySide, curveSide);
    if (tolerance > 0 && bracket.refinements++ >= LOCAL_ROUNDS) {
      querySide.askAll(tolerance);
      curveSide.askAll(tolerance);
    }
    const changed = querySide.apply();
    return curveSide.apply() || changed;
  }
}
