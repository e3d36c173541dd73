import { vertexCount } from '@frechet-search/geometry';
import { cutsTrips } from '@frechet-search/io';
import { writeReport } from '@frechet-search/report';
import { isAddress, isIndexFile } from '@frechet-search/sync';
import { loadData } from '../data.js';
import type { Flags } from '../flags.js';
import { readSets, withDatabase } from '../input.js';
import { print } from '../print.js';

/** Prints how many curves and vertices the files hold, and in what space. */
export async function info(paths: readonly string[], flags: Flags): Promise<void> {
  const isIndex = paths.length === 1 && (isAddress(paths[0]) || (await isIndexFile(paths[0])));
  const isAsStored = !cutsTrips(flags) && flags.dropSpikes === undefined;
  const summaryOf = !isIndex ? ofFiles : isAddress(paths[0]) && isAsStored ? ofDatabase : ofIndex;
  print(writeReport({ kind: 'summary', ...(await summaryOf(paths, flags)) }, flags.format));
}

async function ofFiles(paths: readonly string[], flags: Flags) {
  const [{ curves, dimension, space }] = await readSets([paths], flags);
  return {
    curves: curves.length,
    vertices: curves.reduce((sum, { points }) => sum + vertexCount(points), 0),
    dimension,
    space,
  };
}

async function ofIndex(paths: readonly string[], flags: Flags) {
  const { index } = await loadData(paths, flags);
  const vertices = index.ids().reduce((sum, id) => sum + (index.describe(id)?.vertices ?? 0), 0);
  return {
    curves: index.size,
    vertices,
    dimension: index.dimension ?? 0,
    space: index.space,
    normalize: index.normalize,
  };
}

function ofDatabase([address]: readonly string[], flags: Flags) {
  return withDatabase(address, flags, async (index) => {
    const { curves } = await index.contents();
    const { dimension = 0, space, normalize } = index;
    return {
      curves: curves.length,
      vertices: curves.reduce((sum, { vertices }) => sum + vertices, 0),
      dimension,
      space,
      normalize,
    };
  });
}
