import type { InputError } from './errors.js';
import type { Content } from './input/bytes.js';
import type { ReadOptions } from './options.js';
import type { Properties } from './types.js';

/** What a file says about the meaning of its coordinates. With no member, they are plain numbers. */
export interface Reference {
  /** They are meant to be longitude and latitude, but the option `crs` may explain numbers that cannot be. */
  readonly geographic?: boolean;
  /** Nothing says that those degrees are on WGS84, so the option `crs` may name their datum too. */
  readonly anyDatum?: boolean;
  /** The coordinate system that the file declares or its format fixes, as a name, or PROJ, WKT or PROJJSON text. */
  readonly projection?: string;
}

/** A curve as a file gives it. What happens to it next is the same for every format. */
export interface FoundCurve extends Reference {
  readonly place: string;
  /** An array of points, or a flat curve, which is then kept without a copy. */
  readonly points: unknown;
  /** Milliseconds since 1970 for each point, and NaN where one is missing. */
  readonly times?: Float64Array;
  /** The vertices at which the logger began a new segment, if the file joins several. */
  readonly segments?: readonly number[];
  readonly id?: string;
  /** Which of several lines that share the id this is, counted from 1. */
  readonly member?: number;
  readonly properties?: Properties;
}

/** Where a decoder puts what it finds. A `noun` is singular, and takes a plain "s". */
export interface Findings {
  readonly options: ReadOptions;
  curve(found: FoundCurve): void;
  /** Counts things that were never part of a curve, such as a "Polygon". */
  skip(noun: string, count?: number): void;
  /** Counts parts of a curve that are left out, such as an "unlocated point". Under `strict`, it throws. */
  drop(noun: string, count?: number): void;
  /** Says that the file is cut or damaged, and that what could be read is kept. Under `strict`, it throws. */
  lose(reason: string, place?: string): void;
  /** Tells the user what was assumed about this file. */
  notice(message: string): void;
  /** Throws the fault in one record, unless bad records are to be skipped. */
  invalid(error: InputError): void;
  /** Reads one record, and passes any `InputError` to {@link invalid}. */
  attempt(read: () => void): void;
  /** A file that belongs with this one, by the key that the list of formats gives it, such as "dbf". */
  companion(key: string): Promise<Uint8Array | undefined>;
  /** Gives a coordinate system, which the file names only at its end, to the curves so far that have none. */
  declare(projection: string): void;
}

/**
 * Reads one file of one format. Throws an `InputError` that names the place of any fault. The code `UNKNOWN_FORMAT`
 * says that the file is not about curves at all.
 */
export type Decoder = (content: Content, findings: Findings) => Promise<void>;
