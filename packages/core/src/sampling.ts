// What the two ways to pick a radius share.
import type { Curve } from '@frechet-search/geometry';

/** Up to `count` items, evenly spread. */
export function sampleOf<Item>(items: readonly Item[], count: number): Item[] {
  return items.filter((_, at) => at % Math.ceil(items.length / count) === 0);
}

/** The diagonal of a curve's box. */
export function diagonalOf({ dimension, coordinates }: Curve): number {
  const [lows, highs] = [coordinates.slice(0, dimension), coordinates.slice(0, dimension)];
  coordinates.forEach((value, at) => {
    lows[at % dimension] = Math.min(lows[at % dimension], value);
    highs[at % dimension] = Math.max(highs[at % dimension], value);
  });
  return Math.hypot(...highs.map((high, axis) => high - lows[axis]));
}

export const median = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];

/** A number to one digit. */
export const rounded = (value: number) => Number(value.toPrecision(1));
