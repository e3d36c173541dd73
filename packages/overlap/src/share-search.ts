import type { Curve, PieceIndex } from '@frechet-search/geometry';
import { coverOf } from './cover.js';
import { PADDING } from './follower.js';
import { MeasuredCurve } from './measured-curve.js';
import { ShareComparer, type ShareOptions } from './share-comparer.js';

/** Curves by their slots, and the index of their pieces. */
export interface IndexedCurves {
  readonly pieces: PieceIndex;
  readonly curveAt: (slot: number) => MeasuredCurve;
}

/** What a {@link ShareSearch} takes. */
export interface ShareSearchOptions extends ShareOptions {
  /** Only slots for which this is true are compared. */
  readonly accept?: (slot: number) => boolean;
}

/** A curve that is mostly like the query, and the least radius at which it is. */
export interface ShareHit {
  readonly slot: number;
  readonly distance: number;
}

/** The search for the nearest starts at about this share of the query's length, and doubles it in each round. */
const FIRST_RADIUS = 2 ** -9;

/** The searches for the curves that are mostly like one query. */
export class ShareSearch {
  readonly #curves: IndexedCurves;
  readonly #query: MeasuredCurve;
  readonly #options: ShareSearchOptions;
  readonly #comparer: ShareComparer;

  constructor(curves: IndexedCurves, query: Curve, options: ShareSearchOptions) {
    this.#curves = curves;
    this.#query = new MeasuredCurve(query);
    this.#options = options;
    this.#comparer = new ShareComparer(this.#query, options);
  }

  /** The slots of all that match at `radius`, in rising order. */
  within(radius: number): number[] {
    return this.candidates(radius)
      .filter((slot) => this.#matches(slot, radius))
      .sort((a, b) => a - b);
  }

  /** The slot of one that does. */
  any(radius: number): number | undefined {
    return this.candidates(radius).find((slot) => this.#matches(slot, radius));
  }

  /** The `k` nearest, nearest first and then by slot. Each may be `1 + epsilon` times as far as the one of its rank. */
  nearest(k: number, maxDistance: number, epsilon: number): ShareHit[] {
    const hits: ShareHit[] = [];
    const known = new Set<number>();
    for (const radius of this.#rounds(k, maxDistance)) {
      for (const slot of this.candidates(radius)) {
        if (known.has(slot) || !this.#accepts(slot)) continue;
        const [curve, worst] = [this.#curves.curveAt(slot), hits.at(k - 1)];
        // Distances come in steps and often tie, and a tie goes to the earlier slot.
        if (worst && slot > worst.slot && !this.#comparer.mayBeNearerThan(curve, worst.distance)) continue;
        const distance = this.#comparer.measure(curve, worst ? worst.distance / (1 + epsilon) : radius);
        if (distance === Infinity) continue;
        known.add(slot);
        hits.splice(hits.findLastIndex((hit) => byRank(hit, { slot, distance }) < 0) + 1, 0, { slot, distance });
      }
      if (hits.length >= k) break;
    }
    return hits.slice(0, k);
  }

  /** The slots whose pieces come near enough of the query, those that come near most of it first. */
  candidates(radius: number): number[] {
    const { pieces } = this.#curves;
    const { boxes, least } = coverOf(this.#query, Math.min(radius, Number.MAX_VALUE), this.#options.minShare);
    const padded = radius * PADDING + 1e-12 * pieces.magnitude;
    const met = new Map<number, { count: number; box: number }>();
    boxes.forEach((corners, box) => {
      // A curve that has met none so far has too few left.
      const takesNew = boxes.length - box >= least;
      pieces.near(corners, padded, (_coordinates, _first, _last, slot) => {
        const own = met.get(slot);
        if (!own && takesNew) met.set(slot, { count: 1, box });
        else if (own && own.box < box) Object.assign(own, { count: own.count + 1, box });
        return false;
      });
    });
    return [...met]
      .filter(([, { count }]) => count >= least)
      .sort(([a, first], [b, second]) => second.count - first.count || a - b)
      .map(([slot]) => slot);
  }

  /** Pieces give no order for whole curves, so the radius grows until there are enough. */
  *#rounds(k: number, maxDistance: number): Generator<number> {
    const { dimension, coordinates } = this.#query.curve;
    const magnitude = coordinates.reduce(
      (most, value) => Math.max(most, Math.abs(value)),
      this.#curves.pieces.magnitude,
    );
    const end = Math.min(maxDistance, 2 * magnitude * Math.sqrt(dimension));
    const first = 2 ** Math.ceil(Math.log2(FIRST_RADIUS * (this.#query.slicer.length || end)));
    for (let radius = first; radius < end && k < Infinity; radius *= 2) yield radius;
    yield maxDistance;
  }

  #accepts(slot: number): boolean {
    return this.#options.accept?.(slot) ?? true;
  }

  #matches(slot: number, radius: number): boolean {
    return this.#accepts(slot) && this.#comparer.within(this.#curves.curveAt(slot), radius);
  }
}

const byRank = (a: ShareHit, b: ShareHit) => a.distance - b.distance || a.slot - b.slot;
