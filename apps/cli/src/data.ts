import { CurveIndex } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';
import type { Flags } from './flags.js';
import { readSets, withPlace } from './input.js';

/** The curves to search, and the queries if the command has any. */
export interface Data {
  readonly index: CurveIndex;
  readonly queries: readonly FileCurve[];
}

/** Reads a command's DATA into an index, and its query file into the same space. */
export async function loadData(paths: readonly string[], flags: Flags): Promise<Data> {
  const [{ curves, space }, queries] = await readSets(
    flags.query === undefined ? [paths] : [paths, [flags.query]],
    flags,
  );
  const index = new CurveIndex({ space, normalize: flags.normalize });
  for (const curve of curves) withPlace(curve.place, () => index.add(curve));
  return { index, queries: queries?.curves ?? [] };
}
