import { randomUUID } from 'node:crypto';
import { type FileHandle, open, readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { IndexFileError } from '../saved/format.js';

/** A writer waits this long for others before it gives up. */
const PATIENCE_MS = 60_000;

/** The sole right to replace a file: an empty draft beside it. Renaming or removing the draft gives the right up. */
export interface Claim {
  readonly path: string;
  readonly handle: FileHandle;
}

/**
 * Each writer makes a draft with a name of its own and then looks for others, so of two at once, at least one sees the
 * other and steps back. A draft whose process is gone can be removed by anyone, since no name is used twice. Locks that
 * expire by age would not do: indexing keeps the thread too busy to renew one.
 */
export async function claim(target: string): Promise<Claim> {
  const folder = dirname(target);
  const prefix = `.${basename(target).slice(0, 60)}.`;
  const host = hostname().replace(/\W/g, '-').slice(0, 40);
  for (const deadline = Date.now() + PATIENCE_MS; ; await setTimeout(20 + 100 * Math.random())) {
    const name = `${prefix}${host}.${process.pid}.${randomUUID().slice(0, 8)}.draft`;
    const path = join(folder, name);
    const handle = await open(path, 'wx');
    let rival: string | undefined = name;
    try {
      const drafts = (await readdir(folder)).filter((other) => other !== name && other.startsWith(prefix));
      const live = [];
      for (const other of drafts) {
        const [, itsHost, pid] = /^([\w-]*)\.(\d+)\.\w{8}\.draft$/.exec(other.slice(prefix.length)) ?? [];
        if (pid && itsHost === host && !isRunning(Number(pid))) await rm(join(folder, other), { force: true });
        else if (pid) live.push(other);
      }
      rival = live[0];
      if (rival === undefined) return { path, handle };
    } finally {
      if (rival !== undefined) await release({ path, handle });
    }
    if (Date.now() > deadline) {
      const message = `${target}: another program is writing it, so nothing was changed. If none is, remove ${join(folder, rival)}.`;
      throw new IndexFileError('INDEX_LOCKED', message);
    }
  }
}

/** Gives up a claim, if it still stands. */
export async function release({ path, handle }: Claim): Promise<void> {
  await handle.close().catch(() => {});
  await rm(path, { force: true });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
