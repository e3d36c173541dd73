// The other way to simplify: the number of vertices is given, and the error is made small.
import { type Curve, spend, vertexCount } from '@frechet-search/geometry';
import { measured, measureShortcut } from './shortcut.js';
import { simplifyCurve } from './simplify.js';

/** The best choice is made among this many times the vertices wanted. It takes the cube of their number in time. */
const CHOICE = 4;
const MOST_TO_CHOOSE_FROM = 256;

/** The tolerance is found to about a millionth of the curve's size. */
const BISECTIONS = 20;

/** A curve through at most `maxVertices` of another's vertices, which must be 2 or more, and close to it. The ends stay. */
export function simplifyTo(curve: Curve, maxVertices: number): Curve {
  if (vertexCount(curve) <= maxVertices) return curve;
  if (2 * maxVertices > MOST_TO_CHOOSE_FROM) return thinned(curve, maxVertices);
  const rough = thinned(curve, Math.min(CHOICE * maxVertices, MOST_TO_CHOOSE_FROM));
  return vertexCount(rough) <= maxVertices ? rough : bestChoice(rough, maxVertices);
}

/** Douglas and Peucker's simplification, at about the least tolerance that leaves few enough vertices. */
function thinned(curve: Curve, maxVertices: number): Curve {
  if (vertexCount(curve) <= maxVertices) return curve;
  let best = simplifyCurve(curve, Infinity);
  for (let round = 0, low = 0, high = best.error; round < BISECTIONS && best.vertices.length < maxVertices; round++) {
    spend(curve.coordinates.length);
    const tolerance = (low + high) / 2;
    const tried = simplifyCurve(curve, tolerance);
    if (tried.vertices.length > maxVertices) low = tolerance;
    else [best, high] = [tried, tolerance];
  }
  return best.curve;
}

/** Imai and Iri's graph of all shortcuts, and in it the path of `count` vertices whose worst error is least. */
function bestChoice({ dimension, coordinates }: Curve, count: number): Curve {
  const size = coordinates.length / dimension;
  // At `vertex * count + edges`: the least error with which so many edges reach the vertex, and where the last one starts.
  const errors = new Float64Array(size * count).fill(Infinity).fill(0, 0, 1);
  const starts = new Int32Array(size * count);
  for (let to = 1; to < size; to++) {
    spend(to * to);
    for (let from = 0; from < to; from++) {
      measureShortcut(coordinates, dimension, from, to, 1);
      for (let edges = 1; edges < count; edges++) {
        const error = Math.max(errors[from * count + edges - 1], measured.error);
        if (error >= errors[to * count + edges]) continue;
        errors[to * count + edges] = error;
        starts[to * count + edges] = from;
      }
    }
  }
  const kept = new Float64Array(count * dimension);
  for (let edges = count - 1, vertex = size - 1; edges >= 0; vertex = starts[vertex * count + edges--])
    kept.set(coordinates.subarray(vertex * dimension, (vertex + 1) * dimension), edges * dimension);
  return { dimension, coordinates: kept };
}
