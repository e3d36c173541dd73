import type { Content } from '../input/bytes.js';
import type { Properties } from '../types.js';

/** A curve as a file gives it. Validation, missing ids and the choice of space are the same for every format. */
export interface FoundCurve {
  readonly place: string;
  readonly points: unknown;
  readonly id?: string;
  /** Which of several lines that share the id this is, counted from 1. */
  readonly member?: number;
  readonly properties?: Properties;
  /** The file says that the coordinates are longitude and latitude. */
  readonly geographic?: boolean;
  /** The coordinate system that the file declares, if it is not WGS84 longitude and latitude. */
  readonly projection?: string;
}

/** Where a reader puts what it finds. */
export interface Findings {
  curve(found: FoundCurve): void;
  /** Counts something that is not a curve. `noun` is singular and takes a plain "s": "Polygon". */
  skip(noun: string): void;
}

/** Reads one file of one format. Throws an `InputError` that names the place of any fault. */
export type Reader = (content: Content, findings: Findings) => Promise<void>;
