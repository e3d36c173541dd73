import { type CurveIndex, FrechetError } from '@frechet-search/core';
import { replaceIndex, saveIndex, updateIndex } from '@frechet-search/core/node';
import { InputError } from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import { addInTurns, indexOf, loadData, readBeside, readInto } from '../data.js';
import { isAddress } from '../database/addresses.js';
import { addInDatabase, buildInDatabase, rebuildInDatabase, removeInDatabase } from '../database/changes.js';
import type { Flags } from '../flags.js';
import { isSameFile } from '../input.js';
import { printNotice } from '../print.js';
import { sentencesOnRenaming } from '../sync/ids.js';
import { FileKeys } from '../sync/keys.js';
import { type Newcomers, sortNewcomers } from '../sync/newcomers.js';
import { recallFor } from '../sync/recall.js';
import { forgetStamps } from '../sync/record.js';
import { tidyOnSignal } from '../sync/signals.js';

/** Saves an index of the data. */
export async function build(paths: readonly string[], flags: Flags): Promise<void> {
  const { output } = flags;
  const isOwn = await Promise.all(paths.map((path) => (isAddress(path) ? path === output : isSameFile(path, output))));
  const own = paths.find((_, at) => isOwn[at]);
  const others = paths.filter((_, at) => !isOwn[at]);
  let size: number;
  if (isAddress(output))
    size = await (own === undefined ? buildInDatabase(paths, flags) : rebuildInDatabase(others, flags));
  else size = await (own === undefined ? buildAnew(paths, flags) : rebuild(own, others, flags));
  printNotice(`Saved ${counted(size, 'curve')} in ${flags.output}.`);
}

async function buildAnew(paths: readonly string[], flags: Flags): Promise<number> {
  const { index } = await loadData(paths, flags);
  await tidyOnSignal(() => saveIndex(index, flags.output));
  return index.size;
}

/** An index that is among its own data is changed, so other writers must wait from before it is read. */
async function rebuild(own: string, others: readonly string[], flags: Flags): Promise<number> {
  let size = 0;
  const make = async (saved: CurveIndex | undefined) => {
    const index = saved?.size ? await loadBeside(own, others, flags) : (await loadData([own, ...others], flags)).index;
    forgetStamps(Object.assign(index.metadata, saved?.metadata), flags.output);
    size = index.size;
    return index;
  };
  await tidyOnSignal(() => replaceIndex(flags.output, make));
  return size;
}

/** An index of the curves of a saved one, which keep their ids, and of all those in other files. */
async function loadBeside(own: string, others: readonly string[], flags: Flags): Promise<CurveIndex> {
  if (others.length === 0) return (await loadData([own], flags)).index;
  return indexOf(await readBeside(own, others, flags), [own, ...others], flags);
}

/** Adds curves to a saved index: all of them, or if one is refused, none. */
export async function add(path: string, paths: readonly string[], flags: Flags): Promise<void> {
  let renamed: Newcomers['renamed'] = [];
  const choose = ({ fresh, known, ...sorted }: Newcomers) => {
    if (known.length > 0 && !flags.skipInvalid) {
      const evidence = known[0].isExact ? 'and these very points' : 'that sync read from this file';
      const reason = `${path} already has a curve with the id ${JSON.stringify(known[0].id)} ${evidence}, so nothing was added. Pass --skip-invalid to add only the others, or take in what is new or changed with: sync ${path} FILES`;
      throw new InputError('INVALID_CURVE', known[0].place, reason);
    }
    if (known.length > 0)
      printNotice(`Skipped ${counted(known.length, 'curve')} that ${path} already has. The first: ${known[0].place}`);
    renamed = sorted.renamed;
    return fresh;
  };
  let counts = { added: 0, size: 0 };
  const change = async (index: CurveIndex) => {
    const curves = await readInto(index, path, paths, flags);
    const recall = await recallFor({ name: path, metadata: index.metadata, keys: FileKeys.beside(path) }, paths);
    const fresh = choose(sortNewcomers(curves, index, recall(index)));
    counts = { added: await addInTurns(index, fresh, flags), size: index.size };
    renamed = renamed.filter(({ id }) => index.has(id));
  };
  if (isAddress(path)) counts = await addInDatabase(path, paths, flags, choose);
  else await tidyOnSignal(() => updateIndex(path, change));
  sentencesOnRenaming(renamed).forEach(printNotice);
  printNotice(
    `Added ${counted(counts.added, 'curve')} to ${path}, which now has ${counts.size.toLocaleString('en-US')}.`,
  );
}

/** Removes curves from a saved index: all of them, or if one is not there, none. */
export async function remove(path: string, given: readonly string[], flags: Flags): Promise<void> {
  const ids = [...new Set(given)];
  const refuse = (id: string): never => {
    throw new FrechetError(
      'UNKNOWN_ID',
      `${path} has no curve with the id ${JSON.stringify(id)}, so nothing was removed.`,
    );
  };
  let left = 0;
  const change = (index: CurveIndex) => {
    for (const id of ids) if (!index.remove(id)) refuse(id);
    left = index.size;
  };
  if (isAddress(path)) left = await removeInDatabase(path, ids, flags, refuse);
  else await tidyOnSignal(() => updateIndex(path, change));
  printNotice(`Removed ${counted(ids.length, 'curve')} from ${path}, which now has ${left.toLocaleString('en-US')}.`);
}
