import type { InputError } from './errors.js';
import type { FileCurve } from './types.js';

/** What there is to tell the user about one file. It is plain data, so that it can come from another thread. */
export interface FileRemarks {
  readonly notices: Set<string>;
  /** By noun, what was no curve, and what was a part of one and is left out. */
  readonly skipped: Map<string, number>;
  readonly dropped: Map<string, number>;
  /** How many bad records were passed over, and the message for the first. */
  invalid?: { count: number; readonly first: string };
  /** It is cut or damaged, and only what could be read was kept. */
  hasLoss?: boolean;
}

/** All that came of one file. Its ids may still collide, and its dimensions may still differ. */
export interface CurveFile {
  readonly name: string;
  readonly curves: readonly FileCurve[];
  readonly remarks: FileRemarks;
  /** Why it gave no curves. */
  readonly failure?: InputError;
  /** It was found in a folder or an archive. */
  readonly discovered?: boolean;
  /** Whether it had curves before they were cut into trips, if they were. */
  readonly hadCurves?: boolean;
  /** It only stands for curves that were read earlier, which the other files must fit. */
  readonly isModel?: boolean;
  /** It is an archive, whose files come after it. */
  readonly isArchive?: boolean;
  /** Whether the file says that its coordinates are longitude and latitude, or how to turn them into that. */
  readonly geographic?: boolean;
  /** Whether any curve came with more than longitude and latitude, and lost the rest. */
  readonly truncated?: boolean;
}

/** Remarks with nothing in them yet. */
export function noRemarks(): FileRemarks {
  return { notices: new Set(), skipped: new Map(), dropped: new Map() };
}
