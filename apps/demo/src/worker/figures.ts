// What the page asks about single curves: their points, and their entries in a list.
import { curveLength, pointsBetween } from '@frechet-search/core';
import { periodOf } from '@frechet-search/trips';
import type { Card, Part, Point, Query } from '../types.js';
import type { Library } from './library.js';
import type { Figure } from './plane.js';

/** A thinned line has no two vertices in a row that are nearer than its width or height over this. */
const THINNING = 300;

/** The points of a sketch, a stored curve or a stretch. */
export function figureOf({ index, plane }: Library, query: Query): Figure {
  if (Array.isArray(query)) return { points: plane.lift(query), drawn: query };
  const { points = [] } = index.get(query.id) ?? {};
  const cut = (line: Point[]) => (query.span ? pointsBetween(line, query.span, { space: index.space }) : line);
  return { points: cut(points), drawn: cut(plane.draw(points)) };
}

/** A length as the page shows it. */
export function lengthOf({ index: { space } }: Library, points: Point[]): number {
  return curveLength(points, { space });
}

/** The length and the times are the part's own. */
export function cardOf(library: Library, part: Part): Card {
  const whole = library.index.describe(part.id);
  const properties = whole?.properties;
  const { start, end } = part.span
    ? periodOf(Float64Array.from(library.index.get(part.id)?.times ?? []), part.span)
    : (whole ?? {});
  const name = typeof properties?.name === 'string' && properties.name ? properties.name : part.id;
  return { name, start, end, length: lengthOf(library, figureOf(library, part).points) };
}

/** The size of the box round some points, along each axis. */
export function sidesOf(points: readonly Point[]): number[] {
  return points[0].map((first, axis) => {
    let [low, high] = [first, first];
    for (const point of points) {
      low = Math.min(low, point[axis]);
      high = Math.max(high, point[axis]);
    }
    return high - low;
  });
}

/** Fewer vertices of a line that is one of many on the map. */
export function thinned(line: readonly Point[]): Point[] {
  const least = Math.max(...sidesOf(line)) / THINNING;
  const kept = [line[0]];
  for (const point of line.slice(1, -1)) {
    const last = kept[kept.length - 1];
    if (Math.hypot(point[0] - last[0], point[1] - last[1]) > least) kept.push(point);
  }
  return [...kept, line[line.length - 1]];
}
