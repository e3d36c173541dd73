// docs/formats.md lists these, with the limits on vertices and dimensions that every curve has.
import { MAX_VERTICES } from '@frechet-search/geometry';
import { InputError } from './errors.js';

/** How deep JSON values and XML elements may lie inside each other. */
export const MAX_NESTING = 200;

/** How many layers of zip and gzip may lie round a file. */
export const MAX_PACKING = 4;

/** The most characters in one line or one string: the longest string that engines can be relied on to hold. */
export const MAX_TEXT_LENGTH = 500e6;

/** The most bytes of a format that must be held whole, as zip and most binary ones must. */
export const MAX_WHOLE_FILE = 2e9;

/** A file may unpack to this many bytes, or to this many times its size if that is more. Real data reaches about 30. */
const FREELY_UNPACKED = 32e6;
const MAX_RATIO = 200;

/** The error for input that is nested too deeply. */
export function tooDeep(place: string): InputError {
  return new InputError('TOO_LARGE', place, `the data is nested more than ${MAX_NESTING} levels deep.`);
}

/** The error for text that would have to be held whole, and cannot be. */
export function tooLong(place: string): InputError {
  const reason = `over ${MAX_TEXT_LENGTH / 1e6} MB of text cannot be read in one piece. Write one curve on each line.`;
  return new InputError('TOO_LARGE', place, reason);
}

/** The error for a curve that has just passed the limit on vertices. */
export function tooManyPoints(place: string, wayOut = ''): InputError {
  return new InputError(
    'TOO_LARGE',
    place,
    `a curve has more than ${MAX_VERTICES / 1e6} million points, which is the limit.${wayOut}`,
  );
}

/** Counts all that comes out of one file, through any layers of packing, against what has gone in. */
export class UnpackingBudget {
  packed = 0;
  private unpacked = 0;

  /** A file in an archive has a fixed `allowance`, so that none depends on how fast the others are read. */
  constructor(
    private readonly allowance?: number,
    private readonly stated?: number,
  ) {}

  /** How many more bytes may be unpacked. */
  get left(): number {
    return (this.allowance ?? this.stated ?? Math.max(FREELY_UNPACKED, MAX_RATIO * this.packed)) - this.unpacked;
  }

  /** Throws if this many more bytes are too many. With `dry`, they are not counted. */
  spend(bytes: number, place: string, dry = false): void {
    if (bytes > this.left) {
      const most =
        this.stated === undefined ? `${MAX_RATIO} times its size` : `${this.stated.toLocaleString('en-US')} bytes`;
      const reason = `it unpacks to more than ${most}, which is over the limit. If you trust it, unpack it yourself.`;
      throw new InputError('TOO_LARGE', place, reason);
    }
    if (!dry) this.unpacked += bytes;
  }
}
