import { describeValue, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { INPUT_FORMATS, type InputFormat } from './formats/catalog.js';
import type { NoticeHandler, Space } from './types.js';
import { option } from './wording.js';

/** Every unit that a table's latitudes and longitudes may be in. */
export const ANGLE_UNITS = ['degrees', 'semicircles', 'e7', 'e6', 'e5', 'ddmm', 'radians'] as const;

/** One of {@link ANGLE_UNITS}. */
export type AngleUnit = (typeof ANGLE_UNITS)[number];

/** What overrides the guesses about a table, in any format. A column is given by its name in any case, or its number from 1. */
export interface TableOptions {
  /** The columns whose values together name a curve. With none, all rows are one curve. */
  readonly id?: readonly string[];
  /** The column to order points by, several as in `'date,time'`, or `'none'` to keep the order of the rows. */
  readonly time?: string;
  /** The column of latitudes. Alone, it may name a column that has both numbers in each cell, this one first. */
  readonly lat?: string;
  /** The column of longitudes, likewise. */
  readonly lon?: string;
  /** The unit of latitudes and longitudes, if their names and values do not show it. `ddmm` is 5230.5 for 52° 30.5′. */
  readonly angleUnit?: AngleUnit;
  /** Any number of columns, as plain coordinates. */
  readonly coordinates?: readonly string[];
  /** The column that holds a whole curve, as WKT, WKB, GeoJSON, a list of points or an encoded polyline. */
  readonly geometry?: string;
  /** Each row, or each column of numbers, is a curve of one dimension. */
  readonly series?: 'rows' | 'columns';
  /** With `series`, a column that is a property and no value. */
  readonly label?: string;
  readonly delimiter?: string;
  readonly decimal?: '.' | ',';
  /** How to read a date such as 01/02/2024. */
  readonly dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** Starts a new curve where there is no point for more than this many seconds. It holds for every format. */
  readonly splitGap?: number;
}

/** How files are read. Messages and notices name these options in backticks. */
export interface ReadOptions extends TableOptions {
  /** Cuts recordings into trips: at gaps and at stays, and without strays. The options below override its defaults. */
  readonly trips?: boolean;
  /** Ends a trip where its mover keeps to one spot for this many seconds, and leaves out what never moves. */
  readonly splitStay?: number;
  /** How far from that spot the mover may be, in metres on the globe. Alone, it cuts at stays of the default length. */
  readonly stayRadius?: number;
  /** Drops the fixes that the mover cannot have reached in the time. */
  readonly dropStrays?: boolean;
  /** Overrides the space that the files imply: geographic if any says so, and otherwise Euclidean. */
  readonly space?: Space;
  /** The coordinate system of files that declare none: an EPSG code such as `'EPSG:25833'`, or a PROJ or WKT text. */
  readonly crs?: string;
  /** Overrides what a file's name and first bytes suggest. */
  readonly inputFormat?: InputFormat;
  /** The encoding of text with no byte-order mark, such as `'windows-1251'`. */
  readonly encoding?: string;
  /** The decimal places of encoded polylines. Default 5, or 6 if only that gives a place on the globe. */
  readonly precision?: number;
  /** Leave out bad records and files, and count them in a notice, in place of throwing. */
  readonly skipInvalid?: boolean;
  /** Throw for a file that is cut, unreadable or in part dropped, in place of giving a notice. */
  readonly strict?: boolean;
  /** How many threads read the files of a folder or an archive, if `findSources` found them. Default: one a core. */
  readonly threads?: number;
  readonly onNotice?: NoticeHandler;
  /** Is told how many bytes of the sources are read, and their total as far as it is known. */
  readonly onProgress?: (done: number, total: number) => void;
}

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string' && value !== '';
const oneOf = (values: readonly unknown[]): Rule => [
  values.map(describeValue).join(' or '),
  (value) => values.includes(value),
];
const TEXT: Rule = ['text', isText];
const SECONDS: Rule = ['a number of seconds from 0 up', (value) => typeof value === 'number' && value >= 0];
const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];

/** Whether this engine can decode the encoding of that name. */
export function isEncoding(label: unknown): boolean {
  try {
    return Boolean(new TextDecoder(label as string));
  } catch {
    return false;
  }
}

const RULES: Record<keyof ReadOptions, Rule> = {
  id: ['a list of columns', (value) => Array.isArray(value) && value.every(isText)],
  time: TEXT,
  lat: TEXT,
  lon: TEXT,
  coordinates: [
    'a list of one or more columns',
    (value) => Array.isArray(value) && value.length > 0 && value.every(isText),
  ],
  angleUnit: oneOf(ANGLE_UNITS),
  geometry: TEXT,
  series: oneOf(['rows', 'columns']),
  label: TEXT,
  delimiter: ['one character', (value) => typeof value === 'string' && /^[^"\r\n]$/.test(value)],
  decimal: oneOf(['.', ',']),
  dateOrder: oneOf(['dmy', 'mdy', 'ymd']),
  splitGap: SECONDS,
  splitStay: SECONDS,
  stayRadius: ['a number from 0 up', SECONDS[1]],
  trips: oneOf([true, false]),
  dropStrays: oneOf([true, false]),
  space: oneOf(['euclidean', 'geographic']),
  crs: TEXT,
  inputFormat: oneOf(INPUT_FORMATS),
  encoding: ['the name of an encoding, such as "windows-1252"', isEncoding],
  precision: oneOf([5, 6, 7]),
  skipInvalid: oneOf([true, false]),
  strict: oneOf([true, false]),
  threads: [
    'a whole number from 1 up',
    (value) => value === Infinity || (Number.isInteger(value) && Number(value) > 0),
  ],
  onNotice: FUNCTION,
  onProgress: FUNCTION,
};

/** Throws unless every option is known and valid. */
export function checkReadOptions(options: ReadOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(RULES, name))
      throw new InvalidOptionError('INVALID_OPTION', name, `Reading has no option ${name}.`);
    const [wanted, holds] = RULES[name as keyof ReadOptions];
    if (!holds(value)) refuseOption(name, wanted, value);
  }
  if (options.strict && options.skipInvalid) {
    const message = `${option('strict')} and ${option('skipInvalid')} ask for opposite things. Pass one of them.`;
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'strict', message);
  }
  if (options.label !== undefined && options.series === undefined) {
    const message = `${option('label')} goes with ${option('series', 'rows')}.`;
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'label', message);
  }
}

/** Whether curves are to be cut where they have no points for long. */
export function partsAtGaps({ trips, splitGap }: ReadOptions): boolean {
  return Boolean(trips) || splitGap !== undefined;
}
