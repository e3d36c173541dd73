import { type Curve, enterBall, PIECE_EDGES, type PieceIndex } from '@frechet-search/geometry';
import { withRoom } from '@frechet-search/memory';
import { Follower, PADDING } from './follower.js';
import type { Stations } from './stations.js';

/** A stay of a curve near a station, from `low` to `high`. It lasts until the curve is two radii away. */
export interface Visit {
  readonly slot: number;
  readonly curve: Curve;
  readonly low: number;
  readonly high: number;
}

/** The first edge of a curve, from a given one on, that is worth a look. */
export type Skip = (slot: number, edge: number) => number;

/** A piece is sorted as one number: its slot times this, plus its first edge. No curve has so many edges. */
const SLOT = 2 ** 25;

/** Finds the visits of indexed curves to the stations of one. */
export class VisitFinder {
  readonly #stations: Stations;
  readonly #pieces: PieceIndex;
  readonly #follower: Follower;
  #near = new Float64Array(64);

  constructor(stations: Stations, pieces: PieceIndex) {
    this.#stations = stations;
    this.#pieces = pieces;
    this.#follower = new Follower(stations);
  }

  /** The visits of the curves that pass a test, by slot and then in order. The pieces within a visit are not looked at. */
  visitsTo(station: number, accept?: (slot: number) => boolean, skip?: Skip): Visit[] {
    const visits: Visit[] = [];
    let [slot, next] = [-1, 0];
    let curve: Curve | undefined;
    for (const piece of this.#piecesNear(station)) {
      if (piece >= (slot + 1) * SLOT) {
        slot = Math.floor(piece / SLOT);
        curve = !accept || accept(slot) ? this.#pieces.curve(slot) : undefined;
        next = 0;
      }
      const first = piece - slot * SLOT;
      if (!curve || next >= first + PIECE_EDGES) continue;
      next = Math.max(first, next);
      if (skip) next = skip(slot, next);
      while ((next = this.#edgeNear(station, curve, next, first)) < first + PIECE_EDGES) {
        const near = next;
        if (skip && (next = skip(slot, near)) > near) continue;
        const follower = this.#follower.start(curve, next, next, 1);
        follower.advance(station, station, this.#stations.radius);
        visits.push({ slot, curve, low: follower.low, high: follower.high });
        next = Math.floor(follower.high) + 1;
      }
    }
    return visits;
  }

  /** In order. The caller's test waits until they are found, since it may search the pieces too. */
  #piecesNear(station: number): Float64Array {
    const { points, radius, curve } = this.#stations;
    const { dimension } = curve;
    const box = new Float64Array(2 * dimension).map((_, at) => points[station * dimension + (at % dimension)]);
    let count = 0;
    this.#pieces.near(box, radius * PADDING, (_coordinates, first, _last, slot) => {
      (this.#near = withRoom(this.#near, count + 1))[count++] = slot * SLOT + first / dimension;
      return false;
    });
    return this.#near.subarray(0, count).sort();
  }

  /** The first edge from `edge` on that is within the radius of a station, or else one past the piece that starts at `first`. */
  #edgeNear(station: number, { dimension, coordinates }: Curve, edge: number, first: number): number {
    const { points } = this.#stations;
    const radius = this.#stations.radius * PADDING;
    const last = coordinates.length - dimension;
    // A curve of one point has one edge, of no length.
    for (
      let start = edge * dimension;
      edge < first + PIECE_EDGES && (start < last || start === 0);
      start += dimension
    ) {
      const end = Math.min(last, start + dimension);
      if (enterBall(coordinates, start, end, points, station * dimension, dimension, radius, 0) <= 1) return edge;
      edge++;
    }
    return Math.max(edge, first + PIECE_EDGES);
  }
}
