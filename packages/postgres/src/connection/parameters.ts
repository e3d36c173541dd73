// Every parameter of libpq 18, and what becomes of it here.
import type { Parameters } from './address.js';

interface Rule {
  /** The environment variable that stands in for it. */
  readonly variable?: string;
  /** The values that can be heeded. Any other is refused. */
  readonly values?: readonly string[] | RegExp;
  /** It cannot be heeded, but changes neither where a connection leads nor how safe it is. So it gets a notice. */
  readonly isIdle?: boolean;
}

const WHOLE = /^-?\d+$/;
const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];
const METHOD = '(password|md5|gss|sspi|scram-sha-256|oauth|none)';

const RULES: Readonly<Record<string, Rule>> = {
  host: { variable: 'PGHOST' },
  hostaddr: { variable: 'PGHOSTADDR', values: /^[\da-f.:,]*$/i },
  port: { variable: 'PGPORT', values: /^[\d,]*$/ },
  dbname: { variable: 'PGDATABASE' },
  user: { variable: 'PGUSER' },
  password: { variable: 'PGPASSWORD' },
  passfile: { variable: 'PGPASSFILE' },
  service: { variable: 'PGSERVICE' },
  options: { variable: 'PGOPTIONS' },
  application_name: { variable: 'PGAPPNAME' },
  fallback_application_name: {},
  // No text reaches the caller as bytes, so every encoding gives the same strings.
  client_encoding: {},
  connect_timeout: { variable: 'PGCONNECT_TIMEOUT', values: /^-?\d+(\.\d+)?$/ },
  keepalives: { values: WHOLE },
  keepalives_idle: { values: WHOLE },
  target_session_attrs: {
    variable: 'PGTARGETSESSIONATTRS',
    values: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
  },
  load_balance_hosts: { variable: 'PGLOADBALANCEHOSTS', values: ['disable', 'random'] },
  require_auth: {
    variable: 'PGREQUIREAUTH',
    values: new RegExp(`^(${METHOD}(,${METHOD})*|!${METHOD}(,!${METHOD})*)$`),
  },
  channel_binding: { variable: 'PGCHANNELBINDING', values: ['disable', 'prefer', 'require'] },
  sslmode: {
    variable: 'PGSSLMODE',
    values: ['disable', 'allow', 'prefer', 'no-verify', 'require', 'verify-ca', 'verify-full'],
  },
  requiressl: { variable: 'PGREQUIRESSL', values: ['0', '1'] },
  sslnegotiation: { variable: 'PGSSLNEGOTIATION', values: ['postgres', 'direct'] },
  sslrootcert: { variable: 'PGSSLROOTCERT' },
  sslcrl: { variable: 'PGSSLCRL' },
  sslcert: { variable: 'PGSSLCERT' },
  sslkey: { variable: 'PGSSLKEY' },
  sslpassword: {},
  sslcertmode: { variable: 'PGSSLCERTMODE', values: ['disable', 'allow'] },
  ssl_min_protocol_version: { variable: 'PGSSLMINPROTOCOLVERSION', values: TLS_VERSIONS },
  ssl_max_protocol_version: { variable: 'PGSSLMAXPROTOCOLVERSION', values: TLS_VERSIONS },
  sslsni: { variable: 'PGSSLSNI', values: ['1'] },
  gssencmode: { variable: 'PGGSSENCMODE', values: ['disable', 'prefer'] },
  min_protocol_version: { variable: 'PGMINPROTOCOLVERSION', values: ['3.0'] },
  max_protocol_version: { variable: 'PGMAXPROTOCOLVERSION', values: ['3.0', '3.2', 'latest'] },
  replication: { values: ['0', 'false', 'off', 'no'] },

  sslcrldir: { variable: 'PGSSLCRLDIR', values: [] },
  requirepeer: { variable: 'PGREQUIREPEER', values: [] },
  scram_client_key: { values: [] },
  scram_server_key: { values: [] },

  keepalives_interval: { isIdle: true },
  keepalives_count: { isIdle: true },
  tcp_user_timeout: { isIdle: true },
  sslcompression: { variable: 'PGSSLCOMPRESSION', isIdle: true },
  sslkeylogfile: { isIdle: true },
  krbsrvname: { variable: 'PGKRBSRVNAME', isIdle: true },
  gsslib: { variable: 'PGGSSLIB', isIdle: true },
  gssdelegation: { variable: 'PGGSSDELEGATION', isIdle: true },
  oauth_issuer: { isIdle: true },
  oauth_client_id: { isIdle: true },
  oauth_client_secret: { isIdle: true },
  oauth_scope: { isIdle: true },

  // These are the driver's own.
  ssl: { values: ['true', '1', 'false', '0', 'no-verify', 'require'] },
  uselibpqcompat: { values: ['true', 'false'] },
  statement_timeout: { values: WHOLE },
  lock_timeout: { values: WHOLE },
  idle_in_transaction_session_timeout: { values: WHOLE },
  query_timeout: { values: WHOLE },
};

/** Addresses are shared with other clients, which have names of their own. One that starts like this was meant for us. */
const STEERING = /^(ssl|tls|gss|db|database|host|port|user|pass|service|channel|require|target)/i;

const ruleFor = (name: string): Rule | undefined => (Object.hasOwn(RULES, name) ? RULES[name] : undefined);

/** What the `PG…` variables give. */
export function fromEnvironment(): Parameters {
  const pairs = Object.entries(RULES).map(([name, { variable }]) => [name, variable && process.env[variable]]);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}

/** Why these parameters cannot be used, if there is a reason. It repeats no value, since that may hold a password. */
export function objectionTo(parameters: Parameters): string | undefined {
  for (const [name, value = ''] of Object.entries(parameters)) {
    const rule = ruleFor(name);
    if (!rule && (STEERING.test(name) || value.includes('@')))
      return `${shown(name, parameters)} is no connection parameter of PostgreSQL: correct it, or write special characters as in %3F.`;
    const { values, variable } = rule ?? {};
    if (!values || (values instanceof RegExp ? values.test(value) : values.includes(value))) continue;
    const source = variable && process.env[variable] === value ? ` It comes from ${variable}.` : '';
    if (values instanceof RegExp) return `${name} has a value that PostgreSQL does not allow.${source}`;
    return `${name} ${values.length > 0 ? `must be one of ${values.join(', ')}` : 'is not supported'}.${source}`;
  }
  return undefined;
}

/** A notice for each parameter that has no effect. */
export function noticesOn(parameters: Parameters): string[] {
  return Object.keys(parameters)
    .filter((name) => ruleFor(name)?.isIdle ?? !ruleFor(name))
    .map((name) => `${shown(name, parameters)} has no effect on this connection.`);
}

/** An unknown name may be the tail of a password with an "&" in it. */
function shown(name: string, parameters: Parameters): string {
  const names = Object.keys(parameters);
  const before = names.slice(0, names.indexOf(name)).findLast(ruleFor);
  const isSafe =
    ruleFor(name) || (/^[\w-]+$/.test(name) && !parameters[name]?.includes('@') && !before?.includes('password'));
  return isSafe ? name : 'A name after the "?"';
}
