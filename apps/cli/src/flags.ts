// Every flag, how its text is parsed, and the library option that it becomes.
import type { CompareOptions, Method, Normalization } from '@frechet-search/core';
import { ANGLE_UNITS, INPUT_FORMATS, renameOptions, type ReadOptions } from '@frechet-search/io';
import { MATRIX_FORMATS, OUTPUT_FORMATS, type OutputFormat } from '@frechet-search/report';
import { type Command, Option } from 'commander';
import {
  endingIn,
  parseAmount,
  parseCondition,
  parseCount,
  parseDuration,
  parseList,
  parsePort,
  parseQuery,
  parseShare,
} from './parsers.js';

/** The values of the flags. A command gets those that it lists. */
export interface Flags extends CompareOptions, Omit<ReadOptions, 'onNotice' | 'onProgress'> {
  readonly format: OutputFormat;
  readonly query: string;
  readonly radius: number;
  readonly output: string;
  readonly prune?: boolean;
  readonly plot?: string;
  readonly port?: number;
  readonly normalize?: Normalization;
  readonly dropSpikes?: number;
  readonly k?: number;
  readonly epsilon?: number;
  readonly method?: Method;
  readonly maxDistance?: number;
  readonly threads?: number;
  readonly name?: string;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly shard?: readonly string[];
  /** Names of properties, with their values as they were typed. */
  readonly where?: readonly (readonly [string, string])[];
  readonly since?: string;
  readonly until?: string;
  readonly days?: string;
  readonly hours?: string;
  readonly zone?: string;
  readonly host?: string;
  readonly readOnly?: boolean;
  readonly allowOrigin?: readonly string[];
  readonly maxBody?: number;
  readonly maxResults?: number;
  readonly maxQueue?: number;
  readonly minLength?: number;
  readonly minShare?: number;
  readonly splits?: number;
  readonly minCurves?: number;
  readonly minSize?: number;
  readonly excludeSelf?: boolean;
  readonly sort?: 'distance' | 'duration' | 'date';
  readonly repeats?: boolean;
  readonly distances?: boolean;
  readonly typical?: boolean;
  readonly neighbors?: number;
  readonly maxVertices?: number;
  readonly objective?: 'center' | 'median';
  readonly condensed?: boolean;
  readonly ids?: string;
}

/** Names a flag for {@link addFlags}. */
export type FlagName =
  | keyof Flags
  | 'groupRadius'
  | 'usualRadius'
  | 'mostly'
  | 'routeShare'
  | 'most'
  | 'map'
  | 'neighborCount'
  | 'oddest'
  | 'clusterCount'
  | 'matrixFormat'
  | 'matrixFile'
  | 'tolerance'
  | 'servicePort'
  | 'workers'
  | 'table'
  | 'idColumn'
  | 'geometryColumn';

/** Every method of search. */
export const METHODS: readonly Method[] = ['direct', 'encoding', 'surrogate'];

const UNIT = 'in metres if the space is geographic';

const option = (flag: string, help: string) => new Option(flag, help);
const amount = (flag: string, help: string) => option(flag, help).argParser(parseAmount);

