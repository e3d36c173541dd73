// From `sslmode` and its companions to the options of Node's TLS. What cannot be heeded is a `RangeError`.
import { existsSync, readFileSync } from 'node:fs';
import type { ConnectionOptions, SecureVersion } from 'node:tls';
import pg from 'pg';
import type { Parameters } from './address.js';
import { userFile } from './login-files.js';

/** How to encrypt one connection, or `false` for not at all. */
export type Tls = ConnectionOptions | false;

/** Where Debian, Red Hat and the BSDs keep the authorities that the system trusts. */
const SYSTEM_BUNDLES = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

const VERIFIED = ['require', 'verify-ca', 'verify-full'];
const OPTIONAL = ['allow', 'prefer'];

/** The `sslmode` that an address and the environment come to, in any of the ways of saying it. */
export function sslModeOf(given: Parameters, defaults: Parameters): string | undefined {
  const all = { ...defaults, ...given };
  const mode = statedMode(given) ?? modeForFiles(given, statedMode(defaults)) ?? impliedMode(all);
  if (given.sslrootcert === 'system' && !VERIFIED.includes(mode ?? ''))
    throw new RangeError('sslrootcert=system needs sslmode=verify-full.');
  if (all.sslnegotiation === 'direct' && [...OPTIONAL, 'disable'].includes(mode ?? ''))
    throw new RangeError('sslnegotiation=direct needs an sslmode that always encrypts, such as verify-full.');
  if (all.channel_binding === 'require' && mode === 'disable')
    throw new RangeError('channel_binding=require needs TLS, which sslmode=disable rules out.');
  if (mode !== 'require' || all.uselibpqcompat !== 'true') return mode;
  return all.sslrootcert ? 'verify-ca' : 'no-verify';
}

function statedMode({ sslmode, ssl, requiressl }: Parameters): string | undefined {
  if (sslmode ?? ssl === 'no-verify') return sslmode ?? ssl;
  if (ssl) return ['0', 'false'].includes(ssl) ? 'disable' : 'require';
  return requiressl === '1' ? 'require' : undefined;
}

/** An address that names a certificate is never left unencrypted because of the environment. */
function modeForFiles({ sslrootcert, sslcert, sslkey }: Parameters, mode: string | undefined): string | undefined {
  return (sslrootcert ?? sslcert ?? sslkey) && (mode ?? 'disable') === 'disable' ? 'verify-full' : mode;
}

function impliedMode({ sslrootcert, sslcert, sslnegotiation, channel_binding }: Parameters): string | undefined {
  if (sslrootcert === 'system' || sslnegotiation === 'direct') return 'verify-full';
  return sslrootcert || sslcert || channel_binding === 'require' ? 'prefer' : undefined;
}

/** The ways to connect that the parameters allow, in the order in which to try them. */
export function tlsChoices(parameters: Parameters): Tls[] {
  const { sslmode, channel_binding } = parameters;
  if (sslmode === undefined) return [pg.defaults.ssl === true ? {} : pg.defaults.ssl || false];
  if (sslmode === 'disable') return [false];
  const common = { ...identityOf(parameters), ...versionsOf(parameters) };
  if (VERIFIED.includes(sslmode)) return trustsOf(parameters).map((trust) => ({ ...common, ...trust }));
  const unverified = { ...common, rejectUnauthorized: false };
  return OPTIONAL.includes(sslmode) && channel_binding !== 'require' ? [unverified, false] : [unverified];
}

/** Anyone can get a certificate from a public authority, so the name is left unchecked only under one's own. */
function trustsOf({ sslmode, sslrootcert, sslcrl }: Parameters): ConnectionOptions[] {
  const revoked = (file = sslcrl) => (file ? { crl: contentOf('sslcrl', file) } : {});
  const under = (file: string) => ({
    ca: contentOf('sslrootcert', file),
    ...revoked(sslcrl ?? usual('root.crl')),
    ...(sslmode === 'verify-ca' && { checkServerIdentity: () => undefined }),
  });
  if (sslrootcert === 'system') {
    const bundle = process.env.SSL_CERT_FILE || SYSTEM_BUNDLES.find((file) => existsSync(file));
    return [{ ...(bundle && { ca: contentOf('SSL_CERT_FILE', bundle) }), ...revoked() }];
  }
  if (sslrootcert) return [under(sslrootcert)];
  const own = usual('root.crt');
  return own ? [under(own), revoked()] : [revoked()];
}

function identityOf({ sslcertmode, sslcert, sslkey, sslpassword }: Parameters): ConnectionOptions {
  const [cert, key] = [sslcert ?? usual('postgresql.crt'), sslkey ?? usual('postgresql.key')];
  if (sslcertmode === 'disable' || !cert || !(key ?? sslcert)) return {};
  return { cert: contentOf('sslcert', cert), key: contentOf('sslkey', key ?? cert), passphrase: sslpassword };
}

function versionsOf({ ssl_min_protocol_version: least, ssl_max_protocol_version: most }: Parameters) {
  return { ...(least && { minVersion: least as SecureVersion }), ...(most && { maxVersion: most as SecureVersion }) };
}

/** A file in the folder where libpq looks by itself, if it is there. */
function usual(name: string): string | undefined {
  const file = userFile(`.postgresql/${name}`, name);
  return existsSync(file) ? file : undefined;
}

function contentOf(parameter: string, file: string): string {
  try {
    // A URL library writes a space as "+".
    return readFileSync(existsSync(file) ? file : file.replaceAll('+', ' '), 'utf8');
  } catch (error) {
    throw new RangeError(
      `The file that ${parameter} names cannot be read (${(error as NodeJS.ErrnoException).code}).`,
      {
        cause: error,
      },
    );
  }
}
