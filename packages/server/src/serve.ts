import type { AddressInfo } from 'node:net';
import { availableParallelism } from 'node:os';
import { FrechetError, InvalidOptionError } from '@frechet-search/core';
import { FileIndex } from '@frechet-search/core/node';
import { checkNames } from '@frechet-search/core/storage';
import { refuseOption } from '@frechet-search/geometry';
import { isAddress, withoutPassword } from '@frechet-search/sync';
import { createApp, type Workings } from './app.js';
import { type Access, guardFor } from './guards.js';
import { Home } from './homes.js';
import { Intake } from './intake.js';
import { DEFAULT_LIMITS, type Limits } from './limits.js';
import { Pool } from './pool.js';

/** What `serve` takes. */
export interface ServeOptions extends Access, Partial<Limits> {
  /** Default 4818. 0 is any free one. */
  readonly port?: number;
  /** Default 127.0.0.1. Any but the loopback needs a `token`. */
  readonly host?: string;
  /** Refuses every write. */
  readonly readOnly?: boolean;
  /** How many threads search and read uploads. By default one for each core, and at least two. */
  readonly threads?: number;
  /** Gets one line for each request, with no token and no coordinates. */
  readonly onLog?: (line: string) => void;
}

/** A service that is running. */
export interface Service {
  /** Such as `http://127.0.0.1:4818`. */
  readonly address: string;
  /** Takes no more connections, finishes what it has begun, and ends. */
  close(): Promise<void>;
}

const USUAL_PORT = 4818;
/** A timer cannot wait for much longer. */
const LARGEST_LIMIT = 2e9;

/** Serves the indexes in a folder, which holds `NAME.fsi` for each, or those at a `postgres://` address. */
export async function serve(where: string, options: ServeOptions = {}): Promise<Service> {
  const limits = limitsOf(where, options);
  const {
    port = USUAL_PORT,
    host = '127.0.0.1',
    readOnly = false,
    threads = Math.max(2, availableParallelism()),
    onLog: log = () => {},
  } = options;
  const guard = guardFor(host, options);
  const home = new Home(where, limits.timeout);
  await home.prepare(readOnly);
  await loadAll(home, log);

  const [pool, intake] = [new Pool(threads, { limits, address: home.address }), new Intake(limits)];
  const handle: Workings['handle'] = async (route, { raw, params, query, headers }) => {
    if (route.writes && readOnly) throw new FrechetError('READ_ONLY_INDEX', 'This service is read-only.');
    const [stray] = route.request ? [] : Object.keys(query as object);
    if (stray !== undefined)
      throw new InvalidOptionError('INVALID_OPTION', stray, `This route has no option ${stray}.`);
    const sent = {
      ...(params as { name: string; id: string }),
      query: { ...(query as object) },
      contentType: headers['content-type'],
      contentEncoding: headers['content-encoding'],
    };
    return intake.admit(raw, (body) => route.run({ home, pool, job: { ...sent, body, arrival: Date.now() } }));
  };
  const app = await createApp({
    guard,
    handle,
    log,
    censor: (message) => home.withoutPaths(message),
    patience: limits.patience,
  });
  const close = async () => {
    // A connection that is kept alive would hold the end up, once its last request is answered.
    const sweeping = setInterval(() => app.server.closeIdleConnections(), 100);
    await app.close().finally(() => clearInterval(sweeping));
    await Promise.all([pool.close(), home.close()]);
  };
  await app.listen({ port, host }).catch(async (cause) => {
    await close();
    throw new FrechetError(
      'PORT_UNAVAILABLE',
      `port ${port} of ${host} cannot be used (${cause.code}). Port 0 is any free one.`,
      { cause },
    );
  });
  return {
    address: `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`,
    close,
  };
}

/** The OpenAPI document that a service gives. */
export async function openApi(): Promise<object> {
  const app = await createApp({
    guard() {},
    handle: async () => undefined,
    censor: String,
    log() {},
    patience: DEFAULT_LIMITS.patience,
  });
  const document = app.swagger();
  await app.close();
  return document;
}

function limitsOf(where: string, options: ServeOptions): Limits {
  const names = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];
  checkNames('serve', options, ['port', 'host', 'token', 'allowOrigins', 'readOnly', 'threads', 'onLog', ...names]);
  if (typeof where !== 'string' || where === '' || (!isAddress(where) && withoutPassword(where) !== where))
    throw new InvalidOptionError('INVALID_OPTION', 'where', 'serve needs a folder, or a postgres:// address.');
  for (const name of [...names, 'threads'] as const) {
    const { [name]: value = 1 } = options;
    if (!Number.isInteger(value) || value < 1 || value > LARGEST_LIMIT)
      refuseOption(name, 'a whole number from 1 to two billion', value);
  }
  return Object.fromEntries(names.map((name) => [name, options[name] ?? DEFAULT_LIMITS[name]])) as unknown as Limits;
}

/** Loading a file holds up all requests, so those that are there are loaded before any comes. It also shows that a database answers. */
async function loadAll(home: Home, log: (line: string) => void) {
  for (const name of await home.names()) {
    if (!home.address)
      await home
        .use(name, async (store) => store instanceof FileIndex && store.share())
        .catch((error) => log(error.message));
  }
}
