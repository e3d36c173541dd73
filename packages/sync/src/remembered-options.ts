// Forgetting an option must not change how files are read, so a call without any uses those of earlier calls.
import { dirname } from 'node:path';
import { type FileKeys, foldersAround } from './keys.js';
import { readingOptions, type SyncOptions } from './options.js';
import type { SyncRecord } from './record.js';

/** No options, as the record has them. */
export const NO_SHAPING = '{}';

const FOR_ONE_CALL = ['skipInvalid', 'strict', 'threads', 'onNotice', 'onProgress'];

/** The options of a call that decide which curves a sound file gives, as JSON. */
export function shapingOf(options: SyncOptions): string {
  // JSON has no infinity, and the largest number does as well.
  const finite = (_: string, value: unknown) => (value === Infinity ? Number.MAX_VALUE : value);
  const sorted = Object.entries({ ...readingOptions(options), dropSpikes: options.dropSpikes })
    .filter(([name]) => !FOR_ONE_CALL.includes(name))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(Object.fromEntries(sorted), finite);
}

/** Those options as messages name them. */
export function spellShaping(shaping: string): string {
  const spell = ([name, value]: [string, unknown]) =>
    `\`${name}${value === true ? '' : String(value) ? `: '${value}'` : ': []'}\``;
  return Object.entries(JSON.parse(shaping)).map(spell).join(' ');
}

/**
 * Gives a file the options that it was last read with, here or before it was moved. A new file gets those of the nearest
 * known one, in its own folder or within the `searched` ones.
 */
export function shapingMemory(
  record: SyncRecord,
  keys: FileKeys,
  searched: ReadonlySet<string>,
): (key: string, stamp: string | undefined) => string {
  if ([...record.values()].every(({ shaping }) => shaping === NO_SHAPING)) return () => NO_SHAPING;
  const byStamp = new Map<string | undefined, string>();
  const byFolder = new Map<string, string>();
  for (const [key, { stamp, shaping }] of record) {
    byStamp.set(stamp, shaping);
    byFolder.set(dirname(keys.pathOf(key)), shaping);
  }
  for (const [folder, shaping] of [...byFolder])
    for (const outer of foldersAround(folder))
      if (searched.has(outer) && !byFolder.has(outer)) byFolder.set(outer, shaping);

  const ofNeighbour = (key: string) =>
    [...foldersAround(keys.pathOf(key))]
      .filter((folder, depth) => depth === 0 || searched.has(folder))
      .map((folder) => byFolder.get(folder))
      .find(Boolean);
  return (key, stamp) => record.get(key)?.shaping ?? byStamp.get(stamp) ?? ofNeighbour(key) ?? NO_SHAPING;
}
