// The tasks of a clustering: measuring curves against a center, and finding a better center for some.
import { Comparer, curveOf, prepareCurve, type PreparedCurve, simplifyTo } from '@frechet-search/distance';
import { type Curve, reverseCurve } from '@frechet-search/geometry';
import { evenly } from './sample.js';
import { typicalLine, type TypicalOptions } from './typical.js';

/** `'center'` makes the largest distance from a center small, and `'median'` the sum of those distances. */
export type Objective = 'center' | 'median';

/** What a {@link Clusterer} takes. `maxVertices` limits the centers. */
export interface ClusterOptions extends TypicalOptions {
  /** Default `'center'`. */
  readonly objective?: Objective;
}

/** The curves to cluster. */
export interface ClusteredCurves {
  prepared(slot: number): PreparedCurve;
  /** The curve that a center stands for, where it is not measured as it is. On the globe, its edges follow the ground. */
  measuredAs?(center: Curve): Curve;
}

/** A center, and some curves with a distance for each. */
export interface Centered {
  readonly center: Curve;
  readonly slots: readonly number[];
  readonly distances: readonly number[];
}

/** So many members are tried as a center, and so many more make up the typical line that is tried. */
const TRIED = 6;
const TYPICAL_OF = 24;

/** A center is drawn towards its farthest member so many times, by less each time. */
const PULLS = 4;

/** Does the tasks of `searchClusters` on one thread. */
export class Clusterer {
  readonly #curves: ClusteredCurves;
  readonly #options: ClusterOptions;
  /** One for each direction. */
  readonly #comparers: Comparer[];

  constructor(curves: ClusteredCurves, options: ClusterOptions = {}) {
    this.#curves = curves;
    this.#options = options;
    this.#comparers = options.either ? [new Comparer(), new Comparer()] : [new Comparer()];
  }

  /** A curve as a center. */
  centerFrom(slot: number): Curve {
    return simplifyTo(this.#curve(slot), this.#options.maxVertices ?? Infinity);
  }

  /** Each curve's distance from a center, or Infinity if that is beyond the distance given for it. */
  measure({ center, slots, distances }: Centered): number[] {
    this.#aim(center);
    return slots.map((slot, at) => this.#distanceTo(slot, distances[at]));
  }

  /** The same curves round a better center, if one is found. */
  improve(cluster: Centered): Centered | undefined {
    const { slots } = cluster;
    const typical = typicalLine(
      evenly(slots, TYPICAL_OF).map((slot) => this.#curve(slot)),
      this.#options,
    );
    const centers = [typical, ...evenly(slots, TRIED).map((slot) => this.centerFrom(slot))];
    let best = centers.reduce((leader, center) => this.#ifBetter(center, leader), cluster);
    for (let pull = 1; pull <= PULLS && this.#options.objective !== 'median'; pull++)
      best = this.#ifBetter(this.#pulled(best, pull), best);
    return best === cluster ? undefined : best;
  }

  /** Bădoiu and Clarkson's step towards the smallest ball: a center moves part of the way to its farthest member. */
  #pulled({ center, slots, distances }: Centered, halvings: number): Curve {
    let moved = this.#curve(slots[farthestFirst(distances)[0]]);
    for (let round = 0; round < halvings; round++)
      moved = typicalLine([center, moved], { either: this.#options.either });
    return simplifyTo(moved, this.#options.maxVertices ?? Infinity);
  }

  /** The cluster round another center if that lowers its cost, and otherwise as it is. */
  #ifBetter(center: Curve, cluster: Centered): Centered {
    const { slots, distances: known } = cluster;
    const isSum = this.#options.objective === 'median';
    const order = farthestFirst(known);
    // A gain must be more than rounding, or the rounds would never settle.
    let room = 0.999 * (isSum ? known.reduce((sum, distance) => sum + distance) : known[order[0]]);
    if (room === 0) return cluster;
    this.#aim(center);
    const distances = [...known];
    for (const at of order) {
      distances[at] = this.#distanceTo(slots[at], room);
      if (distances[at] > room) return cluster;
      if (isSum) room -= distances[at];
    }
    return { center, slots, distances };
  }

  #aim(center: Curve) {
    const curve = this.#curves.measuredAs?.(center) ?? center;
    this.#comparers.forEach((comparer, way) => comparer.setQuery(prepareCurve(way > 0 ? reverseCurve(curve) : curve)));
  }

  #distanceTo(slot: number, limit: number): number {
    const curve = this.#curves.prepared(slot);
    return this.#comparers.reduce((best, one) => Math.min(best, one.measure(curve, Math.min(limit, best))), Infinity);
  }

  #curve(slot: number): Curve {
    return curveOf(this.#curves.prepared(slot));
  }
}

/** The places in a list of distances, by falling distance. */
function farthestFirst(distances: readonly number[]): number[] {
  return [...distances.keys()].sort((a, b) => distances[b] - distances[a]);
}
