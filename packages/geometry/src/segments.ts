/** Stands for "no position": it is greater than every position on a segment, which run from 0 to 1. */
export const NOWHERE = 2;

/** A sum that is this share of itself is too small, whatever its rounding. */
const SURELY = 1 - 1e-12;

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
  // Most segments that lead towards a ball end well short of it, which needs no division and no root to see.
  const rest = 1 - from;
  if (dot >= rest * squaredLength && SURELY * squaredGap - rest * (2 * dot - rest * squaredLength) > radius * radius)
    return NOWHERE;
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

/**
 * The first position at which the segment from `line[start]` to `line[end]` is within `margin`, on every axis, of the
 * box whose lows start at `boxes[at]`, or {@link NOWHERE}. It is no later than the entry into any ball of that radius
 * round a point of the box.
 */
export function enterBox(
  line: Float64Array,
  start: number,
  end: number,
  boxes: Float64Array,
  at: number,
  dimension: number,
  margin: number,
): number {
  let first = 0;
  let last = 1;
  for (let axis = 0; axis < dimension; axis++) {
    const along = line[end + axis] - line[start + axis];
    const low = boxes[at + axis] - margin - line[start + axis];
    const high = boxes[at + dimension + axis] + margin - line[start + axis];
    if (along === 0) {
      if (low > 0 || high < 0) return NOWHERE;
      continue;
    }
    first = Math.max(first, (along > 0 ? low : high) / along);
    last = Math.min(last, (along > 0 ? high : low) / along);
  }
  return first <= last ? first : NOWHERE;
}

/** The squared distance from the point at `points[at]` to the segment from `line[start]` to `line[end]`. */
export function squaredSegmentDistance(
  line: Float64Array,
  start: number,
  end: number,
  points: Float64Array,
  at: number,
  dimension: number,
): number {
  let squaredLength = 0;
  let dot = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const along = line[end + axis] - line[start + axis];
    squaredLength += along * along;
    dot += (points[at + axis] - line[start + axis]) * along;
  }
  const foot = dot <= 0 ? 0 : dot >= squaredLength ? 1 : dot / squaredLength;
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const gap = points[at + axis] - line[start + axis] - foot * (line[end + axis] - line[start + axis]);
    sum += gap * gap;
  }
  return sum;
}
