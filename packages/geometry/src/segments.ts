/** Stands for "no position": it is greater than every position on a segment, which run from 0 to 1. */
export const NOWHERE = 2;

/**
 * The first position, from `from` on, at which the segment from the point at `line[start]` to the point at `line[end]`
 * is within `radius` of the point at `centers[center]`, or {@link NOWHERE}. Swap the ends to find the last.
 */
export function enterBall(
  line: Float64Array,
  start: number,
  end: number,
  centers: Float64Array,
  center: number,
  dimension: number,
  radius: number,
  from = 0,
): number {
  let squaredLength = 0;
  let dot = 0;
  let squaredGap = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const along = line[end + axis] - line[start + axis];
    const offset = centers[center + axis] - line[start + axis] - from * along;
    squaredLength += along * along;
    dot += offset * along;
    squaredGap += offset * offset;
  }
  if (squaredGap <= radius * radius) return from;
  if (dot <= 0) return NOWHERE;
  const foot = from + dot / squaredLength;
  let room = radius * radius;
  for (let axis = 0; axis < dimension; axis++) {
    const height = centers[center + axis] - line[start + axis] - foot * (line[end + axis] - line[start + axis]);
    room -= height * height;
  }
  const first = foot - Math.sqrt(room / squaredLength);
  // A miss makes `first` NaN.
  return first <= 1 ? Math.max(from, first) : NOWHERE;
}
