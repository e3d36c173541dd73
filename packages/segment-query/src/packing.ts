import type { StoredEdge } from './neighbours.js';

/** A piece of one line of the packing round a stored edge: ξ in Section 4.1. */
export interface LinePiece {
  /** Its place along the line, then the line's place in the packing. */
  readonly indices: readonly number[];
  /** Its middle: p_ξ. */
  readonly middle: Float64Array;
}

/**
 * The piece nearest to a point, by rounding. The lines run parallel to the edge through a grid whose cells have the
 * given diagonal, and pieces are two diagonals long, so the middle is within √5/2 diagonals of the point.
 */
export function pieceNear({ coordinates, start, end }: StoredEdge, point: Float64Array, diagonal: number): LinePiece {
  const origin = coordinates.subarray(start, start + point.length);
  const reflect = reflection(origin.map((value, axis) => coordinates[end + axis] - value));
  const stepOf = (axis: number) => (axis === 0 ? 2 * diagonal : diagonal / Math.sqrt(point.length - 1));
  const offset = reflect(point.map((value, axis) => value - origin[axis]));
  const indices = Array.from(offset, (value, axis) => Math.round(value / stepOf(axis)) + 0);
  const rounded = reflect(offset.map((_, axis) => indices[axis] * stepOf(axis)));
  return { indices, middle: rounded.map((value, axis) => origin[axis] + value) };
}

/** The Householder reflection that swaps the line of `direction` with the first axis. It is its own inverse. */
function reflection(direction: Float64Array): (vector: Float64Array) => Float64Array {
  const length = Math.hypot(...direction);
  const normal = direction.map((value) => (length > 0 ? value / length : 0));
  normal[0] += normal[0] < 0 ? -1 : 1;
  const dot = (vector: Float64Array) => vector.reduce((sum, value, axis) => sum + value * normal[axis], 0);
  return (vector) => {
    const share = (2 * dot(vector)) / dot(normal);
    return vector.map((value, axis) => value - share * normal[axis]);
  };
}
