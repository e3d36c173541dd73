import { InvalidOptionError } from '@frechet-search/geometry';
import pg from 'pg';

/** Where a database is and who logs in, with what the address leaves out taken from the `PG…` variables. */
export interface Login {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
  readonly password?: string;
  readonly sslmode?: string;
}

/** Whether text is meant as the address of a database. */
function isDatabaseAddress(text: string): boolean {
  return /^postgres(ql)?:\/\//i.test(text);
}

/** Reads an address as the driver does. Its error does not repeat the address, which may hold a password. */
export function loginOf(address: string, option = 'database'): Login {
  try {
    if (!isDatabaseAddress(address)) throw new TypeError('It is no address.');
    const { host, port, database = '', user = '', password } = new pg.Client({ connectionString: address });
    // A "/" in a password would end the host, and put the rest of the password into the database's name.
    if (database.includes('@') || /[?#].*@/.test(address.replace(/\?(\w+=[^&]*&?)+$/, '')))
      throw new TypeError('It is cut in the wrong place.');
    const sslmode = /[?&]sslmode=([\w-]+)/.exec(address)?.[1] ?? process.env.PGSSLMODE;
    return { host, port, database, user, password: password || undefined, sslmode };
  } catch {
    const message = `${option} must be an address such as postgres://USER:PASSWORD@HOST/DATABASE, with special characters written as in %2F.`;
    throw new InvalidOptionError('INVALID_OPTION', option, message);
  }
}

/** A login as an address again. */
export function addressOf({ host, port, database, user, password, sslmode }: Login): string {
  const settings = Object.entries({ host, port, user, password, sslmode }).filter(([, value]) => value !== undefined);
  return `postgres:///${encodeURI(database)}?${settings.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join('&')}`;
}

/** How messages name a database. */
export function labelOf({ host, port, database }: Pick<Login, 'host' | 'port' | 'database'>): string {
  return `postgres://${host}:${port}/${database}`;
}

/** An address with another `sslmode`. */
export function withSslMode(address: string, mode: string): string {
  const own = /(?<=[?&]sslmode=)[\w-]+/;
  return own.test(address)
    ? address.replace(own, mode)
    : `${address}${address.includes('?') ? '&' : '?'}sslmode=${mode}`;
}
