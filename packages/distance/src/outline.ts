import { inverseOf } from './chord.js';
import { MAX_DEPTH } from './prepare.js';
import {
  coordinatesOffset,
  COUNT,
  ENDS,
  LEFT_ERROR,
  type PreparedCurve,
  RIGHT_ERROR,
  ROOT_ERROR,
  RUN,
  SPLIT,
  SPLIT_POINT,
  treeOffset,
} from './prepared.js';

// A record of `Outline.records`: a vertex, and the edge that leaves it.
export const ERROR = 0;
export const SQUARED_LENGTH = 1;
export const INVERSE = 2;
export const POINT = 3;

// A record of `Outline.sources`: where that vertex and edge come from in the prepared curve.
const VERTEX = 0;
const NODE = 1;
const POINT_AT = 2;
const SOURCE = 3;

const pending = new Int32Array(3 * MAX_DEPTH);

/**
 * A simplification of a prepared curve whose detail may differ from place to place. Its vertices are vertices of the
 * curve, and each edge knows its error. Points are padded with zeros to three coordinates, so one kernel serves all.
 */
export class Outline {
  edges = 0;
  /** Numbers in each record. */
  stride = 0;
  records = new Float64Array(0);
  private sources = new Int32Array(0);
  private curve!: PreparedCurve;
  private coordinatesAt = 0;

  /** Becomes the coarsest outline of `curve` whose errors are all within `tolerance`. Below 0, that is the curve. */
  simplify(curve: PreparedCurve, tolerance: number): this {
    const { dimension, data, at } = curve;
    this.begin(curve);
    this.expand(0, data[at + COUNT] - 1, at + treeOffset(dimension), at + ENDS, data[at + ROOT_ERROR], tolerance);
    return this.finish();
  }

  /** Becomes `coarse`, with each edge `i` refined to errors within `tolerances[i]`. */
  refine(coarse: Outline, tolerances: Float64Array): this {
    const { sources, records, stride } = coarse;
    this.begin(coarse.curve);
    for (let edge = 0, at = 0; edge < coarse.edges; edge++, at += SOURCE) {
      const to = sources[at + SOURCE + VERTEX];
      const error = records[edge * stride + ERROR];
      this.expand(sources[at + VERTEX], to, sources[at + NODE], sources[at + POINT_AT], error, tolerances[edge]);
    }
    return this.finish();
  }

  /** The index in the curve of one of the outline's vertices. */
  vertexOf(index: number): number {
    return this.sources[index * SOURCE + VERTEX];
  }

  private begin(curve: PreparedCurve) {
    const vertices = curve.data[curve.at + COUNT] | 0;
    this.curve = curve;
    this.coordinatesAt = curve.at + coordinatesOffset(vertices, curve.dimension);
    this.stride = POINT + Math.max(3, curve.dimension);
    this.edges = 0;
    if (this.records.length < (vertices + 1) * this.stride) this.records = new Float64Array(2 * vertices * this.stride);
    if (this.sources.length < (vertices + 1) * SOURCE) this.sources = new Int32Array(2 * vertices * SOURCE);
  }

  /** Appends the edges that stand for the chord from vertex `from` to vertex `to`, without their last vertex. */
  private expand(from: number, to: number, node: number, pointAt: number, error: number, tolerance: number) {
    const { data, dimension } = this.curve;
    const nodeLength = SPLIT_POINT + dimension;
    for (let top = 0; ;) {
      if (error <= tolerance || to - from <= 1) {
        this.append(from, node, pointAt, error);
      } else if (to - from <= RUN) {
        for (let vertex = from; vertex < to; vertex++)
          this.append(vertex, 0, this.coordinatesAt + vertex * dimension, 0);
      } else {
        pending[top++] = to;
        pending[top++] = node;
        pending[top++] = from;
        to = data[node + SPLIT] | 0;
        error = data[node + LEFT_ERROR];
        node += nodeLength;
        continue;
      }
      if (top === 0) return;
      const parentFrom = pending[--top];
      const parent = pending[--top];
      from = to;
      to = pending[--top];
      error = data[parent + RIGHT_ERROR];
      pointAt = parent + SPLIT_POINT;
      node = parent + (((from - parentFrom) / RUN) | 0) * nodeLength;
    }
  }

  private append(vertex: number, node: number, pointAt: number, error: number) {
    const { records, sources } = this;
    const { data, dimension } = this.curve;
    const at = this.edges * this.stride;
    const source = this.edges++ * SOURCE;
    sources[source + VERTEX] = vertex;
    sources[source + NODE] = node;
    sources[source + POINT_AT] = pointAt;
    records[at + ERROR] = error;
    records[at + POINT] = data[pointAt];
    records[at + POINT + 1] = dimension > 1 ? data[pointAt + 1] : 0;
    records[at + POINT + 2] = dimension > 2 ? data[pointAt + 2] : 0;
    for (let axis = 3; axis < dimension; axis++) records[at + POINT + axis] = data[pointAt + axis];
  }

  private finish(): this {
    const { records, stride } = this;
    const { data, at, dimension } = this.curve;
    this.append(data[at + COUNT] - 1, 0, at + ENDS + dimension, 0);
    const end = --this.edges * stride;
    for (let edge = 0; edge < end; edge += stride) {
      let squaredLength = 0;
      for (let k = edge + POINT; k < edge + POINT + dimension; k++) {
        const along = records[k + stride] - records[k];
        squaredLength += along * along;
      }
      records[edge + SQUARED_LENGTH] = squaredLength;
      records[edge + INVERSE] = inverseOf(squaredLength);
    }
    return this;
  }
}