const FLAGS: Record<FlagName, () => Option> = {
  format: () => option('--format <format>', 'how to print the results').choices(OUTPUT_FORMATS).default('table'),
  query: () =>
    option('--query <file>', 'the curve or curves to search for, or - for standard input')
      .argParser(parseQuery)
      .makeOptionMandatory(),
  radius: () => amount('--radius <distance>', `the greatest distance, ${UNIT}`).makeOptionMandatory(),
  groupRadius: () =>
    amount('--radius <distance>', `the greatest distance from a center, ${UNIT} (default: picked from the data)`),
  usualRadius: () => amount('--radius <distance>', `the greatest distance, ${UNIT} (default: picked from the data)`),
  mostly: () =>
    option(
      '--min-share <share>',
      'let curves match if this share of them does, such as 0.8 or 80% (default: all)',
    ).argParser(parseShare),
  routeShare: () =>
    option('--min-share <share>', 'how much of two trips must match (default: 80%)').argParser(parseShare),
  splits: () => amount('--splits <length>', `also give the time for each such length of the way, ${UNIT}`),
  minLength: () => amount('--min-length <length>', `the shortest stretch that counts, ${UNIT} (default: ten radii)`),
  minShare: () =>
    option('--min-share <share>', 'the least share of the query, such as 0.5 or 50%').argParser(parseShare),
  minCurves: () =>
    option('--min-curves <count>', 'how many curves must pass a section (default: 3)').argParser(parseCount),
  minSize: () =>
    option('--min-size <count>', 'leave out smaller groups (default: 2 in a table, and otherwise 1)').argParser(
      parseCount,
    ),
  excludeSelf: () => option('--exclude-self', "leave out curves that have the query's own points"),
  sort: () =>
    option('--sort <key>', 'list the results by this, lowest first').choices(['distance', 'duration', 'date']),
  most: () => option('-k <count>', 'the most results to list (default: all)').argParser(parseCount),
  map: () => option('--plot <file>', 'also draw the results, as SVG').argParser(endingIn('svg')),
  repeats: () => option('--repeats', 'with --partial, let a curve match at several places that do not overlap'),
  distances: () => option('--distances', "also give each pair's distance"),
  typical: () =>
    option('--typical', 'give the typical lines: in JSON as a field, and in CSV and GeoJSON in place of the members'),
  neighborCount: () =>
    option('-k <count>', 'how many neighbors to find for each curve (default: 1)').argParser(parseCount),
  neighbors: () =>
    option('--neighbors <rank>', 'score a curve by its distance to this neighbor (default: 3)').argParser(parseCount),
  oddest: () => option('-k <count>', 'how many curves to list, or Infinity (default: 10)').argParser(parseCount),
  clusterCount: () => option('-k <count>', 'how many clusters to make').argParser(parseCount).makeOptionMandatory(),
  maxVertices: () =>
    option('--max-vertices <count>', 'the most vertices of a center (default: any)').argParser(parseCount),
  objective: () =>
    option(
      '--objective <objective>',
      'center (default) makes the largest distance small, and median their sum',
    ).choices(['center', 'median']),
  tolerance: () =>
    amount('--epsilon <share>', 'let distances be up to 1 + share times too high, which is faster (default: 0)'),
  matrixFormat: () =>
    option('--format <format>', "how to write the matrix (default: by the file's name, or else csv)").choices(
      MATRIX_FORMATS,
    ),
  matrixFile: () =>
    option('-o, --output <file>', 'the .csv or .npy file to write (default: standard output)').argParser(
      endingIn('csv', 'npy'),
    ),
  condensed: () => option('--condensed', "give each pair once, in the order of SciPy's pdist (default: a square)"),
  ids: () =>
    option('--ids <file>', 'also write the ids in order, as CSV, since .npy has none').argParser(endingIn('csv')),
  name: () => option('--name <name>', 'which index of the database (default: curves)'),
  timeout: () =>
    option('--timeout <time>', 'the longest search, or wait for a server or another writer, such as 30s').argParser(
      (text) => Math.ceil(1000 * parseDuration(text)),
    ),
  shard: () =>
    option('--shard <address>', 'a server that is to hold a part of a new index; give it once for each').argParser(
      (address, earlier: string[] = []) => [...earlier, address],
    ),
  where: () =>
    option('--where <name=value>', 'only curves with this property; give it once for each').argParser(parseCondition),
  since: () => option('--since <date>', 'only from this day or time on, such as 2025-06-01 or 2025-06-01T08:30'),
  until: () => option('--until <date>', 'only up to the end of this day, or before this time'),
  days: () => option('--days <days>', 'only on these days, such as mon-fri or sat,sun'),
  hours: () => option('--hours <hours>', 'only within these hours, such as 6-10 or 6:30-9,16-19'),
  zone: () => option('--zone <name>', 'the time zone of those four, such as Europe/Berlin (default: UTC)'),
  servicePort: () =>
    option('--port <number>', 'the port to listen on, or 0 for any (default: 4818)').argParser(parsePort),
  host: () =>
    option('--host <host>', 'the address to listen on; any but the loopback needs a token (default: 127.0.0.1)'),
  readOnly: () => option('--read-only', 'refuse every write'),
  allowOrigin: () =>
    option('--allow-origin <url>', 'a site whose pages may ask; give it once for each').argParser(
      (site, earlier: string[] = []) => [...earlier, site],
    ),
  maxBody: () =>
    option('--max-body <MiB>', 'the largest body, packed or unpacked (default: 64)').argParser((text) =>
      Math.ceil(2 ** 20 * parseAmount(text)),
    ),
  maxResults: () =>
    option('--max-results <count>', 'the most results in a reply (default: 10000)').argParser(parseCount),
  maxQueue: () => option('--max-queue <count>', 'the most requests in hand (default: 512)').argParser(parseCount),
  workers: () =>
    option(
      '--threads <count>',
      'how many threads search and read uploads (default: all cores, and at least 2)',
    ).argParser(parseCount),
  table: () => option('--table <table>', 'the table, such as public.roads').makeOptionMandatory(),
  idColumn: () => option('--id <column>', 'the column that tells its rows apart').makeOptionMandatory(),
  geometryColumn: () => option('--geometry <column>', 'its column of type geometry or geography').makeOptionMandatory(),
  space: () =>
    option('--space <space>', 'plain coordinates, or longitude and latitude; by default, what the files say').choices([
      'euclidean',
      'geographic',
    ]),
  normalize: () =>
    option('--normalize <what>', "ignore each curve's position, or for shape its position and size").choices([
      'position',
      'shape',
    ]),
  dropSpikes: () => amount('--drop-spikes <jump>', `drop stray points that jump farther than this and back, ${UNIT}`),
  k: () => option('-k <count>', 'how many curves to find for each query (default: 1)').argParser(parseCount),
  epsilon: () =>
    amount(
      '--epsilon <share>',
      'accept curves up to 1 + share times too far (default: 0, exact; 0.1 for other methods)',
    ),
  method: () =>
    option(
      '--method <method>',
      "direct (default), or one of Cheng and Huang's structures; surrogate allows 3 + share",
    ).choices(METHODS),
  maxDistance: () => amount('--max-distance <distance>', `leave out farther curves, ${UNIT}`),
  metric: () =>
    option('--metric <metric>', 'continuous (default), or from vertex to vertex as in PostGIS').choices([
      'continuous',
      'discrete',
    ]),
  direction: () =>
    option('--direction <direction>', 'forward (default), or backwards too').choices(['forward', 'either']),
  partial: () => option('--partial', 'compare with the best stretch of each curve'),
  output: () =>
    option(
      '-o, --output <file>',
      'the index to write, such as rides.fsi or postgres://HOST/DATABASE',
    ).makeOptionMandatory(),
  prune: () => option('--prune', 'also remove the curves whose files are gone from the given folders'),
  plot: () =>
    option('--plot <file>', 'also draw the query, the matches and the worst gap, as SVG').argParser(endingIn('svg')),
  port: () =>
    option('--port <number>', 'the port to listen on, or 0 for any (default: 4817 if it is free)').argParser(parsePort),
  skipInvalid: () => option('--skip-invalid', 'leave out bad records and files, and count them'),
  strict: () => option('--strict', 'stop at a file that is cut, unreadable or in part dropped'),
  inputFormat: () =>
    option('--input-format <format>', 'the format of files whose names do not show it').choices(INPUT_FORMATS),
  encoding: () => option('--encoding <name>', 'the encoding of text that is not UTF-8, such as windows-1251'),
  crs: () => option('--crs <system>', 'the coordinate system of files that declare none, such as EPSG:25833'),
  precision: () =>
    option('--precision <places>', 'the decimal places of encoded polylines (default: 5)').argParser(parseCount),
  id: () =>
    option('--id <columns>', 'the columns that name a curve, or none for one curve').argParser((text) =>
      text === 'none' ? [] : parseList(text),
    ),
  time: () =>
    option(
      '--time <column>',
      'the column to order points by, or several as in date,time, or none to keep the rows in order',
    ),
  lat: () => option('--lat <column>', 'the column of latitudes'),
  lon: () => option('--lon <column>', 'the column of longitudes'),
  angleUnit: () => option('--angle-unit <unit>', 'the unit of latitudes and longitudes').choices(ANGLE_UNITS),
  coordinates: () =>
    option('--coordinates <columns>', 'any number of columns of plain coordinates, such as x,y,z').argParser(parseList),
  geometry: () => option('--geometry <column>', 'the column with a whole curve, as WKT, WKB, JSON or a polyline'),
  series: () =>
    option('--series <layout>', 'read each row, or each column of numbers, as a curve').choices(['rows', 'columns']),
  label: () => option('--label <column>', 'with --series, a column that is a property and no value'),
  delimiter: () =>
    option('--delimiter <character>', 'what parts the cells; tab for a tab').argParser((text) =>
      /^(tab|\\t)$/.test(text) ? '\t' : text,
    ),
  decimal: () => option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
  dateOrder: () =>
    option('--date-order <order>', 'how to read a date such as 01/02/2024').choices(['dmy', 'mdy', 'ymd']),
  splitGap: () =>
    option(
      '--split-gap <time>',
      'start a new curve after a gap longer than this, such as 90s or 2h (with --trips: 10m)',
    ).argParser(parseDuration),
  trips: () =>
    option('--trips', 'cut recordings at gaps and stays, and drop strays; the flags below change its defaults'),
  splitStay: () =>
    option('--split-stay <time>', 'end a trip where it keeps to one spot for this long (with --trips: 5m)').argParser(
      parseDuration,
    ),
  stayRadius: () => amount('--stay-radius <distance>', `how far from that spot it may be, ${UNIT} (default: 100)`),
  dropStrays: () => option('--drop-strays', 'drop the fixes that cannot have been reached in the time'),
  threads: () =>
    option(
      '--threads <count>',
      'how many threads read files and compare curves (default: all cores), or answer queries (default: 1)',
    ).argParser(parseCount),
};

