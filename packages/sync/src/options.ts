import type { Normalization } from '@frechet-search/core';
import { checkObject } from '@frechet-search/core/storage';
import { checkNonNegative, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { checkReadOptions, type ReadOptions } from '@frechet-search/io';

/** How an index is reached by its path or its address. */
export interface StoreOptions {
  /** Which index of a database. Default `'curves'`. */
  readonly name?: string;
  /** The longest wait, in milliseconds, for a server that says nothing or for another writer. */
  readonly timeout?: number;
  readonly onNotice?: ReadOptions['onNotice'];
}

/** How paths are read. One may also be a saved index, or the address of a database. */
export interface PathOptions extends ReadOptions, StoreOptions {
  /** Drops the points that jump farther than this and back. */
  readonly dropSpikes?: number;
}

/** What `readPaths` takes. */
export interface SetOptions extends PathOptions {
  /** The number of the set that holds lines to be timed from end to end, which `trips` and stays do not cut. */
  readonly segments?: number;
}

/** What `addFiles` takes. `onNotice` hears all that was assumed, renamed or left out. */
export interface WriteOptions extends PathOptions {
  /** Is told now and then how many of the curves are stored. */
  readonly onStored?: (done: number, total: number) => void;
  /** About how many bytes of files are in memory at once. Beyond that, curves wait in a temporary file. Default 32 MiB for a database, and all for a file. */
  readonly batchBytes?: number;
}

/** What `buildIndex` takes. An index that is there must agree with these. */
export interface BuildOptions extends WriteOptions {
  readonly normalize?: Normalization;
  /** The addresses of the servers that hold a database's rows. */
  readonly shards?: readonly string[];
}

/** What `syncFiles` takes. */
export interface SyncOptions extends BuildOptions {
  /** Also removes the curves whose files are gone from the given folders. */
  readonly prune?: boolean;
}

/** The options that are for `io`, and any that nobody knows, which `io` refuses. */
export function readingOptions(options: SyncOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !OWN.includes(name)));
}

const OWN = ['name', 'timeout', 'dropSpikes', 'onStored', 'batchBytes', 'normalize', 'shards', 'prune'];

/** Checks a call that takes all options but `refused`, and copies them. A sync that reads no file must refuse them too. */
export function keptOptions<Options extends SyncOptions>(
  caller: string,
  paths: readonly string[],
  options: Options,
  refused: readonly (keyof SyncOptions)[] = [],
): Options {
  checkObject(`The options of ${caller}`, 'options', options);
  // The value is not shown, since it may be an address with its password.
  if (!Array.isArray(paths) || !paths.every((path) => typeof path === 'string'))
    throw new InvalidOptionError('INVALID_OPTION', 'paths', `${caller} needs a list of paths.`);
  const wrong = refused.find((name) => options[name] !== undefined);
  if (wrong) throw new InvalidOptionError('UNSUPPORTED_COMBINATION', wrong, `${caller} has no option ${wrong}.`);
  checkReadOptions(readingOptions(options));
  const { prune = false, onStored = () => {}, dropSpikes = 0, batchBytes = 0 } = options;
  if (typeof prune !== 'boolean') refuseOption('prune', 'true or false', prune);
  if (typeof onStored !== 'function') refuseOption('onStored', 'a function', onStored);
  checkNonNegative('dropSpikes', dropSpikes);
  checkNonNegative('batchBytes', batchBytes);
  return { ...options };
}
