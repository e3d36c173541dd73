import { squaredDistance } from '@frechet-search/geometry';

/** The vertex at which the last call of {@link chordError} found its error. */
export const farthest = { vertex: 0 };

/**
 * An upper bound on the Fréchet distance between the segment from vertex `from` to vertex `to`, and the polyline
 * through every `step`-th vertex between them. Each vertex is matched to its projection, or to the previous one's if
 * that lies farther along.
 */
export function chordError(points: Float64Array, dimension: number, from: number, to: number, step: number): number {
  if (dimension > 3) return anyChordError(points, dimension, from, to, step);
  const start = from * dimension;
  const end = to * dimension;
  const x = points[start];
  const y = dimension > 1 ? points[start + 1] : 0;
  const z = dimension > 2 ? points[start + 2] : 0;
  const alongX = points[end] - x;
  const alongY = dimension > 1 ? points[end + 1] - y : 0;
  const alongZ = dimension > 2 ? points[end + 2] - z : 0;
  const inverse = inverseOf(alongX * alongX + alongY * alongY + alongZ * alongZ);
  let position = 0;
  let worst = -1;
  let worstVertex = from;
  for (let vertex = from + step; vertex < to; vertex += step) {
    const at = vertex * dimension;
    let offX = points[at] - x;
    let offY = dimension > 1 ? points[at + 1] - y : 0;
    let offZ = dimension > 2 ? points[at + 2] - z : 0;
    const foot = (offX * alongX + offY * alongY + offZ * alongZ) * inverse;
    if (foot > position) position = foot < 1 ? foot : 1;
    offX -= position * alongX;
    offY -= position * alongY;
    offZ -= position * alongZ;
    const gap = offX * offX + offY * offY + offZ * offZ;
    if (gap > worst) {
      worst = gap;
      worstVertex = vertex;
    }
  }
  farthest.vertex = worstVertex;
  return worst > 0 ? Math.sqrt(worst) : 0;
}

function anyChordError(points: Float64Array, dimension: number, from: number, to: number, step: number): number {
  const start = from * dimension;
  const end = to * dimension;
  const inverse = inverseOf(squaredDistance(points, start, points, end, dimension));
  let position = 0;
  let worst = -1;
  for (let vertex = from + step; vertex < to; vertex += step) {
    const at = vertex * dimension;
    let dot = 0;
    for (let k = 0; k < dimension; k++)
      dot += (points[at + k] - points[start + k]) * (points[end + k] - points[start + k]);
    position = Math.min(1, Math.max(position, dot * inverse));
    let gap = 0;
    for (let k = 0; k < dimension; k++) {
      gap += (points[at + k] - points[start + k] - position * (points[end + k] - points[start + k])) ** 2;
    }
    if (gap > worst) {
      worst = gap;
      farthest.vertex = vertex;
    }
  }
  return worst > 0 ? Math.sqrt(worst) : 0;
}

/** One over a squared length. An edge too short for that counts as a point: everything projects onto its start. */
export function inverseOf(squaredLength: number): number {
  return squaredLength > 1e-300 ? 1 / squaredLength : 0;
}
