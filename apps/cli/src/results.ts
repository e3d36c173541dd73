import type { Match } from '@frechet-search/core';
import { writeReport } from '@frechet-search/io';
import type { Data } from './data.js';
import type { Flags } from './flags.js';
import { print } from './print.js';

/** Prints each query's matches, with the properties of their curves. */
export async function printMatches({ index, queries }: Data, found: readonly Match[][], flags: Flags): Promise<void> {
  const results = queries.map(({ id }, at) => ({
    query: id,
    matches: found[at].map((match) => ({ ...match, properties: index.get(match.id)?.properties })),
  }));
  print(writeReport({ kind: 'matches', space: index.space, normalize: index.normalize, results }, flags.format));
}
