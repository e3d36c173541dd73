// Paths as curves. A path is a file, a folder, "-" for standard input, a saved index or the address of one.
import { open, realpath, stat } from 'node:fs/promises';
import {
  type CurveIndex,
  InvalidOptionError,
  isSavedIndex,
  type SpaceOptions,
  type StoredCurve,
} from '@frechet-search/core';
import { openIndex } from '@frechet-search/core/node';
import { vertexCount } from '@frechet-search/geometry';
import { type CurveSet, type FileCurve, readCurveSets, type ReadySource, type Source } from '@frechet-search/io';
import { findSources } from '@frechet-search/io/node';
import { isAddress, withoutPassword } from './addresses.js';
import { type Destination, outOfSpace, readingFor } from './fitting.js';
import { asRead, sentenceOnSpikes, withoutSpikes } from './incoming.js';
import { type PathOptions, readingOptions, type SetOptions } from './options.js';
import { withStore } from './place.js';

/** Reads one set of curves for each list of paths, all in the same space. A saved index counts as a file of curves. */
export async function readPaths(
  pathLists: readonly (readonly string[])[],
  given: SetOptions = {},
): Promise<CurveSet[]> {
  if (pathLists.filter((paths) => paths.includes('-')).length > 1)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      '-',
      'standard input can be read only once. Name a file for one "-".',
    );
  const groups: (Source | ReadySource)[][] = [];
  for (const paths of pathLists) groups.push(await sourcesAt(paths, given));
  return readGroups(groups, given);
}

async function readGroups(
  groups: readonly (Source | ReadySource)[][],
  { segments, ...options }: SetOptions,
): Promise<CurveSet[]> {
  const sets = await readCurveSets(groups, readingOptions(options), { segments });
  const { dropSpikes: jump, onNotice } = options;
  if (jump === undefined) return sets;
  const cleaned = sets.map((set) => ({
    ...set,
    curves: set.curves.map((curve) => withoutSpikes(curve, jump, set.space)),
  }));
  const [before, after] = [sets, cleaned].map((all) =>
    all.flatMap(({ curves }) => curves.map(({ points }) => vertexCount(points))),
  );
  onNotice?.(sentenceOnSpikes(before.map((count, at) => count - after[at])));
  return cleaned;
}

/** Reads paths, or a file that is in memory, in the space of the index called `name`. */
export async function readFor(
  index: Pick<Destination, 'space' | 'normalize'>,
  name: string,
  from: readonly string[] | Source,
  options: SetOptions & SpaceOptions = {},
): Promise<readonly FileCurve[]> {
  const reading = readingFor(index, name, options);
  const [{ curves, space }] = await ('bytes' in from ? readGroups([[from]], reading) : readPaths([from], reading));
  if (space === index.space) return curves;
  throw outOfSpace(curves[0].place, name);
}

/** What there is to read at some paths, with the saved indexes first. */
export async function sourcesAt(paths: readonly string[], options: PathOptions): Promise<(Source | ReadySource)[]> {
  const saved = new Map<string, ReadySource>();
  for (const path of paths)
    if (await isIndex(path)) saved.set(path, savedSource(path, await loadIndex(path, options), options));
  // What is nearly an address is taken for a file that is not there, and named in the error.
  const files = paths.filter((path) => !saved.has(path)).map(withoutPassword);
  return [...saved.values(), ...(await findSources(files, options))];
}

/** All curves of the index at a path or an address. */
export function loadIndex(path: string, { name, timeout, onNotice }: PathOptions): Promise<CurveIndex> {
  return isAddress(path) ? withStore(path, { name, timeout, onNotice }, (store) => store.load()) : openIndex(path);
}

/** {@link asSource}, with a notice if the index ignores more about its curves than their source can. */
export function savedSource(path: string, index: CurveIndex, { onNotice }: PathOptions): ReadySource {
  const name = withoutPassword(path);
  if (index.normalize)
    onNotice?.(`${name}: its curves are taken as they were given. To normalize them again, pass \`normalize\`.`);
  return asSource(name, index);
}

/** The curves of an index, to be read as those of a file are. */
export function asSource(name: string, index: CurveIndex): ReadySource {
  const curves = index.ids().map((id) => asRead(index.get(id) as StoredCurve, name));
  return { name, space: index.space, curves };
}

/** Whether a path is an index of either kind. */
export const isIndex = async (path: string): Promise<boolean> => isAddress(path) || isIndexFile(path);

/** Whether a path is a saved index, or is named like one. A pipe is not looked into, since that would use up its start. */
export async function isIndexFile(path: string): Promise<boolean> {
  if (/\.fsi$/i.test(path)) return true;
  const file = (await stat(path).catch(() => undefined))?.isFile()
    ? await open(path).catch(() => undefined)
    : undefined;
  try {
    return file !== undefined && isSavedIndex((await file.read(new Uint8Array(8), 0, 8, 0)).buffer);
  } finally {
    await file?.close();
  }
}

/** Whether two paths lead to one file. */
export async function isSameFile(a: string, b: string | undefined): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => path && realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}
