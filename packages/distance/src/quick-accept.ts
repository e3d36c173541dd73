import { inverseOf } from './chord.js';
import { ERROR, INVERSE, type Outline, POINT, SPATIAL_STRIDE } from './outline.js';
import {
  CHILDREN,
  coordinatesOffset,
  COUNT,
  ENDS,
  LEFT_ERROR,
  MAX_DEPTH,
  type PreparedCurve,
  RIGHT_ERROR,
  ROOT_ERROR,
  RUN,
  SPLIT,
  SPLIT_POINT,
  treeOffset,
} from './prepared.js';

const pending = new Int32Array(4 * MAX_DEPTH);

/**
 * A quick proof that a curve of up to three dimensions is within `radius` of the query. False proves nothing.
 *
 * It is the greedy walk, made straight down the curve's tree of chords with no outline and no path. The invariant: the
 * curve up to vertex `from` is matched within the radius to the query up to `position` on the edge at `edge`. Each
 * chord is tried from there, and split if its error leaves too little room. An `eager` walk passes each vertex of the
 * query as soon as it can, and any other when it is nearer than the chord's end. Each finds paths that the other misses.
 */
export function isSurelyWithin(
  query: Outline,
  { dimension, data, at }: PreparedCurve,
  radius: number,
  eager: boolean,
): boolean {
  const a = query.records;
  const lastEdge = (query.edges - 1) * SPATIAL_STRIDE;
  const last = (data[at + COUNT] - 1) | 0;
  const nodeLength = SPLIT_POINT + dimension;
  const coordinatesAt = at + coordinatesOffset(last + 1, dimension);
  let x = data[at + ENDS];
  let y = dimension > 1 ? data[at + ENDS + 1] : 0;
  let z = dimension > 2 ? data[at + ENDS + 2] : 0;
  let edge = 0;
  let position = 0;
  let squaredGap = squared(x - a[POINT], y - a[POINT + 1], z - a[POINT + 2]);
  let from = 0;
  let to = last;
  let node = at + treeOffset(dimension);
  let endAt = at + ENDS + dimension;
  let error = data[at + ROOT_ERROR];
  for (let top = 0; ;) {
    const room = radius - error;
    let reach = room - a[edge + ERROR];
    if (reach >= 0 && squaredGap <= reach * reach) {
      const endX = data[endAt];
      const endY = dimension > 1 ? data[endAt + 1] : 0;
      const endZ = dimension > 2 ? data[endAt + 2] : 0;
      const inverse = inverseOf(squared(endX - x, endY - y, endZ - z));
      let i = edge;
      let onQuery = position;
      let endGap: number;
      for (let onChord = 0; ; i += SPATIAL_STRIDE, onQuery = 0) {
        const u = a[i + (SPATIAL_STRIDE + POINT)];
        const v = a[i + (SPATIAL_STRIDE + POINT + 1)];
        const w = a[i + (SPATIAL_STRIDE + POINT + 2)];
        // The chord's end on the query's edge. The curve's last point can only go to the query's.
        const alongU = u - a[i + POINT];
        const alongV = v - a[i + (POINT + 1)];
        const alongW = w - a[i + (POINT + 2)];
        const back = ((u - endX) * alongU + (v - endY) * alongV + (w - endZ) * alongW) * a[i + INVERSE];
        if (to === last || back <= 0) onQuery = 1;
        else if (1 - back > onQuery) onQuery = 1 - back;
        const rest = 1 - onQuery;
        endGap = squared(u - endX - rest * alongU, v - endY - rest * alongV, w - endZ - rest * alongW);
        if (i === lastEdge) break;
        // Or the query's next vertex on the chord.
        const foot = ((u - x) * (endX - x) + (v - y) * (endY - y) + (w - z) * (endZ - z)) * inverse;
        if (foot > onChord) onChord = foot < 1 ? foot : 1;
        const vertexGap = squared(
          u - x - onChord * (endX - x),
          v - y - onChord * (endY - y),
          w - z - onChord * (endZ - z),
        );
        const nextReach = room - a[i + (SPATIAL_STRIDE + ERROR)];
        const fits = nextReach >= 0 && vertexGap <= reach * reach && vertexGap <= nextReach * nextReach;
        if (to < last && (eager ? !fits : endGap < vertexGap)) break;
        if (!fits) {
          endGap = Infinity;
          break;
        }
        reach = nextReach;
      }
      if (endGap <= reach * reach) {
        if (to === last) return true;
        x = endX;
        y = endY;
        z = endZ;
        edge = i;
        position = onQuery;
        squaredGap = endGap;
        from = to;
        const errorAt = pending[top - 1];
        if (errorAt < 0 && from + 1 < pending[top - 4]) {
          endAt = coordinatesAt + ++to * dimension;
        } else {
          top -= 4;
          to = pending[top];
          endAt = pending[top + 1];
          node = pending[top + 2];
          error = errorAt < 0 ? 0 : data[errorAt];
        }
        continue;
      }
    }
    if (to - from <= 1) return false;
    pending[top++] = to;
    pending[top++] = endAt;
    if (to - from <= RUN) {
      // A run goes on edge by edge.
      pending[top++] = 0;
      pending[top++] = -1;
      to = from + 1;
      endAt = coordinatesAt + to * dimension;
      error = 0;
    } else {
      to = data[node + SPLIT] | 0;
      const right = node + (data[node + CHILDREN] | 0);
      pending[top++] = right;
      pending[top++] = node + RIGHT_ERROR;
      endAt = node + SPLIT_POINT;
      error = data[node + LEFT_ERROR];
      node = right - nodeLength;
    }
  }
}

function squared(x: number, y: number, z: number): number {
  return x * x + y * y + z * z;
}
