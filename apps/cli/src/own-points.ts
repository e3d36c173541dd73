import type { CurveIndex, StoreView } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import type { Flags } from './flags.js';

/** The ids that `--exclude-self` leaves out: those of the curves with the query's very points. */
export async function excludedFor(
  on: CurveIndex | StoreView,
  { points }: FileCurve,
  { excludeSelf }: Flags,
): Promise<Set<string>> {
  const { dimension, coordinates } = points;
  // On the globe an index keeps no altitude, so its points may be shorter than the query's.
  const isSame = (stored: readonly number[][] = []) =>
    stored.length * dimension === coordinates.length &&
    stored.every((point, vertex) => point.every((value, axis) => value === coordinates[vertex * dimension + axis]));
  const ids = new Set<string>();
  for (const id of excludeSelf ? await on.within(points, 0) : []) if (isSame((await on.get(id))?.points)) ids.add(id);
  return ids;
}
