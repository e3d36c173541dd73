// Making an index, and taking it away again.
import type { SpaceOptions } from '@frechet-search/core';
import type { Login } from './address.js';
import type { Session } from './database.js';
import { DatabaseError } from './errors.js';
import type { Home } from './home.js';
import { createTables } from './own-tables.js';
import { createExtension } from './settings.js';
import { createShard, identityOf, linkShards, loginAt, onServer, shardsFor } from './shards.js';
import { quotedName, quotedText } from './sql.js';
import { type Attachment, createState, EMPTY, type Shard } from './state.js';

/** Any number. Makers of indexes take turns on it, since two cannot create one extension at once. */
const MAKERS_LOCK = 0x46534931;

/** Runs the statements of `fill` in one transaction, where the name is free and `cube` is there. */
export async function createIndex(
  { database, schema }: Home,
  fill: (session: Session) => Promise<unknown>,
): Promise<void> {
  await database.use(async (session) => {
    const taken = await session.run(
      `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${MAKERS_LOCK}); SELECT 1 FROM pg_namespace WHERE nspname = ${quotedText(schema)}`,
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
  const made: number[] = [];
  try {
    // The shards go first, since one of them may be this very database.
    for (const [at, shard] of shards.entries()) await createShard(shard, logins[at]).then(() => made.push(at));
    await createIndex(home, async (session) => {
      await createExtension(session, 'postgres_fdw', database.label);
      const owner = await identityOf(session);
      await session.run(
        `${createState(schema, { ...EMPTY, ...options, shards, owner })}; ${linkShards(schema, shards, logins)}`,
      );
      // Shows now whether this server can reach them.
      for (const [at, { label }] of shards.entries())
        await session.run(`SELECT FROM ${home.table(`curves_${at}`)}`).catch((error: DatabaseError) => {
          if (!error.sqlState?.startsWith('08')) throw error;
          const message = `${database.label} cannot connect to shard ${at + 1}, ${label}: its address, login and sslmode must work from that server too.`;
          throw new DatabaseError('SHARD_FAILED', message, error.sqlState);
        });
    });
  } catch (error) {
    await Promise.allSettled(made.map((at) => dropShard(shards[at], logins[at])));
    throw error;
  }
}

/** Drops each thing by its name, and never with CASCADE, so that whatever of the user's depends on it stops the drop. */
export async function dropIndex(home: Home): Promise<void> {
  const schema = quotedName(home.schema);
  const shards = await home.write(async ({ session, state: { attachment, shards = [] } }) => {
    const logins: Login[] = [];
    for (const shard of shards) logins.push(await loginAt(session, shard));
    // A shard that is down would keep its rows for ever, with nothing left that knows of them.
    for (const login of logins) await onServer(login, (database) => database.use(async () => {}));
    const own = attachment
      ? `${await dropTreeOn(session, attachment)} DROP FUNCTION ${schema}.signature`
      : `DROP TABLE ${schema}.curves, ${schema}.pieces`;
    const links = shards.map(
      ({ name }) => `DROP USER MAPPING FOR CURRENT_USER SERVER ${quotedName(name)}; DROP SERVER ${quotedName(name)};`,
    );
    // Readers take `meta` first, so it is taken first here too.
    await session.run(`DROP TABLE ${schema}.meta; ${own}; ${links.join('')} DROP SCHEMA ${schema}`);
    return shards.map((shard, at) => [shard, logins[at]] as const);
  });
  for (const [shard, login] of shards) await dropShard(shard, login);
}

/** Our index is found by its name, which is random, since it follows its table to any other schema. */
async function dropTreeOn(session: Session, { index }: Attachment): Promise<string> {
  const trees = await session.run<{ tree: string }>(
    `SELECT oid::regclass::text AS tree FROM pg_class WHERE relname = ${quotedText(index)} AND relkind IN ('i', 'I')`,
  );
  return trees.map(({ tree }) => `DROP INDEX ${tree};`).join('');
}

async function dropShard({ name }: Shard, login: Login) {
  const schema = quotedName(name);
  await onServer(login, (database) =>
    database.use((session) => session.run(`DROP TABLE ${schema}.curves, ${schema}.pieces; DROP SCHEMA ${schema}`)),
  );
}
