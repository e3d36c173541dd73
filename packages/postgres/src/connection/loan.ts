import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import copyStreams from 'pg-copy-streams';
import { type DatabaseError, explained, silent } from '../errors.js';
import type { Session } from './database.js';
import { Silence } from './silence.js';

/** A server that gives up on a lock says so a moment after the timeout, and that is the better message. */
const GRACE = 200;

/** Rows go out in slices of this many bytes, so that a slow line still shows progress. */
const SLICE = 2 ** 18;

/** Whose connection it is, and who is told of every sign of life on it. */
export interface Lender {
  readonly label: string;
  readonly pool: pg.Pool;
  readonly timeout: number;
  readonly hear: () => void;
}

/** A connection of `pg` while it is lent. */
export class Loan implements Session {
  readonly #client: pg.PoolClient;
  readonly #lender: Lender;
  readonly #silence = new Silence();
  /** Why the connection ended. The driver tells later statements only that it has. */
  #end: DatabaseError | undefined;
  #hasAnswered = false;
  #probe: string | undefined;
  #witness: pg.Client | undefined;

  constructor(client: pg.PoolClient, lender: Lender) {
    this.#client = client.on('error', this.#lose);
    this.#lender = lender;
    client.connection?.stream.on('data', this.#hear).on('drain', this.#hear);
  }

  /** Whether it was dead before it was lent. */
  get wasDead(): boolean {
    return !this.#hasAnswered && this.#end?.code === 'NO_CONNECTION';
  }

  async run<Row>(sql: string): Promise<Row[]> {
    return ((await this.runEach(sql)).at(-1) ?? []) as Row[];
  }

  async runEach(sql: string): Promise<unknown[][]> {
    return [await this.#ask(() => this.#client.query(sql))].flat().map(({ rows }) => rows);
  }

  async copy(table: string, rows: Uint8Array): Promise<void> {
    const slices = Array.from({ length: Math.ceil(rows.length / SLICE) }, (_, at) =>
      rows.subarray(at * SLICE, (at + 1) * SLICE),
    );
    const statement = copyStreams.from(`COPY ${table} FROM STDIN (FORMAT binary)`);
    await this.#ask(() => pipeline(slices, this.#client.query(statement)));
  }

  async bePatient(probe = ''): Promise<void> {
    if (this.#lender.timeout === Infinity) return;
    const [{ pid }] = await this.run<{ pid: number }>('SELECT pg_catalog.pg_backend_pid() AS pid');
    this.#probe = `${probe}; SELECT FROM pg_catalog.pg_stat_activity
      WHERE pid = ${pid} AND state IN ('active', 'disabled') AND wait_event_type IS DISTINCT FROM 'Client'`;
  }

  /** Cuts the connection, after which every statement fails with this error. */
  cut(error: DatabaseError): DatabaseError {
    this.#end ??= error;
    this.#client.connection?.stream.destroy();
    return this.#end;
  }

  /** Ends a transaction that failed, or else the connection. */
  async rollBack(): Promise<void> {
    const hasAnswered = this.#hasAnswered;
    this.#probe = undefined;
    await this.run('ROLLBACK').catch((error) => this.cut(error));
    this.#hasAnswered = hasAnswered;
  }

  giveBack(): void {
    this.#client.connection?.stream.off('data', this.#hear).off('drain', this.#hear);
    if (!this.#end) this.#client.off('error', this.#lose);
    this.#client.release(this.#end !== undefined);
  }

  readonly #hear = () => {
    this.#silence.hear();
    this.#lender.hear();
  };

  readonly #lose = (error: unknown) => void (this.#end ??= explained(error, this.#lender.label));

  async #ask<Result>(send: () => Promise<Result>): Promise<Result> {
    const { label, timeout } = this.#lender;
    if (this.#end) throw this.#end;
    try {
      const result = await this.#silence.bound(
        send(),
        timeout + GRACE,
        () => this.cut(silent(label, timeout)),
        this.#lookForLife,
      );
      this.#hasAnswered = true;
      return result;
    } catch (thrown) {
      const error = this.#end ?? explained(thrown, label);
      throw error.code === 'NO_CONNECTION' ? this.cut(error) : error;
    } finally {
      this.#dismissWitness();
    }
  }

  /** The second connection is not one of the pool's, which may have none to spare. */
  readonly #lookForLife = () => {
    const probe = this.#probe;
    if (!probe) return;
    this.#dismissWitness();
    const { Client, options } = this.#lender.pool as pg.Pool & { Client: typeof pg.Client };
    const witness = (this.#witness = new Client(options).on('error', () => {}));
    const look = async () => {
      await witness.connect();
      if ([await witness.query(probe)].flat().at(-1)?.rowCount) this.#hear();
      await witness.end();
    };
    // If it fails, the silence just goes on.
    look().catch(() => {});
  };

  #dismissWitness() {
    this.#witness?.connection?.stream.destroy();
    this.#witness = undefined;
  }
}
