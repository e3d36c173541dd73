import { CurveIndex, type CurveRecord, isSavedIndex } from '@frechet-search/core';
import { CREDIT, decodeRoutes, SKETCH } from '@frechet-search/example-data';
import routesUrl from '@frechet-search/example-data/data/berlin-routes.bin?url';
import { type Curve, toCurve } from '@frechet-search/geometry';
import { readCurves, type ReadOptions, renameOptions } from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import type { Dataset, DroppedFile, OnShare, PackedLines, Point } from '../types.js';
import { LinePacker } from './line-packer.js';
import type { Plane } from './plane.js';
import { inPercents } from './progress.js';

/** An index, with what the page needs to show it. */
export interface Library {
  readonly index: CurveIndex;
  readonly dataset: Dataset;
  readonly lines: PackedLines;
  readonly plane: Plane;
}

const SAMPLE_VERTICES = 8;
const TRIPS_BOX = '“Cut them into trips”';

async function download(url: string | URL): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The curves could not be loaded: ${response.status} ${response.statusText}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Berlin's transit routes. */
export async function openExample(): Promise<Library> {
  const routes = decodeRoutes(await download(routesUrl));
  const library = gather(routes, new CurveIndex({ space: 'geographic' }), 'transit route', 'of Berlin and Brandenburg');
  return { ...library, dataset: { ...library.dataset, credit: CREDIT, sample: SKETCH.map((point) => [...point]) } };
}

/** The index that the command serves. */
export async function openServed(url: string, name: string): Promise<Library> {
  return ofSaved(await download(url), name);
}

/** The user's own files, or one saved index. */
export async function openFiles(
  files: readonly DroppedFile[],
  options: Pick<ReadOptions, 'trips'>,
  onShare: OnShare,
): Promise<Library> {
  if (files.length === 0) throw new Error('The folder has no files.');
  const [{ path, file: first }] = files;
  const name = files.length === 1 ? path : counted(files.length, 'file');
  if (files.length === 1 && isSavedIndex(new Uint8Array(await first.slice(0, 8).arrayBuffer()))) {
    if (options.trips) throw new Error(`${name} is a saved index. Untick ${TRIPS_BOX}, or open its files.`);
    return ofSaved(new Uint8Array(await first.arrayBuffer()), name);
  }
  const notices: string[] = [];
  // Several files are read as a folder is, so that a bad one does not lose the rest.
  const sources = files.map(({ path, file }) => ({
    name: path,
    bytes: file.stream(),
    size: file.size,
    discovered: files.length > 1,
  }));
  const { curves, space } = await readCurves(sources, {
    ...options,
    onNotice: (notice) => notices.push(renameOptions(notice, (option) => (option === 'trips' ? TRIPS_BOX : undefined))),
    onProgress: inPercents(onShare),
  });
  const library = gather(curves, new CurveIndex({ space }), 'curve', `from ${name}`);
  return { ...library, dataset: { ...library.dataset, notices } };
}

function ofSaved(bytes: Uint8Array, name: string): Library {
  const index = CurveIndex.fromBytes(bytes);
  if (index.normalize) throw new Error(`${name} is normalized, and the map shows curves where they are.`);
  function* curves() {
    for (const id of index.ids()) yield { id, points: toCurve(index.get(id)?.points ?? []) };
  }
  return gather(curves(), index, 'curve', `from ${name}`);
}

/** One pass over the curves adds those that the index lacks, and packs all of them for drawing. */
function gather(
  curves: Iterable<Omit<CurveRecord, 'points'> & { points: Curve }>,
  index: CurveIndex,
  noun: string,
  origin: string,
): Library {
  const packer = new LinePacker();
  for (const curve of curves) {
    if (!index.has(curve.id)) index.add(curve);
    packer.add(curve.points);
  }
  const { size, space, dimension = 2 } = index;
  if (size === 0) throw new Error('There are no curves to show.');
  const { lines, bounds, plane } = packer.finish();
  const sample = evenVertices(plane.draw(index.get(index.ids()[0])?.points ?? []));
  const title = `${counted(size, noun)} ${origin}`;
  return { index, lines, plane, dataset: { title, credit: '', size, space, dimension, bounds, sample, notices: [] } };
}

function evenVertices(points: Point[]): Point[] {
  const step = (points.length - 1) / (SAMPLE_VERTICES - 1);
  const vertices = new Set(Array.from({ length: SAMPLE_VERTICES }, (_, at) => Math.round(at * step)));
  return [...vertices].map((vertex) => points[vertex]);
}
