import { checkNames } from '@frechet-search/core/storage';
import { type OpenOptions, settingsOf } from '../options.js';
import { LENDERS, ownDatabase } from './connect.js';
import type { PGliteLike, PoolLike } from './database.js';
import type { PooledDatabase } from './pooled-database.js';

/** A `postgres://` address, shared connections to one, a pool of `pg`, or a PGlite database. */
export type DatabaseInput = string | Connections | PoolLike | PGliteLike;

/** Up to ten connections to an address, for any number of indexes to share. An index with an address has as many itself. */
export class Connections {
  readonly #database: PooledDatabase;

  /** Nothing is connected until it is used. `timeout` limits connecting and closing. */
  constructor(address: string, options: Omit<OpenOptions, 'name'> = {}) {
    checkNames('Connections', options, ['timeout', 'onNotice']);
    const { timeout, notify } = settingsOf(options);
    this.#database = ownDatabase(address, timeout, notify);
    LENDERS.set(this, this.#database);
  }

  /** Ends the connections. Close the indexes that use them first. */
  close(): Promise<void> {
    return this.#database.close();
  }
}
