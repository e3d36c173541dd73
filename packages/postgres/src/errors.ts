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

/** What the driver threw, as one sentence about the database called `label`. */
export function explained(error: unknown, label: string): DatabaseError {
  const { code = '', message = '', severity } = error as { code?: string; message?: string; severity?: string };
  const reason = (message || code).split('\n')[0].replace(/\.$/, '');
  const sqlState = severity === undefined ? undefined : code;
  if (sqlState?.startsWith('28') || /^SASL/.test(reason))
    return new DatabaseError(
      'ACCESS_DENIED',
      `${label} refused the login (${sqlState ? reason : 'it needs a password'}): check the address, PGUSER and PGPASSWORD.`,
      sqlState,
    );
  if (sqlState === '42501') return new DatabaseError('ACCESS_DENIED', `${label}: ${reason}.`, sqlState);
  if (sqlState === undefined || /^(57P|3D)/.test(sqlState))
    return new DatabaseError(
      'NO_CONNECTION',
      `${label} cannot be reached (${reason}): check ${/SSL|certificate/.test(reason) ? 'sslmode and sslrootcert' : 'the address, and that the server runs'}.`,
      sqlState,
    );
  return new DatabaseError('DATABASE_ERROR', `${label}: ${reason}.`, sqlState);
}
