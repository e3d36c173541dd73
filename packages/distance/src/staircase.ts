import { ERROR, INVERSE, type Outline, SQUARED_LENGTH } from './outline.js';

/** A step matches a vertex of the query to a point on an edge of the curve, or the other way round. */
export const QUERY_VERTEX = 0;
export const CURVE_VERTEX = 1;

/**
 * A monotone path through the free space of two outlines, as the sides of cells that it crosses. It is a matching of
 * the outlines, and by the triangle inequality it bounds the distance of the true curves from above.
 */
export class Staircase {
  query!: Outline;
  curve!: Outline;
  /** The steps are those from `first` to `end`, exclusive. */
  first = 0;
  end = 0;
  sides = new Uint8Array(0);
  vertices = new Int32Array(0);
  edges = new Int32Array(0);
  /** After {@link settle}: where on its edge each step's vertex is matched, and how far apart the two are. */
  positions = new Float64Array(0);
  gaps = new Float64Array(0);
  /** After {@link settle}: the widest gap between the outlines. */
  widestGap = 0.5;
  private feet = new Float64Array(0);
  private squaredHeights = new Float64Array(0);

  begin(query: Outline, curve: Outline): void {
    this.query = query;
    this.curve = curve;
    this.first = this.end = query.edges + curve.edges + 1;
    if (this.sides.length >= this.end) return;
    const room = 2 * this.end;
    this.sides = new Uint8Array(room);
    this.vertices = new Int32Array(room);
    this.edges = new Int32Array(room);
    this.positions = new Float64Array(room);
    this.gaps = new Float64Array(room);
    this.feet = new Float64Array(room);
    this.squaredHeights = new Float64Array(room);
  }

  prepend(side: number, vertex: number, edge: number, foot: number, squaredHeight: number): void {
    const step = --this.first;
    this.sides[step] = side;
    this.vertices[step] = vertex;
    this.edges[step] = edge;
    this.feet[step] = foot;
    this.squaredHeights[step] = squaredHeight;
  }

  /** Gives every vertex its best position, and returns the upper bound on the distance of the true curves. */
  settle(): number {
    const { sides, vertices, edges, gaps, end } = this;
    const { stride } = this.query;
    let widest = 0;
    let bound = 0;
    for (let from = this.first, to = from; from < end; from = to) {
      while (to < end && sides[to] === sides[from]) to++;
      const own = (sides[from] === QUERY_VERTEX ? this.query : this.curve).records;
      const other = (sides[from] === QUERY_VERTEX ? this.curve : this.query).records;
      const edge = edges[from] * stride;
      this.place(from, to, other[edge + SQUARED_LENGTH], other[edge + INVERSE]);
      for (let step = from; step < to; step++) {
        const cost = gaps[step] + other[edge + ERROR] + errorAround(own, vertices[step] * stride, stride);
        if (gaps[step] > widest) widest = gaps[step];
        if (cost > bound) bound = cost;
      }
    }
    this.widestGap = widest;
    return bound;
  }

  /** Places a run of vertices in order along one edge, with the smallest widest gap. */
  private place(from: number, to: number, squaredLength: number, inverse: number) {
    const { feet, squaredHeights, positions, gaps } = this;
    let ordered = true;
    let widest = 0;
    for (let step = from, previous = 0; step < to; step++) {
      const foot = feet[step];
      const position = foot < 0 ? 0 : foot > 1 ? 1 : foot;
      const squared = squaredHeights[step] + (position - foot) * squaredLength * (position - foot);
      if (position < previous) ordered = false;
      if (squared > widest) widest = squared;
      positions[step] = previous = position;
      gaps[step] = Math.sqrt(squared);
    }
    if (ordered) return;

    for (let wider; (wider = this.worstConflict(from, to, widest, squaredLength, inverse)) > widest;) widest = wider;
    for (let step = to - 1, next = 1; step >= from; step--) {
      next = positions[step] = Math.min(next, Math.max(feet[step], positions[step]));
      const squared = squaredHeights[step] + (next - feet[step]) * squaredLength * (next - feet[step]);
      // Positions near a tangent are good to half the digits only; `widest` is good to all.
      gaps[step] = Math.sqrt(Math.min(widest, squared));
    }
  }

  /**
   * Gives each vertex the first position that keeps the order within the squared gap `allowed`. Returns the squared
   * gap needed by the pair of vertices that overlap most, or 0 if all fit.
   */
  private worstConflict(from: number, to: number, allowed: number, squaredLength: number, inverse: number): number {
    const { feet, squaredHeights, positions } = this;
    const padded = allowed * (1 + 32 * Number.EPSILON);
    let position = 0;
    let pusher = -1;
    let worst = 0;
    let earlier = -1;
    let later = -1;
    for (let step = from; step < to; step++) {
      const half = Math.sqrt((padded - squaredHeights[step]) * inverse);
      if (feet[step] - half > position) {
        position = Math.min(1, feet[step] - half);
        pusher = step;
      } else if (pusher >= 0 && position - feet[step] - half > worst) {
        worst = position - feet[step] - half;
        earlier = pusher;
        later = step;
      }
      positions[step] = position;
    }
    if (earlier < 0) return 0;
    // The two share the point that is equally far from both.
    const ahead = feet[earlier];
    const behind = feet[later];
    const even =
      (ahead + behind) / 2 + ((squaredHeights[earlier] - squaredHeights[later]) * inverse) / (2 * (ahead - behind));
    const shared = Math.min(1, ahead, Math.max(0, behind, even));
    return Math.max(
      squaredHeights[earlier] + (ahead - shared) * squaredLength * (ahead - shared),
      squaredHeights[later] + (shared - behind) * squaredLength * (shared - behind),
    );
  }
}

/** The larger error of the two edges that meet at the vertex whose record is at `at`. */
export function errorAround(records: Float64Array, at: number, stride: number): number {
  return at > 0 && records[at - stride + ERROR] > records[at + ERROR]
    ? records[at - stride + ERROR]
    : records[at + ERROR];
}
