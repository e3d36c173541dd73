import type { CurveStore } from '@frechet-search/direct-search';
import { Comparer, curveOf, discreteDistance, prepareCurve } from '@frechet-search/distance';
import type { Curve } from '@frechet-search/geometry';
import { MeasuredCurve } from '@frechet-search/overlap';
import type { Collection } from '../collection.js';
import { directionsOf } from '../comparison.js';
import { USUAL_REACH } from '../embedding.js';
import { shareComparer, shareOptions } from '../mostly.js';
import { remembered } from '../remembered.js';
import type { Comparing } from './job.js';

/** Measures one query, in the working space. Beyond the limit it may give Infinity. */
type Measure = (slot: number, limit: number, tolerance: number) => number;

/** Distances between the curves of a collection, as they are stored and prepared. */
export class StoredDistances {
  readonly #collection: Collection;
  readonly #options: Comparing;
  readonly #comparers = [new Comparer(), new Comparer()];
  readonly #measuredAt = remembered((slot) => {
    const prepared = this.#store.prepared(slot);
    return new MeasuredCurve(curveOf(prepared), prepared);
  });

  constructor(collection: Collection, options: Comparing) {
    this.#collection = collection;
    this.#options = options;
  }

  /** The distances from one curve to others, in the user's units. */
  from(slot: number, others: readonly number[]): Float64Array {
    const { embedding } = this.#collection;
    const { epsilon = 0, metric } = this.#options;
    const query = metric === 'discrete' ? this.#collection.embedded(slot, true) : this.#store.curve(slot);
    const ways = directionsOf(query, this.#options).map((way, at) => this.#measure(slot, way, at));
    const [near, far] = [USUAL_REACH, Infinity].map((reach) => embedding.toFactor(1 + epsilon, reach) - 1);
    const distanceTo = (other: number, tolerance: number) =>
      embedding.toDistance(ways.reduce((best, way) => Math.min(best, way(other, best, tolerance)), Infinity));
    return Float64Array.from(others, (other) => {
      const distance = distanceTo(other, near);
      return far < near && distance > USUAL_REACH ? distanceTo(other, far) : distance;
    });
  }

  get #store(): CurveStore {
    return this.#collection.store as CurveStore;
  }

  #measure(slot: number, query: Curve, way: number): Measure {
    const { metric, partial } = this.#options;
    if (metric === 'discrete')
      return (other, maxDistance) =>
        discreteDistance(query, this.#collection.embedded(other, true), { partial, maxDistance });
    const shares = shareOptions(this.#options);
    if (shares) {
      const comparer = shareComparer(query, shares);
      return (other, limit) => comparer.measure(this.#measuredAt(other), limit);
    }
    const comparer = this.#comparers[way].setQuery(way > 0 ? prepareCurve(query) : this.#store.prepared(slot), {
      partial,
    });
    return (other, limit, tolerance) => comparer.measure(this.#store.prepared(other), limit, tolerance);
  }
}
