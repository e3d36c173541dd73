import { type Curve, enterBall, squaredDistance, vertexCount } from '@frechet-search/geometry';

/** A leaf of the tree has this many edges. */
const LEAF_EDGES = 4;

/** Finds where one curve is near a point. It keeps a tree of balls round ever shorter runs of the curve's edges. */
export class NearSpans {
  readonly #curve: Curve;
  readonly #lastVertex: number;
  /** Node 1 is the root, and node `i` has the children `2i` and `2i + 1`. The leaves start at this one. */
  readonly #firstLeaf: number;
  readonly #centers: Float64Array;
  /** A node beyond the curve's end has a radius of -Infinity, and so is near nothing. */
  readonly #radii: Float64Array;
  readonly #stack = new Int32Array(64);

  constructor(curve: Curve) {
    this.#curve = curve;
    this.#lastVertex = vertexCount(curve) - 1;
    const leaves = Math.max(1, Math.ceil(this.#lastVertex / LEAF_EDGES));
    this.#firstLeaf = 2 ** Math.ceil(Math.log2(leaves));
    this.#centers = new Float64Array(2 * this.#firstLeaf * curve.dimension);
    this.#radii = new Float64Array(2 * this.#firstLeaf).fill(-Infinity);
    for (let leaf = 0; leaf < leaves; leaf++) this.#encloseEdges(leaf);
    for (let node = this.#firstLeaf - 1; node >= 1; node--) this.#encloseChildren(node);
  }

  /** The spans within `radius` of a point, in order and apart from each other, as `from, to, from, to, …`. */
  find(point: Float64Array, radius: number): number[] {
    const { dimension } = this.#curve;
    const stack = this.#stack;
    const spans: number[] = [];
    stack[0] = 1;
    for (let top = 1; top > 0;) {
      const node = stack[--top];
      const gap = Math.sqrt(squaredDistance(point, 0, this.#centers, node * dimension, dimension));
      if (gap > radius + this.#radii[node]) continue;
      const isInside = gap + this.#radii[node] <= radius;
      if (!isInside && node < this.#firstLeaf) {
        stack[top++] = 2 * node + 1;
        stack[top++] = 2 * node;
        continue;
      }
      const levelsBelow = Math.clz32(node) - Math.clz32(this.#firstLeaf);
      const from = ((node << levelsBelow) - this.#firstLeaf) * LEAF_EDGES;
      const to = Math.min(this.#lastVertex, from + (LEAF_EDGES << levelsBelow));
      if (isInside) append(spans, from, to);
      else this.#clipEdges(from, to, point, radius, spans);
    }
    return spans;
  }

  #clipEdges(from: number, to: number, point: Float64Array, radius: number, spans: number[]) {
    const { dimension, coordinates } = this.#curve;
    for (let edge = from; edge < to; edge++) {
      const start = edge * dimension;
      const entry = enterBall(coordinates, start, start + dimension, point, 0, dimension, radius);
      if (entry > 1) continue;
      const exit = 1 - enterBall(coordinates, start + dimension, start, point, 0, dimension, radius);
      append(spans, edge + entry, edge + Math.max(entry, exit));
    }
  }

  #encloseEdges(leaf: number) {
    const { dimension, coordinates } = this.#curve;
    const node = this.#firstLeaf + leaf;
    const first = leaf * LEAF_EDGES * dimension;
    const last = Math.min(first + LEAF_EDGES * dimension, this.#lastVertex * dimension);
    for (let axis = 0; axis < dimension; axis++)
      this.#centers[node * dimension + axis] = (coordinates[first + axis] + coordinates[last + axis]) / 2;
    let most = 0;
    for (let at = first; at <= last; at += dimension)
      most = Math.max(most, squaredDistance(coordinates, at, this.#centers, node * dimension, dimension));
    this.#radii[node] = Math.sqrt(most);
  }

  /** The smallest ball round two balls. */
  #encloseChildren(node: number) {
    const { dimension } = this.#curve;
    const centers = this.#centers;
    const left = 2 * node * dimension;
    const leftRadius = this.#radii[2 * node];
    const rightRadius = this.#radii[2 * node + 1];
    const apart = Math.sqrt(squaredDistance(centers, left, centers, left + dimension, dimension));
    const radius = Math.max(leftRadius, rightRadius, (leftRadius + apart + rightRadius) / 2);
    const shift = radius > leftRadius && apart > 0 ? Math.min(1, (radius - leftRadius) / apart) : 0;
    for (let axis = 0; axis < dimension; axis++)
      centers[node * dimension + axis] =
        centers[left + axis] + shift * (centers[left + dimension + axis] - centers[left + axis]);
    this.#radii[node] = radius;
  }
}

function append(spans: number[], from: number, to: number) {
  if (spans.length > 0 && spans[spans.length - 1] >= from) spans[spans.length - 1] = to;
  else spans.push(from, to);
}
