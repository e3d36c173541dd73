// What an address, its service and the environment say together.
import { userInfo } from 'node:os';
import { InvalidOptionError } from '@frechet-search/geometry';
import pg from 'pg';
import { type Parameters, parseAddress, withDefaults } from './address.js';
import { serviceNamed } from './login-files.js';
import { fromEnvironment, objectionTo } from './parameters.js';
import { sslModeOf, tlsChoices } from './tls.js';

/** One of the servers that an address lists. */
export interface Host {
  /** What certificates and the password file call it. */
  readonly name: string;
  /** Where it is: its `hostaddr`, or else its name. */
  readonly address: string;
  readonly port: number;
}

/** Where a database is, who logs in, and how. */
export interface Login {
  readonly hosts: readonly Host[];
  readonly database: string;
  readonly user: string;
  /** All that was given, with `sslmode` worked out. */
  readonly parameters: Parameters;
}

const DEFAULT_PORT = 5432;

/** Reads an address. Its errors do not repeat the address, which may hold a password. */
export function loginOf(address: unknown, option = 'database'): Login {
  try {
    const given = parseAddress(address);
    if (given) return loginFrom(withService(given), fromEnvironment());
    throw new RangeError(
      `${option} must be an address such as postgres://USER:PASSWORD@HOST/DATABASE, with special characters written as in %2F.`,
    );
  } catch (error) {
    throw new InvalidOptionError('INVALID_OPTION', option, (error as Error).message);
  }
}

/** The login for some parameters, with defaults for those that are missing. It throws a `RangeError`. */
export function loginFrom(given: Parameters, defaults: Parameters): Login {
  const all = withDefaults(given, defaults);
  const objection = objectionTo(all);
  if (objection) throw new RangeError(objection);
  const parameters: Parameters = { ...all, sslmode: sslModeOf(given, defaults) };
  // A certificate that is not there shows now, as a fault of the address.
  tlsChoices(parameters);
  const user = all.user ?? pg.defaults.user ?? userInfo().username;
  return { hosts: hostsOf(all), database: all.dbname ?? pg.defaults.database ?? user, user, parameters };
}

function withService(given: Parameters): Parameters {
  const name = given.service ?? process.env.PGSERVICE;
  if (!name) return given;
  const service = serviceNamed(name);
  if (!service)
    throw new RangeError(
      `The service that ${given.service ? 'the address' : 'PGSERVICE'} names is in no service file: check ~/.pg_service.conf, PGSERVICEFILE and PGSYSCONFDIR.`,
    );
  if (Object.keys(service).some((key) => key === 'service' || key.startsWith('ldap')))
    throw new RangeError('A service that leads on to another service, or to LDAP, is not supported.');
  return withDefaults(given, service);
}

function hostsOf({ host, hostaddr, port }: Parameters): Host[] {
  const [names, addresses, ports] = [host, hostaddr, port].map((list) => list?.split(',') ?? []);
  const count = Math.max(1, names.length, addresses.length);
  if (![names, addresses].every(({ length }) => [0, count].includes(length)) || ![0, 1, count].includes(ports.length))
    throw new RangeError('host, hostaddr and port must list equally many servers, though one port may serve for all.');
  if (ports.some((one) => Number(one) > 65_535)) throw new RangeError('port must be at most 65535.');
  if (names.some((name) => name.startsWith('@')))
    throw new RangeError('A host that is an abstract socket is not supported.');
  return Array.from({ length: count }, (_, at) => {
    const name = names[at] || addresses[at] || pg.defaults.host || 'localhost';
    const port = Number(ports[ports.length > 1 ? at : 0]) || pg.defaults.port || DEFAULT_PORT;
    return { name, address: addresses[at] || name, port };
  });
}

/** How messages name a database. */
export function labelOf({ hosts, database }: Login): string {
  return `postgres://${hosts.map(({ name, port }) => `${name}:${port}`).join()}/${database}`;
}
