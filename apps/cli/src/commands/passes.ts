import { type AllPassOptions, curveLength, pointsBetween } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import { type Data, loadData } from '../data.js';
import { compareOptions, type Flags } from '../flags.js';
import { withPlace } from '../input.js';
import { excludedFor } from '../own-points.js';
import { progressBar } from '../progress.js';
import { narrowedBy, radiusFor } from '../radius.js';
import { printMatches, printResults, reportOn } from '../results.js';

/** Prints every pass of any curve over each query. */
export async function passes(paths: readonly string[], flags: Flags): Promise<void> {
  const asked = { ...compareOptions(flags), partial: true };
  const data = await loadData(
    paths,
    flags,
    narrowedBy(flags, (database, { points }) => database.within(points, flags.radius, asked)),
  );
  const radius = radiusFor(data.index, flags, data.queries);
  const found = data.queries.map((query) =>
    withPlace(query.place, () => data.index.allPasses(query.points, radius, optionsFor(query, data, flags))),
  );
  await printMatches(data, found, flags);
}

/** Prints every pass of each query over any stored curve. */
export async function along(paths: readonly string[], flags: Flags): Promise<void> {
  const data = await loadData(
    paths,
    flags,
    narrowedBy(flags, async (database, track) =>
      (await database.along(track, flags.radius, compareOptions(flags))).map(({ id }) => id),
    ),
  );
  const { index, queries } = data;
  const { space } = index;
  const radius = radiusFor(index, flags);
  const results = queries.map((track) => ({
    query: track.id,
    matches: withPlace(track.place, () => index.along(track, radius, optionsFor(track, data, flags))).map((pass) => {
      const { points = [], properties } = index.get(pass.id) ?? {};
      // A span is of the track here, so that is what a map shows.
      const line = () => pointsBetween(track.points, pass.span, { space });
      return { ...pass, properties, length: curveLength(points, { space }), line };
    }),
  }));
  printResults(results, reportOn(index), flags);
}

function optionsFor(query: FileCurve, { index }: Data, flags: Flags): AllPassOptions {
  const excluded = excludedFor(index, query, flags);
  const filter = (id: string) => !excluded.has(id);
  return { ...compareOptions(flags), splits: flags.splits, filter, onProgress: progressBar('Timing') };
}
