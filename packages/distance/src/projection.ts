// The only arithmetic that depends on the dimension. `vertices` and `edges` are the records of two outlines, `v` and
// `e` the offsets of one record in each. With the foot f and the squared height h of the vertex over the edge's line,
// the squared distance to the edge's point at position t, from 0 to 1, is h + (t - f)² × squared length.
import { NOWHERE } from '@frechet-search/geometry';
import { INVERSE, POINT, SQUARED_LENGTH } from './outline.js';

/** The position on the edge's line that is nearest to the vertex. */
export function footOf(vertices: Float64Array, v: number, edges: Float64Array, e: number, stride: number): number {
  const next = e + stride;
  let dot =
    (vertices[v + 3] - edges[e + 3]) * (edges[next + 3] - edges[e + 3]) +
    (vertices[v + 4] - edges[e + 4]) * (edges[next + 4] - edges[e + 4]) +
    (vertices[v + 5] - edges[e + 5]) * (edges[next + 5] - edges[e + 5]);
  for (let k = POINT + 3; k < stride; k++) dot += (vertices[v + k] - edges[e + k]) * (edges[next + k] - edges[e + k]);
  return dot * edges[e + INVERSE];
}

/** The squared distance to the point at `position`. Pythagoras would be quicker, and would lose half the digits. */
export function squaredGap(
  vertices: Float64Array,
  v: number,
  edges: Float64Array,
  e: number,
  stride: number,
  position: number,
): number {
  const next = e + stride;
  const x = vertices[v + 3] - edges[e + 3] - position * (edges[next + 3] - edges[e + 3]);
  const y = vertices[v + 4] - edges[e + 4] - position * (edges[next + 4] - edges[e + 4]);
  const z = vertices[v + 5] - edges[e + 5] - position * (edges[next + 5] - edges[e + 5]);
  let sum = x * x + y * y + z * z;
  for (let k = POINT + 3; k < stride; k++) {
    const offset = vertices[v + k] - edges[e + k] - position * (edges[next + k] - edges[e + k]);
    sum += offset * offset;
  }
  return sum;
}

/** The first position on the edge, from `from` on, that is within `radius` of the vertex, or `NOWHERE`. */
export function firstWithin(
  vertices: Float64Array,
  v: number,
  edges: Float64Array,
  e: number,
  stride: number,
  from: number,
  radius: number,
): number {
  const foot = footOf(vertices, v, edges, e, stride);
  const room = radius * radius - squaredGap(vertices, v, edges, e, stride, foot);
  const ahead = foot - from;
  if (ahead * edges[e + SQUARED_LENGTH] * ahead <= room) return from;
  if (room < 0 || ahead < 0) return NOWHERE;
  const first = foot - Math.sqrt(room * edges[e + INVERSE]);
  return first > 1 ? NOWHERE : first > from ? first : from;
}
