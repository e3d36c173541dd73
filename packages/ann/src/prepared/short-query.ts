import { type Curve, MAX_COORDINATE } from '@frechet-search/geometry';
import { type ListedCells, UNLISTED } from '@frechet-search/grid';
import { ListedShooter } from '@frechet-search/segment-query';

/** One query after another, with its cell pairs. It reuses its memory, and works in units of a cell's width. */
export class ShortQuery {
  /** A lone point is doubled, and so has one edge. */
  edges = 0;
  readonly points: Float64Array;
  /** For each edge, the numbers of its first and its last cell. The first is `UNLISTED` if the pair is null. */
  readonly numbers: Int32Array;
  /** The indices of those cells. */
  readonly cells: Float64Array;
  private readonly dimension: number;
  private readonly shooter: ListedShooter;

  constructor(
    private readonly listed: ListedCells,
    private readonly maxVertices: number,
  ) {
    const dimension = (this.dimension = listed.grid.dimension);
    this.points = new Float64Array(maxVertices * dimension);
    this.numbers = new Int32Array(2 * maxVertices);
    this.cells = new Float64Array(2 * maxVertices * dimension);
    this.shooter = new ListedShooter(listed);
  }

  /** Takes the next query, and returns false if it is too long or no valid curve. Saying why is left to `toCurve`. */
  read(input: unknown): boolean {
    const vertices = Array.isArray(input) ? this.readPoints(input) : this.readFlat(input as Partial<Curve> | null);
    if (vertices === 1) this.points.copyWithin(this.dimension, 0, this.dimension);
    this.edges = Math.max(1, vertices - 1);
    return vertices > 0;
  }

  /** Finds the cell pairs. Returns false if a vertex is so far from G1 that no curve is within δ. */
  findPairs(): boolean {
    const { dimension, edges, points, numbers, cells, listed, shooter } = this;
    if (!this.isInBounds()) return false;
    // A vertex in G1 gives the last cell of the edge before it, and the first of the edge after it.
    for (let vertex = 0; vertex <= edges; vertex++) {
      const after = 2 * vertex;
      const before = Math.max(0, after - 1);
      for (let axis = 0; axis < dimension; axis++)
        cells[before * dimension + axis] = cells[after * dimension + axis] = Math.floor(
          points[vertex * dimension + axis],
        );
      numbers[before] = numbers[after] = listed.numberOf(cells, after * dimension);
    }
    if (numbers[0] === UNLISTED || numbers[2 * edges] === UNLISTED) return false;
    for (let edge = 0, first = 0; edge < edges; edge++, first += 2) {
      const start = edge * dimension;
      const end = start + dimension;
      if (numbers[first] === UNLISTED) numbers[first] = shooter.shoot(points, start, end, cells, first * dimension);
      if (numbers[first] !== UNLISTED && numbers[first + 1] === UNLISTED)
        numbers[first + 1] = shooter.shoot(points, end, start, cells, (first + 1) * dimension);
      if (numbers[first + 1] === UNLISTED) numbers[first] = UNLISTED;
    }
    return true;
  }

  /** G1's box holds all that is within δ of a curve. Inside it, doubles are known to be fine enough for the grid. */
  private isInBounds(): boolean {
    const { dimension, points } = this;
    const boxes = this.listed.tree?.boxes;
    if (!boxes) return false;
    for (let axis = 0; axis < dimension; axis++) {
      for (let at = axis; at < (this.edges + 1) * dimension; at += dimension)
        if (points[at] < boxes[2 * dimension + axis] || points[at] > boxes[3 * dimension + axis]) return false;
    }
    return true;
  }

  /** Returns the number of vertices, or 0. */
  private readPoints(input: readonly unknown[]): number {
    const { dimension, points } = this;
    const { width } = this.listed.grid;
    if (input.length > this.maxVertices) return 0;
    for (let vertex = 0; vertex < input.length; vertex++) {
      const point = input[vertex] as ArrayLike<unknown>;
      if (!(Array.isArray(point) || ArrayBuffer.isView(point)) || point.length !== dimension) return 0;
      for (let axis = 0; axis < dimension; axis++) {
        const value = point[axis];
        if (typeof value !== 'number' || !(Math.abs(value) <= MAX_COORDINATE)) return 0;
        points[vertex * dimension + axis] = value / width;
      }
    }
    return input.length;
  }

  private readFlat(input: Partial<Curve> | null | undefined): number {
    const { dimension, points } = this;
    const { width } = this.listed.grid;
    const coordinates = input?.coordinates;
    if (!(coordinates instanceof Float64Array) || input?.dimension !== dimension) return 0;
    if (coordinates.length > points.length || coordinates.length % dimension !== 0) return 0;
    for (let at = 0; at < coordinates.length; at++) {
      if (!(Math.abs(coordinates[at]) <= MAX_COORDINATE)) return 0;
      points[at] = coordinates[at] / width;
    }
    return (coordinates.length / dimension) | 0;
  }
}
