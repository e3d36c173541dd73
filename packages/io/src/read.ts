import { listed } from '@frechet-search/report';
import { type CurveFile, noRemarks } from './curve-file.js';
import { InputError } from './errors.js';
import { isFatal, isUnrelated } from './faults.js';
import { withDistinctIds } from './ids.js';
import { checkReadOptions, type ReadOptions } from './options.js';
import { readEntries, type Reading } from './read-file.js';
import { sentencesOn } from './remarks.js';
import { inOneSpace } from './space.js';
import { threadsOf } from './threads.js';
import { inTrips } from './trips.js';
import type { CurveSet, ReadySource, Source, Space } from './types.js';

/**
 * Reads files into one set of curves. A curve's id is the one written, or else its `id` or `name` property, or else
 * comes from the file's name. Throws {@link InputError} for bad input, and when there are no curves at all.
 */
export async function readCurves(
  sources: Iterable<Source | ReadySource>,
  options: ReadOptions = {},
): Promise<CurveSet> {
  const [set] = await readCurveSets([sources], options);
  return set;
}

/**
 * Reads sets that are to be compared, such as data and queries, as {@link readCurves} does. All come out in the same
 * space and dimension, and ids need differ only within a set. The set numbered `segments` holds lines to be timed from end
 * to end, so `trips` and stays do not cut it.
 */
export async function readCurveSets(
  groups: readonly Iterable<Source | ReadySource>[],
  given: ReadOptions = {},
  { segments }: { readonly segments?: number } = {},
): Promise<CurveSet[]> {
  // The caller may change its own object while the files are read.
  const options = { ...given };
  return readSettled(groups, options, { needsCurves: true, segments }, (sets, space) =>
    sets.map((files) => {
      const curves = withDistinctIds(files, options.onNotice ?? (() => {}));
      return { curves, space, dimension: curves[0].points.dimension };
    }),
  );
}

/** Reads groups of sources into one space, lets `finish` make the result of their files, and gives the remarks. */
export async function readSettled<Result>(
  groups: readonly Iterable<Source | ReadySource>[],
  options: ReadOptions,
  {
    needsCurves,
    model,
    segments,
  }: { readonly needsCurves: boolean; readonly model?: CurveFile; readonly segments?: number },
  finish: (sets: readonly CurveFile[][], space: Space) => Result,
): Promise<Result> {
  checkReadOptions(options);
  const { onNotice: notify = () => {}, onProgress } = options;
  const lists = groups.map((sources) => [...sources]);
  const total = lists.flat().reduce((sum, source) => sum + (('size' in source && source.size) || 0), 0);
  let done = 0;
  const onBytes = (count: number) => onProgress?.((done += count), total);
  const threads = threadsOf(lists.flat(), options, onBytes);

  let sets: CurveFile[][] = [];
  let thrown: unknown;
  const check = (files: readonly CurveFile[], at: number) => {
    thrown = files.find((file) => isFatal(file, options))?.failure;
    if (needsCurves) thrown ??= emptiness(files, lists[at], options);
    if (thrown) throw thrown;
  };
  try {
    for (const [at, sources] of lists.entries()) {
      sets.push(await readSources(sources, { options, onBytes, lanesFor: threads?.lanesFor }));
      check(sets[at], at);
    }
    const settled = inOneSpace(model ? sets.map((files) => [model, ...files]) : sets, options, notify);
    sets = settled.sets.map((files) => files.filter(({ isModel }) => !isModel));
    sets.forEach(check);
    // The remarks are on the files as they were read.
    const cut = inTrips(sets, settled.space, options, segments);
    cut.forEach(check);
    return finish(cut, settled.space);
  } finally {
    threads?.close();
    if (done < total && !thrown) onProgress?.(total, total);
    for (const sentence of sentencesOn(sets.flat().filter(({ failure }) => !failure || failure !== thrown)))
      notify(sentence);
  }
}

/** Curves that are ready stay in their place among the files. */
async function readSources(sources: readonly (Source | ReadySource)[], reading: Reading): Promise<CurveFile[]> {
  const parts: CurveFile[][] = [];
  let unread: Source[] = [];
  for (const source of sources) {
    if ('bytes' in source) {
      unread.push(source);
      continue;
    }
    const { name, curves, space } = source;
    parts.push(await readEntries(unread, reading), [
      { name, curves, geographic: space === 'geographic', remarks: noRemarks() },
    ]);
    unread = [];
  }
  return [...parts.flat(), ...(await readEntries(unread, reading))];
}

/** The error for a set with no curves. If a file of it is ruined, that is the better thing to hear. */
export function emptiness(
  files: readonly CurveFile[],
  sources: readonly { name: string }[],
  options: ReadOptions,
): InputError | undefined {
  if (files.some(({ curves }) => curves.length > 0)) return undefined;
  const ruined = options.skipInvalid ? undefined : files.find((file) => file.failure && !isUnrelated(file));
  return (
    ruined?.failure ??
    new InputError('NO_CURVES', listed(sources.map(({ name }) => name)) || 'the input', 'no curves found.')
  );
}
