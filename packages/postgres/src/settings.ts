// What a connection and a database need before an index can use them.
import type { Session } from './connection/database.js';
import { DatabaseError } from './errors.js';
import { quotedName } from './sql.js';

/** The planner has no statistics on boxes, and would often scan and sort. Compiling a plan costs more than a query. */
export const PLANNER_SETTINGS = ['enable_seqscan=off', 'enable_sort=off', 'jit=off'];

/** The schemas of the extensions, wherever they are, and none of the user's. */
export const EXTENSION_PATH = `SELECT pg_catalog.concat_ws(',', 'pg_catalog', pg_catalog.string_agg(extnamespace::regnamespace::text, ',')) AS path
  FROM pg_catalog.pg_extension WHERE extname IN ('cube', 'postgis')`;

/** Makes the open transaction look names up there. */
export const FIND_EXTENSIONS = `SELECT pg_catalog.set_config('search_path', (${EXTENSION_PATH}), true)`;

/** The schema for a new extension: the usual one if everyone may use it, and so not the user's own, or else `public`. */
const COMMON_SCHEMA = `SELECT nspname AS name FROM pg_catalog.pg_namespace
  WHERE nspname IN (current_schema(), 'public') AND nspname <> current_user AND pg_catalog.has_schema_privilege('public', oid, 'USAGE')
  ORDER BY nspname = 'public' LIMIT 1`;

/** PostgreSQL's codes, old and new, for an extension whose files it lacks. */
const NOT_INSTALLED = ['58P01', '0A000'];

/** Makes an extension, unless it is there. */
export async function createExtension(session: Session, name: 'cube' | 'postgres_fdw', label: string): Promise<void> {
  const [schema] = await session.run<{ name: string }>(COMMON_SCHEMA);
  const where = schema ? `SCHEMA ${quotedName(schema.name)}` : '';
  await session.run(`CREATE EXTENSION IF NOT EXISTS ${name} ${where}`).catch((error: DatabaseError) => {
    if (error.code !== 'ACCESS_DENIED' && !NOT_INSTALLED.includes(error.sqlState ?? '')) throw error;
    const way =
      error.code === 'ACCESS_DENIED'
        ? `this user may not create it: ask an administrator to run CREATE EXTENSION ${name}`
        : "it is not installed: add PostgreSQL's contrib modules, or give it to PGlite as an extension";
    throw new DatabaseError('MISSING_EXTENSION', `${label} lacks the extension ${name}, and ${way}.`, error.sqlState);
  });
}
