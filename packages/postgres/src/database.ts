// One way to talk to a pool of `pg` and to PGlite.
import { pipeline } from 'node:stream/promises';
import { FrechetError, InvalidOptionError } from '@frechet-search/geometry';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { labelOf, loginOf, withSslMode } from './address.js';
import { explained } from './errors.js';
import { Queue } from './queue.js';

/** A pool of `pg`, as far as it is told apart here. */
export interface PoolLike {
  connect(): Promise<unknown>;
  readonly totalCount: number;
}

/** A PGlite database with the `cube` extension, as far as it is used here. */
export interface PGliteLike {
  exec(sql: string, options?: { blob?: never }): Promise<{ rows: unknown[] }[]>;
}

/** A `postgres://` address, a pool of `pg`, or a PGlite database. */
export type DatabaseInput = string | PoolLike | PGliteLike;

/** One connection, for as long as some work takes. Its methods throw a `DatabaseError`. */
export interface Session {
  /** Sends statements together, and returns the rows of the last. */
  run<Row = unknown>(sql: string): Promise<Row[]>;
  /** The same, with the rows of each statement. */
  runEach(sql: string): Promise<unknown[][]>;
  /** Fills a table from lines in the text format of `COPY`. */
  copy(table: string, lines: string): Promise<void>;
}

/** A database that lends connections. */
export interface Database {
  /** Names it in messages, with no password. */
  readonly label: string;
  /** Lends a connection. If the work fails, any transaction that it left open is rolled back. */
  use<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
  /** Ends the connections, unless they are the caller's own. */
  close(): Promise<void>;
}

/** In seconds, unless PGCONNECT_TIMEOUT says otherwise. */
const CONNECT_TIMEOUT = 15;

/** Nothing is connected until it is used. */
export function connect(input: DatabaseInput): Database {
  if (typeof input === 'string') {
    const { sslmode = '' } = loginOf(input);
    if (['prefer', 'allow'].includes(sslmode)) return withTlsIfOffered(input);
    // That is what the driver makes of these two, with a long warning.
    const isVerified = ['require', 'verify-ca'].includes(sslmode) && !input.includes('uselibpqcompat=');
    return overAddress(isVerified ? withSslMode(input, 'verify-full') : input);
  }
  if (typeof (input as PGliteLike | undefined)?.exec === 'function') return overPGlite(input as PGliteLike);
  if (typeof (input as PoolLike | undefined)?.totalCount === 'number')
    return overPool(input as pg.Pool, 'The database');
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'database',
    'database must be a postgres:// address, a pool of pg, or a PGlite database.',
  );
}

function overAddress(address: string): Database {
  const connectionTimeoutMillis = 1000 * Number(process.env.PGCONNECT_TIMEOUT ?? CONNECT_TIMEOUT);
  // The pool's own timeout would also end a long wait for a free connection.
  class Client extends pg.Client {
    constructor(config?: pg.ClientConfig) {
      super({ ...config, connectionTimeoutMillis });
    }
  }
  const pool = new pg.Pool({ connectionString: address, Client, keepAlive: true, allowExitOnIdle: true });
  // An idle connection that is lost is replaced when one is next needed.
  pool.on('error', () => {});
  return closable(overPool(pool, labelOf(loginOf(address))), () => pool.end());
}

/** Lets the work that was begun finish before `end`. A pool that ends leaves those who wait for it waiting for ever. */
function closable({ label, use }: Pick<Database, 'label' | 'use'>, end: () => Promise<unknown>): Database {
  const begun = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  return {
    label,
    close: () => (closing ??= Promise.allSettled(begun).then(async () => void (await end()))),
    async use(work) {
      if (closing) throw closed();
      const result = use(work);
      begun.add(result);
      return result.finally(() => begun.delete(result));
    },
  };
}

const closed = () => new FrechetError('INDEX_CLOSED', 'The connections of this index were closed.');

/** What `sslmode=prefer` means to psql. The driver alone would demand a verified certificate. */
function withTlsIfOffered(address: string): Database {
  const [secure, plain] = ['no-verify', 'disable'].map((mode) => overAddress(withSslMode(address, mode)));
  const choose = () =>
    secure
      .use(async () => secure)
      .catch((error: Error) => (error.message.includes('does not support SSL') ? plain : Promise.reject(error)));
  let chosen: Database | undefined;
  const use: Database['use'] = async (work) => (chosen ??= await choose()).use(work);
  return closable({ label: secure.label, use }, () => Promise.all([secure.close(), plain.close()]));
}

function sessionOf(runEach: Session['runEach'], copy: Session['copy']): Session {
  return { runEach, copy, run: async <Row>(sql: string) => ((await runEach(sql)).at(-1) ?? []) as Row[] };
}

function overPool(pool: pg.Pool, label: string): Database {
  const fail = (error: unknown): never => {
    throw explained(error, label);
  };
  // A connection that is lost while it is lent says so here, and also to the statement that is under way.
  const ignore = () => {};
  return {
    label,
    close: async () => {},
    async use(work) {
      if (pool.ending) throw closed();
      const client = (await pool.connect().catch(fail)).on('error', ignore);
      let isBroken = false;
      try {
        return await work(
          sessionOf(
            (sql) => client.query(sql).then((results) => [results].flat().map(({ rows }) => rows), fail),
            (table, lines) => pipeline([lines], client.query(copyStreams.from(`COPY ${table} FROM STDIN`))).catch(fail),
          ),
        );
      } catch (error) {
        await client.query('ROLLBACK').catch(() => (isBroken = true));
        throw error;
      } finally {
        if (!isBroken) client.off('error', ignore);
        client.release(isBroken);
      }
    },
  };
}

/** PGlite has one connection, so all indexes on it take turns. */
const turns = new WeakMap<PGliteLike, Queue>();

function overPGlite(pglite: PGliteLike): Database {
  const label = 'The database';
  const queue = turns.get(pglite) ?? new Queue();
  turns.set(pglite, queue);
  const exec = (sql: string, blob?: Blob) =>
    pglite.exec(sql, { blob: blob as never }).catch((error) => Promise.reject(explained(error, label)));
  const session = sessionOf(
    async (sql) => (await exec(sql)).map(({ rows }) => rows),
    async (table, lines) => void (await exec(`COPY ${table} FROM '/dev/blob'`, new Blob([lines]))),
  );
  return {
    label,
    close: async () => {},
    use: (work) =>
      queue.run(async () => {
        try {
          return await work(session);
        } catch (error) {
          await pglite.exec('ROLLBACK').catch(() => {});
          throw error;
        }
      }),
  };
}
