// Ids for curves that join an index, in the forms that reading gives to curves that share a name.
import { counted } from '@frechet-search/report';

/** A curve that got another id than its own name. */
export interface Renaming {
  readonly name: string;
  readonly id: string;
  readonly place: string;
}

const baseName = (path: string) => path.replace(/^.*[/\\]/s, '');

/** "Ride" from "2024/a.gpx" becomes "a.gpx:Ride". */
export function withFileName(id: string, file: string): string {
  const prefix = `${baseName(file)}:`;
  return id.includes(prefix) ? id : prefix + id;
}

/** The id itself if it is free. If not, it gets the file's name in front, and if that is not enough, a number behind. */
export function freeId(id: string, file: string, isTaken: (id: string) => boolean): string {
  if (!isTaken(id)) return id;
  const stem = withFileName(id, file);
  let free = stem;
  for (let number = 2; isTaken(free); number++) free = `${stem}#${number}`;
  return free;
}

/**
 * An id without what may have been added to make it differ: "Ride" for "a.gpx:Ride#2". A name may itself begin like a
 * file's, as "St.Moritz: loop" does. All such beginnings go, so that it gives the same with a file's name and without.
 */
export function bareName(id: string): string {
  return id.replace(/^.*\.[a-z]\w*:/is, '').replace(/(#\d+)+$/, '');
}

/** Whether a curve has no name of its own, and is called after its file. */
export function isNamedAfter(name: string, file: string): boolean {
  return (
    name.replace(/#\d+$/, '') ===
    baseName(file)
      .replace(/\.gz$/i, '')
      .replace(/(?<=.)\.[^.]*$/s, '')
  );
}

/** The sentence on renamed curves, if there are any. */
export function sentencesOnRenaming(renamed: readonly Renaming[]): string[] {
  return renamed
    .slice(0, 1)
    .map(
      ({ name, id, place }) =>
        `Renamed ${counted(renamed.length, 'curve')} whose name is taken: ${JSON.stringify(name)} in ${place} is now ${JSON.stringify(id)}.`,
    );
}
