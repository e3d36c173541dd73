import { type Curve, vertexCount, withRoom } from '@frechet-search/geometry';
import { chordError, farthest } from './chord.js';
import {
  coordinatesOffset,
  COUNT,
  ENDS,
  LEFT_ERROR,
  type PreparedCurve,
  preparedLength,
  RIGHT_ERROR,
  ROOT_ERROR,
  RUN,
  SPLIT,
  SPLIT_POINT,
  treeOffset,
} from './prepared.js';

/** A chord over more runs than this is split within its middle half, which bounds the depth of the tree. */
const FREELY_SPLIT = 32;

/** No tree is deeper than this: `FREELY_SPLIT` levels, under those that cut 2^31 vertices by a quarter each. */
export const MAX_DEPTH = 128;

let runErrors = new Float64Array(0);
const pending = new Int32Array(4 * MAX_DEPTH);

/** Prepares a curve for comparisons, in new memory or in `preparedLength(curve)` numbers from `data[at]` on. */
export function prepareCurve(
  curve: Curve,
  data: Float64Array = new Float64Array(preparedLength(curve)),
  at = 0,
): PreparedCurve {
  const { dimension, coordinates } = curve;
  const last = vertexCount(curve) - 1;
  data[at + COUNT] = last + 1;
  for (let axis = 0; axis < dimension; axis++) {
    data[at + ENDS + axis] = coordinates[axis];
    data[at + ENDS + dimension + axis] = coordinates[last * dimension + axis];
  }
  data.set(coordinates, at + coordinatesOffset(last + 1, dimension));
  measureRuns(coordinates, dimension, last);
  buildTree(coordinates, dimension, last, data, at);
  return { dimension, data, at };
}

function measureRuns(coordinates: Float64Array, dimension: number, last: number) {
  const errors = (runErrors = withRoom(runErrors, Math.ceil(last / RUN) + 1));
  errors[0] = 0;
  for (let run = 0, from = 0; from < last; run++, from += RUN) {
    errors[run] = chordError(coordinates, dimension, from, Math.min(from + RUN, last), 1);
  }
}

/** Douglas and Peucker's splitting over the ends of the runs, carried on until every chord is one run. */
function buildTree(coordinates: Float64Array, dimension: number, last: number, data: Float64Array, at: number) {
  const errors = runErrors;
  const nodeLength = SPLIT_POINT + dimension;
  // The chord over the runs `from` to `to` has its node at `node`, and its error goes to `errorAt`.
  let from = 0;
  let to = Math.ceil(last / RUN);
  let node = treeOffset(dimension);
  let errorAt = ROOT_ERROR;
  for (let top = 0; ;) {
    if (to - from > 1) {
      let runError = 0;
      for (let run = from; run < to; run++) if (errors[run] > runError) runError = errors[run];
      data[at + errorAt] = runError + chordError(coordinates, dimension, from * RUN, Math.min(to * RUN, last), RUN);

      const margin = to - from > FREELY_SPLIT ? (to - from) >> 2 : 1;
      const split = Math.min(Math.max((farthest.vertex / RUN) | 0, from + margin), to - margin);
      data[at + node + SPLIT] = split * RUN;
      for (let k = 0; k < dimension; k++) data[at + node + SPLIT_POINT + k] = coordinates[split * RUN * dimension + k];

      pending[top++] = to;
      pending[top++] = node + (split - from) * nodeLength;
      pending[top++] = node + RIGHT_ERROR;
      to = split;
      errorAt = node + LEFT_ERROR;
      node += nodeLength;
    } else {
      data[at + errorAt] = errors[from];
      if (top === 0) return;
      from = to;
      errorAt = pending[--top];
      node = pending[--top];
      to = pending[--top];
    }
  }
}
