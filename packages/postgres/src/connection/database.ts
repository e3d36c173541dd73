// One way to talk to an address, to a pool of `pg` and to PGlite.

/** A pool of `pg`, as far as it is told apart here. */
export interface PoolLike {
  connect(): Promise<unknown>;
  readonly totalCount: number;
}

/** A PGlite database with the `cube` extension, as far as it is used here. */
export interface PGliteLike {
  exec(sql: string, options?: { blob?: never }): Promise<{ rows: unknown[] }[]>;
}

/** One connection, for as long as some work takes. Its methods throw a `DatabaseError`. */
export interface Session {
  /** Sends statements together, and returns the rows of the last. */
  run<Row = unknown>(sql: string): Promise<Row[]>;
  /** The same, with the rows of each statement. */
  runEach(sql: string): Promise<unknown[][]>;
  /** Fills a table from rows in the binary format of `COPY`. */
  copy(table: string, rows: Uint8Array): Promise<void>;
  /**
   * From now on, a statement may be silent for longer than the timeout, while a second connection sees the server at
   * work on it, and can run `probe`.
   */
  bePatient(probe?: string): Promise<void>;
}

/** A database that lends connections. */
export interface Database {
  /** Names it in messages, with no password. */
  readonly label: string;
  /** The longest wait for a silent server or for a lock, in milliseconds. It may be infinite. */
  readonly timeout: number;
  /**
   * Lends a connection. If the work fails, any transaction that it left open is rolled back. If the connection turns
   * out to have died while it was idle, the work starts again on another.
   */
  use<Result>(work: (session: Session) => Promise<Result>, timeout?: number): Promise<Result>;
  /** Ends the connections, unless they are the caller's own. */
  close(): Promise<void>;
}

/** The statement that starts a transaction that writes. The server then gives up waiting for a lock when we do. */
export function beginWriting({ timeout }: Database): string {
  return `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL jit=off${limitLocks(timeout)}`;
}

/** The setting for that, to follow another statement. */
export const limitLocks = (timeout: number): string =>
  timeout === Infinity ? '' : `; SET LOCAL lock_timeout=${Math.ceil(timeout)}`;
