// What sync remembers of the files that it has read. It is saved with the curves, so the two never disagree.
import { FrechetError, type Properties } from '@frechet-search/core';
import type { Marks } from './marks.js';

/** A curve that a file gave. If the index lacks it, the user has removed it. */
export interface CurveEntry extends Marks {
  readonly id: string;
  /** What the file calls it. */
  readonly name: string;
  /** Its file's path within an archive, from the first slash on. Empty outside of one. */
  readonly member: string;
  /** It was kept when its file was gone. A file that has that name later may be another. */
  readonly wasGone?: boolean;
}

/** A file as it was when it was read. */
export interface FileEntry {
  /** Empty if the file has to be read again. */
  readonly stamp: string;
  /** The options that it was read with, as JSON. */
  readonly shaping: string;
  /** If it had any fault: whether that was met with `skipInvalid`. */
  readonly fault?: 'skipped' | 'reported';
  /** A sync found it gone, and said so. */
  readonly isGone?: boolean;
  readonly curves: readonly CurveEntry[];
}

/** The files, by their keys. */
export type SyncRecord = ReadonlyMap<string, FileEntry>;

/** The key for the curves of files that are gone, once another file has their name. No file's key ends so. */
export function earlierKey(key: string): string {
  return `${key}/`;
}

/** The key of the file itself, for its own key or its `earlierKey`. */
export function plainKey(key: string): string {
  return key.endsWith('/') ? key.slice(0, -1) : key;
}

/** The record's key in an index's metadata. It is one text, which costs other commands little to open. */
const KEY = 'syncedFiles';
const VERSION = 1;

type SavedCurve = [id: string, marks: string, name?: string, member?: string];
type SavedFile = Omit<FileEntry, 'curves' | 'shaping'> & {
  readonly key: string;
  readonly flags: string;
  readonly curves: readonly SavedCurve[];
};

/** The record in the metadata of the index called `name`. It is empty before the first sync. */
export function loadRecord(metadata: Properties, name: string): SyncRecord {
  if (metadata[KEY] === undefined) return new Map();
  try {
    const { version, files } = JSON.parse(metadata[KEY] as string) as { version: number; files: SavedFile[] };
    if (version !== VERSION) throw new RangeError(`The record has version ${version}.`);
    return new Map(
      files.map(({ key, flags, curves, ...file }) => [key, { ...file, shaping: flags, curves: curves.map(loadCurve) }]),
    );
  } catch (cause) {
    const message = `${name}: this release cannot read its record of files. Upgrade frechet-search, or sync to a new index.`;
    throw new FrechetError('NEWER_INDEX', message, { cause });
  }
}

/** That record as it is stored, to tell whether it has changed. */
export const recordText = (metadata: Properties): unknown => metadata[KEY];

/** Puts a record into metadata, and returns whether that changed anything. */
export function storeRecord(metadata: Properties, record: SyncRecord): boolean {
  const files = [...record]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, { stamp, shaping, fault, isGone, curves }]): SavedFile => ({
      key,
      stamp,
      flags: shaping,
      fault,
      isGone,
      curves: curves.map(saveCurve),
    }));
  const [before, after] = [metadata[KEY], files.length > 0 ? JSON.stringify({ version: VERSION, files }) : undefined];
  if (after === undefined) Reflect.deleteProperty(metadata, KEY);
  else Object.assign(metadata, { [KEY]: after });
  return after !== before;
}

/** Makes the next sync read every file, for when the curves may have changed behind its back. */
export function forgetStamps(metadata: Properties, name: string): void {
  const record = loadRecord(metadata, name);
  storeRecord(metadata, new Map(Array.from(record, ([key, file]) => [key, { ...file, stamp: '' }])));
}

function saveCurve({ id, name, member, points, times, properties, start, wasGone }: CurveEntry): SavedCurve {
  const marks = `${points} ${times} ${properties} ${start}${wasGone ? ' gone' : ''}`;
  return name === id && member === '' ? [id, marks] : [id, marks, name, member];
}

function loadCurve([id, marks, name = id, member = '']: SavedCurve): CurveEntry {
  const [points, times, properties, start, gone] = marks.split(' ');
  return { id, name, member, points, times, properties, start, wasGone: gone !== undefined };
}

/** The metadata of an index that is built of trips. */
export const BUILT_OF_TRIPS = { builtOfTrips: true };

/** Whether an index's curves were cut into trips as they were read. Cutting a trip again would judge it by itself alone. */
export function holdsTrips(metadata: Properties): boolean {
  const files = [...loadRecord(metadata, 'The index').values()];
  return files.length > 0 ? files.every(({ shaping }) => JSON.parse(shaping).trips) : metadata.builtOfTrips === true;
}
