import { setImmediate } from 'node:timers/promises';
import { CurveIndex, InvalidOptionError } from '@frechet-search/core';
import { openIndex } from '@frechet-search/core/node';
import { type CurveSet, cutsTrips, type FileCurve, InputError, readCurves } from '@frechet-search/io';
import type { PostgresView } from '@frechet-search/postgres';
import { counted } from '@frechet-search/report';
import { isAddress } from './database/addresses.js';
import { withDatabase } from './database/connection.js';
import { type Flags, readOptions } from './flags.js';
import { asSource, isIndexFile, readSets, withPlace } from './input.js';
import { printNotice } from './print.js';
import { progressBar } from './progress.js';
import { sentencesOnRenaming } from './sync/ids.js';
import { withFreeIds } from './sync/newcomers.js';

/** Long work lets the event loop run this often. */
const TURN_MS = 50;

/** The curves to search, and the queries if the command has any. */
export interface Data {
  readonly index: CurveIndex;
  readonly queries: readonly FileCurve[];
}

/** Asks a database which curves a command needs for one query. */
export type Narrowing = (database: PostgresView, query: FileCurve) => Promise<readonly string[]>;

/**
 * Reads a command's DATA into an index, and its query file into the same space. A lone saved index is used as it is,
 * unless it is to be cut into trips. Of a lone database, only the curves that `narrow` names are fetched.
 */
export async function loadData(paths: readonly string[], flags: Flags, narrow?: Narrowing): Promise<Data> {
  const queryPaths = flags.query === undefined ? [] : [flags.query];
  const [path] = paths;
  if (paths.length > 1 || flags.dropSpikes !== undefined || !(isAddress(path) || (await isIndexFile(path)))) {
    const [set, queries] = await readSets(queryPaths.length > 0 ? [paths, queryPaths] : [paths], flags);
    return { index: await indexOf(set, paths, flags), queries: queries?.curves ?? [] };
  }
  const queriesFor = async (index: Pick<CurveIndex, 'space' | 'normalize'>) => {
    checkAgrees(index, path, flags);
    return queryPaths.length > 0 ? readInto(index, path, queryPaths, flags) : [];
  };
  if (!isAddress(path)) {
    const index = await openIndex(path);
    return { queries: await queriesFor(index), index: await inTrips(index, path, flags) };
  }
  return withDatabase(path, flags, async (database) => {
    const queries = await queriesFor(database);
    // A trip may match where its whole recording does not.
    const idsIn = (view: PostgresView) => (narrow && !cutsTrips(flags) ? idsFor(queries, view, narrow) : undefined);
    const index = await database.snapshot(async (view) => view.load({ ids: await idsIn(view) }));
    return { queries, index: await inTrips(index, path, flags) };
  });
}

/** A saved index, or if the flags ask for trips, an index of those. */
async function inTrips(index: CurveIndex, name: string, flags: Flags): Promise<CurveIndex> {
  if (!cutsTrips(flags) || index.size === 0) return index;
  const { space, normalize } = index;
  const set = await readCurves([asSource(name, index)], { ...readOptions(flags), space, onNotice: printNotice });
  return indexOf(set, [name], { ...flags, normalize });
}

/** An index of curves that were read from `paths`. */
export async function indexOf(
  { curves, space }: CurveSet,
  paths: readonly string[],
  flags: Flags,
): Promise<CurveIndex> {
  const index = new CurveIndex({ space, normalize: flags.normalize });
  await addInTurns(index, curves, flags);
  if (index.size === 0) throw new InputError('NO_CURVES', paths.join(', '), 'no curves are left.');
  return index;
}

/** The curves of an index, which keep their ids, and then all those in other files. */
export async function readBeside(own: string, others: readonly string[], flags: Flags): Promise<CurveSet> {
  const [stored, given] = await readSets(others.length > 0 ? [[own], others] : [[own]], flags).catch((error) => {
    if (error instanceof InputError && error.code === 'NO_CURVES') return readSets([[own]], flags);
    throw error;
  });
  const ids = new Set(stored.curves.map(({ id }) => id));
  const { fresh, renamed } = withFreeIds(given?.curves ?? [], (id) => ids.has(id));
  sentencesOnRenaming(renamed).forEach(printNotice);
  return { ...stored, curves: [...stored.curves, ...fresh] };
}

async function idsFor(queries: readonly FileCurve[], database: PostgresView, narrow: Narrowing): Promise<string[]> {
  const progress = progressBar('Searching');
  const ids = new Set<string>();
  for (const [at, query] of queries.entries()) {
    const found = await narrow(database, query).catch((error) =>
      withPlace(query.place, () => {
        throw error;
      }),
    );
    for (const id of found) ids.add(id);
    progress?.(at + 1, queries.length);
  }
  return [...ids];
}

/** Reads files in the space of a saved index. */
export async function readInto(
  index: Pick<CurveIndex, 'space' | 'normalize'>,
  name: string,
  paths: readonly string[],
  flags: Flags,
): Promise<readonly FileCurve[]> {
  checkAgrees(index, name, flags);
  const [{ curves, space }] = await readSets(
    [paths],
    index.space === 'geographic' ? { ...flags, space: 'geographic' } : flags,
  );
  if (space === index.space) return curves;
  throw outOfSpace(curves[0].place, name);
}

/** The error for a curve on the globe, where the index called `name` is not. */
export function outOfSpace(place: string, name: string): InputError {
  const reason = `this is in longitude and latitude, but ${name} is in plain coordinates. To take the numbers as they are, pass --space euclidean.`;
  return new InputError('INVALID_FILE', place, reason);
}

/**
 * Adds curves that were read, and returns how many. The index may still refuse one, as for an edge between antipodes.
 * It pauses now and then, so that a signal can be handled.
 */
export async function addInTurns(
  index: CurveIndex,
  curves: readonly FileCurve[],
  { skipInvalid }: Flags,
): Promise<number> {
  let pause = performance.now() + TURN_MS;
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
    if (performance.now() > pause) pause = await setImmediate(performance.now() + TURN_MS);
  }
  if (faults.length > 0)
    printNotice(`Skipped ${counted(faults.length, 'invalid curve')}. The first: ${faults[0].message}`);
  return curves.length - faults.length;
}

/** Throws if the flags ask for another space or normalization than the index called `name` has. */
export function checkAgrees(index: Pick<CurveIndex, 'space' | 'normalize'>, name: string, flags: Flags): void {
  for (const option of ['space', 'normalize'] as const) {
    if (flags[option] === undefined || flags[option] === index[option]) continue;
    const built = index[option] ? `with --${option} ${index[option]}` : `without --${option}`;
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      option,
      `${name} was built ${built}. Build it again from its files to change that.`,
    );
  }
}
