import { CurveIndex, curveLength, pointsBetween } from '@frechet-search/core';
import { answer, type Searchable } from '../answers.js';
import { compareOptions, type Flags } from '../flags.js';
import { progressBar } from '../progress.js';
import { printMatches, printResults, reportOn } from '../results.js';

/** Prints every pass of any curve over each query. */
export async function passes(paths: readonly string[], flags: Flags): Promise<void> {
  const { found, ...data } = await answer(paths, flags, {
    segments: 'queries',
    picksRadius: 'for the queries',
    ask: (on, { points }, { radius }) => on.allPasses(points, radius, optionsFor(on, flags)),
  });
  await printMatches(data, found, flags);
}

/** Prints every pass of each query over any stored curve. */
export async function along(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, queries, found } = await answer(paths, flags, {
    segments: 'data',
    picksRadius: 'for the data',
    ask: (on, track, { radius }) => on.along(track, radius, optionsFor(on, flags)),
  });
  const { space } = index;
  const results = queries.map((track, at) => ({
    query: track.id,
    matches: found[at].map((pass) => {
      const { points = [], properties } = index.get(pass.id) ?? {};
      // A span is of the track here, so that is what a map shows.
      const line = () => pointsBetween(track.points, pass.span, { space });
      return { ...pass, properties, length: curveLength(points, { space }), line };
    }),
  }));
  printResults(results, reportOn(index), flags);
}

/** A database does not know how many curves are to come, so it cannot tell of its progress. */
function optionsFor(on: Searchable, flags: Flags) {
  return {
    ...compareOptions(flags),
    splits: flags.splits,
    onProgress: on instanceof CurveIndex ? progressBar('Timing') : undefined,
  };
}
