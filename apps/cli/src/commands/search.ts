import { CurveIndex, type NearestOptions } from '@frechet-search/core';
import { type FileCurve, writeReport } from '@frechet-search/io';
import { type Flags, nearestOptions, withinOptions } from '../flags.js';
import { readSets, withPlace } from '../input.js';
import { print } from '../print.js';

/** Prints the curves nearest to each query. */
export function nearest(paths: readonly string[], flags: Flags): Promise<void> {
  return search(paths, flags, nearestOptions(flags));
}

/** Prints all curves within the radius of each query, nearest first. */
export function within(paths: readonly string[], flags: Flags): Promise<void> {
  return search(paths, flags, withinOptions(flags));
}

async function search(paths: readonly string[], flags: Flags, options: NearestOptions) {
  const [{ curves, space }, queries] = await readSets([paths, [flags.query]], flags);
  const byId = new Map<string | undefined, FileCurve>(curves.map((curve) => [curve.id, curve]));
  const index = withPlace(
    (id) => byId.get(id)?.place,
    () => CurveIndex.from(curves, { space }),
  );
  const results = queries.curves.map((query) => {
    const matches = withPlace(
      () => query.place,
      () => index.nearest(query.points, options),
    );
    return {
      query: query.id,
      matches: matches.map((match) => ({ ...match, properties: byId.get(match.id)?.properties })),
    };
  });
  print(writeReport({ kind: 'matches', space, results }, flags.format));
}
