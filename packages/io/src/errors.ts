import { FrechetError } from '@frechet-search/geometry';

/** Input that cannot be read as curves. The message gives the file, the place in it and the cause. */
export class InputError extends FrechetError {
  override readonly name = 'InputError';

  constructor(
    code:
      | 'UNREADABLE_FILE'
      | 'UNKNOWN_FORMAT'
      | 'INVALID_ENCODING'
      | 'INVALID_FILE'
      | 'INVALID_CURVE'
      | 'UNSUPPORTED_PROJECTION'
      | 'TOO_LARGE'
      | 'NO_CURVES',
    /** The file and, where known, the place in it: "rides.jsonl, line 18". */
    readonly place: string,
    /** What is wrong, without the place. */
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(code, `${place}: ${reason}`, options);
  }
}
