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
  /** The file of the authority that signed the server's certificate. */
  readonly sslrootcert?: string;
}

const SSL_MODES = ['disable', 'allow', 'prefer', 'no-verify', 'require', 'verify-ca', 'verify-full'];

/** Whether text is meant as the address of a database. */
function isDatabaseAddress(text: string): boolean {
  return /^postgres(ql)?:\/\//i.test(text);
}

/** Reads an address as the driver does. Its error does not repeat the address, which may hold a password. */
export function loginOf(address: string, option = 'database'): Login {
  const login = readAddress(address);
  const refuse = (message: string) => new InvalidOptionError('INVALID_OPTION', option, message);
  if (!login)
    throw refuse(
      `${option} must be an address such as postgres://USER:PASSWORD@HOST/DATABASE, with special characters written as in %2F. Any file that it names must be there.`,
    );
  if (login.sslmode && !SSL_MODES.includes(login.sslmode))
    throw refuse(`sslmode must be one of ${SSL_MODES.join(', ')}.`);
  return login;
}

function readAddress(address: string): Login | undefined {
  try {
    if (!isDatabaseAddress(address)) return undefined;
    // The driver prints a long warning for most modes.
    const { host, port, database = '', user = '', password } = new pg.Client(withSslMode(address, 'disable'));
    // A "/" in a password would end the host, and put the rest of the password into the database's name.
    if (database.includes('@') || /[?#].*@/.test(address.replace(/\?(\w+=[^&]*&?)+$/, ''))) return undefined;
    const settings = new URLSearchParams(/\?(.*)/s.exec(address)?.[1]);
    const sslmode = settings.get('sslmode') ?? process.env.PGSSLMODE;
    const sslrootcert = settings.get('sslrootcert') ?? undefined;
    return { host, port, database, user, password: password || undefined, sslmode: sslmode || undefined, sslrootcert };
  } catch {
    return undefined;
  }
}

/** A login as an address again. */
export function addressOf({ host, port, database, user, password, sslmode, sslrootcert }: Login): string {
  const settings = Object.entries({ host, port, user, password, sslmode, sslrootcert }).filter(
    ([, value]) => value !== undefined,
  );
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
