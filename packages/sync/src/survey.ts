// Which files have to be read, and which are gone. No file of curves is opened for this.
import { lstatSync, readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FoundFile, Listing } from '@frechet-search/io/node';
import { type FileKeys, foldersAround } from './keys.js';
import type { SyncOptions } from './options.js';
import { type FileEntry, plainKey, type SyncRecord } from './record.js';
import { NO_SHAPING, shapingMemory, shapingOf } from './remembered-options.js';

/** A file to read. */
export interface DueFile extends FoundFile {
  readonly key: string;
  /** The options to read it with, as JSON. */
  readonly shaping: string;
}

/** A recorded file that is not where it was. */
export interface GoneFile {
  /** It is gone from a folder that the call is about. Of any other place, the call says nothing. */
  readonly isInScope: boolean;
  /** The nearest folder round it that is left, if that looks like the place of a drive that is not mounted. */
  readonly emptyFolder?: string;
}

/** How the files differ from the record. */
export interface Survey {
  /** The record, without the stamps that can no longer be trusted. */
  readonly record: SyncRecord;
  readonly due: readonly DueFile[];
  readonly gone: ReadonlyMap<string, GoneFile>;
}

/** Compares what lies at the given `paths` with the record. */
export function survey(
  paths: readonly string[],
  listing: Listing,
  { record, keys }: { readonly record: SyncRecord; readonly keys: FileKeys },
  options: SyncOptions,
): Survey {
  const searched = new Set(listing.folders.map((folder) => keys.realFolder(folder)));
  const [given, recall] = [shapingOf(options), shapingMemory(record, keys, searched)];
  const files = listing.files.map((file): DueFile => {
    const key = keys.keyOf(file.name);
    return { ...file, key, shaping: given === NO_SHAPING ? recall(key, file.stamp) : given };
  });

  const found = new Set(files.map(({ key }) => key));
  const companions = new Set(files.flatMap(({ sources }) => sources.slice(1).map(({ name }) => keys.keyOf(name))));
  const absence = absenceJudge(paths, files, keys, searched);
  const gone = new Map<string, GoneFile>();
  for (const key of record.keys()) {
    if (found.has(key)) continue;
    // A table that has become part of a feed is no longer a file of curves.
    if (companions.has(key)) gone.set(key, { isInScope: true });
    else if (key !== plainKey(key) || isMissing(keys.pathOf(key))) gone.set(key, absence(keys.pathOf(key)));
  }
  const trusted = withoutDoubtfulStamps(record, files, gone, Boolean(options.prune));
  return { record: trusted, due: files.filter((file) => isDue(file, trusted.get(file.key), options)), gone };
}

/** A file that is gone or changed may have been moved over another that has its stamp, so that stamp proves nothing. */
function withoutDoubtfulStamps(
  record: SyncRecord,
  files: readonly DueFile[],
  gone: Survey['gone'],
  prune: boolean,
): SyncRecord {
  const left = [
    ...[...gone.keys()].map((key) => record.get(key)).filter((known) => prune || !known?.isGone),
    ...files.map(({ key, stamp }) => (record.get(key)?.stamp === stamp ? undefined : record.get(key))),
  ];
  const doubtful = new Set(left.map((known) => known?.stamp));
  return new Map(
    Array.from(record, ([key, known]) => [
      key,
      doubtful.has(known.stamp) && !gone.has(key) ? { ...known, stamp: '' } : known,
    ]),
  );
}

function isDue(file: DueFile, known: FileEntry | undefined, { strict, skipInvalid }: SyncOptions): boolean {
  if (!known || known.isGone || known.stamp !== file.stamp || known.shaping !== file.shaping) return true;
  return known.fault !== undefined && Boolean(strict || (skipInvalid && known.fault !== 'skipped'));
}

/** What cannot be looked at may well be there. */
function isMissing(path: string): boolean {
  try {
    return !lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOTDIR';
  }
}

/** The call is about the folders that it searches, and about those of the files that it names, as `rides/*.gpx` does. */
function absenceJudge(
  paths: readonly string[],
  files: readonly DueFile[],
  keys: FileKeys,
  searched: ReadonlySet<string>,
): (path: string) => GoneFile {
  const beside = new Set(files.map(({ name }) => keys.realFolder(dirname(name))));
  const withFiles = new Set([...beside].flatMap((folder) => [folder, ...foldersAround(folder)]));
  const named = new Set(paths.map((path) => keys.realFolder(path)));
  const looksUnmounted = (folder: string) =>
    !withFiles.has(folder) && (named.has(folder) || readdirSync(folder).every((name) => name.startsWith('.')));
  return (path) => {
    const folder = [...foldersAround(path)].find((outer) => !isMissing(outer)) ?? '';
    if (!searched.has(folder)) return { isInScope: beside.has(dirname(path)) };
    return { isInScope: true, emptyFolder: looksUnmounted(folder) ? folder : undefined };
  };
}
