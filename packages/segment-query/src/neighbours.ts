// Box-tree searches in place of the two nearest-neighbour structures that Section 4 cites, D_anp and D_anl.
import { enterBall, type PieceIndex, squaredDistance } from '@frechet-search/geometry';

/** The edge from `coordinates[start]` to `coordinates[end]` of the stored curve `owner`. It may have no length. */
export interface StoredEdge {
  readonly owner: number;
  readonly coordinates: Float64Array;
  readonly start: number;
  readonly end: number;
}

const boxOf = (point: Float64Array) => Float64Array.of(...point, ...point);

/** A stored edge within `radius` of a point. */
export function edgeNear(pieces: PieceIndex, point: Float64Array, radius: number): StoredEdge | undefined {
  const { dimension } = pieces;
  let edge: StoredEdge | undefined;
  pieces.near(boxOf(point), radius, (coordinates, first, last, owner) => {
    for (let start = first; !edge && (start < last || start === first); start += dimension) {
      const end = Math.min(start + dimension, last);
      if (enterBall(coordinates, start, end, point, 0, dimension, radius) <= 1)
        edge = { owner, coordinates, start, end };
    }
    return edge !== undefined;
  });
  return edge;
}

/** A stored vertex within `radius` of a point. */
export function vertexNear(pieces: PieceIndex, point: Float64Array, radius: number): Float64Array | undefined {
  const { dimension } = pieces;
  let vertex: Float64Array | undefined;
  pieces.near(boxOf(point), radius, (coordinates, first, last) => {
    for (let at = first; !vertex && at <= last; at += dimension) {
      if (squaredDistance(coordinates, at, point, 0, dimension) > radius * radius) continue;
      vertex = coordinates.subarray(at, at + dimension);
    }
    return vertex !== undefined;
  });
  return vertex;
}

/** A stored vertex within `radius` of the whole line through two points, and the position of its foot on that line. */
export function vertexNearLine(pieces: PieceIndex, from: Float64Array, to: Float64Array, radius: number) {
  const { dimension } = pieces;
  const squaredLength = squaredDistance(from, 0, to, 0, dimension);
  let found: { vertex: Float64Array; foot: number } | undefined;
  if (squaredLength === 0) return found;
  let foot = 0;
  const heightOf = (points: Float64Array, at: number) => {
    let dot = 0;
    for (let k = 0; k < dimension; k++) dot += (points[at + k] - from[k]) * (to[k] - from[k]);
    foot = dot / squaredLength;
    let sum = 0;
    for (let k = 0; k < dimension; k++) sum += (points[at + k] - from[k] - foot * (to[k] - from[k])) ** 2;
    return Math.sqrt(sum);
  };
  const center = new Float64Array(dimension);
  pieces.search({
    limit: radius,
    boxCost(boxes, at) {
      for (let k = 0; k < dimension; k++) center[k] = (boxes[at + k] + boxes[at + dimension + k]) / 2;
      return heightOf(center, 0) - Math.sqrt(squaredDistance(center, 0, boxes, at, dimension));
    },
    visit(coordinates, first, last) {
      for (let at = first; !found && at <= last; at += dimension) {
        if (heightOf(coordinates, at) <= radius) found = { vertex: coordinates.subarray(at, at + dimension), foot };
      }
      return found !== undefined;
    },
  });
  return found;
}
