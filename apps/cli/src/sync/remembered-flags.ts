// Forgetting a flag must not change how files are read, so a call without any uses those of earlier calls.
import { dirname } from 'node:path';
import { type Flags, readOptions } from '../flags.js';
import { type FileKeys, foldersAround } from './keys.js';
import type { SyncRecord } from './record.js';

/** No flags, as the record has them. */
export const NO_FLAGS = '{}';

/** The flags of a call that decide which curves a sound file gives, as JSON. */
export function shapingFlags(flags: Flags): string {
  const shaping = { ...readOptions(flags), skipInvalid: undefined, strict: undefined, threads: undefined };
  // JSON has no infinity, and the largest number does as well.
  const finite = (_: string, value: unknown) => (value === Infinity ? Number.MAX_VALUE : value);
  const sorted = Object.entries({ ...shaping, dropSpikes: flags.dropSpikes }).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(Object.fromEntries(sorted), finite);
}

/** Those flags as they are typed. */
export function spellFlags(shaping: string): string {
  const spell = ([name, value]: [string, unknown]) =>
    `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}${value === true ? '' : ` ${String(value) || 'none'}`}`;
  return Object.entries(JSON.parse(shaping)).map(spell).join(' ');
}

/**
 * Gives a file the flags that it was last read with, here or before it was moved. A new file gets those of the nearest
 * known one, in its own folder or within the `searched` ones.
 */
export function flagMemory(
  record: SyncRecord,
  keys: FileKeys,
  searched: ReadonlySet<string>,
): (key: string, stamp: string | undefined) => string {
  if ([...record.values()].every(({ flags }) => flags === NO_FLAGS)) return () => NO_FLAGS;
  const byStamp = new Map<string | undefined, string>();
  const byFolder = new Map<string, string>();
  for (const [key, { stamp, flags }] of record) {
    byStamp.set(stamp, flags);
    byFolder.set(dirname(keys.pathOf(key)), flags);
  }
  for (const [folder, flags] of [...byFolder])
    for (const outer of foldersAround(folder))
      if (searched.has(outer) && !byFolder.has(outer)) byFolder.set(outer, flags);

  const ofNeighbour = (key: string) =>
    [...foldersAround(keys.pathOf(key))]
      .filter((folder, depth) => depth === 0 || searched.has(folder))
      .map((folder) => byFolder.get(folder))
      .find(Boolean);
  return (key, stamp) => record.get(key)?.flags ?? byStamp.get(stamp) ?? ofNeighbour(key) ?? NO_FLAGS;
}
