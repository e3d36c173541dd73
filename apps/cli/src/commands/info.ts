import { writeReport } from '@frechet-search/io';
import type { Flags } from '../flags.js';
import { readSets } from '../input.js';
import { print } from '../print.js';

/** Prints how many curves and vertices the files hold, and in what space. */
export async function info(paths: readonly string[], flags: Flags): Promise<void> {
  const [{ curves, dimension, space }] = await readSets([paths], flags);
  const vertices = curves.reduce((sum, { points }) => sum + points.coordinates.length / dimension, 0);
  print(writeReport({ kind: 'summary', curves: curves.length, vertices, dimension, space }, flags.format));
}
