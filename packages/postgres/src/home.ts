import { FrechetError } from '@frechet-search/geometry';
import { attachedSource } from './attached-table.js';
import type { Database, Session } from './database.js';
import { DatabaseError } from './errors.js';
import { ownSource } from './own-tables.js';
import { Queue } from './queue.js';
import { EXTENSION_PATH, PLANNER_SETTINGS } from './settings.js';
import { checkOwner, failedShard } from './shards.js';
import type { Source } from './source.js';
import { quotedName } from './sql.js';
import { readState, SCHEMA_VERSION, selectState, type State } from './state.js';

/** An index at one moment, on one connection. */
export interface Snapshot {
  readonly session: Session;
  readonly state: State;
  readonly source: Source;
}

type Work<Result> = (snapshot: Snapshot) => Promise<Result>;

/** What gives an index its snapshots. */
export interface Reader {
  /** The state as it was last seen. */
  readonly state: State;
  /** The name of one of the index's tables. */
  table(name: string): string;
  /** Runs work on one snapshot. It may be started a second time, so it must only read. */
  read<Result>(work: Work<Result>): Promise<Result>;
}

const BEGIN = {
  read: `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PLANNER_SETTINGS.map((setting) => `SET LOCAL ${setting}`).join(';')}`,
  write: 'BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL jit=off',
};

type Purpose = keyof typeof BEGIN;

/** Where an index lives. It runs each piece of work in a transaction of its own. */
export class Home implements Reader {
  state!: State;
  /** The server has quoted it. It is asked for once, since that takes a tenth of a query's time. */
  #path: string | undefined;
  readonly #writes = new Queue();

  constructor(
    readonly database: Database,
    readonly schema: string,
  ) {}

  table(name: string): string {
    return `${quotedName(this.schema)}.${name}`;
  }

  /** Trips to the server are most of a search's time, so this saves those that it can. */
  read<Result>(work: Work<Result>): Promise<Result> {
    return this.#reading(async (session) => {
      const guessed = this.state?.attachment && (await this.#onKnownState(session, work));
      return guessed ? guessed.result : work(await this.#begin(session, 'read'));
    });
  }

  /** Runs work once, with a reader that gives all its callers one snapshot. They take turns on its connection. */
  hold<Result>(work: (reader: Reader) => Promise<Result>): Promise<Result> {
    return this.#reading(async (session) => {
      const snapshot = await this.#begin(session, 'read');
      const reads = new Queue();
      let isOver = false;
      const read: Reader['read'] = async (part) => {
        if (isOver) throw new FrechetError('INDEX_CLOSED', 'This snapshot ended with the function that was given it.');
        return reads.run(() => part(snapshot));
      };
      try {
        return await work({ state: snapshot.state, table: (name) => this.table(name), read });
      } finally {
        isOver = true;
        await reads.idle;
      }
    });
  }

  /** Runs work as the one writer. Readers do not wait for it. */
  write<Result>(work: Work<Result>): Promise<Result> {
    // They queue here, since each would otherwise wait on a connection that readers need.
    return this.#writes.run(() =>
      this.#use(async (session) => {
        const snapshot = await this.#begin(session, 'write');
        await checkOwner(session, this.schema, snapshot.state);
        const result = await work(snapshot);
        await session.run('COMMIT');
        return result;
      }),
    );
  }

  /** A reader's answer does not depend on its commit, and so does not wait for it. */
  #reading<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#use(async (session) => {
        const result = await work(session);
        const commit = session.run('COMMIT');
        resolve(result);
        await commit;
      }).catch(reject);
    });
  }

  async #use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    try {
      return await this.database.use(work);
    } catch (error) {
      throw (error instanceof DatabaseError && error.sqlState && (await failedShard(this))) || error;
    }
  }

  async #begin(session: Session, purpose: Purpose): Promise<Snapshot> {
    this.#path ??= (await session.run<{ path: string }>(EXTENSION_PATH))[0].path;
    this.state = await readState(session, this.schema, this.#opening(purpose), purpose === 'write');
    return this.#snapshotOn(session);
  }

  /**
   * The state of an attached table never changes, unless it is attached anew. So the transaction's start goes with the
   * work's first statement, and the state is checked afterwards. If that fails in any way, it gives nothing.
   */
  async #onKnownState<Result>(session: Session, work: Work<Result>): Promise<{ result: Result } | undefined> {
    const known = JSON.stringify(this.state);
    let isConfirmed = false;
    const run = async <Row>(sql: string): Promise<Row[]> => {
      if (isConfirmed) return session.run(sql);
      const results = await session.runEach(`${this.#opening('read')}; ${selectState(this.schema)}; ${sql}`);
      const [stored] = (results.find(({ length }) => length > 0) ?? []) as { version: number; state: string }[];
      isConfirmed = stored?.version <= SCHEMA_VERSION && stored.state === known;
      if (!isConfirmed) throw new RangeError('The state has changed.');
      return results.at(-1) as Row[];
    };
    try {
      const result = await work(this.#snapshotOn({ ...session, run }));
      if (!isConfirmed) await run('SELECT');
      return { result };
    } catch (error) {
      if (isConfirmed) throw error;
      await session.run('ROLLBACK');
      return undefined;
    }
  }

  /** The statements that start a transaction. Doubles come as text, and need all their digits. */
  #opening(purpose: Purpose): string {
    return `${BEGIN[purpose]}; SET LOCAL search_path = ${this.#path}; SET LOCAL extra_float_digits = 3`;
  }

  #snapshotOn(session: Session): Snapshot {
    const { schema, state } = this;
    const source = state.attachment ? attachedSource(schema, state, state.attachment) : ownSource(schema, state);
    return { session, state, source };
  }
}
