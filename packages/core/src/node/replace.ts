// Replacing a file in one step, so that all but its content stays as it was.
import type { Stats } from 'node:fs';
import { access, constants, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { getSystemErrorMap } from 'node:util';
import { IndexFileError } from '../saved/format.js';
import { type Claim, claim, release } from './claim.js';

const WRITE_BITS = 0o222;
const GROUP_BITS = 0o070;
const OTHERS_BITS = 0o007;

/** Windows refuses a rename while a reader or a virus scanner has the file open, which soon passes. */
const BUSY_CODES = ['EPERM', 'EACCES', 'EBUSY'];
const RENAME_PATIENCE_MS = 10_000;

/** What the one writer of a file may do. */
export interface Writer {
  /** The file itself, through no link. */
  readonly target: string;
  /** Whether its turn has ended. */
  isOver: boolean;
  /** Puts other bytes in its place. That ends the writer's turn. */
  replace(bytes: Uint8Array): Promise<void>;
}

/** Runs work while other writers of a file wait. It waits for them for up to `timeout` milliseconds. */
export async function asWriter<Result>(
  path: string,
  work: (writer: Writer) => Promise<Result>,
  timeout?: number,
): Promise<Result> {
  const fail = (cause: unknown) => refuse(path, 'written', cause);
  const target = await destinationOf(path).catch(fail);
  if ((await statusOf(target))?.isFile() === false) fail(new Error('it is not a regular file'));
  const draft = await claim(target, timeout).catch(fail);
  try {
    const replace = (bytes: Uint8Array) => ((writer.isOver = true), publish(draft, bytes, target).catch(fail));
    const writer: Writer = { target, isOver: false, replace };
    return await work(writer);
  } finally {
    await release(draft);
  }
}

/** Throws the error for a fault of the operating system. */
export function refuse(path: string, action: 'read' | 'written', cause: unknown): never {
  if (cause instanceof IndexFileError) throw cause;
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  throw new IndexFileError(
    'FILE_SYSTEM',
    `${path}: cannot be ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`,
    { cause },
  );
}

const statusOf = (path: string) => stat(path).catch(() => undefined);

/** A link stays a link, even one to a file that is yet to be made, and writers that come by different links meet. */
async function destinationOf(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ELOOP') throw error;
    // Some drives cannot resolve any path.
    if (code !== 'ENOENT') return path;
  }
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, basename(path));
  // `join` would take ".." by its spelling, which is wrong after a linked folder.
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}

async function publish({ path, handle }: Claim, bytes: Uint8Array, target: string) {
  const old = await statusOf(target);
  if (old) await checkWritable(target, old);
  if (old) await inherit(handle, old);
  await handle.writeFile(bytes);
  await handle.sync();
  // Elsewhere the draft stays open to the end, which shows other writers that it is in use.
  if (process.platform === 'win32') await handle.close();
  await renamePatiently(path, target);
  // The rename lasts through a power cut only once its folder is synced, which Windows does not allow.
  const folder = await open(dirname(target)).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

async function renamePatiently(from: string, to: string) {
  for (let pause = 10, deadline = Date.now() + RENAME_PATIENCE_MS; ; pause = Math.min(500, 2 * pause)) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isBusy = process.platform === 'win32' && BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '');
      if (!isBusy || Date.now() > deadline) throw error;
    }
    await setTimeout(pause);
  }
}

/** A rename asks only the folder for leave. The bits are looked at too, since root may write anything. */
export async function checkWritable(target: string, { mode }: Stats): Promise<void> {
  if ((mode & WRITE_BITS) === 0) throw new Error('it is read-only. Make it writable, or choose another name');
  await access(target, constants.W_OK);
}

/** Only root may give a file away, and only a group's members may give it to that group. */
async function inherit(handle: FileHandle, { uid, gid, mode }: Stats) {
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => {});
  // The rights of one group must not pass to another.
  const isSameGroup = (await handle.stat()).gid === gid;
  await handle.chmod(isSameGroup ? mode : (mode & ~GROUP_BITS) | ((mode & OTHERS_BITS) << 3));
}
