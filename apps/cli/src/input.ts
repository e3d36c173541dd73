import { open, realpath, stat } from 'node:fs/promises';
import {
  CurveIndex,
  type SpaceOptions,
  dropSpikes,
  InvalidCurveError,
  InvalidOptionError,
  isSavedIndex,
} from '@frechet-search/core';
import { openIndex } from '@frechet-search/core/node';
import { toCurve } from '@frechet-search/geometry';
import {
  type CurveSet,
  type FileCurve,
  InputError,
  readCurveSets,
  type ReadySource,
  type Source,
} from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import { findSources } from '@frechet-search/io/node';
import { isAddress } from './database/addresses.js';
import { withDatabase } from './database/connection.js';
import { type Flags, readOptions } from './flags.js';
import { printNotice } from './print.js';
import { progressBar } from './progress.js';

/** Reads one set of curves for each list of paths, all in the same space. A saved index counts as a file of curves. */
export async function readSets(pathLists: readonly (readonly string[])[], flags: Flags): Promise<CurveSet[]> {
  if (pathLists.filter((paths) => paths.includes('-')).length > 1) {
    throw new InvalidOptionError(
      'INVALID_OPTION',
      '-',
      'standard input can be read only once. Name a file for one "-".',
    );
  }
  const options = { ...readOptions(flags), onNotice: printNotice, onProgress: progressBar('Reading') };
  const groups: (Source | ReadySource)[][] = [];
  for (const paths of pathLists) {
    const saved = new Map<string, ReadySource>();
    for (const path of paths) {
      if (!isAddress(path) && !(await isIndexFile(path))) continue;
      const index = await (isAddress(path)
        ? withDatabase(path, flags, (database) => database.load())
        : openIndex(path));
      if (index.normalize)
        printNotice(`${path}: its curves are taken as they were given. To normalize them again, pass --normalize.`);
      saved.set(path, asSource(path, index));
    }
    groups.push([
      ...saved.values(),
      ...(await findSources(
        paths.filter((path) => !saved.has(path)),
        options,
      )),
    ]);
  }
  const sets = await readCurveSets(groups, options);
  return flags.dropSpikes === undefined ? sets : withoutSpikes(sets, flags.dropSpikes);
}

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
export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((path) => realpath(path).catch(() => undefined)));
  return first !== undefined && first === second;
}

/** Runs a library call. If it refuses a curve, the error also says where that curve was read. */
export function withPlace<Result>(place: string, call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    if (!(cause instanceof InvalidCurveError)) throw cause;
    throw new InputError('INVALID_CURVE', place, cause.message, { cause });
  }
}

/** The curves of an index, to be read as those of a file are. */
export function asSource(name: string, index: CurveIndex): ReadySource {
  const curves = index.ids().map((id) => {
    const { points = [], times, properties } = index.get(id) ?? {};
    return { id, points: toCurve(points), times: times && Float64Array.from(times), properties, place: name };
  });
  return { name, space: index.space, curves };
}

/** The sets without the points that jump farther than `jump` and back. A notice counts those. */
export function withoutSpikes<Set extends Omit<CurveSet, 'dimension'>>(sets: readonly Set[], jump: number): Set[] {
  const counts: number[] = [];
  const cleaned = sets.map((set) => ({
    ...set,
    curves: set.curves.map((curve) => {
      const { points, times, dropped } = dropSpikes(curve.points, jump, { space: set.space, times: curve.times });
      if (dropped === 0) return curve;
      counts.push(dropped);
      return { ...curve, points: toCurve(points), times: times && Float64Array.from(times) };
    }),
  }));
  const total = counts.reduce((sum, count) => sum + count, 0);
  printNotice(`Dropped ${counted(total, 'stray point')} from ${counted(counts.length, 'curve')}.`);
  return cleaned;
}

/** The sets without the curves that read well and that an index would refuse. A notice counts those. */
export function withoutRefused<Set extends { readonly curves: readonly FileCurve[] }>(
  sets: readonly Set[],
  { space, normalize }: SpaceOptions,
): Set[] {
  const trial = new CurveIndex({ space, normalize });
  const faults: string[] = [];
  const isAccepted = ({ id, points, times, place }: FileCurve) => {
    try {
      trial.add({ id, points, times });
      return trial.remove(id);
    } catch (error) {
      if (!(error instanceof InvalidCurveError)) throw error;
      faults.push(`${place}: ${error.message}`);
      return false;
    }
  };
  const kept = sets.map((set) => ({ ...set, curves: set.curves.filter(isAccepted) }));
  if (faults.length > 0) printNotice(`Skipped ${counted(faults.length, 'invalid curve')}. The first: ${faults[0]}`);
  return kept;
}
