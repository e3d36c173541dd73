// How a transaction that reads begins, and what must be known before it does.
import { tableOf } from './attached-table.js';
import { limitLocks, type Session } from './connection/database.js';
import { TABLES } from './own-tables.js';
import { EXTENSION_PATH, PLANNER_SETTINGS } from './settings.js';
import { quotedName, quotedText } from './sql.js';
import { type Attachment, readState, selectState, type State, type StateRow } from './state.js';

/** It is found once and kept, since that takes a good part of a query's time. */
export interface Footing {
  readonly state: State;
  /** The statements that begin a transaction. The last is the first to give a row, which is an `Opened`. */
  readonly opening: string;
  /** Whether all tables were there. If not, it must be found again next time. */
  readonly isWhole: boolean;
}

/** What a transaction sees first. */
export interface Opened extends StateRow {
  /** Changes when an attached table is made anew or rewritten, or loses our index. */
  readonly marks?: string;
  /** Whether that happened after the snapshot was taken, which then sees no rows. */
  readonly isStale?: boolean;
}

interface Table {
  readonly name: string;
  readonly isLockable: boolean;
}

/**
 * `TRUNCATE` and a rewrite hide a table's rows from older snapshots. So the tables are locked first: neither `SET` nor
 * `LOCK` takes the snapshot. Doubles come as text, and need all their digits.
 */
export async function findFooting(session: Session, schema: string, timeout: number): Promise<Footing> {
  const state = await readState(session, schema, `BEGIN READ ONLY${limitLocks(timeout)}`);
  const { attachment } = state;
  const own = (table: string) => ({ schema, table });
  // `drop` takes them in this order too.
  const wanted = [own('meta'), ...(attachment ? [attachment] : TABLES.map(own))];
  const [paths, found] = await session.runEach(`${EXTENSION_PATH}; ${selectTables(wanted)}; COMMIT`);
  const [[{ path }], tables] = [paths as { path: string }[], found as Table[]];
  const settings = [...PLANNER_SETTINGS, 'extra_float_digits=3', `search_path=${path}`];
  const lockable = tables.filter(({ isLockable }) => isLockable).map(({ name }) => name);
  const unlockable = attachment && tables.slice(1).find(({ isLockable }) => !isLockable)?.name;
  const columns = [attachment && marksOf(attachment), unlockable && stalenessOf(unlockable)];
  const statements = [
    `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY${limitLocks(timeout)}`,
    ...settings.map((setting) => `SET LOCAL ${setting}`),
    lockable.length > 0 && `LOCK ${lockable.join()} IN ACCESS SHARE MODE`,
    unlockable && `SELECT FROM ${unlockable} LIMIT 0`,
    selectState(schema, ...columns.filter((column) => column !== undefined)),
  ];
  return { state, opening: statements.filter(Boolean).join(';'), isWhole: tables.length === wanted.length };
}

/** `LOCK` takes no materialized view, and no table of which the user may read only some columns. */
function selectTables(tables: readonly Pick<Attachment, 'schema' | 'table'>[]): string {
  const names = tables.map((table) => quotedText(tableOf(table)));
  return `SELECT name, relkind IN ('r', 'p') AND pg_catalog.has_table_privilege(oid, 'SELECT') AS "isLockable"
    FROM pg_catalog.unnest(ARRAY[${names.join()}]) WITH ORDINALITY wanted (name, place)
    JOIN pg_catalog.pg_class ON oid = pg_catalog.to_regclass(name) ORDER BY place`;
}

function marksOf(attachment: Attachment): string {
  const oidOf = (name: string) => `to_regclass(${quotedText(name)})::oid`;
  const [table, index] = [tableOf(attachment), `${quotedName(attachment.schema)}.${quotedName(attachment.index)}`];
  return `concat_ws('/', ${oidOf(table)}, pg_relation_filenode(${oidOf(table)}), ${oidOf(index)}) AS marks`;
}

/** The catalog, as a table, is read in the snapshot, and `pg_relation_filenode` tells how things are now. */
function stalenessOf(name: string): string {
  const table = `${quotedText(name)}::regclass`;
  return `EXISTS (SELECT FROM (SELECT ${table} AS relid UNION ALL SELECT relid FROM pg_partition_tree(${table})) parts
    WHERE (SELECT relfilenode FROM pg_class WHERE oid = relid) IS DISTINCT FROM coalesce(pg_relation_filenode(relid), 0)) AS "isStale"`;
}
