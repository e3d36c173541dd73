import { FrechetError } from '@frechet-search/geometry';
import type pg from 'pg';
import { DatabaseError, explained, silent } from '../errors.js';
import type { Database, Session } from './database.js';
import { Loan } from './loan.js';
import type { Router } from './routes.js';
import { Silence } from './silence.js';
import { RefusedMethod } from './strict-client.js';

/** A database behind pools of `pg`, which are either our own or lent by the caller. */
export class PooledDatabase implements Database {
  readonly #router: Router;
  readonly #areOwn: boolean;
  /** Of all connections together. */
  readonly #silence = new Silence();
  readonly #begun = new Set<Promise<unknown>>();
  readonly #loans = new Set<Loan>();
  #closing: Promise<void> | undefined;

  constructor(
    readonly label: string,
    readonly timeout: number,
    router: Router,
    pools: 'own' | 'lent',
  ) {
    this.#router = router;
    this.#areOwn = pools === 'own';
  }

  /** The password that the last connection was made with, wherever it came from. */
  get password(): string | undefined {
    return this.#router.current?.password?.();
  }

  /** The same connections, for a user who cannot end them. */
  lentOut(timeout: number): PooledDatabase {
    return new PooledDatabase(this.label, timeout, this.#router, 'lent');
  }

  async use<Result>(work: (session: Session) => Promise<Result>, timeout = this.timeout): Promise<Result> {
    if (this.#closing || this.#pools.some(({ ending }) => ending))
      throw new FrechetError('INDEX_CLOSED', 'The connections of this index were closed.');
    const result = this.#lend(work, timeout);
    this.#begun.add(result);
    return result.finally(() => this.#begun.delete(result));
  }

  async close(): Promise<void> {
    if (this.#areOwn) await (this.#closing ??= this.#end());
  }

  get #pools(): pg.Pool[] {
    return this.#router.hosts.flat().map(({ pool }) => pool);
  }

  async #lend<Result>(work: (session: Session) => Promise<Result>, timeout: number): Promise<Result> {
    // After a restart, every connection that the pools hold may be dead.
    for (let spare = this.#pools.reduce((sum, { totalCount }) => sum + totalCount, 0); ; spare--) {
      const loan = await this.#borrow(timeout);
      this.#loans.add(loan);
      try {
        return await work(loan);
      } catch (error) {
        await loan.rollBack();
        if (!loan.wasDead || spare === 0) throw error;
      } finally {
        this.#loans.delete(loan);
        loan.giveBack();
      }
    }
  }

  async #borrow(timeout: number): Promise<Loan> {
    const { label } = this;
    const from = (pool: pg.Pool) => {
      const coming = pool.connect();
      return this.#silence.bound(coming, timeout, () => {
        coming.then((late) => late.release()).catch(() => {});
        return silent(label, timeout);
      });
    };
    const start = performance.now();
    const [client, pool] = await this.#router.borrow(from).catch((error: Error) => {
      if (error instanceof RefusedMethod)
        throw new DatabaseError('ACCESS_DENIED', `${label} was not logged in to: ${error.message}.`);
      // The driver's own limit on connecting is the timeout too, unless connect_timeout is shorter.
      const isLate = error.message === 'timeout expired' && performance.now() - start > 0.9 * timeout;
      throw isLate ? silent(label, timeout) : explained(error, label);
    });
    return new Loan(client, { label, pool, timeout, hear: this.#silence.hear });
  }

  /** Lets the work that was begun finish first. A pool that ends leaves those who wait for it waiting for ever. */
  async #end() {
    const stalled = () =>
      new DatabaseError('TIMED_OUT', `The index was closed while this call had stalled for ${this.timeout} ms.`);
    const isDone = await this.#silence.bound(Promise.allSettled(this.#begun), this.timeout, stalled).then(
      () => true,
      () => false,
    );
    for (const loan of this.#loans) loan.cut(stalled());
    // A pool also waits for its connections to come back, which stalled work may never let them do.
    const ending = Promise.all(this.#pools.map((pool) => pool.end()));
    if (isDone) await this.#silence.bound(ending, this.timeout, stalled).catch(() => {});
  }
}
