import { enterBall, enterBox, type PieceIndex } from '@frechet-search/geometry';

/** A ball round a stored vertex, and the positions at which a segment enters and leaves it. */
export interface Ball {
  readonly center: Float64Array;
  readonly entry: number;
  readonly exit: number;
}

/** The first ball of `radius` round a stored vertex that the segment is in, from the position `from` on. */
export function firstBall(
  pieces: PieceIndex,
  line: Float64Array,
  start: number,
  end: number,
  radius: number,
  from = 0,
): Ball | undefined {
  const { dimension } = pieces;
  const rest = new Float64Array(2 * dimension);
  for (let axis = 0; axis < dimension; axis++) {
    rest[axis] = line[start + axis] + from * (line[end + axis] - line[start + axis]);
    rest[dimension + axis] = line[end + axis];
  }
  let owner: Float64Array | undefined;
  let vertex = 0;
  const search = {
    limit: 1,
    boxCost: (boxes: Float64Array, at: number) => enterBox(rest, 0, dimension, boxes, at, dimension, radius),
    visit(coordinates: Float64Array, first: number, last: number) {
      for (let at = first; at <= last; at += dimension) {
        const entry = enterBall(rest, 0, dimension, coordinates, at, dimension, radius);
        if (entry > search.limit) continue;
        search.limit = entry;
        owner = coordinates;
        vertex = at;
      }
      return search.limit === 0;
    },
  };
  pieces.search(search);
  return (
    owner && {
      center: owner.subarray(vertex, vertex + dimension),
      entry: from + search.limit * (1 - from),
      exit: 1 - enterBall(rest, dimension, 0, owner, vertex, dimension, radius) * (1 - from),
    }
  );
}
