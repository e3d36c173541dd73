import type { CurveIndex } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import type { PostgresView } from '@frechet-search/postgres';
import type { Flags } from './flags.js';
import { withPlace } from './input.js';

/** The ids that `--exclude-self` leaves out: those of the curves with the query's very points. */
export function excludedFor(index: CurveIndex, { points, place }: FileCurve, { excludeSelf }: Flags): Set<string> {
  if (!excludeSelf) return new Set();
  const { dimension, coordinates } = points;
  // On the globe an index keeps no altitude, so its points may be shorter than the query's.
  const isSame = (stored: readonly number[][] = []) =>
    stored.length * dimension === coordinates.length &&
    stored.every((point, vertex) => point.every((value, axis) => value === coordinates[vertex * dimension + axis]));
  return new Set(withPlace(place, () => index.within(points, 0)).filter((id) => isSame(index.get(id)?.points)));
}

/** How many results to ask a database for, so that `k` are left after `--exclude-self`. */
export async function countWithOwn(
  database: PostgresView,
  { points }: FileCurve,
  k: number,
  { excludeSelf }: Flags,
): Promise<number> {
  return excludeSelf ? k + (await database.within(points, 0)).length : k;
}
