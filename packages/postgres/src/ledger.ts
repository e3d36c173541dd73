// What the shards know of the index's commits. They commit one after another, and the first server last, so a writer
// that finds them ahead must tell a commit that broke off from one that another copy of the first server completed.
import { randomBytes } from 'node:crypto';
import type { Session } from './connection/database.js';
import { DatabaseError } from './errors.js';
import { optionsOf, quotedName, quotedText } from './sql.js';
import type { Shard, State } from './state.js';

/**
 * The row of the kind `latest` is written with each commit's rows, and holds all that the first server stores. A row of
 * the kind `confirmed` says that the first server committed too. It is a row of its own, so that it waits for no lock.
 */
const COLUMNS = 'kind text NOT NULL, token text NOT NULL, parent text, state text, metadata text';

/** The token of a ledger that has seen no commit. It has no state. */
export const FIRST_COMMIT = '0';

/** The latest commit on one shard. */
export interface Entry {
  readonly token: string;
  readonly parent: string | null;
  readonly state: string | null;
  /** Whether any shard has heard that a first server completed it. */
  readonly isConfirmed: boolean;
  /** The foreign table that it came from. */
  readonly table: string;
}

const ledgersOf = (schema: string, shards: readonly Shard[]) =>
  shards.map((_, at) => `${quotedName(schema)}.ledger_${at}`);

/** The statements that make the ledger on a shard, unless it is there. */
export function createLedger(schema: string): string {
  const ledger = `${quotedName(schema)}.ledger`;
  return `CREATE TABLE IF NOT EXISTS ${ledger} (${COLUMNS}); ALTER TABLE ${ledger} REPLICA IDENTITY FULL;
    INSERT INTO ${ledger} SELECT 'latest', '${FIRST_COMMIT}' WHERE NOT EXISTS (SELECT FROM ${ledger})`;
}

/** The statements that let the first server reach the ledgers. */
export function linkLedgers(schema: string, shards: readonly Shard[]): string {
  const link = (table: string, at: number) =>
    `CREATE FOREIGN TABLE ${table} (${COLUMNS}) SERVER ${quotedName(shards[at].name)} ${optionsOf({ schema_name: shards[at].name, table_name: 'ledger' })}`;
  return ledgersOf(schema, shards).map(link).join(';');
}

/** Reads the ledgers, and locks them. So writers take turns even if they come through different copies of the first server. */
export async function lockLedgers(session: Session, schema: string, shards: readonly Shard[]): Promise<Entry[]> {
  const tables = ledgersOf(schema, shards);
  const results = await session.runEach(
    tables.map((table) => `SELECT kind, token, parent, state FROM ${table} FOR UPDATE`).join(';'),
  );
  const rows = (results as (Entry & { kind: string })[][]).flatMap((found, at) =>
    found.map((row) => ({ ...row, table: tables[at] })),
  );
  const confirmed = new Set(rows.filter(({ kind }) => kind === 'confirmed').map(({ token }) => token));
  return tables.map((table, at) => {
    const latest = rows.find((row) => row.table === table && row.kind === 'latest');
    if (latest) return { ...latest, isConfirmed: confirmed.has(latest.token) };
    throw new DatabaseError(
      'SHARD_FAILED',
      `Shard ${at + 1}, ${shards[at].label}, has lost the rows of its ledger: restore it from a backup.`,
    );
  });
}

/** A token counts the commits, and no two writers make the same one. */
export const tokenAfter = (token: string): string => `${parseInt(token) + 1}-${randomBytes(8).toString('hex')}`;

/** The statements that enter a commit, once it is in `meta`. The metadata may be large, so it is sent only if it is new. */
export function enterCommit(schema: string, state: State, parent: string, hasNewMetadata: boolean): string {
  const metadata = hasNewMetadata ? `, metadata = (SELECT metadata FROM ${quotedName(schema)}.meta)` : '';
  const values = `token = ${quotedText(state.commit ?? '')}, parent = ${quotedText(parent)}, state = ${quotedText(JSON.stringify(state))}`;
  return ledgersOf(schema, state.shards ?? [])
    .map(
      (table) =>
        `DELETE FROM ${table} WHERE kind = 'confirmed'; UPDATE ${table} SET ${values}${metadata} WHERE kind = 'latest'`,
    )
    .join(';');
}

/** The statements that tell the shards that the first server has committed. */
export function confirmCommit(schema: string, { shards = [], commit = '' }: State): string {
  return ledgersOf(schema, shards)
    .map((table) => `INSERT INTO ${table} (kind, token) VALUES ('confirmed', ${quotedText(commit)})`)
    .join(';');
}

/**
 * Tells a database from one that was restored from its dump, or made with it as a template. A failover and `pg_upgrade`
 * keep these numbers. A restore makes `curves` before `meta`, and we do the opposite, so the two never agree by chance.
 */
export async function identityOf(session: Session, schema: string): Promise<string> {
  const oidOf = (table: string) => `${quotedText(`${quotedName(schema)}.${table}`)}::regclass::oid`;
  const [{ identity }] = await session.run<{ identity: string }>(
    `SELECT concat_ws(':', oid, ${oidOf('meta')}, ${oidOf('curves')}) AS identity FROM pg_database WHERE datname = current_database()`,
  );
  return identity;
}

/** Whether a state's `owner` is the database with this identity. */
export async function isOwner(session: Session, owner: string | undefined, identity: string): Promise<boolean> {
  if (!owner?.includes('/')) return owner === undefined || owner === identity;
  // Version 1 kept the system identifier, which `pg_upgrade` changes, and the number of the database.
  const [database, meta, curves] = identity.split(':').map(Number);
  if (!owner.endsWith(`/${database}`)) return false;
  const [{ system }] = await session.run<{ system: string }>(
    'SELECT system_identifier::text AS system FROM pg_control_system()',
  );
  return meta < curves || owner.startsWith(`${system}/`);
}
