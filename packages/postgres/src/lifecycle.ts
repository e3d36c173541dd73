// Making an index, and taking it away again.
import type { SpaceOptions } from '@frechet-search/core';
import { onServer } from './connection/connect.js';
import { beginWriting, type Session } from './connection/database.js';
import type { Login } from './connection/login.js';
import { noticesOn } from './connection/parameters.js';
import { DatabaseError } from './errors.js';
import type { Home } from './home.js';
import { identityOf, FIRST_COMMIT, linkLedgers } from './ledger.js';
import { createTables, TABLES } from './own-tables.js';
import { createExtension } from './settings.js';
import { adviceOn, createShard, linkShards, loginAt, shardsFor } from './shards.js';
import { quotedName, quotedText } from './sql.js';
import { createState, EMPTY, type Shard, storeState } from './state.js';
import { asWriter } from './writing.js';

/** Any number. Makers of indexes take turns on it, since two cannot create one extension at once. */
const MAKERS_LOCK = 0x46534931;

/** Runs the statements of `fill` in one transaction, where the name is free and `cube` is there. */
export async function createIndex(
  { database, schema }: Home,
  fill: (session: Session) => Promise<unknown>,
): Promise<void> {
  await database.use(async (session) => {
    const taken = await session.run(
      `${beginWriting(database)}; SELECT pg_advisory_xact_lock(${MAKERS_LOCK}); SELECT 1 FROM pg_namespace WHERE nspname = ${quotedText(schema)}`,
    );
    if (taken.length > 0)
      throw new DatabaseError(
        'INDEX_EXISTS',
        `${database.label} already has the schema ${quotedName(schema)}: open or drop that index, or choose another name.`,
      );
    await createExtension(session, 'cube', database.label);
    await fill(session);
    await session.run('COMMIT');
  });
}

/** Makes an index with tables of its own, here or on shards. */
export async function createOwn(home: Home, options: SpaceOptions, logins: readonly Login[]): Promise<void> {
  const { schema, database } = home;
  if (logins.length === 0)
    return createIndex(home, (session) =>
      session.run(`${createState(schema, { ...EMPTY, ...options })}; ${createTables(schema)}`),
    );
  const shards = shardsFor(schema, logins);
  const made: Login[] = [];
  for (const notice of logins.flatMap(({ parameters }) => noticesOn(parameters))) home.notify(notice);
  try {
    // The shards go first, since one of them may be this very database.
    for (const [at, shard] of shards.entries()) made.push(await createShard(shard, logins[at], database.timeout));
    await createIndex(home, async (session) => {
      await createExtension(session, 'postgres_fdw', database.label);
      const state = { ...EMPTY, ...options, shards, commit: FIRST_COMMIT };
      await session.run(
        `${createState(schema, state)}; ${linkShards(schema, shards, made)}; ${linkLedgers(schema, shards)}`,
      );
      await session.run(storeState(schema, { ...state, owner: await identityOf(session, schema) }));
      // Shows now whether this server can reach them.
      for (const [at, { label }] of shards.entries())
        await session.run(`SELECT FROM ${home.table(`curves_${at}`)}`).catch((error: DatabaseError) => {
          if (!error.sqlState?.startsWith('08')) throw error;
          const message = `${database.label} cannot connect to shard ${at + 1}, ${label}: ${adviceOn(error, 'its address, login and sslmode must work from that server too')}.`;
          throw new DatabaseError('SHARD_FAILED', message, error.sqlState);
        });
    });
  } catch (error) {
    await Promise.allSettled(made.map((login, at) => dropShard(home, shards[at], login)));
    throw error;
  }
}

/** Drops each thing by its name, and never with CASCADE, so that whatever of the user's depends on it stops the drop. */
export async function dropIndex(home: Home): Promise<void> {
  const schema = quotedName(home.schema);
  const shards = await asWriter(home, async (session, { attachment, shards = [] }) => {
    const logins: Login[] = [];
    for (const shard of shards) logins.push(await loginAt(session, shard));
    // A shard that is down would keep its rows for ever, with nothing left that knows of them.
    for (const login of logins)
      await onServer(login, home.database.timeout, (database) => database.use(async () => {}));
    // Readers take `meta` first, so it is taken first here too.
    await session.run(`DROP TABLE ${schema}.meta`);
    if (attachment) await dropTreesAndFunction(session, schema);
    else await session.run(dropTables(schema, shards));
    await session.run(`DROP SCHEMA ${schema}; COMMIT`);
    return shards.map((shard, at) => [shard, logins[at]] as const);
  });
  for (const [shard, login] of shards) await dropShard(home, shard, login);
}

/** A partition that was detached no longer goes with its table, so each is named. */
function dropTables(schema: string, shards: readonly Shard[]): string {
  const links = shards.map(
    (
      { name },
      at,
    ) => `DROP FOREIGN TABLE IF EXISTS ${[...TABLES, 'ledger'].map((table) => `${schema}.${table}_${at}`).join()};
      DROP USER MAPPING FOR CURRENT_USER SERVER ${quotedName(name)}; DROP SERVER ${quotedName(name)};`,
  );
  return `${links.join('')} DROP TABLE ${schema}.curves, ${schema}.pieces`;
}

/**
 * Our index follows its table to any schema, and a partition that was detached, or a table made `LIKE` it, keeps a copy
 * under another name. So it is found as what it is: a GiST tree on nothing but our function.
 */
async function dropTreesAndFunction(session: Session, schema: string) {
  const trees = await session.run<{ tree: string }>(`SELECT DISTINCT indexrelid::regclass::text AS tree
    FROM pg_proc f JOIN pg_depend ON refobjid = f.oid AND refclassid = 'pg_proc'::regclass AND classid = 'pg_class'::regclass
      JOIN pg_index ON indexrelid = objid JOIN pg_class c ON c.oid = objid JOIN pg_am a ON a.oid = relam
    WHERE pronamespace = ${quotedText(schema)}::regnamespace AND proname = 'signature'
      AND amname = 'gist' AND indnatts = 1 AND indpred IS NULL AND NOT relispartition`);
  await session.run(
    `${trees.map(({ tree }) => `DROP INDEX ${tree};`).join('')} DROP FUNCTION IF EXISTS ${schema}.signature`,
  );
}

async function dropShard({ database: { timeout } }: Home, { name }: Shard, login: Login) {
  const schema = quotedName(name);
  const drop = `DROP TABLE ${schema}.curves, ${schema}.pieces, ${schema}.ledger; DROP SCHEMA ${schema}`;
  await onServer(login, timeout, (database) =>
    database.use((session) => session.run(`${beginWriting(database)}; ${drop}; COMMIT`)),
  );
}
