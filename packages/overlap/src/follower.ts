import { type Curve, enterBall, spend, squaredDistance, vertexCount } from '@frechet-search/geometry';
import { UNSET_DOUBLE } from '@frechet-search/memory';
import type { Stations } from './stations.js';

/** Radii are this much wider here, so that rounding loses no match. */
export const PADDING = 1 + 1e-6;

/**
 * Follows one curve from station to station of another, forwards or backwards, and keeps bounds on where a match of the
 * two can be. Every match that was within the bounds at one station is within them at the next.
 */
export class Follower {
  /** The bounds, as fractional vertex indices that count in the direction of travel. */
  #first = UNSET_DOUBLE;
  #last = UNSET_DOUBLE;
  #direction = 1;
  #curve!: Curve;
  #lastVertex = 0;
  readonly #points: Float64Array;
  readonly #radius: number;

  constructor(stations: Stations) {
    this.#points = stations.points;
    this.#radius = stations.radius * PADDING;
  }

  /** The bounds, in the curve's own order. */
  get low(): number {
    return this.#direction > 0 ? this.#first : this.#lastVertex - this.#last;
  }

  get high(): number {
    return this.#direction > 0 ? this.#last : this.#lastVertex - this.#first;
  }

  /** Starts from bounds on a curve, towards its end if `direction` is 1, and towards its start if it is -1. */
  start(curve: Curve, low: number, high: number, direction: number): this {
    this.#curve = curve;
    this.#direction = direction;
    this.#lastVertex = vertexCount(curve) - 1;
    this.#first = direction > 0 ? low : this.#lastVertex - high;
    this.#last = direction > 0 ? high : this.#lastVertex - low;
    return this;
  }

  /**
   * Moves the bounds on from one station to another, and returns whether any match can get there. Meanwhile the other
   * curve stays within `swing` of the first station, so a match ends where this one gets a radius farther than that.
   */
  advance(station: number, next: number, swing: number): boolean {
    const { dimension, coordinates } = this.#curve;
    const points = this.#points;
    const radius = this.#radius;
    const stride = this.#lastVertex > 0 ? this.#direction * dimension : 0;
    const origin = stride < 0 ? this.#lastVertex * dimension : 0;
    const edges = Math.max(1, this.#lastVertex);
    const target = next * dimension;

    // The leash ends the first edge that is past the bounds and too far from the station.
    const leash = (swing + radius) ** 2;
    const firstEdge = Math.min(edges - 1, Math.floor(this.#first));
    let lastEdge = Math.min(edges - 1, Math.max(firstEdge, Math.ceil(this.#last) - 1));
    for (let end = origin + (lastEdge + 1) * stride; lastEdge < edges - 1; lastEdge++, end += stride)
      if (squaredDistance(coordinates, end, points, station * dimension, dimension) > leash) break;
    spend(4 * (lastEdge - firstEdge + 1));

    // Only the first and the last edge near the next station matter, so those between are not looked at.
    let edge = firstEdge;
    let entry: number;
    for (let start = origin + edge * stride, from = this.#first - edge; ; edge++, start += stride, from = 0) {
      entry = enterBall(coordinates, start, start + stride, points, target, dimension, radius, from);
      if (entry <= 1) break;
      if (edge === lastEdge) return false;
    }
    let back: number;
    for (let end = origin + (lastEdge + 1) * stride; ; lastEdge--, end -= stride) {
      back = enterBall(coordinates, end, end - stride, points, target, dimension, radius, 0);
      if (back <= 1 || lastEdge === edge) break;
    }
    this.#first = edge + entry;
    this.#last = Math.min(this.#lastVertex, Math.max(this.#first, lastEdge + Math.max(0, 1 - back)));
    return true;
  }
}
