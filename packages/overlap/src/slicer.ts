import { type Curve, squaredDistance, vertexCount } from '@frechet-search/geometry';

/** Walks along a curve by the sum of its edges, to cut it into slices of equal length. */
export class Slicer {
  readonly length: number;
  readonly #curve: Curve;
  /** For each vertex, the sum of the edges up to it. */
  readonly #sums: Float64Array;
  readonly #point: Float64Array;
  #edge = 0;

  constructor(curve: Curve) {
    const { dimension, coordinates } = (this.#curve = curve);
    const sums = (this.#sums = new Float64Array(vertexCount(curve)));
    for (let vertex = 1, at = 0; vertex < sums.length; vertex++, at += dimension)
      sums[vertex] =
        sums[vertex - 1] + Math.sqrt(squaredDistance(coordinates, at, coordinates, at + dimension, dimension));
    this.length = sums[sums.length - 1];
    this.#point = new Float64Array(dimension);
  }

  /** The fractional vertex index at a share of the length. It is quickest for shares that rise. */
  positionAt(share: number): number {
    const sums = this.#sums;
    const length = share * this.length;
    if (length === 0) return 0;
    let edge = sums[this.#edge] < length ? this.#edge : 0;
    while (sums[edge + 1] < length) edge++;
    this.#edge = edge;
    return edge + (length - sums[edge]) / (sums[edge + 1] - sums[edge]);
  }

  /** The point there. The next call overwrites it. */
  pointAt(share: number): Float64Array {
    const { dimension, coordinates } = this.#curve;
    const position = this.positionAt(share);
    const vertex = Math.floor(position);
    const before = vertex * dimension;
    const after = Math.ceil(position) * dimension;
    for (let axis = 0; axis < dimension; axis++) {
      const value = coordinates[before + axis];
      this.#point[axis] = value + (position - vertex) * (coordinates[after + axis] - value);
    }
    return this.#point;
  }
}
