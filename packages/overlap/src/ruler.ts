import { type Curve, type Span, squaredDistance, vertexCount } from '@frechet-search/geometry';

/**
 * Lengths along a curve, without its jitter. They are never more than the true lengths, and equal them where edges are
 * at least two radii long. Standing still within half a radius of one spot, for however long, adds less than two radii.
 */
export class Ruler {
  readonly total: number;
  /** For each vertex, the length up to it. */
  readonly #lengths: Float64Array;

  /** The edges in `skipped`, by their first vertices and in rising order, add nothing. */
  constructor(curve: Curve, radius: number, skipped: readonly number[] = []) {
    this.#lengths = without(skipped, straightened(curve, radius, paced(curve, radius)));
    this.total = this.#lengths[this.#lengths.length - 1];
  }

  /** The length up to a fractional vertex index. */
  lengthAt(position: number): number {
    const [before, after] = [this.#lengths[Math.floor(position)], this.#lengths[Math.ceil(position)]];
    return before + (position % 1) * (after - before);
  }

  /** The length of the union of some stretches. */
  lengthOf(spans: readonly Readonly<Span>[]): number {
    let [sum, reached] = [0, 0];
    for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
      if (to > reached) sum += this.lengthAt(to) - this.lengthAt(Math.max(from, reached));
      reached = Math.max(reached, to);
    }
    return sum;
  }

  /** The first fractional vertex index at a length, which must be above 0 and at most the total. */
  positionAt(length: number): number {
    const lengths = this.#lengths;
    let [before, after] = [0, lengths.length - 1];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (lengths[middle] < length) before = middle;
      else after = middle;
    }
    return before + (length - lengths[before]) / (lengths[after] - lengths[before]);
  }
}

/** Walks the curve as with dividers: each stride ends at the first vertex that is a radius from where it began. */
function paced(curve: Curve, radius: number): Float64Array {
  const lengths = new Float64Array(vertexCount(curve));
  for (let vertex = 1, start = 0; vertex < lengths.length; vertex++) {
    const away = apart(curve, start, vertex);
    lengths[vertex] = Math.max(lengths[vertex - 1], lengths[start] + away);
    if (away >= radius) start = vertex;
  }
  return lengths;
}

/**
 * Jitter that is wider than a radius still makes strides, to and fro. So the way to get two radii away counts for at
 * most one radius more than the straight line, which is enough for a right angle.
 */
function straightened(curve: Curve, radius: number, paces: Float64Array): Float64Array {
  const lengths = new Float64Array(paces.length);
  for (let vertex = 1, start = 0, farthest = 0; vertex < paces.length; vertex++) {
    farthest = Math.max(farthest, apart(curve, start, vertex));
    if (farthest < 2 * radius && vertex < paces.length - 1) continue;
    const way = paces[vertex] - paces[start];
    const share = way > farthest + radius ? (farthest + radius) / way : 1;
    for (let between = start + 1; between <= vertex; between++)
      lengths[between] = lengths[start] + share * (paces[between] - paces[start]);
    start = vertex;
    farthest = 0;
  }
  return lengths;
}

function without(edges: readonly number[], lengths: Float64Array): Float64Array {
  if (edges.length === 0) return lengths;
  const rest = new Float64Array(lengths.length);
  for (let edge = 0, next = 0; edge < lengths.length - 1; edge++) {
    const isSkipped = edge === edges[next];
    rest[edge + 1] = rest[edge] + (isSkipped ? 0 : lengths[edge + 1] - lengths[edge]);
    if (isSkipped) next++;
  }
  return rest;
}

function apart({ dimension, coordinates }: Curve, a: number, b: number): number {
  return Math.sqrt(squaredDistance(coordinates, a * dimension, coordinates, b * dimension, dimension));
}
