import { FrechetError } from '@frechet-search/geometry';

/** A database that cannot be reached or used. Its message never holds a password, and it has no `cause` that might. */
export class DatabaseError extends FrechetError {
  override readonly name = 'DatabaseError';

  constructor(
    code:
      | 'NO_CONNECTION'
      | 'ACCESS_DENIED'
      | 'MISSING_EXTENSION'
      | 'UNKNOWN_INDEX'
      | 'INDEX_EXISTS'
      | 'NEWER_INDEX'
      | 'UNSUITABLE_TABLE'
      | 'READ_ONLY_INDEX'
      | 'SHARD_FAILED'
      | 'TIMED_OUT'
      | 'DATABASE_ERROR',
    message: string,
    /** PostgreSQL's own code of five characters, if it sent one. */
    readonly sqlState?: string,
  ) {
    super(code, message);
  }
}

/** Whether PostgreSQL found no such table, or no such schema. */
export const lacksTable = ({ sqlState }: DatabaseError): boolean => sqlState === '42P01' || sqlState === '3F000';

/** The error for a server that has said nothing for too long. */
export function silent(label: string, timeout: number): DatabaseError {
  return new DatabaseError('TIMED_OUT', `${label} said nothing for ${timeout} ms: check the server, or raise timeout.`);
}

/** The error for a turn or a lock that did not come in time. */
export function keptWaiting(label: string, sqlState?: string): DatabaseError {
  const message = `${label} is held by another writer for longer than timeout allows: try again later, or raise timeout.`;
  return new DatabaseError('TIMED_OUT', message, sqlState);
}

/** The server's limits on idle connections, by the code that it ends them with. */
const IDLE_LIMITS: Readonly<Record<string, string>> = {
  '25P03': 'idle_in_transaction_session_timeout',
  '25P04': 'transaction_timeout',
  '57P05': 'idle_session_timeout',
};

/** The codes whose cause is in their detail: a shard out of reach, an object that others need, and a key that is taken. */
const DETAILED = ['08001', '2BP01', '23505'];

/** What the driver threw, as one sentence about the database called `label`. */
export function explained(error: unknown, label: string): DatabaseError {
  if (error instanceof DatabaseError) return error;
  const { code = '', message = '', detail, severity } = error as Partial<Record<string, string>>;
  const sqlState = severity === undefined ? undefined : code;
  const more = detail && DETAILED.includes(code) ? ` (${detail.trim().replace(/\s*\n\s*/g, '; ')})` : '';
  const reason = (message || code).split('\n')[0].replace(/\.$/, '') + more;
  if (sqlState === '55P03') return keptWaiting(label, sqlState);
  const [kind, sentence] = causeOf(sqlState, reason);
  return new DatabaseError(kind, `${label}${sentence}.`, sqlState);
}

function causeOf(
  sqlState: string | undefined,
  reason: string,
): [ConstructorParameters<typeof DatabaseError>[0], string] {
  // The second is a pooler's way of saying it.
  if ((sqlState === '28000' && /no encryption|SSL off/.test(reason)) || reason === 'SSL required')
    return ['ACCESS_DENIED', ` takes no such connection without TLS (${reason}): set sslmode, or check pg_hba.conf`];
  if (sqlState === '28000' && /pg_hba|certificate/.test(reason))
    return ['ACCESS_DENIED', ` refused the connection (${reason}): check pg_hba.conf, sslmode and sslcert`];
  if (sqlState?.startsWith('28') || /^SASL/.test(reason))
    return [
      'ACCESS_DENIED',
      ` refused the login (${sqlState ? reason : 'it needs a password'}): check the address, PGUSER, PGPASSWORD and ~/.pgpass, which only its owner may be able to read`,
    ];
  if (sqlState === '42501') return ['ACCESS_DENIED', `: ${reason}`];
  if (sqlState === '25006' || /during recovery|recovery is in progress/.test(reason))
    return ['READ_ONLY_INDEX', ' is a standby, or is set to be read-only: write to the primary'];
  if (sqlState && sqlState in IDLE_LIMITS)
    return ['NO_CONNECTION', ` ended the connection after its ${IDLE_LIMITS[sqlState]}: raise that, or pause less`];
  if (sqlState === '53300')
    return ['NO_CONNECTION', ` has no connection to spare (${reason}): try again, or raise its limit`];
  if (sqlState !== undefined && !/^(57P|3D)/.test(sqlState)) return ['DATABASE_ERROR', `: ${reason}`];
  const suspects = /SSL|certificate/.test(reason) ? 'sslmode and sslrootcert' : 'the address, and that the server runs';
  return ['NO_CONNECTION', ` cannot be reached (${reason}): check ${suspects}`];
}
