// The ways to a database that a login allows: each host, with each kind of encryption.
import { isIP } from 'node:net';
import pg from 'pg';
import { quotedText } from '../sql.js';
import type { Parameters } from './address.js';
import { passwordIn } from './login-files.js';
import type { Host, Login } from './login.js';
import { strictClient } from './strict-client.js';
import { type Tls, tlsChoices } from './tls.js';

/** One way to connect, and the connections that were made that way. */
export interface Route {
  readonly pool: pg.Pool;
  /** Whether to try it, after the one before has failed like this. */
  readonly follows: (error: RouteError) => boolean;
  readonly password?: () => string | undefined;
}

/** What the driver throws. Only an error that the server sent has a severity. */
export type RouteError = Error & { code?: string; severity?: string };

/** A server that is not of the kind that `target_session_attrs` asks for. */
class WrongKind extends Error {}

/** In seconds, unless `connect_timeout` says otherwise. */
const CONNECT_TIMEOUT = 15;

const IS_OF_KIND: Readonly<Record<string, string>> = {
  'read-write': "current_setting('transaction_read_only') = 'off'",
  'read-only': "current_setting('transaction_read_only') = 'on'",
  primary: 'NOT pg_catalog.pg_is_in_recovery()',
  standby: 'pg_catalog.pg_is_in_recovery()',
};

const SESSION_VARIABLES = { PGTZ: 'timezone', PGDATESTYLE: 'datestyle', PGGEQO: 'geqo' };

/** The routes to each host, in the order in which to try them. Nothing is connected yet. */
export function routesOf(login: Login, timeout: number): Route[][] {
  const { target_session_attrs: kind = 'any', load_balance_hosts } = login.parameters;
  const hosts = load_balance_hosts === 'random' ? shuffled(login.hosts) : login.hosts;
  const kinds = kind === 'prefer-standby' ? ['standby', 'any'] : [kind];
  return kinds.flatMap((one) => hosts.map((host) => routesTo(host, login, one, timeout)));
}

function shuffled<Item>(items: readonly Item[]): Item[] {
  const left = [...items];
  return items.map(() => left.splice(Math.floor(Math.random() * left.length), 1)[0]);
}

function routesTo(host: Host, login: Login, kind: string, timeout: number): Route[] {
  const choices = host.address.startsWith('/') ? [false as const] : tlsChoices(login.parameters);
  return choices.flatMap((tls) =>
    passwordsFor(host, login).map((password, at) => ({
      password,
      pool: poolOf(login.parameters, settingsFor(host, login, tls, timeout), password, kind),
      follows: at > 0 ? ({ code }: RouteError) => code === '28P01' : isAboutEncryption,
    })),
  );
}

const isAboutEncryption = ({ code, message }: RouteError) => code === '28000' || /SSL|TLS|certificate/.test(message);

/** A "+" stands for itself. But URL libraries write a space that way, so that reading gets a second try. */
function passwordsFor({ name, port }: Host, { parameters, database, user }: Login): (() => string | undefined)[] {
  const { password, passfile } = parameters;
  if (password) return [...new Set([password, password.replaceAll('+', ' ')])].map((one) => () => one);
  const lookUp = (host: string) => passwordIn(passfile, [host, String(port), database, user]);
  return [() => lookUp(name) ?? (name.startsWith('/') ? lookUp('localhost') : undefined)];
}

function settingsFor(host: Host, { parameters, database, user }: Login, tls: Tls, timeout: number): pg.ClientConfig {
  const numberOf = (name: string) => (parameters[name] === undefined ? undefined : Number(parameters[name]));
  const seconds = numberOf('connect_timeout') ?? CONNECT_TIMEOUT;
  const patience = Math.min(seconds > 0 ? 1000 * seconds : Infinity, timeout);
  const settings = {
    host: host.address,
    port: host.port,
    database,
    user,
    ssl: tls && { ...tls, host: host.name, ...(!isIP(host.name) && { servername: host.name }) },
    sslnegotiation: (tls && parameters.sslnegotiation) || 'postgres',
    enableChannelBinding: Boolean(tls) && (parameters.channel_binding ?? 'disable') !== 'disable',
    // The pool's own timeout would also end a long wait for a free connection.
    connectionTimeoutMillis: patience === Infinity ? 0 : patience,
    keepAlive: numberOf('keepalives') !== 0,
    keepAliveInitialDelayMillis: 1000 * (numberOf('keepalives_idle') ?? 0),
    options: parameters.options,
    application_name: parameters.application_name,
    fallback_application_name: parameters.fallback_application_name,
    statement_timeout: numberOf('statement_timeout'),
    lock_timeout: numberOf('lock_timeout'),
    idle_in_transaction_session_timeout: numberOf('idle_in_transaction_session_timeout'),
    query_timeout: numberOf('query_timeout'),
  };
  return settings as pg.ClientConfig;
}

function poolOf(parameters: Parameters, settings: pg.ClientConfig, password: () => string | undefined, kind: string) {
  const Client = strictClient(parameters, settings, password);
  const onConnect = async (connected: pg.ClientBase) => {
    const client = connected as InstanceType<typeof Client>;
    client.checkLogin();
    await prepare(client, kind);
  };
  // An idle connection that is lost is replaced when one is next needed.
  return new pg.Pool({ Client, onConnect, allowExitOnIdle: true } as pg.PoolConfig).on('error', () => {});
}

async function prepare(client: pg.Client, kind: string) {
  for (const [variable, setting] of Object.entries(SESSION_VARIABLES)) {
    const value = process.env[variable];
    if (value && value.toLowerCase() !== 'default') await client.query(`SET ${setting} = ${quotedText(value)}`);
  }
  if (kind === 'any' || (await client.query(`SELECT WHERE ${IS_OF_KIND[kind]}`)).rowCount) return;
  throw new WrongKind(`no server is ${kind}, as target_session_attrs demands`);
}

/** Borrows connections by the first route that works, and stays with that for as long as it does. */
export class Router {
  #current: Route | undefined;

  constructor(readonly hosts: readonly (readonly Route[])[]) {}

  /** The route that worked last. */
  get current(): Route | undefined {
    return this.#current;
  }

  async borrow<Client>(from: (pool: pg.Pool) => Promise<Client>): Promise<[Client, pg.Pool]> {
    const known = this.#current;
    const isKnown = (routes: readonly Route[]) => Number(known !== undefined && routes.includes(known));
    let failure: RouteError | undefined;
    for (const routes of this.hosts.toSorted((a, b) => isKnown(b) - isKnown(a))) {
      const errors: RouteError[] = [];
      for (const route of isKnown(routes) ? new Set([known as Route, ...routes]) : routes) {
        const last = errors.at(-1);
        if (last && !route.follows(last)) continue;
        try {
          const client = await from(route.pool);
          this.#current = route;
          return [client, route.pool];
        } catch (error) {
          errors.push(error as RouteError);
        }
      }
      // What the server itself said tells more than a handshake that failed.
      const error = errors.findLast(({ severity }) => severity) ?? errors[0];
      // As in libpq, a server that refuses the login ends the search.
      if (error.severity && error.code !== '57P03') throw error;
      failure = failure instanceof WrongKind ? failure : error;
    }
    throw failure;
  }
}