/** Gives a command the named flags, under a heading in its help. */
export function addFlags(command: Command, heading: string, names: readonly FlagName[]): void {
  for (const name of names) command.addOption(FLAGS[name]().helpGroup(heading));
}

/** The flags for reading any file, for tables, and for trips. Each is the reading option of the same name. */
export const FILE_FLAGS = [
  'space',
  'crs',
  'skipInvalid',
  'strict',
  'inputFormat',
  'encoding',
  'precision',
  'threads',
] as const;
export const TABLE_FLAGS = [
  'id',
  'time',
  'lat',
  'lon',
  'angleUnit',
  'coordinates',
  'geometry',
  'series',
  'label',
  'delimiter',
  'decimal',
  'dateOrder',
] as const;

export const TRIP_FLAGS = ['trips', 'splitGap', 'splitStay', 'stayRadius', 'dropStrays'] as const;

/** The options for reading files. */
export function readOptions(flags: Flags): ReadOptions {
  return Object.fromEntries([...FILE_FLAGS, ...TRIP_FLAGS, ...TABLE_FLAGS].map((name) => [name, flags[name]]));
}

/** A message of the library, with the flags in place of the options for reading that it names. */
export function inFlags(message: string): string {
  return renameOptions(message, (name, value) => {
    if (!Object.hasOwn(FLAGS, name)) return undefined;
    const { long } = FLAGS[name as FlagName]();
    return value === undefined ? long : `${long} ${/^\w+$/.test(value) ? value : `"${value}"`}`;
  });
}

/** The options for comparing two curves. */
export function compareOptions({ metric, direction, partial, minShare, timeout }: Flags): CompareOptions {
  return { metric, direction, partial, minShare, timeout };
}
