// From version 1 of the schema to version 2. No row and no tree changes, and an index is whole after any of the steps.
import { onServer } from './connection/connect.js';
import { beginWriting, type Database, type Session } from './connection/database.js';
import { DatabaseError, lacksTable } from './errors.js';
import type { Home } from './home.js';
import { createLedger, linkLedgers } from './ledger.js';
import { FIND_EXTENSIONS } from './settings.js';
import { loginAt } from './shards.js';
import { createSignatureFunction } from './signature-function.js';
import { quotedName, quotedText } from './sql.js';
import type { Shard } from './state.js';

/** Readers queue behind a wait for a table's lock, so one that can be done without lasts only this many milliseconds. */
const BRIEF_WAIT = 20;

/** Gives the shards their ledgers, in the writer's open transaction. */
export async function addLedgers(home: Home, session: Session, shards: readonly Shard[]): Promise<void> {
  // The transaction must not touch a shard before this, or its snapshot there would not see the ledger.
  for (const [at, shard] of shards.entries())
    await onServer(await loginAt(session, shard), home.database.timeout, (database) =>
      database.use((there) => there.run(`${beginWriting(database)}; ${createLedger(shard.name)}; COMMIT`)),
    ).catch((error: DatabaseError) => {
      throw error.code === 'NO_CONNECTION'
        ? new DatabaseError('SHARD_FAILED', `Shard ${at + 1}, ${error.message}`)
        : error;
    });
  await session.run(linkLedgers(home.schema, shards));
}

/** Gives the tables a replica identity, and returns whether all now have one. If not, the next write tries again. */
export async function allowReplication(home: Home): Promise<boolean> {
  const { isReplicable, attachment, shards = [] } = home.state;
  if (isReplicable || attachment) return false;
  const done = [await setIdentity(home.database, home.schema, shards.length > 0 ? ['meta'] : ['meta', 'pieces'])];
  for (const shard of shards) {
    const login = await home.use((session) => loginAt(session, shard));
    const setting = onServer(login, home.database.timeout, (database) => setIdentity(database, shard.name, ['pieces']));
    // The write itself names a shard that is down.
    done.push(await setting.catch((error: DatabaseError) => error.code !== 'NO_CONNECTION' && Promise.reject(error)));
  }
  return done.every(Boolean);
}

/** That needs the tables to itself for a moment. It waits for long readers only if no write would work without it. */
async function setIdentity(database: Database, schema: string, tables: readonly string[]): Promise<boolean> {
  let isNeeded = false;
  const setting = database.use(async (session) => {
    const published = await session.run(
      `${beginWriting(database)}; SELECT FROM pg_catalog.pg_publication_tables WHERE schemaname = ${quotedText(schema)}`,
    );
    isNeeded = published.length > 0;
    const statements = tables.map((table) => `ALTER TABLE ${quotedName(schema)}.${table} REPLICA IDENTITY FULL;`);
    await session.run(`${isNeeded ? '' : `SET LOCAL lock_timeout = ${BRIEF_WAIT};`} ${statements.join('')} COMMIT`);
    return true;
  });
  return setting.catch((error: DatabaseError) =>
    lacksTable(error) || (error.sqlState && !isNeeded) ? false : Promise.reject(error),
  );
}

/**
 * The function of version 1 looked its names up at every call, and so could fail in others' inserts. An attached index
 * takes no writes, so it gets the new function when its owner opens it. The values are the same.
 */
export async function renewSignatureFunction({ database, schema, state }: Home): Promise<void> {
  if (!state.attachment || state.bulk !== undefined) return;
  const renewing = database.use(async (session) => {
    const [old] = await session.run<{ version: number }>(`${beginWriting(database)}; ${FIND_EXTENSIONS};
      SELECT current_setting('server_version_num')::int AS version FROM pg_proc JOIN pg_language l ON l.oid = prolang
      WHERE pronamespace = ${quotedText(quotedName(schema))}::regnamespace AND proname = 'signature' AND lanname = 'plpgsql'
        AND pg_has_role(proowner, 'USAGE') AND current_setting('transaction_read_only') = 'off'`);
    await session.run(`${old ? createSignatureFunction(schema, state.space ?? 'euclidean', old.version) : ''}; COMMIT`);
  });
  // Searches work with either function, and another process may be renewing it just now.
  await renewing.catch((error: DatabaseError) => (error.sqlState ? undefined : Promise.reject(error)));
}
