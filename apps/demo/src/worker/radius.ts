import type { Query } from '../types.js';
import { figureOf, lengthOf, sidesOf } from './figures.js';
import type { Library } from './library.js';

/** A sketch is taken to be good to this share of its size. */
const SKETCH_SHARE = 0.03;

/** The library's usual radius for a query. A long sketch is drawn from afar, and so needs more. */
export function radiusFor(library: Library, query: Query): number {
  const { index } = library;
  const { points } = figureOf(library, query);
  const usual = index.usualRadius({ query: points });
  if (!Array.isArray(query)) return usual;
  const size = index.space === 'geographic' ? lengthOf(library, points) : Math.hypot(...sidesOf(points));
  return Math.max(usual, Number((SKETCH_SHARE * size).toPrecision(1)));
}
