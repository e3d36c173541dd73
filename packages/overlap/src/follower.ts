import { type Curve, enterBall, type Span, spend, squaredDistance, vertexCount } from '@frechet-search/geometry';
import type { Stations } from './stations.js';

/** Radii are this much wider here, so that rounding loses no match. */
export const PADDING = 1 + 1e-6;

/**
 * Follows one curve from station to station of another, forwards or backwards, and keeps bounds on where a match of the
 * two can be. Every match that was within the bounds at one station is within them at the next.
 */
export class Follower {
  /** The bounds, as fractional vertex indices that count in the direction of travel. */
  #first = 0;
  #last = 0;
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
  start(curve: Curve, [low, high]: Readonly<Span>, direction: number): this {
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
    const leash = (swing + radius) ** 2;
    let first = Infinity;
    let lastEdge = 0;
    for (let edge = Math.min(edges - 1, Math.floor(this.#first)); edge < edges; edge++) {
      spend(4);
      const start = origin + edge * stride;
      const from = Math.max(0, this.#first - edge);
      const entry = enterBall(coordinates, start, start + stride, points, next * dimension, dimension, radius, from);
      if (entry <= 1) {
        first = Math.min(first, edge + entry);
        lastEdge = edge;
      }
      if (
        edge + 1 >= this.#last &&
        squaredDistance(coordinates, start + stride, points, station * dimension, dimension) > leash
      )
        break;
    }
    if (first === Infinity) return false;
    const end = origin + (lastEdge + 1) * stride;
    const exit = 1 - enterBall(coordinates, end, end - stride, points, next * dimension, dimension, radius);
    this.#first = first;
    this.#last = Math.min(this.#lastVertex, Math.max(first, lastEdge + Math.max(0, exit)));
    return true;
  }
}
