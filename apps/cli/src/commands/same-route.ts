import { writeReport } from '@frechet-search/io';
import { loadData } from '../data.js';
import { compareOptions, type Flags } from '../flags.js';
import { print } from '../print.js';

/** Prints each pair of curves within the radius of each other. */
export async function pairs(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags);
  const found = [...index.pairs(flags.radius, compareOptions(flags))];
  print(writeReport({ kind: 'pairs', space: index.space, pairs: found }, flags.format));
}

/** Prints groups of curves that are within the radius of their center. */
export async function groups(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags);
  const found = index.groups(flags.radius, compareOptions(flags));
  print(writeReport({ kind: 'groups', space: index.space, groups: found }, flags.format));
}
