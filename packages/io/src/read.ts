import { describeValue, InvalidOptionError } from '@frechet-search/geometry';
import { InputError } from './errors.js';
import { withDistinctIds } from './ids.js';
import { type CurveFile, readFile } from './read-file.js';
import { checkDimensions, chooseSpace, onGlobe, reportAltitudes } from './space.js';
import type { CurveSet, NoticeHandler, Source, Space } from './types.js';
import { listed } from './wording.js';

/** How files are read. */
export interface ReadOptions {
  /** Overrides the space that the files imply: geographic if any is GeoJSON, and otherwise Euclidean. */
  readonly space?: Space;
  readonly onNotice?: NoticeHandler;
}

/**
 * Reads files into one set of curves. A curve's id is the one written, or else its `id` or `name` property, or else
 * comes from the file's name. Throws {@link InputError} for bad input, and when there are no curves at all.
 */
export async function readCurves(sources: Iterable<Source>, options: ReadOptions = {}): Promise<CurveSet> {
  const [set] = await readCurveSets([sources], options);
  return set;
}

/**
 * Reads sets that are to be compared, such as data and queries, as {@link readCurves} does. All come out in the same
 * space and dimension, and ids need differ only within a set.
 */
export async function readCurveSets(
  groups: readonly Iterable<Source>[],
  options: ReadOptions = {},
): Promise<CurveSet[]> {
  const { space: stated, onNotice: notify = () => {} } = options;
  if (stated !== undefined && stated !== 'euclidean' && stated !== 'geographic') {
    const message = `space must be "euclidean" or "geographic", not ${describeValue(stated)}.`;
    throw new InvalidOptionError('INVALID_OPTION', 'space', message);
  }

  let sets: CurveFile[][] = [];
  for (const sources of groups) sets.push(await readFiles(sources, stated, notify));
  const space = chooseSpace(sets.flat(), stated, notify);
  if (space === 'geographic') sets = sets.map((files) => files.map(onGlobe));
  checkDimensions(sets.flat());
  reportAltitudes(sets.flat(), notify);
  return sets.map((files) => {
    const curves = withDistinctIds(files, notify);
    return { curves, space, dimension: curves[0].points.dimension };
  });
}

async function readFiles(sources: Iterable<Source>, space: Space | undefined, notify: NoticeHandler) {
  const files: CurveFile[] = [];
  for (const source of sources) files.push(await readFile(source, space, notify));
  const empty = files.filter(({ curves }) => curves.length === 0).map(({ name }) => name);
  if (empty.length === files.length)
    throw new InputError('NO_CURVES', listed(empty) || 'the input', 'no curves found.');
  if (empty.length > 0) notify(`Found nothing to read in ${listed(empty)}.`);
  return files;
}
