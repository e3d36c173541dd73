import type { InputError } from '../errors.js';
import type { Content } from '../input/bytes.js';
import type { ReadOptions } from '../options.js';
import type { Properties, Source } from '../types.js';

/** A curve as a file gives it. Validation, missing ids and the choice of space are the same for every format. */
export interface FoundCurve {
  readonly place: string;
  /** An array of points, or a flat curve, which is then kept without a copy. */
  readonly points: unknown;
  readonly id?: string;
  /** Which of several lines that share the id this is, counted from 1. */
  readonly member?: number;
  readonly properties?: Properties;
  /** The coordinates are longitude and latitude unless `crs` says otherwise. A format that fixes them sets `projection`. */
  readonly geographic?: boolean;
  /** The coordinate system that the file declares, as a name, PROJ, WKT or PROJJSON text. It overrides `geographic`. */
  readonly projection?: string;
}

/** Where a reader puts what it finds. */
export interface Findings {
  readonly options: ReadOptions;
  curve(found: FoundCurve): void;
  /** Counts things that are not curves. `noun` is singular and takes a plain "s": "Polygon". */
  skip(noun: string, count?: number): void;
  /** Tells the user what was assumed about this file. */
  notice(message: string): void;
  /** Throws the fault in one record, unless bad records are to be skipped. */
  invalid(error: InputError): void;
  /** Reads one record, and passes any `InputError` to {@link invalid}. */
  attempt(read: () => void): void;
  /** Reads a file that lies inside this one. */
  inner(source: Source): Promise<void>;
}

/**
 * Reads one file of one format. Throws an `InputError` that names the place of any fault. The code `UNKNOWN_FORMAT`
 * says that the file is not about curves at all, which in a folder or an archive only skips it.
 */
export type Reader = (content: Content, findings: Findings) => Promise<void>;
