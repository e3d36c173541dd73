import {
  type Change,
  type Changed,
  CurveIndex,
  type CurveRecord,
  type Curves,
  type LoadOptions,
  type Properties,
  type SpaceOptions,
  type Store,
} from '@frechet-search/core';
import { checkChange, checkNames, copyOfCurve } from '@frechet-search/core/storage';
import { InvalidOptionError } from '@frechet-search/geometry';
import { type AttachOptions, attachTable } from './attach.js';
import { applyChange } from './change.js';
import { connect } from './connection/connect.js';
import type { DatabaseInput } from './connection/connections.js';
import { labelOf, loginOf } from './connection/login.js';
import { Home } from './home.js';
import { createIndex, createOwn, dropIndex } from './lifecycle.js';
import { renewSignatureFunction } from './migration.js';
import { OPEN_OPTIONS, type OpenOptions, settingsOf } from './options.js';
import { PostgresView } from './postgres-view.js';
import { listIndexes } from './state.js';

/** What `create` takes. */
export interface CreateOptions extends OpenOptions, SpaceOptions {
  /** The addresses of servers that are to hold the rows. Both this process and the database must reach them. */
  readonly shards?: readonly string[];
}

/**
 * A set of curves in PostgreSQL, with the queries and guarantees of a `CurveIndex`. Each call sees one snapshot, and any
 * number of processes may use the index at once.
 */
export class PostgresIndex<P = Properties> extends PostgresView<P> implements Store<P> {
  readonly #home: Home;

  private constructor(home: Home) {
    super(home);
    this.#home = home;
  }

  /** Makes an empty index. */
  static async create<P = Properties>(database: DatabaseInput, options: CreateOptions = {}): Promise<PostgresIndex<P>> {
    checkNames('create', options, [...OPEN_OPTIONS, 'space', 'normalize', 'shards']);
    const { space, normalize, shards = [] } = options;
    new CurveIndex({ space, normalize });
    if (!Array.isArray(shards))
      throw new InvalidOptionError('INVALID_OPTION', 'shards', 'shards must be an array of addresses.');
    const logins = shards.map((address) => loginOf(address, 'shards'));
    return PostgresIndex.#start(database, options, (home) => createOwn(home, { space, normalize }, logins));
  }

  /** Opens an index that was made or attached, in this release or any before. */
  static async open<P = Properties>(database: DatabaseInput, options: OpenOptions = {}): Promise<PostgresIndex<P>> {
    checkNames('open', options, OPEN_OPTIONS);
    return PostgresIndex.#start(database, options);
  }

  /** Makes an index that searches a PostGIS table in place. It changes no column or row, and sees others' changes. */
  static async attach(database: DatabaseInput, options: AttachOptions): Promise<PostgresIndex> {
    checkNames('attach', options, [...OPEN_OPTIONS, 'table', 'id', 'geometry', 'space']);
    const kept = { ...options };
    new CurveIndex({ space: kept.space });
    const missing = (['table', 'id', 'geometry'] as const).find(
      (name) => typeof kept[name] !== 'string' || kept[name] === '',
    );
    if (missing)
      throw new InvalidOptionError('INVALID_OPTION', missing, `attach needs ${missing}, as a name in the database.`);
    return PostgresIndex.#start(database, kept, (home) =>
      createIndex(home, (session) => attachTable(session, home.schema, kept)),
    );
  }

  /** The names of a database's indexes, in order. */
  static async list(database: DatabaseInput, options: Omit<OpenOptions, 'name'> = {}): Promise<string[]> {
    checkNames('list', options, ['timeout', 'onNotice']);
    const { timeout, notify } = settingsOf(options);
    const connected = connect(database, timeout, notify);
    return connected.use(listIndexes).finally(() => connected.close());
  }

  static async #start<P>(input: DatabaseInput, options: OpenOptions, make?: (home: Home) => Promise<void>) {
    const { schema, timeout, notify } = settingsOf(options);
    const home = new Home(connect(input, timeout, notify), schema, notify);
    try {
      await make?.(home);
      await home.open();
      await renewSignatureFunction(home);
      return new PostgresIndex<P>(home);
    } catch (error) {
      await home.database.close();
      throw error;
    }
  }

  /** The addresses of the shards, with no passwords. */
  get shards(): string[] {
    return this.#home.state.shards?.map(({ label }) => label) ?? [];
  }

  /** Whether these are the addresses of its shards, in order. */
  hasShards(addresses: readonly string[]): boolean {
    return String(addresses.map((address) => labelOf(loginOf(address, 'shards')))) === String(this.shards);
  }

  /** Adds a curve. If it is invalid or its id is taken, the index stays as it was. */
  async add(curve: CurveRecord<P>): Promise<void> {
    await this.change({ add: [copyOfCurve(curve, this.#home.state)] });
  }

  /** Adds all the curves or none, in bounded memory, and returns how many. Other writers wait meanwhile. */
  async addAll(curves: Curves<P>, options: LoadOptions = {}): Promise<number> {
    checkNames('addAll', options, ['onProgress']);
    return (await this.change({ ...options, add: curves ?? null })).added;
  }

  /** Removes the curve with this id, and returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.change({ remove: typeof id === 'string' ? [id] : [] })).removed > 0;
  }

  /** Removes curves, adds others and sets the metadata, in one transaction. */
  async change(change: Change<P>): Promise<Changed> {
    checkChange(change);
    return applyChange(this.#home, { ...change });
  }

  /** Runs work in which all reading sees the index at one moment. It holds one connection until the work ends. */
  async snapshot<Result>(work: (view: PostgresView<P>) => Promise<Result>): Promise<Result> {
    if (typeof work !== 'function')
      throw new InvalidOptionError('INVALID_OPTION', 'work', 'snapshot needs a function.');
    return this.#home.hold((reader) => work(new PostgresView<P>(reader)));
  }

  /** Removes all that was made for the index. An attached table and the extensions stay. */
  async drop(): Promise<void> {
    await dropIndex(this.#home);
  }

  /** Ends the connections that the index made. A pool or a PGlite that it was given stays open. */
  async close(): Promise<void> {
    await this.#home.database.close();
  }
}
