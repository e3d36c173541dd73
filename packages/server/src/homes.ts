// Where a service's indexes are: the files of a folder, or the schemas of a database.
import { mkdir, readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { FrechetError, InvalidOptionError, type SpaceOptions, type Store } from '@frechet-search/core';
import { FileIndex } from '@frechet-search/core/node';
import type { Connections } from '@frechet-search/postgres';
import { isAddress } from '@frechet-search/sync';

/** No such name is a path. */
const INDEX_NAME = /^[A-Za-z0-9][\w-]{0,31}$/;

/** The indexes of a service. Each is opened once, and stays open. */
export class Home {
  /** The database's address, by which a thread reaches it for itself. */
  readonly address: string | undefined;
  readonly #folder: string;
  readonly #stores = new Map<string, Promise<Store>>();
  /** All indexes share these, or a service with many would use up the server's. */
  #connections: Connections | undefined;

  constructor(
    where: string,
    private readonly timeout: number,
  ) {
    this.address = isAddress(where) ? where : undefined;
    this.#folder = resolve(where);
  }

  /** Makes the folder, unless it is there or nothing may be written. */
  async prepare(readOnly: boolean): Promise<void> {
    if (this.address || readOnly) return;
    await mkdir(this.#folder, { recursive: true }).catch((cause) => this.#refuseFolder(cause));
  }

  async names(): Promise<string[]> {
    const names = this.address
      ? await (await postgres()).PostgresIndex.list(await this.#database(), { timeout: this.timeout })
      : (await readdir(this.#folder).catch((cause) => this.#refuseFolder(cause))).flatMap(
          (file) => /^(.*)\.fsi$/.exec(file)?.[1] ?? [],
        );
    return names.filter((name) => INDEX_NAME.test(name)).sort();
  }

  /** Runs work on an index. Another program may have dropped it, and then it is opened afresh the next time. */
  async use<Result>(name: string, work: (store: Store) => Promise<Result>): Promise<Result> {
    const opening = this.#stores.get(name) ?? this.#open(name);
    let store: Store | undefined;
    try {
      return await work((store = await opening));
    } catch (error) {
      const isGone = ['UNKNOWN_INDEX', 'INDEX_CLOSED'].includes((error as FrechetError).code);
      if ((isGone || !store) && this.#stores.get(name) === opening) this.#forget(name);
      throw isGone
        ? new FrechetError('UNKNOWN_INDEX', `There is no index named "${name}". PUT /v1/indexes/${name} makes one.`)
        : error;
    }
  }

  async create(name: string, options: SpaceOptions): Promise<void> {
    const { address, timeout } = this;
    const path = this.#pathOf(name);
    const made = address
      ? (await postgres()).PostgresIndex.create(await this.#database(), { ...options, name, timeout })
      : FileIndex.create(path, { ...options, timeout });
    await (await made).close();
    this.#forget(name);
  }

  async drop(name: string): Promise<void> {
    await this.use(name, (store) => store.drop());
    this.#forget(name);
  }

  /** A message without the folder's path, which is no business of a client's. */
  withoutPaths(message: string): string {
    return this.address ? message : message.replaceAll(join(this.#folder, '/'), '');
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.#stores.values()].map(async (store) => (await store).close()));
    await this.#connections?.close();
  }

  #open(name: string): Promise<Store> {
    const path = this.#pathOf(name);
    const { address, timeout } = this;
    const opening = address
      ? postgres().then(async ({ PostgresIndex }) => PostgresIndex.open(await this.#database(), { name, timeout }))
      : FileIndex.open(path, { timeout });
    this.#stores.set(name, opening);
    return opening;
  }

  async #database(): Promise<Connections> {
    const { Connections } = await postgres();
    return (this.#connections ??= new Connections(this.address as string, { timeout: this.timeout }));
  }

  #forget(name: string) {
    void this.#stores
      .get(name)
      ?.then((store) => store.close())
      .catch(() => {});
    this.#stores.delete(name);
  }

  #pathOf(name: string): string {
    if (INDEX_NAME.test(name)) return join(this.#folder, `${name}.fsi`);
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'name',
      "An index's name has up to 32 letters, digits, - and _, and starts with a letter or a digit.",
    );
  }

  #refuseFolder(cause: NodeJS.ErrnoException): never {
    throw new FrechetError(
      'FILE_SYSTEM',
      `The service's folder cannot be used (${cause.code}). It needs a folder, which holds NAME.fsi for each index.`,
      { cause },
    );
  }
}

/** It is loaded only for an address. */
const postgres = () => import('@frechet-search/postgres');
