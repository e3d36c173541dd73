import { CurveStore } from '@frechet-search/direct-search';
import { type CurveInput, toCurve, toCurves } from '@frechet-search/geometry';
import { AnnIndex, type AnnOptions, type Prepared } from './ann-index.js';
import { DEFAULT_EPSILON } from './constants.js';
import type { PrepareOptions } from './prepared/prepare.js';

/** Cheng and Huang's structures for plain arrays of points. A curve is known by its place in the list. */
export class ApproximateSearch {
  private readonly index: AnnIndex;

  /** Validates and copies one or more curves. */
  constructor(curves: readonly CurveInput[]) {
    const flat = toCurves(curves);
    const store = new CurveStore(flat[0].dimension);
    for (const curve of flat) store.add(curve);
    this.index = new AnnIndex(store);
  }

  /** A curve that is at most the method's factor times as far as the nearest. By default, that factor is 1.1. */
  nearest(query: CurveInput, options: Partial<AnnOptions> = {}): number {
    return this.index.nearest(toCurve(query, { name: 'the query' }), withDefaults(options)) as number;
  }

  /** Some curve if one is within `radius` of the query, and never one beyond the method's factor times that. */
  anyWithin(query: CurveInput, radius: number, options: Partial<AnnOptions> = {}): number | undefined {
    return this.index.anyWithin(toCurve(query, { name: 'the query' }), radius, withDefaults(options));
  }

  /** Stores every key for one radius, so that `anyWithin` reads no curve for a query of up to `maxVertices` vertices. */
  prepare(options: Partial<PrepareOptions> & Pick<PrepareOptions, 'radius' | 'maxVertices'>): Prepared {
    return this.index.prepare({ ...options, ...withDefaults(options) });
  }
}

function withDefaults({ method = 'encoding', epsilon = DEFAULT_EPSILON, observe }: Partial<AnnOptions>): AnnOptions {
  return { method, epsilon, observe };
}
