import { FrechetError } from '@frechet-search/geometry';
import { attachedSource } from './attached-table.js';
import { checkAttachment } from './attachment-check.js';
import type { Database, Session } from './connection/database.js';
import { DatabaseError, lacksTable } from './errors.js';
import { findFooting, type Footing, type Opened } from './footing.js';
import { ownSource } from './own-tables.js';
import { Queue } from './queue.js';
import { FIND_EXTENSIONS } from './settings.js';
import { failedShard } from './shards.js';
import type { Source } from './source.js';
import { quotedName } from './sql.js';
import { SCHEMA_VERSION, type State, stateIn } from './state.js';

/** An index at one moment, on one connection. */
export interface Snapshot {
  readonly session: Pick<Session, 'run'>;
  readonly state: State;
  readonly source: Source;
  /** See {@link Opened.marks}. */
  readonly marks?: string;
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
  /** Throws if an attached table no longer fits its index. */
  check(snapshot: Snapshot): Promise<void>;
}

/** PostgreSQL's codes for a type and for a function that it does not find, as after an extension has moved. */
const NOT_ON_THE_PATH = ['42704', '42883'];

/** Where an index lives. It runs each piece of work in a transaction of its own. */
export class Home implements Reader {
  state!: State;
  /** Writers queue here, since each would otherwise wait on a connection that readers need. */
  readonly writers = new Queue();
  #footing: Footing | undefined;
  #checkedMarks: string | undefined;

  constructor(
    readonly database: Database,
    readonly schema: string,
    readonly notify: (message: string) => void,
  ) {}

  table(name: string): string {
    return `${quotedName(this.schema)}.${name}`;
  }

  /** Reads the state. It waits for no attached table and checks none, since an index that no longer fits must be dropped. */
  async open(): Promise<void> {
    await this.use((session) => this.#findFooting(session));
  }

  /** Trips to the server are most of a search's time, so this saves those that it can. */
  read<Result>(work: Work<Result>): Promise<Result> {
    return this.#reading(async (session) => {
      try {
        const guessed = await this.#onKnownState(session, work);
        return guessed ? guessed.result : await work(await this.#begin(session));
      } catch (error) {
        if (!(error instanceof DatabaseError && NOT_ON_THE_PATH.includes(error.sqlState ?? ''))) throw error;
        await this.#startOver(session);
        return work(await this.#begin(session));
      }
    });
  }

  /** Runs work once, with a reader that gives all its callers one snapshot. They take turns on its connection. */
  hold<Result>(work: (reader: Reader) => Promise<Result>): Promise<Result> {
    return this.#reading(async (session) => {
      // The work cannot be started again, so the path must be right at once.
      const snapshot = await this.#begin(session, FIND_EXTENSIONS);
      const reads = new Queue();
      let isOver = false;
      const read: Reader['read'] = async (part) => {
        if (isOver) throw new FrechetError('INDEX_CLOSED', 'This snapshot ended with the function that was given it.');
        return reads.run(() => part(snapshot));
      };
      try {
        return await work({ state: snapshot.state, table: (name) => this.table(name), read, check: this.check });
      } finally {
        isOver = true;
        await reads.idle;
      }
    });
  }

  readonly check = async ({ session, state, marks }: Snapshot): Promise<void> => {
    if (!state.attachment || marks === this.#checkedMarks) return;
    const notices = await checkAttachment(session, this.schema, state.attachment);
    // Searches that started together have all checked, and one of them tells.
    if (marks === this.#checkedMarks) return;
    this.#checkedMarks = marks;
    for (const notice of notices) this.notify(notice);
  };

  /** Lends a connection, and names the shard if that is why the work failed. */
  async use<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    try {
      return await this.database.use(work);
    } catch (error) {
      const shards = (this.state as State | undefined)?.shards;
      throw (error instanceof DatabaseError && (await failedShard(this.database, this.schema, shards, error))) || error;
    }
  }

  snapshotOn(session: Snapshot['session'], state: State, marks?: string): Snapshot {
    const { schema } = this;
    const source = state.attachment ? attachedSource(schema, state, state.attachment) : ownSource(schema, state);
    return { session, state, source, marks };
  }

  /** A reader's answer does not depend on its commit, and so does not wait for it. */
  #reading<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.use(async (session) => {
        const result = await work(session);
        const commit = session.run('COMMIT');
        resolve(result);
        await commit;
      }).catch(reject);
    });
  }

  async #findFooting(session: Session): Promise<Footing> {
    const footing = await findFooting(session, this.schema, this.database.timeout);
    this.state = footing.state;
    this.#footing = footing.isWhole ? footing : undefined;
    return footing;
  }

  async #startOver(session: Session) {
    this.#footing = undefined;
    await session.run('ROLLBACK');
  }

  async #begin(session: Session, next = ''): Promise<Snapshot> {
    for (; ; await this.#startOver(session)) {
      const known = this.#footing;
      const footing = known ?? (await this.#findFooting(session));
      const results = await session.runEach(`${footing.opening}; ${next}`).catch((error: DatabaseError) => {
        // A table that was there has gone, or has become another kind of thing.
        if (known && (lacksTable(error) || error.sqlState?.startsWith('42'))) return undefined;
        throw error;
      });
      if (!results) continue;
      const opened = openedIn(results);
      const state = stateIn(opened, this.schema);
      if (opened?.isStale || state.attachment?.index !== footing.state.attachment?.index) continue;
      return this.snapshotOn(session, (this.state = state), opened?.marks);
    }
  }

  /**
   * The state of an attached table never changes, unless it is attached anew. So the transaction's start goes with the
   * work's first statement, and the state is checked afterwards. If that fails while the server answers, it gives nothing.
   */
  async #onKnownState<Result>(session: Session, work: Work<Result>): Promise<{ result: Result } | undefined> {
    const [footing, marks] = [this.#footing, this.#checkedMarks];
    if (!footing?.state.attachment || marks === undefined) return undefined;
    const known = JSON.stringify(footing.state);
    let isConfirmed = false;
    const run = async <Row>(sql: string): Promise<Row[]> => {
      if (isConfirmed) return session.run(sql);
      const results = await session.runEach(`${footing.opening}; ${sql}`);
      const { version = Infinity, state, marks: found, isStale } = openedIn(results) ?? {};
      isConfirmed = version <= SCHEMA_VERSION && state === known && found === marks && !isStale;
      if (!isConfirmed) throw new RangeError('The state has changed.');
      return results.at(-1) as Row[];
    };
    try {
      const result = await work(this.snapshotOn({ run }, footing.state, marks));
      if (!isConfirmed) await run('SELECT');
      return { result };
    } catch (error) {
      if (isConfirmed || (error as DatabaseError).code === 'TIMED_OUT') throw error;
      await session.run('ROLLBACK');
      return undefined;
    }
  }
}

const openedIn = (results: unknown[][]) => results.find(({ length }) => length > 0)?.[0] as Opened | undefined;
