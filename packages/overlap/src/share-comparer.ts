import { Comparer } from '@frechet-search/distance';
import { type Span, spend, squaredDistance, vertexCount } from '@frechet-search/geometry';
import { type Chain, ChainSweep } from './chain-sweep.js';
import { Thinner } from './losses.js';
import type { MeasuredCurve } from './measured-curve.js';

/** How much of two curves must match. */
export interface ShareOptions {
  /** The least share of each length that a chain must cover, above 0 and up to 1. */
  readonly minShare: number;
  /** Only the query's share counts. */
  readonly partial?: boolean;
}

/** A search for the best chain that pairs each slice with what is within `reach` of its middle. */
interface Sweep {
  readonly slices: number;
  readonly reach: number;
  /** Lengths are without the jitter of this radius. */
  readonly radius: number;
  readonly minShare: number;
  readonly thinner: Thinner;
}

/** The finest slices are this share of the radius long, which is also the margin of a "no". */
const MARGIN = 1 / 20;
/** The margin of a "no" in the share. */
const SHARE_MARGIN = 0.01;
/** The grain at which the share of a match is measured. */
const GRAIN = 1 / 64;
/** Time grows with the slices, so for a very small radius they get no shorter than this many make them. */
const MOST_SLICES = 2 ** 20;
/** The share of a match is not worth more slices than this. */
const ENOUGH_SLICES = 2 ** 13;
/** Slices this many times as long as the finest are tried first, since they settle most pairs. */
const COARSER = [16, 4];
/** Where one curve is much harder to cover than the other, weighing its losses more is far cheaper than a finer grain. */
const WEIGHTS = [0.5, 0.7, 0.3, 0.9, 0.1];
/** Distances are powers of two with this many steps to each doubling: 3.9% apart, and with the margin under a tenth. */
const STEPS_TO_DOUBLE = 18;
/** No radius under this share of the query's length is tried for a distance. */
const LEAST_DISTANCE = 2 ** -16;

const stepOf = (radius: number) => STEPS_TO_DOUBLE * Math.log2(radius);
const radiusAt = (step: number) => 2 ** (step / STEPS_TO_DOUBLE);

/**
 * Decides whether one query and curve after curve are mostly alike: whether a chain of pairs of stretches, in order on
 * both and each within the radius, covers enough of their lengths without jitter.
 *
 * The query is cut into slices, and all of a slice is within half its length, h, of its middle. So a span of the curve
 * within r - h of that middle is within r of all of the slice, and a chain of such pairs proves a match. And whatever a
 * true chain at radius r pairs with the slice is within r + h of the middle, so without a chain of those there is none.
 * The two radii meet when the true one is 2h less, which is the margin.
 */
export class ShareComparer {
  readonly #query: MeasuredCurve;
  readonly #options: ShareOptions;
  #exact: Comparer | undefined;

  constructor(query: MeasuredCurve, options: ShareOptions) {
    this.#query = query;
    this.#options = options;
  }

  /** True only if they match at `radius`. It is true if they match wholly, or at 95% of it with 0.01 more of a share. */
  within(curve: MeasuredCurve, radius: number): boolean {
    return radius === Infinity || this.#hasChain(curve, radius) || this.isWhollyWithin(curve, radius);
  }

