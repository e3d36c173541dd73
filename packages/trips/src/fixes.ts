import { type Curve, squaredDistance } from '@frechet-search/geometry';

/** A recording in a Euclidean space, with a time for every vertex. */
export class Fixes {
  constructor(
    readonly curve: Curve,
    readonly times: Float64Array,
  ) {}

  /** The distance between two fixes. */
  apart(a: number, b: number): number {
    return this.from(this.curve.coordinates, a * this.curve.dimension, b);
  }

  /** The distance from the point at `points[at]` to a fix. */
  from(points: Float64Array, at: number, fix: number): number {
    const { dimension, coordinates } = this.curve;
    return Math.sqrt(squaredDistance(points, at, coordinates, fix * dimension, dimension));
  }

  /** For each axis, the value that `pick` takes from those of some fixes. */
  spotOf(fixes: readonly number[], pick: (values: number[]) => number): Float64Array {
    const { dimension, coordinates } = this.curve;
    return new Float64Array(dimension).map((_, axis) => pick(fixes.map((fix) => coordinates[fix * dimension + axis])));
  }

  /** The usual length of a step. */
  get usualLength(): number {
    return sampledMedian(this.times.length - 1, (edge) => this.apart(edge, edge + 1)) ?? 0;
  }
}

/** The middle one of some values, or the lower of the middle two. */
export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

/** The usual time between a curve's fixes: the median of those that are above 0. With none it is undefined. */
export function usualInterval(times: Float64Array): number | undefined {
  return sampledMedian(times.length - 1, (edge) => {
    const interval = times[edge + 1] - times[edge];
    return interval > 0 ? interval : NaN;
  });
}

/** A median is taken from at most this many steps. */
const SAMPLE = 2048;
/** Multiples of this spread evenly, and fall in with no rhythm of a logger. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The median of the values that are numbers. */
function sampledMedian(count: number, valueAt: (index: number) => number): number | undefined {
  const values: number[] = [];
  for (let at = 0; at < Math.min(count, SAMPLE); at++) {
    const value = valueAt(count <= SAMPLE ? at : Math.floor(((at * GOLDEN) % 1) * count));
    if (!Number.isNaN(value)) values.push(value);
  }
  return values.length > 0 ? median(values) : undefined;
}
