// Errors as replies.
import { FrechetError, InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import { InputError } from '@frechet-search/io';

/** An error as plain data, so that it can come from another thread. */
export interface Failure {
  readonly status: number;
  readonly code: string;
  readonly message: string;
  /** For the log, where the fault is ours. */
  readonly detail?: string;
}

/** Any other error is about the request if it names a curve, an option or a file, and otherwise about us. */
const STATUSES: Record<string, number> = {
  INVALID_JSON: 400,
  INVALID_REQUEST: 400,
  UNSAVABLE: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  READ_ONLY_INDEX: 403,
  UNKNOWN_ID: 404,
  UNKNOWN_INDEX: 404,
  UNKNOWN_ROUTE: 404,
  SLOW_REQUEST: 408,
  DUPLICATE_ID: 409,
  INDEX_EXISTS: 409,
  TOO_LARGE: 413,
  TOO_MANY_RESULTS: 413,
  TIMED_OUT: 503,
  QUEUE_FULL: 503,
  INDEX_BUSY: 503,
  INDEX_LOCKED: 503,
  NO_CONNECTION: 503,
  SHARD_FAILED: 503,
};

/** A failure that was worked out already. */
export class Failed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** Throws the error for an id that no curve has. */
export function unknownId(id: string): never {
  throw new FrechetError('UNKNOWN_ID', `The index has no curve with the id ${JSON.stringify(id)}.`);
}

/** What a client is told of an error. */
export function failureOf(error: unknown): Failure {
  if (error instanceof Failed) return error.failure;
  const { message, stack, statusCode = 500, cause } = error as Error & { statusCode?: number };
  if (!(error instanceof FrechetError)) {
    // Fastify refuses an address or a header that is malformed.
    if (statusCode < 500) return { status: statusCode, code: 'INVALID_REQUEST', message };
    return {
      status: 500,
      code: 'INTERNAL_ERROR',
      message: "Something went wrong. The service's log has the details.",
      detail: stack,
    };
  }
  const code = cause instanceof FrechetError && cause.code === 'DUPLICATE_ID' ? cause.code : error.code;
  const isAboutRequest = [InvalidCurveError, InvalidOptionError, InputError].some((kind) => error instanceof kind);
  const status = STATUSES[code] ?? (isAboutRequest ? 400 : 500);
  return { status, code, message, detail: status === 500 ? message : undefined };
}
