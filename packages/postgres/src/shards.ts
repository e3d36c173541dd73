// Hash partitions on other servers, through postgres_fdw.
import { randomBytes } from 'node:crypto';
import type { Parameters } from './connection/address.js';
import { onServer } from './connection/connect.js';
import { beginWriting, type Database, type Session } from './connection/database.js';
import { labelOf, type Login, loginFrom } from './connection/login.js';
import { fromEnvironment } from './connection/parameters.js';
import { DatabaseError } from './errors.js';
import { createLedger } from './ledger.js';
import { COLUMNS, createTables, TABLES } from './own-tables.js';
import { createExtension, PLANNER_SETTINGS } from './settings.js';
import { optionsOf, quotedName, quotedText } from './sql.js';
import type { Shard } from './state.js';

/** A shard sends curves a few at a time, since a query seldom needs many and its limit is not sent on. Pieces are small. */
const FETCH_SIZES = { curves: 6, pieces: 1000 };

const SERVER_OPTIONS = {
  extensions: 'cube',
  async_capable: 'true',
  batch_size: '500',
  connect_timeout: '15',
};

/** The parameters of a shard's address that the first server is given as they are. */
const PASSED_ON = [
  'hostaddr',
  'connect_timeout',
  'keepalives',
  'keepalives_idle',
  'application_name',
  'target_session_attrs',
  'load_balance_hosts',
  'require_auth',
  'channel_binding',
  'sslnegotiation',
  'sslrootcert',
  'sslcrl',
  'sslcert',
  'sslkey',
  'sslcertmode',
  'ssl_min_protocol_version',
  'ssl_max_protocol_version',
];

/** After a timeout, the shards get this many more milliseconds to show which of them it was. */
const LAST_CALL = 1000;

const picked = (parameters: Parameters, names: readonly string[]): Parameters =>
  Object.fromEntries(names.filter((name) => parameters[name] !== undefined).map((name) => [name, parameters[name]]));

/** Names for new shards. They differ from those of any other index that uses the same servers. */
export function shardsFor(schema: string, logins: readonly Login[]): Shard[] {
  const tag = randomBytes(4).toString('hex');
  return logins.map((login, at) => ({
    label: labelOf(login),
    name: `${schema}_${tag}_${at}`,
    sslmode: login.parameters.sslmode,
  }));
}

/** Makes the tables on one shard. Returns its login with the password that worked, since the first server has no `.pgpass` of ours. */
export async function createShard({ name }: Shard, login: Login, timeout: number): Promise<Login> {
  return onServer(login, timeout, async (database) => {
    await database.use(async (session) => {
      await session.run(beginWriting(database));
      await createExtension(session, 'cube', database.label);
      await session.run(`CREATE SCHEMA ${quotedName(name)}; ${createTables(name)}; ${createLedger(name)}; COMMIT`);
    });
    return { ...login, parameters: { ...login.parameters, password: database.password } };
  });
}

/** The statements that make an index's tables out of those on its shards. */
export function linkShards(schema: string, shards: readonly Shard[], logins: readonly Login[]): string {
  const table = (name: string) => `${quotedName(schema)}.${name}`;
  const links = shards.flatMap(({ name }, at) => {
    const { user, parameters } = logins[at];
    const server = quotedName(name);
    return [
      `CREATE SERVER ${server} FOREIGN DATA WRAPPER postgres_fdw ${optionsOf(serverOptions(logins[at]))}`,
      `CREATE USER MAPPING FOR CURRENT_USER SERVER ${server} ${optionsOf({ user, ...picked(parameters, ['password', 'sslpassword']) })}`,
      ...TABLES.map(
        (kind) => `CREATE FOREIGN TABLE ${table(`${kind}_${at}`)} PARTITION OF ${table(kind)}
          FOR VALUES WITH (MODULUS ${shards.length}, REMAINDER ${at}) SERVER ${server} ${optionsOf({ schema_name: name, table_name: kind, fetch_size: FETCH_SIZES[kind] })}`,
      ),
    ];
  });
  return [
    ...TABLES.map((kind) => `CREATE TABLE ${table(kind)} (${COLUMNS[kind]}) PARTITION BY HASH (key)`),
    ...links,
  ].join(';');
}

