// Reading the files that are due, each with its own options.
import type { FileContent, Space } from '@frechet-search/io';
import { checkAgrees, type Destination, outOfSpace } from './fitting.js';
import { type Incoming, readIncoming } from './incoming.js';
import type { SyncOptions } from './options.js';
import { NO_SHAPING, shapingOf, spellShaping } from './remembered-options.js';
import type { Spool } from './spool.js';
import type { DueFile } from './survey.js';

/** A file that was read: its own content, and then that of its members if it is an archive. */
export interface ReadFile extends DueFile {
  readonly contents: FileContent<Incoming>[];
}

/** Reads files for the index called `name`. If there is none yet, they decide its space, and must hold a curve. */
export async function readDue(
  due: readonly DueFile[],
  { name, index }: { readonly name: string; readonly index: Destination | undefined },
  call: SyncOptions,
  spool: Spool,
): Promise<{ files: ReadFile[]; space: Space | undefined }> {
  const read = new Map(due.map((file): [string, ReadFile] => [file.name, { ...file, contents: [] }]));
  let space = index?.space;
  let dimension = index?.dimension;
  for (const shaping of new Set(due.map((file) => file.shaping))) {
    if (shaping !== NO_SHAPING && shaping !== shapingOf(call))
      call.onNotice?.(`Reading with ${spellShaping(shaping)}, as before.`);
    const options: SyncOptions = { ...call, ...JSON.parse(shaping) };
    if (index) checkAgrees(index, name, options);
    const sources = due.flatMap((file) => (file.shaping === shaping ? file.sources : []));
    const earlier = space && dimension ? { name, space, dimension } : undefined;
    const result = await readIncoming(sources, { ...options, normalize: (index ?? call).normalize }, spool, {
      earlier,
    });
    const first = result.files.find(({ curves }) => curves.length > 0)?.curves[0];
    if (first && space && result.space !== space) throw outOfSpace(first.place, name);
    space ??= result.space;
    dimension ??= first?.dimension;

    let owner: ReadFile | undefined;
    for (const content of result.files) (owner = read.get(content.name) ?? owner)?.contents.push(content);
  }
  return { files: [...read.values()].filter(({ contents }) => !contents.some(isUnreadable)), space };
}

/** That may pass without the file changing, so it is not recorded. */
function isUnreadable({ failure }: FileContent<Incoming>): boolean {
  return failure?.code === 'UNREADABLE_FILE';
}
