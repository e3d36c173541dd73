import { InvalidOptionError } from '@frechet-search/geometry';
import type pg from 'pg';
import type { Database, PGliteLike, PoolLike } from './database.js';
import { labelOf, type Login, loginOf } from './login.js';
import { noticesOn } from './parameters.js';
import { overPGlite } from './pglite.js';
import { PooledDatabase } from './pooled-database.js';
import { Router, routesOf } from './routes.js';

/** The database behind each `Connections`, which is kept out of the public interface. */
export const LENDERS = new WeakMap<object, PooledDatabase>();

/** Nothing is connected until it is used. */
export function connect(input: string | object, timeout: number, notify: (message: string) => void): Database {
  if (typeof input === 'string') return ownDatabase(input, timeout, notify);
  const lender = LENDERS.get(input);
  if (lender) return lender.lentOut(timeout);
  if (typeof (input as PGliteLike | undefined)?.exec === 'function') return overPGlite(input as PGliteLike, timeout);
  if (typeof (input as PoolLike | undefined)?.totalCount === 'number')
    return new PooledDatabase(
      'The database',
      timeout,
      new Router([[{ pool: input as pg.Pool, follows: () => true }]]),
      'lent',
    );
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'database',
    'database must be a postgres:// address, Connections, a pool of pg, or a PGlite database.',
  );
}

/** A database with connections of its own. */
export function ownDatabase(address: string, timeout: number, notify: (message: string) => void): PooledDatabase {
  const login = loginOf(address);
  for (const notice of noticesOn(login.parameters)) notify(notice);
  return overLogin(login, timeout);
}

/** Runs work on a server, with connections of its own. */
export async function onServer<Result>(
  login: Login,
  timeout: number,
  work: (database: PooledDatabase) => Promise<Result>,
): Promise<Result> {
  const database = overLogin(login, timeout);
  return work(database).finally(() => database.close());
}

function overLogin(login: Login, timeout: number): PooledDatabase {
  return new PooledDatabase(labelOf(login), timeout, new Router(routesOf(login, timeout)), 'own');
}
