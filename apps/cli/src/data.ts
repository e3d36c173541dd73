// A command's DATA and its queries, in memory.
import { CurveIndex, type StoreView } from '@frechet-search/core';
import { openIndex } from '@frechet-search/core/node';
import { type CurveSet, cutsTrips, type FileCurve, InputError, readCurves } from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import { asSource, checkAgrees, holdsTrips, isAddress, isIndexFile, readFor } from '@frechet-search/sync';
import { type Flags, readOptions } from './flags.js';
import { pathOptions, readSets, withDatabase, withPlace } from './input.js';
import { withPassword } from './passwords.js';
import { printNotice } from './print.js';
import { progressBar } from './progress.js';

/** The curves to search, and the queries if the command has any. */
export interface Data {
  readonly index: CurveIndex;
  readonly queries: readonly FileCurve[];
}

/** What a command makes of its curves. */
export interface Roles {
  /** Which side holds lines that are timed from end to end, and so are not cut into trips. */
  readonly segments?: 'data' | 'queries';
  /** The data is cut into trips unless it is so already. */
  readonly needsTrips?: boolean;
}

/** Reads DATA into an index, and the query file into the same space. A lone saved index is used as it is, or cut into trips. */
export async function loadData(paths: readonly string[], flags: Flags, roles: Roles = {}): Promise<Data> {
  const [path] = paths;
  const inTrips = roles.needsTrips ? { ...flags, trips: true } : flags;
  if (paths.length > 1 || flags.dropSpikes !== undefined || !(isAddress(path) || (await isIndexFile(path)))) {
    const segments = roles.segments && ['data', 'queries'].indexOf(roles.segments);
    const [set, queries] = await readSets(
      flags.query === undefined ? [paths] : [paths, [flags.query]],
      inTrips,
      segments,
    );
    return { index: indexOf(set, paths, flags), queries: queries?.curves ?? [] };
  }
  const { index, metadata } = isAddress(path)
    ? await withDatabase(path, flags, (store) => store.snapshot((view) => loadDatabase(view, roles)))
    : await openIndex(path).then((saved) => ({ index: saved, metadata: saved.metadata }));
  const queries = await queriesFor(index, path, flags, roles);
  const asked = roles.needsTrips && !holdsTrips(metadata) ? inTrips : flags;
  if (!cutsData(asked, roles) || index.size === 0) return { index, queries };
  const { space, normalize } = index;
  const set = await readCurves([asSource(path, index)], { ...readOptions(asked), space, onNotice: printNotice });
  return { index: indexOf(set, [path], { ...flags, normalize }), queries };
}

/** Whether the flags cut the curves of a saved index. */
export const cutsData = (flags: Flags, { segments }: Roles): boolean => segments !== 'data' && cutsTrips(flags);

/** Reads the queries, if there are any, in the space of the saved index called `name`. */
export async function queriesFor(
  index: Pick<StoreView, 'space' | 'normalize'>,
  name: string,
  flags: Flags,
  { segments }: Roles,
): Promise<readonly FileCurve[]> {
  checkAgrees(index, name, flags);
  if (flags.query === undefined) return [];
  return readFor(index, name, [withPassword(flags.query)], {
    ...pathOptions(flags),
    segments: segments === 'queries' ? 0 : undefined,
  });
}

async function loadDatabase(view: StoreView, { needsTrips }: Roles) {
  return { index: await view.load(), metadata: needsTrips ? (await view.contents()).metadata : {} };
}

/** An index of curves that were read from `paths`. It may still refuse one, as for an edge between antipodes. */
function indexOf({ curves, space }: CurveSet, paths: readonly string[], { normalize, skipInvalid }: Flags): CurveIndex {
  const index = new CurveIndex({ space, normalize });
  const progress = progressBar('Indexing');
  const faults: InputError[] = [];
  for (const [at, curve] of curves.entries()) {
    try {
      withPlace(curve.place, () => index.add(curve));
    } catch (error) {
      if (!skipInvalid || !(error instanceof InputError)) throw error;
      faults.push(error);
    }
    progress?.(at + 1, curves.length);
  }
  if (faults.length > 0)
    printNotice(`Skipped ${counted(faults.length, 'invalid curve')}. The first: ${faults[0].message}`);
  if (index.size === 0) throw new InputError('NO_CURVES', paths.join(', '), 'no curves are left.');
  return index;
}
