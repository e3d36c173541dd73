// The commands that ask about a whole collection, with no radius.
import { Presenter, reportOn } from '@frechet-search/answers';
import { type CurveIndex, InvalidOptionError } from '@frechet-search/core';
import {
  counted,
  distanceText,
  type MapLayer,
  type MatrixOptions,
  streamMatrix,
  writeIds,
  writeMap,
  writeReport,
} from '@frechet-search/report';
import type { Flags } from '../flags.js';
import { startJob, withTypical } from '../job.js';
import { print, printChunks } from '../print.js';
import { checkWritable, saveFile, savePlot } from '../results.js';

/** A picture shows at most so many other curves behind its own. */
const MOST_BEHIND = 1000;

/** Writes the distance of every pair. */
export async function distances(paths: readonly string[], flags: Flags): Promise<void> {
  const { output, ids, condensed, epsilon } = flags;
  const format = matrixFormat(flags);
  for (const path of [output, ids]) await checkWritable(path, paths);
  const { jobs, options } = await startJob(paths, flags);
  const matrix = await jobs.distances({ ...options, epsilon });
  if (ids !== undefined) await saveFile(ids, writeIds(matrix.ids));
  const chunks = streamMatrix(matrix, { format, condensed });
  await (output === undefined ? printChunks(chunks) : saveFile(output, chunks));
}

function matrixFormat({ output, ids, format }: Flags): MatrixOptions['format'] {
  const refuse = (message: string) => {
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'output', message);
  };
  const [asked, named] = [format as string | undefined, output?.slice(-3).toLowerCase()];
  if (asked && named && asked !== named) refuse(`--format ${asked} does not go with the file ${output}.`);
  if (asked === 'npy' && !named && process.stdout.isTTY) refuse('.npy is not text. Pass -o FILE.npy.');
  if (ids !== undefined && ids === output) refuse('--ids and --output need two files.');
  return (asked ?? named ?? 'csv') as MatrixOptions['format'];
}

/** Prints the nearest other curves of each curve. */
export async function neighbors(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const { k = 1, epsilon, maxDistance, format } = flags;
  const found = await jobs.neighbors(k, { ...options, epsilon, maxDistance });
  print(writeReport(new Presenter(index, 'nearest').reportNeighbors(found), format));
}

/** Prints the curves that are least like any others. */
export async function outliers(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const { k = 10, neighbors: rank, epsilon, format } = flags;
  const found = await jobs.outliers({ ...options, k, neighbors: rank, epsilon });
  await savePlot(flags.plot, () => {
    const odd = new Set(found.map(({ id }) => id));
    const layers = found.map(({ id, score }, at) => ({
      label: `${at + 1}: ${id}, ${distanceText(score, index.space)}`,
      lines: [index.get(id)?.points ?? []],
      weight: 0.25,
    }));
    return writeMap(
      [
        ...layers,
        ...behind(
          index.ids().filter((id) => !odd.has(id)),
          'other curve',
          index,
        ),
      ],
      index.space,
    );
  });
  print(writeReport({ kind: 'outliers', ...reportOn(index), outliers: found }, format));
}

/** Prints clusters of the curves, largest first. */
export async function clusters(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const { k = 1, maxVertices, objective, typical, format } = flags;
  const made = await jobs.clusters(k, { ...options, maxVertices, objective });
  const found = await withTypical(made, jobs, flags, typical ? 1 : Infinity);
  await savePlot(flags.plot, () => {
    const layers = found.map(({ points, members, radius, typical: line }, at) => ({
      label: `${at + 1}: ${counted(members.length, 'curve')} within ${distanceText(radius, index.space)}`,
      lines: [line ?? points],
      weight: (0.6 * members.length) / found[0].members.length,
    }));
    // The centers of normalized curves lie elsewhere than the curves do.
    const members = index.normalize ? [] : found.flatMap((one) => one.members);
    return writeMap([...layers, ...behind(members, 'curve', index)], index.space);
  });
  print(writeReport({ kind: 'clusters', ...reportOn(index), clusters: found, hasTypical: typical }, format));
}

function behind(ids: readonly string[], noun: string, index: CurveIndex): MapLayer[] {
  const shown = ids.filter((_, at) => at % Math.ceil(ids.length / MOST_BEHIND) === 0);
  const label = `${shown.length < ids.length ? 'A sample of ' : ''}${counted(ids.length, noun)}`;
  return ids.length > 0 ? [{ label, lines: shown.map((id) => index.get(id)?.points ?? []), isBackground: true }] : [];
}
