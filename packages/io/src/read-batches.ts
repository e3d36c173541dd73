// Reading more files than memory holds. The caller puts each curve's numbers elsewhere as they come.
import { withCompanions } from './containers/companions.js';
import type { Entry } from './containers/entry.js';
import type { CurveFile } from './curve-file.js';
import type { ReadOptions } from './options.js';
import { contentOf, type EarlierCurves, type FileContent, modelOf, withIds } from './read-each.js';
import { emptiness, readSettled } from './read.js';
import type { FileCurve, NoticeHandler, ReadySource, Source, Space } from './types.js';

/** How {@link readInBatches} goes about it. */
export interface Batching<Kept> {
  /** What is kept of a curve. It is told whether all files are one batch, and so fit in memory. */
  readonly keep: (curve: FileCurve, space: Space, isOnlyBatch: boolean) => Kept;
  /** A batch ends with the file that brings it to this many bytes. */
  readonly batchBytes: number;
  /** As for `readCurveFiles`. */
  readonly earlier?: EarlierCurves;
  /** Is told if curves get other ids than their names. */
  readonly onRenaming?: NoticeHandler;
}

/**
 * Reads files as `readCurveFiles` does, and holds only one batch of them at a time. Each batch has notices of its own, and
 * the first with curves decides the dimension.
 */
export async function readInBatches<Kept extends Pick<FileCurve, 'id' | 'place'>>(
  given: readonly (Source | ReadySource)[],
  options: ReadOptions,
  batching: Batching<Kept>,
): Promise<{ readonly files: readonly FileContent<Kept>[]; readonly space: Space }> {
  const { keep, earlier, onRenaming = () => {} } = batching;
  const batches = batchesOf(given, batching.batchBytes);
  const isOnly = batches.length === 1;
  let [model, files, barren]: [EarlierCurves | undefined, FileContent<Kept>[], CurveFile[]] = [earlier, [], []];
  for (let at = 0; at < batches.length; at++) {
    const done = sizeOf(batches.slice(0, at).flat());
    const onProgress = options.onProgress && ((more: number) => options.onProgress?.(done + more, sizeOf(given)));
    const wanted = { needsCurves: isOnly && !earlier, model: model && modelOf(model) };
    const { read, space } = await readSettled([batches[at]], { ...options, onProgress }, wanted, ([read], space) => ({
      read,
      space,
    }));
    const leader = read.find(
      ({ curves, geographic }) => curves.length > 0 && (geographic || space !== 'geographic' || options.space),
    );
    const found = leader && { name: leader.name, space, dimension: leader.curves[0].points.dimension };
    if (found && model && space !== model.space && at > 0) {
      // One file on the globe puts all of them there, so those before it are read again.
      [model, files, at] = [found, [], -1];
      continue;
    }
    if (!model || space !== model.space) model = found ?? model;
    if (!model) barren = barren.concat(read);
    for (const content of read.map(contentOf))
      files.push({
        ...content,
        curves: content.curves.map((curve) => ({ ...keep(curve, space, isOnly), name: curve.name })),
      });
  }
  if (!model) throw emptiness(barren, given, options);
  return { files: withIds(files, onRenaming), space: model.space };
}

function sizeOf(sources: readonly (Source | ReadySource)[]): number {
  return sources.reduce((sum, source) => sum + (('size' in source && source.size) || 0), 0);
}

/** Files that are read together stay in one batch, the one of their leader. */
function batchesOf(sources: readonly (Source | ReadySource)[], batchBytes: number): (Source | ReadySource)[][] {
  if (sizeOf(sources) <= batchBytes) return [[...sources]];
  const files = sources.filter((source) => 'bytes' in source) as Entry[];
  const families = new Map(
    withCompanions(files).map(({ name, companions = {} }) => [name, Object.values(companions) as Source[]]),
  );
  const batches: (Source | ReadySource)[][] = [];
  let room = 0;
  for (const source of sources) {
    if ('bytes' in source && !families.has(source.name)) continue;
    if (room <= 0) [batches[batches.length], room] = [[], batchBytes];
    const family = [source, ...(families.get(source.name) ?? [])];
    batches[batches.length - 1].push(...family);
    room -= sizeOf(family);
  }
  return batches;
}
