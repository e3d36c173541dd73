// Reading for a program that keeps track of which file gave which curves.
import { type CurveFile, noRemarks } from './curve-file.js';
import type { InputError } from './errors.js';
import { withDistinctIds } from './ids.js';
import type { ReadOptions } from './options.js';
import { readSettled } from './read.js';
import type { FileCurve, NoticeHandler, Source, Space } from './types.js';

/** What came of one file. An archive is followed by its members, whose names are its own, a slash and their paths. */
export interface FileContent<Curve = FileCurve> {
  readonly name: string;
  /** Each has the `id` that `readCurves` would give it, and the `name` that it had before ids were made to differ. */
  readonly curves: readonly (Curve & { readonly name: string })[];
  readonly isArchive: boolean;
  /** Whether it holds any. That is also so if none of them moves, and so they gave no trip. */
  readonly hadCurves: boolean;
  /** False if it failed, is cut or damaged, or had bad records. */
  readonly isWhole: boolean;
  /** Why it gave no curves. */
  readonly failure?: InputError;
}

/** Curves that were read earlier, such as those of an index. */
export interface EarlierCurves {
  /** Names them in messages. */
  readonly name: string;
  readonly space: Space;
  readonly dimension: number;
}

/**
 * Reads files as `readCurves` does, and keeps them apart. With `earlier`, they are read as if those curves were among
 * them, and it is no error if they hold none.
 */
export async function readCurveFiles(
  sources: Iterable<Source>,
  options: ReadOptions = {},
  earlier?: EarlierCurves,
): Promise<{ readonly files: readonly FileContent[]; readonly space: Space }> {
  const wanted = { needsCurves: !earlier, model: earlier && modelOf(earlier) };
  return readSettled([sources], { ...options }, wanted, ([files], space) => ({
    files: withIds(files.map(contentOf), () => {}),
    space,
  }));
}

/** A file that stands for earlier curves. */
export function modelOf({ name, space, dimension }: EarlierCurves): CurveFile {
  const curve = { id: name, place: name, points: { dimension, coordinates: new Float64Array(dimension) } };
  return { name, curves: [curve], geographic: space === 'geographic', remarks: noRemarks(), isModel: true };
}

/** What came of a file, with its curves under their own names. */
export function contentOf({
  name,
  curves,
  isArchive = false,
  hadCurves = curves.length > 0,
  failure,
  remarks,
}: CurveFile): FileContent {
  const isWhole = !failure && !remarks.hasLoss && !remarks.invalid;
  return {
    name,
    curves: curves.map((curve) => ({ ...curve, name: curve.id })),
    isArchive,
    hadCurves,
    isWhole,
    failure,
  };
}

/** The files, with an id of its own for each curve. */
export function withIds<Curve extends Pick<FileCurve, 'id' | 'place'>>(
  files: readonly FileContent<Curve>[],
  notify: NoticeHandler,
): FileContent<Curve>[] {
  const distinct = withDistinctIds(files, notify);
  let next = 0;
  return files.map((file) => ({ ...file, curves: file.curves.map(() => distinct[next++]) }));
}
