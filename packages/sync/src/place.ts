// Where an index is, or is to be. This is all that tells a file from a database.
import { stat } from 'node:fs/promises';
import {
  type Change,
  InvalidCurveError,
  InvalidOptionError,
  type SpaceOptions,
  type Store,
} from '@frechet-search/core';
import { FileIndex } from '@frechet-search/core/node';
import type { PostgresIndex } from '@frechet-search/postgres';
import { isAddress, withoutPassword } from './addresses.js';
import { FileKeys } from './keys.js';
import type { BuildOptions, StoreOptions } from './options.js';
import { untilUndisturbed } from './planning.js';

/** An index: an open store, which stays open, or the path of its file, or the address of its database. */
export type Target = Store | string;

/** What the curves of a new index are like. */
export type Shape = SpaceOptions & { readonly dimension?: number };

/** A place for an index. */
export interface Place {
  /** For messages. It has no password. */
  readonly name: string;
  readonly path: string | undefined;
  /** Runs work on the index. */
  use<Result>(work: (store: Store) => Promise<Result>): Promise<Result>;
  /** The same, where there may be none yet. */
  useIfThere<Result>(work: (store: Store | undefined) => Promise<Result>): Promise<Result>;
  /**
   * Runs work that plans one change and makes it, on the place that it is given. Other writers of a file wait meanwhile. In
   * a database they go on, and the work is run again if one got in first.
   */
  inTurn<Result>(work: (place: Place) => Promise<Result>): Promise<Result>;
  /** Makes the index with its first curves. If those are refused, no empty index is left to fix their space. */
  create(shape: Shape, first: Change): Promise<void>;
  /** Puts curves in the place of all that it holds, or makes it. */
  replace(shape: Shape, change: Change): Promise<void>;
}

/** Opens the index in a file or at a `postgres://` address. The caller closes it. */
export async function openStore(where: string, { name, timeout, onNotice }: StoreOptions = {}): Promise<Store> {
  checkWhere(where);
  return isAddress(where)
    ? (await postgres()).open(where, { name, timeout, onNotice })
    : FileIndex.open(where, { timeout });
}

/** Runs work on an index, and closes it again if it had to be opened. */
export async function withStore<Result>(
  target: Target,
  options: StoreOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  return placeOf(target, options).use(work);
}

/** The place of a target. */
export function placeOf(target: Target, options: BuildOptions): Place {
  if (typeof target !== 'string') return placeOfStore(target, options);
  checkWhere(target);
  if (options.shards && !isAddress(target))
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      'shards',
      'shards needs a postgres:// address as the index.',
    );
  return isAddress(target) ? placeInDatabase(target, options) : placeInFile(target, options);
}

/** What is nearly an address would be taken for a file, whose name errors repeat. */
function checkWhere(where: string) {
  if (typeof where === 'string' && !isAddress(where) && withoutPassword(where) !== where)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'address',
      `${withoutPassword(where)} is no address that can be read. It must start with postgres://.`,
    );
}

/** A file's record moves with it. A database lies in no folder, so it knows files by their whole paths. */
export const keysAt = ({ path }: Place): FileKeys => (path === undefined ? new FileKeys('/') : FileKeys.beside(path));

/** The options with the batches for a place. A file is searched in memory, so its curves need not wait on disk. */
export function batchedFor<Options extends BuildOptions>({ path }: Place, options: Options): Options {
  return { ...options, batchBytes: options.batchBytes ?? (path === undefined ? BATCH_BYTES : Infinity) };
}

const BATCH_BYTES = 2 ** 25;

/** It is loaded only when an address is given, since its driver would slow every start. */
const postgres = async () => (await import('@frechet-search/postgres')).PostgresIndex;

function opening(open: () => Promise<Store>, mayBeThere = async () => true): Pick<Place, 'use' | 'useIfThere'> {
  const closing = <Result>(store: Store | undefined, work: Promise<Result>) => work.finally(() => store?.close());
  const unlessMissing = (error: { code?: string }) =>
    error.code === 'UNKNOWN_INDEX' ? undefined : Promise.reject(error);
  return {
    use: (work) => open().then((store) => closing(store, work(store))),
    async useIfThere(work) {
      const store = (await mayBeThere()) ? await open().catch(unlessMissing) : undefined;
      return closing(store, work(store));
    },
  };
}

function placeInFile(path: string, { timeout }: BuildOptions): Place {
  const make =
    (replace: boolean) =>
    async ({ space, normalize }: Shape, first: Change) =>
      (await FileIndex.create(path, { space, normalize, timeout, first, replace })).close();
  // An empty file is what `mktemp` leaves.
  const hasBytes = async () => (await stat(path).catch(() => undefined))?.size !== 0;
  const place: Place = {
    name: path,
    path,
    ...opening(() => openStore(path, { timeout }), hasBytes),
    inTurn: (work) =>
      untilUndisturbed(timeout, () =>
        place.useIfThere((store) => (store ? placeOfStore(store, {}).inTurn(work) : work(place))),
      ),
    create: make(false),
    replace: make(true),
  };
  return place;
}

function placeInDatabase(address: string, options: BuildOptions): Place {
  const { name, timeout, shards, onNotice } = options;
  const shown = withoutPassword(address);
  const { use, useIfThere } = opening(async () => {
    const index = (await openStore(address, options)) as PostgresIndex;
    if (!shards || index.hasShards(shards)) return index;
    await index.close();
    throw mustDrop(shown, 'other shards');
  });
  async function create({ space, normalize }: Shape, first: Change) {
    const index = await (await postgres()).create(address, { name, timeout, shards, onNotice, space, normalize });
    try {
      await index.change(first);
    } catch (error) {
      // Another writer may have used it already.
      if (error instanceof InvalidCurveError && (await index.count()) === 0) await index.drop();
      throw error;
    } finally {
      await index.close();
    }
  }
  const replace: Place['replace'] = (shape, change) =>
    useIfThere((store) => (store ? refill(store, shown, shape, change) : create(shape, change)));
  const inTurn: Place['inTurn'] = (work) => untilUndisturbed(timeout, () => work(place));
  const place = { name: shown, path: undefined, use, useIfThere, inTurn, create, replace };
  return place;
}

function placeOfStore(store: Store, options: BuildOptions): Place {
  if (typeof store?.change !== 'function')
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'store',
      "The index must be a store, a file's path or a postgres:// address.",
    );
  if (options.shards)
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'shards', 'An open store has its shards already.');
  const name = store.path ?? 'the database';
  const use = <Result>(work: (store: Store) => Promise<Result>) => work(store);
  const replace: Place['replace'] = (shape, change) =>
    store instanceof FileIndex ? store.refill(shape, change) : refill(store, name, shape, change);
  const inTurn: Place['inTurn'] = (work) =>
    store instanceof FileIndex
      ? store.alone((held) => work(placeOfStore(held, {})))
      : untilUndisturbed(options.timeout, () => work(place));
  const place = { name, path: store.path, use, useIfThere: use, inTurn, create: replace, replace };
  return place;
}

async function refill(store: Store, name: string, { space, normalize, dimension }: Shape, change: Change) {
  if (
    store.space !== space ||
    store.normalize !== normalize ||
    (store.dimension ?? dimension) !== (dimension ?? store.dimension)
  )
    throw mustDrop(name, 'another space, dimension or normalization');
  await store.change({ metadata: {}, ...change, remove: 'all' });
}

function mustDrop(name: string, what: string): InvalidOptionError {
  const message = `${name} has an index of this name with ${what}. Drop it first, or pass another \`name\`.`;
  return new InvalidOptionError('UNSUPPORTED_COMBINATION', 'name', message);
}
