// What the record of files tells `add` about the curves that it is given.
import type { Properties } from '@frechet-search/core';
import { findFiles, type FoundFile } from '@frechet-search/io/node';
import { isAddress } from './addresses.js';
import { bareName } from './ids.js';
import type { FileKeys } from './keys.js';
import { type Holdings, isVersionOf, marksOf } from './marks.js';
import { fileIn, type Recall } from './newcomers.js';
import { loadRecord, type SyncRecord } from './record.js';

/** Finds the files at some paths, and gives what an index's record says of them, if it has one. */
export async function recallFor(
  { name, metadata, keys }: { name: string; metadata: Properties; keys: FileKeys },
  paths: readonly string[],
): Promise<(holdings: Holdings) => Recall | undefined> {
  const record = loadRecord(metadata, name);
  if (record.size === 0) return () => undefined;
  const { files } = await findFiles(paths.filter((path) => path !== '-' && !isAddress(path)));
  return (holdings) => recallFrom(record, files, keys, holdings);
}

/** Looks up curves that were read from `files` in the record. */
function recallFrom(record: SyncRecord, files: readonly FoundFile[], keys: FileKeys, holdings: Holdings): Recall {
  const unchanged = new Map<string, string[]>();
  for (const { name: file, stamp } of files) {
    const known = record.get(keys.keyOf(file));
    if (!known || known.stamp !== stamp) continue;
    for (const { id, name, member } of known.curves) append(unchanged, `${file}${member} ${bareName(name)}`, id);
  }
  const removed = new Map<string, string[]>();
  for (const { curves } of record.values())
    for (const { id, name, points, times } of curves)
      if (!holdings.has(id)) append(removed, `${points} ${times} ${bareName(name)}`, id);

  return {
    versionOf: (curve) =>
      unchanged
        .get(`${fileIn(curve.place)} ${bareName(curve.id)}`)
        ?.find((id) => isVersionOf(curve.content(), holdings.content(id))),
    formerIds(curve) {
      if (removed.size === 0) return [];
      const { points, times } = marksOf(curve.content());
      return removed.get(`${points} ${times} ${bareName(curve.id)}`) ?? [];
    },
  };
}

function append(lists: Map<string, string[]>, key: string, id: string) {
  const list = lists.get(key) ?? [];
  list.push(id);
  lists.set(key, list);
}
