import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { type FileHandle, open, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { IndexFileError } from '../saved/format.js';
import { isWriting } from './writers.js';

/** By default, a writer waits this long for others before it gives up. */
const PATIENCE_MS = 60_000;

/** The sole right to write a file: an empty draft beside it. Renaming or removing the draft gives the right up. */
export interface Claim {
  readonly path: string;
  readonly handle: FileHandle;
}

/**
 * Each writer makes a draft with a name of its own and then looks for others, so of two at once, at least one sees the
 * other and steps back. A draft whose writer is gone can be removed by anyone, since no name is used twice. Locks that
 * expire by age would not do: indexing keeps the thread too busy to renew one.
 */
export async function claim(target: string, timeout = PATIENCE_MS): Promise<Claim> {
  const folder = dirname(target);
  const prefix = `.${basename(target).slice(0, 60)}.`;
  for (const deadline = Date.now() + timeout; ; await setTimeout(20 + 100 * Math.random())) {
    const draft = await makeDraft(
      join(folder, `${prefix}${thisHost()}.${process.pid}.${randomUUID().slice(0, 8)}.draft`),
    );
    let rival: string | undefined = draft.path;
    try {
      rival = await findRival(draft.path, prefix);
      if (rival === undefined) return draft;
    } finally {
      if (rival !== undefined) await release(draft);
    }
    if (Date.now() > deadline) {
      const message = `${target}: another program is writing it, so nothing was changed. If none is, remove ${rival}.`;
      throw new IndexFileError('INDEX_LOCKED', message);
    }
  }
}

/** Gives up a claim, if it still stands. */
export async function release({ path, handle }: Claim): Promise<void> {
  await handle.close().catch(() => {});
  await rm(path, { force: true }).finally(() => forget(path));
}

const thisHost = () => hostname().replace(/\W/g, '-').slice(0, 40);

/** The draft of another writer that is still at work, if there is one. Those of the others are removed. */
async function findRival(own: string, prefix: string): Promise<string | undefined> {
  const folder = dirname(own);
  for (const name of await readdir(folder)) {
    if (!name.startsWith(prefix) || name === basename(own)) continue;
    const [, host, pid] = /^([\w-]*)\.(\d+)\.\w{8}\.draft$/.exec(name.slice(prefix.length)) ?? [];
    if (!pid) continue;
    const path = join(folder, name);
    if (host !== thisHost() || (await isWriting(Number(pid), path))) return path;
    await rm(path, { force: true });
  }
  return undefined;
}

/** This thread's drafts, which go when it exits. Signals are left to the program, since a handler changes their effect. */
const drafts = new Set<string>();

async function makeDraft(path: string): Promise<Claim> {
  if (drafts.size === 0) process.on('exit', removeDrafts);
  drafts.add(path);
  try {
    return { path, handle: await open(path, 'wx') };
  } catch (error) {
    forget(path);
    throw error;
  }
}

function forget(path: string) {
  drafts.delete(path);
  if (drafts.size === 0) process.off('exit', removeDrafts);
}

function removeDrafts() {
  for (const path of drafts) {
    try {
      rmSync(path);
    } catch {
      // It has become the index, or the next writer removes it.
    }
  }
}