  /** The best chain of two curves that are {@link within} the radius. */
  chain(curve: MeasuredCurve, radius: number): Chain {
    const whole: Span = [0, vertexCount(curve.curve) - 1];
    if (this.isWhollyWithin(curve, radius)) return { share: 1, span: whole };
    const finest = this.#finestSlices(radius);
    let slices = finest / COARSER[0];
    while (slices < Math.min(finest, ENOUGH_SLICES)) slices *= 2;
    const chainWith = (count: number) => this.#prove(curve, radius, count, new Thinner(GRAIN, false));
    const found = chainWith(slices) ?? (slices < finest ? chainWith(finest) : undefined);
    // A fine slice lies inside a coarse one, so only thinning can lose what that one proved.
    return { share: Math.max(found?.share ?? 0, this.#options.minShare), span: found?.span ?? whole };
  }

  /**
   * The least radius at which they match, at most a tenth too high, or Infinity if they are not within `limit`. It is
   * never above the Fréchet distance. The radii that are tried do not depend on the limit, so every search agrees on it.
   */
  measure(curve: MeasuredCurve, limit = Infinity): number {
    if (!this.within(curve, limit)) return Infinity;
    const [query, other] = [this.#query, curve];
    const size = query.slicer.length || other.slicer.length;
    if (size === 0) return this.#comparer.measure(curve.prepared);
    const { dimension, coordinates } = query.curve;
    const startGap = Math.sqrt(squaredDistance(coordinates, 0, other.curve.coordinates, 0, dimension));
    const matches = leastStep(
      Math.floor(stepOf(LEAST_DISTANCE * size)),
      Math.ceil(stepOf(startGap + query.slicer.length + other.slicer.length)),
      (step) => this.within(curve, radiusAt(step)),
    );
    const distance = Math.min(limit, radiusAt(matches));
    return Math.min(distance, this.#comparer.measure(curve.prepared, distance));
  }

  /** Whether a curve's {@link measure} may be under `distance`: it is a step, or the Fréchet distance. */
  mayBeNearerThan(curve: MeasuredCurve, distance: number): boolean {
    const below = Math.ceil(stepOf(distance) - 1e-9) - 1;
    const isTried = below >= Math.floor(stepOf(LEAST_DISTANCE * this.#query.slicer.length));
    return (
      distance > 0 && (this.isWhollyWithin(curve, distance) || (isTried && this.#hasChain(curve, radiusAt(below))))
    );
  }

  get #comparer(): Comparer {
    return (this.#exact ??= new Comparer().setQuery(this.#query.prepared, { partial: this.#options.partial }));
  }

  /** Whether they are within the radius by the Fréchet distance, with nothing left out. */
  isWhollyWithin(curve: MeasuredCurve, radius: number): boolean {
    return this.#comparer.within(curve.prepared, radius);
  }

  /** Cheap sweeps go first. Each round either proves a match, rules out one that was promised, or leaves it to the next. */
  #hasChain(curve: MeasuredCurve, radius: number): boolean {
    const finest = this.#finestSlices(radius);
    if (radius < this.#halfSlice(finest)) return false;
    for (let round = 0; ; round++) {
      const slices = finest / (COARSER[round] ?? 1);
      const tries = Math.max(0, round - COARSER.length);
      const [grain, weight] = [16 ** -Math.floor(tries / WEIGHTS.length), WEIGHTS[tries % WEIGHTS.length]];
      const thinner = new Thinner(grain, false, weight);
      if (this.#prove(curve, radius, slices, thinner)) return true;
      if (slices === finest && !thinner.hasThinned) return false;
      if (!this.#mayMatch(curve, radius, slices, new Thinner(grain, true, weight))) return false;
    }
  }

  #prove(curve: MeasuredCurve, radius: number, slices: number, thinner: Thinner): Chain | undefined {
    const reach = radius - this.#halfSlice(slices);
    return this.#sweep(curve, { radius, slices, reach, minShare: this.#options.minShare, thinner });
  }

  /** False only if there is no match beyond the margins. */
  #mayMatch(curve: MeasuredCurve, radius: number, slices: number, thinner: Thinner): boolean {
    const reach = radius - 2 * this.#halfSlice(this.#finestSlices(radius)) + this.#halfSlice(slices);
    // Only the doubt that thinning leaves needs the margin in the share.
    const isLast = slices === this.#finestSlices(radius);
    const minShare = this.#options.minShare + (isLast ? SHARE_MARGIN : 0);
    return this.#sweep(curve, { radius, slices, reach, minShare, thinner }) !== undefined;
  }

  #finestSlices(radius: number): number {
    const coarsest = Math.ceil(this.#query.slicer.length / (COARSER[0] * MARGIN * radius)) || 1;
    return Math.min(MOST_SLICES, COARSER[0] * coarsest);
  }

  #halfSlice(slices: number): number {
    return this.#query.slicer.length / slices / 2;
  }

  #sweep(curve: MeasuredCurve, { radius, slices, reach, minShare, thinner }: Sweep): Chain | undefined {
    if (reach < 0) return undefined;
    const { partial } = this.#options;
    const { slicer } = this.#query;
    const { nearSpans } = curve;
    const own = this.#query.rulerAt(radius);
    const other = partial ? undefined : curve.rulerAt(radius);
    // A curve with no length has none to lose.
    const shareAt = (position: number) => (other?.total ? other.lengthAt(position) / other.total : 0);
    const sweep = new ChainSweep(minShare, shareAt, thinner);
    for (let slice = 1; slice <= slices; slice++) {
      const spans = nearSpans.find(slicer.pointAt((slice - 0.5) / slices), reach);
      spend(100 * (1 + spans.length));
      const done = own.total ? own.lengthAt(slicer.positionAt(slice / slices)) / own.total : slice / slices;
      if (!sweep.add(done, spans)) return undefined;
    }
    return sweep.best(other?.total ? 1 : 0);
  }
}

/**
 * The first step from `lowest` up at which `holds` does, as it does at `highest`. Low steps cost most, and curves that
 * match near the lowest mostly coincide, so then that is tried out of turn.
 */
function leastStep(lowest: number, highest: number, holds: (step: number) => boolean): number {
  let [fails, matches] = [lowest - 1, highest];
  while (matches - fails > 1) {
    const step = fails < lowest && matches - lowest <= 5 * STEPS_TO_DOUBLE ? lowest : (fails + matches) >> 1;
    if (holds(step)) matches = step;
    else fails = step;
  }
  return matches;
}
