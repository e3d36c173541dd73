import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { checkTimeout, FrechetError, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { IndexFileError } from '../saved/format.js';
import { checkChange, checkNames, checkRevision } from '../store/checks.js';
import { copyOfCurve } from '../store/copy.js';
import { Queue } from '../store/queue.js';
import type { Change, Changed, Curves, LoadOptions, Store } from '../store/types.js';
import type { CurveRecord, Properties, SpaceOptions } from '../types.js';
import { Directory } from './directory.js';
import { changeFile, fillFile } from './file-change.js';
import { type FileReader, FileView } from './file-view.js';
import { holdsIndex, revisionOf } from './files.js';
import { OpenFile } from './open-file.js';
import { asWriter, refuse, type Writer } from './replace.js';

/** What `FileIndex.open` takes. */
export interface FileOptions {
  /** The longest wait for another writer, in milliseconds. Default one minute. */
  readonly timeout?: number;
}

/** What `FileIndex.create` takes. */
export interface NewFileOptions<P = Properties> extends FileOptions, SpaceOptions {
  /** The curves and the metadata that it starts with. No reader sees it without them. */
  readonly first?: Change<P>;
  /** Takes the place of an index that is there, in one step. Another kind of file is never replaced. */
  readonly replace?: boolean;
}

/** Opens the file for each call, so that it sees what other writers have done, and holds up none of them. */
class LiveReader implements FileReader {
  isClosed = false;
  #directory: Directory | undefined;
  readonly #path: string;

  /** The program may go on to change its working directory. */
  constructor(readonly name: string) {
    this.#path = resolve(name);
  }

  get path(): string {
    return resolve(this.name) === this.#path ? this.name : this.#path;
  }

  get directory(): Directory {
    return this.#directory as Directory;
  }

  checkOpen(): void {
    if (this.isClosed) throw new FrechetError('INDEX_CLOSED', 'This index was closed.');
  }

  /** The file at this moment, with `directory` up to date. The caller closes it. */
  open(): OpenFile {
    const file = openIfThere(this.path);
    try {
      this.#directory = this.#directory?.caughtUp(file) ?? new Directory(file);
      return file;
    } catch (error) {
      file.close();
      throw error;
    }
  }

  read<Result>(work: (directory: Directory, file: OpenFile) => Result): Result {
    this.checkOpen();
    const file = this.open();
    try {
      return work(this.directory, file);
    } finally {
      file.close();
    }
  }
}

function openIfThere(path: string): OpenFile {
  try {
    return new OpenFile(path);
  } catch (error) {
    const { cause, message } = error as IndexFileError;
    throw (cause as NodeJS.ErrnoException)?.code === 'ENOENT'
      ? new IndexFileError('UNKNOWN_INDEX', message, { cause })
      : error;
  }
}

/**
 * A set of curves in one file, with the members of a `PostgresIndex`. A change costs what its curves cost, and is on disk
 * when it returns. Each call sees one whole state, and any number of processes may use the file at once.
 */
export class FileIndex<P = Properties> extends FileView<P> implements Store<P> {
  readonly #reader: LiveReader;
  readonly #timeout: number | undefined;
  readonly #writes = new Queue();
  #closing: Promise<void> | undefined;
  /** The turn that `alone` has taken for it, until that is used. */
  #turn: Writer | undefined;

  private constructor(reader: LiveReader, timeout: number | undefined) {
    super(reader);
    this.#reader = reader;
    this.#timeout = timeout;
    reader.open().close();
  }

  /** Makes an index, which is empty unless it is given `first`. */
  static async create<P = Properties>(path: string, options: NewFileOptions<P> = {}): Promise<FileIndex<P>> {
    checkCall('create', path, options, ['space', 'normalize', 'timeout', 'first', 'replace']);
    const { space, normalize, timeout, first = {}, replace } = options;
    checkChange(first);
    const fill = async (writer: Writer) => {
      if ((await holdsIndex(path)) && !replace)
        throw new IndexFileError(
          'INDEX_EXISTS',
          `${path}: there is an index already. Open it, or choose another name.`,
        );
      checkRevision(first, Math.max(0, revisionOf(path)));
      await fillFile(writer, { space, normalize }, first);
    };
    await asWriter(path, fill, timeout);
    return new FileIndex<P>(new LiveReader(path), timeout);
  }

  /** Opens an index that this release or any before has saved. It reads the ids and properties, and no points. */
  static async open<P = Properties>(path: string, options: FileOptions = {}): Promise<FileIndex<P>> {
    checkCall('open', path, options, ['timeout']);
    return new FileIndex<P>(new LiveReader(path), options.timeout);
  }

  /** The index's file. */
  get path(): string {
    return this.#reader.path;
  }

  /** Adds a curve. If it is invalid or its id is taken, the index stays as it was. */
  async add(curve: CurveRecord<P>): Promise<void> {
    await this.change({ add: [copyOfCurve(curve, this.#reader.directory.header.options)] });
  }

  /** Adds all the curves or none, and returns how many. Other writers wait meanwhile. */
  async addAll(curves: Curves<P>, options: LoadOptions = {}): Promise<number> {
    checkNames('addAll', options, ['onProgress']);
    return (await this.change({ ...options, add: curves ?? null })).added;
  }

  /** Removes the curve with this id, and returns whether there was one. */
  async remove(id: string): Promise<boolean> {
    return (await this.change({ remove: typeof id === 'string' ? [id] : [] })).removed > 0;
  }

  /** Removes curves, adds others and sets the metadata, in one step. */
  async change(given: Change<P>): Promise<Changed> {
    checkChange(given);
    const change = { ...given };
    return this.#write((writer) => {
      checkRevision(change, this.#reader.directory.header.revision);
      return changeFile(this.path, writer, this.#reader, change);
    });
  }

  /** Runs work in which all reading sees the index at one moment. It keeps the file open until the work ends. */
  async snapshot<Result>(work: (view: FileView<P>) => Promise<Result>): Promise<Result> {
    if (typeof work !== 'function')
      throw new InvalidOptionError('INVALID_OPTION', 'work', 'snapshot needs a function.');
    this.#reader.checkOpen();
    const file = this.#reader.open();
    const { directory } = this.#reader;
    let isOver = false;
    const read: FileReader['read'] = (part) => {
      if (isOver) throw new FrechetError('INDEX_CLOSED', 'This snapshot ended with the function that was given it.');
      return part(directory, file);
    };
    directory.holders++;
    try {
      return await work(new FileView<P>({ directory, read }));
    } finally {
      isOver = true;
      directory.holders--;
      file.close();
    }
  }

  /** Puts the curves and the metadata of a change in the place of all that it holds, in any space. */
  async refill({ space, normalize }: SpaceOptions, given: Change<P>): Promise<void> {
    checkChange(given);
    const change = { ...given };
    await this.#write((writer) => {
      checkRevision(change, this.#reader.directory.header.revision);
      return fillFile(writer, { space, normalize }, change);
    });
    this.#reader.open().close();
  }

  /** Runs work that reads the index and then makes one change, while other writers wait. It must use the index that it is given. */
  async alone<Result>(work: (index: FileIndex<P>) => Promise<Result>): Promise<Result> {
    return this.#write((writer) => {
      const held = new FileIndex<P>(this.#reader, this.#timeout);
      held.#turn = writer;
      return work(held).finally(() => {
        held.#turn = undefined;
        return held.#writes.idle;
      });
    });
  }

  /** Removes the file. */
  async drop(): Promise<void> {
    await this.#write(({ target }) => rm(target).catch((cause) => refuse(this.path, 'written', cause)));
  }

  /** Lets the changes that were begun finish, and refuses later calls. */
  close(): Promise<void> {
    return (this.#closing ??= this.#writes.run(async () => void (this.#reader.isClosed = true)));
  }

  #write<Result>(work: (writer: Writer) => Promise<Result>): Promise<Result> {
    const caughtUp = (writer: Writer) => this.#reader.read(() => work(writer));
    // They queue here, since each would otherwise have to ask again and again for its turn.
    return this.#writes.run(() => {
      this.#reader.checkOpen();
      const turn = this.#turn;
      if (turn?.isOver) throw new FrechetError('INDEX_BUSY', 'The work of alone may make only one change.');
      return turn ? caughtUp(turn) : asWriter(this.path, caughtUp, this.#timeout);
    });
  }
}

function checkCall(caller: string, path: unknown, options: FileOptions, allowed: readonly string[]) {
  if (typeof path !== 'string' || path === '') refuseOption('path', "a file's path", path);
  if (/^\s*postgres[\w+]*:\//i.test(path))
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'path',
      'This is the address of a database. Open it with PostgresIndex.',
    );
  checkNames(caller, options, allowed);
  checkTimeout(options.timeout);
}
