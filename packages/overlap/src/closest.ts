import { type Curve, type Span, vertexCount } from '@frechet-search/geometry';

/** A place on a curve, as a fractional vertex index, and how far it is from some point. */
export interface Closest {
  readonly position: number;
  readonly gap: number;
}

/** Where a stretch of a curve is first as near to a point as it ever gets. */
export function closestIn(curve: Curve, [from, to]: Readonly<Span>, point: ArrayLike<number>): Closest {
  const { dimension, coordinates } = curve;
  const last = vertexCount(curve) - 1;
  let [position, least] = [from, Infinity];
  for (let edge = Math.floor(from); edge <= to; edge++) {
    const [start, end] = [edge * dimension, Math.min(last, edge + 1) * dimension];
    let [dot, squaredLength, squaredGap] = [0, 0, 0];
    for (let axis = 0; axis < dimension; axis++) {
      const along = coordinates[end + axis] - coordinates[start + axis];
      dot += (point[axis] - coordinates[start + axis]) * along;
      squaredLength += along * along;
    }
    const here = Math.max(from, edge, Math.min(to, edge + 1, edge + (dot / squaredLength || 0)));
    for (let axis = 0; axis < dimension; axis++) {
      const along = coordinates[end + axis] - coordinates[start + axis];
      squaredGap += (point[axis] - coordinates[start + axis] - (here - edge) * along) ** 2;
    }
    if (squaredGap < least) [position, least] = [here, squaredGap];
  }
  return { position, gap: Math.sqrt(least) };
}
