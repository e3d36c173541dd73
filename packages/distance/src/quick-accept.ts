import { inverseOf } from './chord.js';
import { ERROR, INVERSE, Outline, POINT, SPATIAL_STRIDE } from './outline.js';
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
import { Refiner } from './refiner.js';

const pending = new Int32Array(4 * MAX_DEPTH);

/** How a walk ends: with a proof, at a gap beyond the radius, or at the end after overlooking errors of the query. */
const ARRIVED = 0;
const BLOCKED = 1;
const UNSURE = 2;

/** The query's outline starts with errors within this share of the radius. */
const DETAIL = 1 / 16;

/** An edge in the way is refined to this share of its error, at most this often for one curve. */
const STEP = 1 / 4;
const RETRIES = 2;

/** Quick proofs that curves of up to three dimensions are within a radius of one query. */
export class QuickAccept {
  private readonly first = new Outline();
  /** It keeps its detail from curve to curve, since they tend to be tight in the same places. */
  private readonly side = new Refiner();

  /** Sets the query, and the radius that it will be asked about. */
  start(query: PreparedCurve, radius: number): void {
    this.side.start(this.first.simplify(query, DETAIL * radius));
  }

  /** True proves that the curve is within the radius. False proves nothing. */
  accepts(curve: PreparedCurve, radius: number): boolean {
    const { side } = this;
    let outcome = walk(side, curve, radius, false);
    for (let retry = 0; outcome === UNSURE && retry < RETRIES && side.apply(); retry++)
      outcome = walk(side, curve, radius, false);
    side.cancel();
    return outcome === ARRIVED || walk(side, curve, radius, true) === ARRIVED;
  }
}

/**
 * The greedy walk, made straight down the curve's tree of chords with no outline and no path. The invariant: the
 * curve up to vertex `from` is matched within the radius to the query up to `position` on the edge at `edge`. Each
 * chord is tried from there, and split if its error leaves too little room. An `eager` walk passes each vertex of the
 * query as soon as it can, and any other when it is nearer than the chord's end. Each finds paths that the other misses. Where only the
 * query's errors are in the way, a walk that is not eager asks for detail there and goes on, to see whether it is worth it.
 */
function walk(side: Refiner, { dimension, data, at }: PreparedCurve, radius: number, eager: boolean): number {
  const a = side.outline.records;
  const lastEdge = (side.outline.edges - 1) * SPATIAL_STRIDE;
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
  // 0 while the query's errors are overlooked, for one edge of the curve.
  let heeded = 1;
  let outcome = ARRIVED;
  for (let top = 0; ;) {
    const room = radius - error;
    let reach = room - heeded * a[edge + ERROR];
    let i = edge;
    let failedGap = squaredGap;
    if (reach >= 0 && squaredGap <= reach * reach) {
      const endX = data[endAt];
      const endY = dimension > 1 ? data[endAt + 1] : 0;
      const endZ = dimension > 2 ? data[endAt + 2] : 0;
      const inverse = inverseOf(squared(endX - x, endY - y, endZ - z));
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
        failedGap = endGap;
        if (i === lastEdge) break;
        // Or the query's next vertex on the chord.
        const foot = ((u - x) * (endX - x) + (v - y) * (endY - y) + (w - z) * (endZ - z)) * inverse;
        if (foot > onChord) onChord = foot < 1 ? foot : 1;
        const vertexGap = squared(
          u - x - onChord * (endX - x),
          v - y - onChord * (endY - y),
          w - z - onChord * (endZ - z),
        );
        const nextReach = room - heeded * a[i + (SPATIAL_STRIDE + ERROR)];
        const fits = nextReach >= 0 && vertexGap <= reach * reach && vertexGap <= nextReach * nextReach;
        if (to < last && (eager ? !fits : endGap < vertexGap)) break;
        if (!fits) {
          failedGap = vertexGap;
          endGap = Infinity;
          break;
        }
        reach = nextReach;
      }
      if (endGap <= reach * reach) {
        if (to === last) return outcome;
        heeded = 1;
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
    if (to - from <= 1) {
      if (eager || heeded === 0 || failedGap > radius * radius) return BLOCKED;
      const tolerance = STEP * Math.max(a[i + ERROR], a[i + SPATIAL_STRIDE + ERROR]);
      side.ask((i / SPATIAL_STRIDE) | 0, tolerance);
      side.ask(((i / SPATIAL_STRIDE) | 0) + 1, tolerance);
      heeded = 0;
      outcome = UNSURE;
      continue;
    }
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
