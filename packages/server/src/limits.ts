/** What a service takes on. Beyond a limit, it refuses at once. */
export interface Limits {
  /** The most milliseconds that a search or the reading of a body may take, with its wait for a thread. */
  readonly timeout: number;
  /** The most bytes in a body, and in all that is unpacked from it. */
  readonly maxBody: number;
  /** The most results in a reply. */
  readonly maxResults: number;
  /** The most requests that are under way or waiting. */
  readonly maxQueue: number;
  /** The most milliseconds that a client may send nothing, in the middle of a request. */
  readonly patience: number;
}

/** The limits of a service that is given none. */
export const DEFAULT_LIMITS: Limits = {
  timeout: 30_000,
  maxBody: 64 * 2 ** 20,
  maxResults: 10_000,
  maxQueue: 512,
  patience: 10_000,
};

/** All bodies in hand together may be this many times `maxBody`. */
export const BODIES_IN_HAND = 4;

/** JSON may be nested this deep. Each list or object takes far more memory than text, so it needs this many bytes of the limit. */
export const MOST_DEPTH = 64;
export const BYTES_FOR_A_LIST = 16;
