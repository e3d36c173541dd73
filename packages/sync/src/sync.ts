// Bringing an index up to date with files.
import { stat } from 'node:fs/promises';
import { InvalidOptionError, type Properties, type Store } from '@frechet-search/core';
import { InputError } from '@frechet-search/io';
import { findFiles } from '@frechet-search/io/node';
import { counted, listed } from '@frechet-search/report';
import { isAddress, withoutPassword } from './addresses.js';
import { checkAgrees } from './fitting.js';
import { storing } from './incoming.js';
import { keptOptions, type SyncOptions } from './options.js';
import { batchedFor, keysAt, type Place, placeOf, type Target } from './place.js';
import { planSync } from './plan.js';
import { planOn } from './planning.js';
import { readDue } from './read-due.js';
import { isIndexFile, isSameFile } from './read-paths.js';
import { loadRecord, recordText, storeRecord } from './record.js';
import { type Spool, withSpool } from './spool.js';
import { sentencesOnSync } from './summary.js';
import { survey } from './survey.js';

/** What a sync did, by the ids of the curves. */
export interface Synced {
  readonly added: string[];
  readonly replaced: string[];
  readonly removed: string[];
  /** How many curves the index now has. */
  readonly size: number;
}

/**
 * Brings an index up to date with the files at some paths, in one change. It reads only those that are new or changed, and
 * writes nothing if there are none. Given a path or an address with no index, it makes one.
 */
export async function syncFiles(target: Target, paths: readonly string[], given: SyncOptions = {}): Promise<Synced> {
  const options = keptOptions('syncFiles', paths, given);
  const place = placeOf(target, options);
  await checkPaths(place, paths);
  return withSpool((spool) => {
    const syncing = new Syncing(place, paths, batchedFor(place, options), spool);
    return place.inTurn((held) => held.useIfThere((store) => syncing.attempt(store)));
  });
}

class Syncing {
  /** What the last attempt read. A writer that got in first has mostly left the record of files as it was. */
  #last: { readonly basis: string; readonly found: Awaited<ReturnType<Syncing['find']>> } | undefined;

  constructor(
    private readonly place: Place,
    private readonly paths: readonly string[],
    private readonly options: SyncOptions,
    private readonly spool: Spool,
  ) {}

  async attempt(store: Store | undefined): Promise<Synced> {
    const { place, options } = this;
    if (store) checkAgrees(store, place.name, options);
    const { curves = [], metadata = {}, revision = 0 } = (await store?.contents()) ?? {};
    const basis = `${store?.space} ${store?.dimension} ${recordText(metadata)}`;
    if (this.#last?.basis !== basis) this.#last = { basis, found: await this.find(store, metadata) };
    const { findings, space } = this.#last.found;

    const plan = await planOn(store, curves, (holdings) => planSync(findings, holdings, options));
    const [added, replaced] = [plan.added, plan.replaced].map((some) => some.map(({ id }) => id));
    if (!store && added.length === 0) throw new InputError('NO_CURVES', listed(this.paths), 'no curves found.');
    const remove = [...plan.removed, ...replaced];
    if (storeRecord(metadata, plan.record) || added.length + remove.length > 0) {
      await storing([...plan.replaced, ...plan.added], options, (adding) => {
        const change = { ...adding, remove, metadata, revision };
        return store ? store.change(change) : place.create({ space, normalize: options.normalize }, change);
      });
    }
    for (const sentence of sentencesOnSync(plan, Boolean(options.prune))) options.onNotice?.(sentence);
    return { added, replaced, removed: plan.removed, size: curves.length + added.length - plan.removed.length };
  }

  /** Reads the files that the index does not know as they are now. */
  private async find(store: Store | undefined, metadata: Properties) {
    const { place, paths, options } = this;
    const [known, keys] = [loadRecord(metadata, place.name), keysAt(place)];
    const found = await findFiles(paths.map(withoutPassword));
    // The index may lie in the folder that it follows, under any name.
    const own = place.path && keys.keyOf(place.path);
    const isOther = (name: string) => keys.keyOf(name) !== own;
    const unknown = found.unknown.filter(isOther);
    if (known.size === 0 && unknown.length > 0)
      options.onNotice?.(`Skipped ${counted(unknown.length, 'file')} of no known format: ${listed(unknown)}.`);
    const listing = { ...found, files: found.files.filter(({ name }) => isOther(name)) };
    const { record, due, gone } = survey(paths, listing, { record: known, keys }, options);
    const { files: read, space } = await readDue(due, { name: place.name, index: store }, options, this.spool);
    return { findings: { record, read, gone }, space };
  }
}

async function checkPaths({ path: index }: Place, paths: readonly string[]) {
  const wrongCall = (path: string, message: string) => new InvalidOptionError('INVALID_OPTION', path, message);
  if (index !== undefined && (index === '-' || (await stat(index).catch(() => undefined))?.isDirectory()))
    throw wrongCall(index, `${index} is no index file. The index comes first, and then the files that it follows.`);
  for (const path of paths) {
    const [shown, status] = [withoutPassword(path), await stat(path).catch(() => undefined)];
    if (path === '-' || (status && !status.isFile() && !status.isDirectory())) {
      const what = path === '-' ? 'standard input' : `${path}, which is a pipe or a device`;
      throw wrongCall(path, `sync cannot follow ${what}. Save it as a file, or use add.`);
    }
    // A shell's `*` names the index too, if it lies among the files.
    if (isAddress(path) || (status?.isFile() && !(await isSameFile(path, index)) && (await isIndexFile(path))))
      throw wrongCall(shown, `sync cannot follow ${shown}, which is an index. Give its files, or use add.`);
  }
}
