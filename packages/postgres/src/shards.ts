// Hash partitions on other servers, through postgres_fdw.
import { randomBytes } from 'node:crypto';
import { addressOf, labelOf, type Login } from './address.js';
import { connect, type Database, type Session } from './database.js';
import { DatabaseError } from './errors.js';
import { COLUMNS, createTables, TABLES } from './own-tables.js';
import { createExtension, PLANNER_SETTINGS } from './settings.js';
import { quotedName, quotedText } from './sql.js';
import type { Shard, State } from './state.js';

/** A shard sends curves a few at a time, since a query seldom needs many and its limit is not sent on. Pieces are small. */
const FETCH_SIZES = { curves: 6, pieces: 1000 };

const SERVER_OPTIONS = {
  extensions: 'cube',
  async_capable: 'true',
  batch_size: '500',
  connect_timeout: '15',
};

/** Names for new shards. They differ from those of any other index that uses the same servers. */
export function shardsFor(schema: string, logins: readonly Login[]): Shard[] {
  const tag = randomBytes(4).toString('hex');
  return logins.map((login, at) => ({ label: labelOf(login), name: `${schema}_${tag}_${at}`, sslmode: login.sslmode }));
}

/** Makes the tables on one shard. */
export async function createShard({ name }: Shard, login: Login): Promise<void> {
  await onServer(login, (database) =>
    database.use(async (session) => {
      await session.run('BEGIN');
      await createExtension(session, 'cube', database.label);
      await session.run(`CREATE SCHEMA ${quotedName(name)}; ${createTables(name)}; COMMIT`);
    }),
  );
}

/** The statements that make an index's tables out of those on its shards. */
export function linkShards(schema: string, shards: readonly Shard[], logins: readonly Login[]): string {
  const options = (values: Record<string, string | number | undefined>) =>
    `OPTIONS (${Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `${quotedName(name)} ${quotedText(String(value))}`))})`;
  const planner = PLANNER_SETTINGS.map((setting) => `-c ${setting}`).join(' ');
  const table = (name: string) => `${quotedName(schema)}.${name}`;
  const links = shards.flatMap(({ name }, at) => {
    const { host, port, database, user, password, sslmode, sslrootcert } = logins[at];
    const server = quotedName(name);
    return [
      `CREATE SERVER ${server} FOREIGN DATA WRAPPER postgres_fdw ${options({ host, port, dbname: database, sslmode: sslmode?.replace('no-verify', 'require'), sslrootcert, options: planner, ...SERVER_OPTIONS })}`,
      `CREATE USER MAPPING FOR CURRENT_USER SERVER ${server} ${options({ user, password })}`,
      ...TABLES.map(
        (kind) => `CREATE FOREIGN TABLE ${table(`${kind}_${at}`)} PARTITION OF ${table(kind)}
          FOR VALUES WITH (MODULUS ${shards.length}, REMAINDER ${at}) SERVER ${server} ${options({ schema_name: name, table_name: kind, fetch_size: FETCH_SIZES[kind] })}`,
      ),
    ];
  });
  return [
    ...TABLES.map((kind) => `CREATE TABLE ${table(kind)} (${COLUMNS[kind]}) PARTITION BY HASH (key)`),
    ...links,
  ].join(';');
}

/** A shard's login, from the foreign server. postgres_fdw sends on no commands that make or drop things. */
export async function loginAt(session: Session, { name, sslmode }: Shard): Promise<Login> {
  const [row] = await session.run<{ options: string[] | null }>(`SELECT srvoptions || umoptions AS options
    FROM pg_foreign_server JOIN pg_user_mappings USING (srvname) WHERE srvname = ${quotedText(name)} AND usename = current_user`);
  const values = Object.fromEntries((row?.options ?? []).map((option) => option.split(/=(.*)/s)));
  if (!values.user)
    throw new DatabaseError('ACCESS_DENIED', `This user has no login for the foreign server ${quotedName(name)}.`);
  return { ...values, port: Number(values.port), database: values.dbname, sslmode: sslmode ?? values.sslmode };
}

/** Runs work on a server, with connections of its own. */
export async function onServer<Result>(login: Login, work: (database: Database) => Promise<Result>): Promise<Result> {
  const database = connect(addressOf(login));
  return work(database).finally(() => database.close());
}

/** After a failure, the error that names the first shard that does not answer, if there is one. */
export async function failedShard({
  database,
  schema,
  state,
}: {
  database: Database;
  schema: string;
  state: State | undefined;
}): Promise<DatabaseError | undefined> {
  for (const [at, { label }] of (state?.shards ?? []).entries()) {
    const probe = `SELECT FROM ${quotedName(schema)}.curves_${at} WHERE seq = 0`;
    const error = await database
      .use((session) => session.run(probe))
      .then(
        () => undefined,
        (thrown: DatabaseError) => thrown,
      );
    // Class 08 is a failed connection. The other codes would be the coordinator's own.
    if (error?.sqlState?.startsWith('08'))
      return new DatabaseError(
        'SHARD_FAILED',
        `Shard ${at + 1}, ${label}, does not answer: bring it back, and try again.`,
        error.sqlState,
      );
  }
  return undefined;
}

/** Tells a database from every other, and so from its own copies. */
export async function identityOf(session: Session): Promise<string> {
  const sql =
    "SELECT system_identifier || '/' || oid AS identity FROM pg_control_system(), pg_database WHERE datname = current_database()";
  return (await session.run<{ identity: string }>(sql))[0].identity;
}

/** Throws if this database is a copy of the one that the shards belong to. Its writes would clear that one's rows. */
export async function checkOwner(session: Session, schema: string, { owner }: State): Promise<void> {
  if (owner === undefined || owner === (await identityOf(session))) return;
  const takeOver = `UPDATE ${quotedName(schema)}.meta SET state = (state::jsonb - 'owner')::text`;
  throw new DatabaseError(
    'READ_ONLY_INDEX',
    `This database is a copy of the one that its shards belong to: if that one is gone, run ${takeOver}.`,
  );
}
