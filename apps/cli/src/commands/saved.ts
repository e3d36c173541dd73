// The commands that write an index, in a file or a database.
import { counted } from '@frechet-search/report';
import { addFiles, type BuildOptions, buildIndex, removeCurves, syncFiles } from '@frechet-search/sync';
import type { Flags } from '../flags.js';
import { pathOptions } from '../input.js';
import { withPassword } from '../passwords.js';
import { printNotice } from '../print.js';
import { progressBar } from '../progress.js';
import { tidyOnSignal } from '../signals.js';

const number = (count: number) => count.toLocaleString('en-US');

function writeOptions(flags: Flags): BuildOptions {
  const { normalize, shard } = flags;
  return { ...pathOptions(flags), normalize, shards: shard?.map(withPassword), onStored: progressBar('Storing') };
}

/** Saves an index of the data. */
export async function build(paths: readonly string[], flags: Flags): Promise<void> {
  const size = await tidyOnSignal(() =>
    buildIndex(withPassword(flags.output), paths.map(withPassword), writeOptions(flags)),
  );
  printNotice(`Saved ${counted(size, 'curve')} in ${flags.output}.`);
}

/** Brings an index up to date with files, or makes it. */
export async function sync(index: string, paths: readonly string[], flags: Flags): Promise<void> {
  const options = { ...writeOptions(flags), prune: flags.prune };
  const { added, replaced, removed, size } = await tidyOnSignal(() => syncFiles(withPassword(index), paths, options));
  const alone = size - added.length - replaced.length;
  printNotice(
    `Added ${counted(added.length, 'curve')}, replaced ${number(replaced.length)}, removed ${number(removed.length)} and left ${number(alone)} alone in ${index}, which now has ${number(size)}.`,
  );
}

/** Adds curves to an index: all of them, or if one is refused, none. */
export async function add(index: string, paths: readonly string[], flags: Flags): Promise<void> {
  const { added, size } = await tidyOnSignal(() =>
    addFiles(withPassword(index), paths.map(withPassword), writeOptions(flags)),
  );
  printNotice(`Added ${counted(added.length, 'curve')} to ${index}, which now has ${number(size)}.`);
}

/** Removes curves from an index: all of them, or if one is not there, none. */
export async function remove(index: string, ids: readonly string[], { name, timeout }: Flags): Promise<void> {
  const left = await tidyOnSignal(() =>
    removeCurves(withPassword(index), ids, { name, timeout, onNotice: printNotice }),
  );
  printNotice(`Removed ${counted(new Set(ids).size, 'curve')} from ${index}, which now has ${number(left)}.`);
}