function serverOptions({ hosts, database, parameters }: Login): Parameters {
  return {
    ...SERVER_OPTIONS,
    ...picked(parameters, PASSED_ON),
    host: hosts.map(({ name }) => name).join(),
    port: hosts.map(({ port }) => port).join(),
    dbname: database,
    sslmode: parameters.sslmode?.replace('no-verify', 'require'),
    options: [parameters.options ?? [], PLANNER_SETTINGS.map((setting) => `-c ${setting}`)].flat().join(' '),
  };
}

/** A shard's login, from the foreign server. postgres_fdw sends on no commands that make or drop things. */
export async function loginAt(session: Session, { name, sslmode }: Shard): Promise<Login> {
  const [row] = await session.run<{ options: string[] | null }>(`SELECT srvoptions || umoptions AS options
    FROM pg_foreign_server JOIN pg_user_mappings USING (srvname) WHERE srvname = ${quotedText(name)} AND usename = current_user`);
  const values: Parameters = Object.fromEntries((row?.options ?? []).map((option) => option.split(/=(.*)/s)));
  if (!values.user)
    throw new DatabaseError('ACCESS_DENIED', `This user has no login for the foreign server ${quotedName(name)}.`);
  const given = picked({ ...values, sslmode: sslmode ?? values.sslmode }, [
    ...PASSED_ON,
    'host',
    'port',
    'dbname',
    'user',
    'password',
    'sslpassword',
    'sslmode',
  ]);
  // The other variables are about the first server, and could lead elsewhere.
  return loginFrom(given, picked(fromEnvironment(), ['password', 'passfile', 'sslmode', 'sslrootcert']));
}

/** A statement that finds nothing, and needs an answer from every shard to know that. */
export const touchShards = (schema: string): string => `SELECT FROM ${quotedName(schema)}.curves WHERE seq = 0`;

/** What to do about a shard that the first server cannot connect to, with libpq's own reason if it gave one. */
export function adviceOn({ message, sqlState }: DatabaseError, usual: string): string {
  const reason = sqlState === '08001' ? /" \((.*)\)\.$/.exec(message)?.[1] : undefined;
  const advice = reason?.includes('unsupported startup parameter')
    ? "a pooler such as PgBouncer refuses the planner's settings, so give the address of the server behind it"
    : usual;
  return reason ? `${advice} (${reason})` : advice;
}

/** After a failure, the error that names the first shard that does not answer, if there is one. */
export async function failedShard(
  database: Database,
  schema: string,
  shards: readonly Shard[] | undefined,
  { code, sqlState }: DatabaseError,
): Promise<DatabaseError | undefined> {
  const wasSilent = code === 'TIMED_OUT' && sqlState === undefined;
  // Only the first server's own message can be about a shard, unless there was none.
  if (!shards || !(wasSilent || (sqlState && code !== 'TIMED_OUT'))) return undefined;
  const errorOf = (sql: string) =>
    database
      .use((session) => session.run(sql), wasSilent ? Math.min(LAST_CALL, database.timeout) : undefined)
      .then(
        () => undefined,
        (error: DatabaseError) => error,
      );
  if (await errorOf(`SELECT FROM ${quotedName(schema)}.meta`)) return undefined;
  for (const [at, { label }] of shards.entries()) {
    const error = await errorOf(`SELECT FROM ${quotedName(schema)}.curves_${at} WHERE seq = 0`);
    const shard = `Shard ${at + 1}, ${label},`;
    if (error?.code === 'TIMED_OUT')
      return new DatabaseError(
        'TIMED_OUT',
        `${shard} said nothing for ${database.timeout} ms: check it, or raise timeout.`,
      );
    // Class 08 is a failed connection. The other codes would be the first server's own.
    if (error?.sqlState?.startsWith('08'))
      return new DatabaseError(
        'SHARD_FAILED',
        `${shard} does not answer: ${adviceOn(error, 'bring it back, and try again')}.`,
        error.sqlState,
      );
  }
  return undefined;
}
