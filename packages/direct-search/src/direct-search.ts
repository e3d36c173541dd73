import { checkNonNegative, type CurveInput, refuseOption, toCurve, toCurves } from '@frechet-search/geometry';
import { CurveStore } from './curve-store.js';
import type { Hit } from './ranker.js';
import { type NearestOptions, searchNearest, type SearchOptions, searchWithin } from './search.js';

/** The direct search for plain arrays of points. A curve's slot is its place in the list. */
export class DirectSearch {
  private readonly store: CurveStore;

  /** Validates and copies one or more curves. */
  constructor(curves: readonly CurveInput[]) {
    const flat = toCurves(curves);
    this.store = new CurveStore(flat[0].dimension);
    for (const curve of flat) this.store.add(curve);
  }

  /** The `k` curves nearest to the query, nearest first. By default it is one, and exact. */
  nearest(query: CurveInput, options: NearestOptions = {}): Hit[] {
    const { k = 1, maxDistance = Infinity, epsilon = 0 } = options;
    checkCount(k);
    checkNonNegative('maxDistance', maxDistance);
    checkNonNegative('epsilon', epsilon);
    return searchNearest(this.store, toCurve(query, { name: 'the query' }), options);
  }

  /** The slots of all curves within `radius` of the query, in rising order. */
  within(query: CurveInput, radius: number, options: SearchOptions = {}): number[] {
    checkNonNegative('radius', radius);
    return searchWithin(this.store, toCurve(query, { name: 'the query' }), radius, options);
  }
}

function checkCount(k: number) {
  if (k === Infinity || (Number.isInteger(k) && k >= 1)) return;
  refuseOption('k', 'a whole number from 1 up', k);
}
