// One change to an index in a file: appended while that is light, and otherwise by writing the file afresh.
import { stat } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { checkRecord, duplicate } from '../catalog.js';
import { CurveIndex } from '../curve-index.js';
import { Embedding } from '../embedding.js';
import { readFlat } from '../flat.js';
import { encodeChange, type FlatCurve, spliceBetween } from '../saved/changes.js';
import { VERSION } from '../saved/format.js';
import { decodeMetadata, decodeRecord, encodeMetadata, encodeRecord } from '../saved/records.js';
import type { Change, Changed } from '../store/types.js';
import type { CurveRecord, SpaceOptions } from '../types.js';
import { appendChange } from './append.js';
import type { Directory } from './directory.js';
import type { FileReader } from './file-view.js';
import { rewrite } from './files.js';
import { refuse, type Writer } from './replace.js';

/** Changes and removed curves may weigh this share of the body. Appended curves make opening slower, as they have no bounds. */
const MOST_SHARE = 1 / 4;
/** What a change costs a reader beside its bytes. */
const CHANGE_WEIGHT = 64;
const CURVES_FOR_PROGRESS = 256;

/** Makes a change, as the one writer of the file that `reader` reads. */
export async function changeFile(
  path: string,
  writer: Writer,
  reader: FileReader,
  change: Change<unknown>,
): Promise<Changed> {
  const { directory } = reader;
  const { header, entries } = directory;
  const remove = [...new Set(change.remove === 'all' ? entries.keys() : change.remove)].filter((id) => entries.has(id));
  if (remove.length === 0 && !change.add && !change.metadata) return { added: 0, removed: 0 };
  const batch = new Batch(directory, remove, (await mayAppend(writer, directory)) && change.remove !== 'all');
  const inMemory = () => {
    const index =
      change.remove === 'all'
        ? new CurveIndex<unknown>(header.options)
        : reader.read((_, file) => directory.load(file));
    for (const id of remove) index.remove(id);
    for (const { record, ...numbers } of batch.curves) index.add({ ...decodeRecord(record), ...numbers });
    return index;
  };

  let index = batch.fits ? undefined : inMemory();
  const added = await eachCurve(change, (curve) => {
    if (index) return addCopy(index, curve);
    batch.add(curve);
    if (!batch.fits) index = inMemory();
  });
  const metadata = change.metadata ? encodeMetadata(change.metadata) : directory.metadata;
  const splice = metadata === directory.metadata ? undefined : spliceBetween(directory.metadata, metadata);
  batch.weigh(splice?.[2].length ?? 0);
  if (batch.fits) {
    const encoded = encodeChange({ remove, add: batch.curves, metadata: splice }, header.sum, crc32);
    await appendChange(writer.target, header, encoded).catch((cause) => refuse(path, 'written', cause));
  } else await rewrite(writer, withMetadata(index ?? inMemory(), metadata));
  return { added, removed: remove.length };
}

/** Writes an index that holds what one change adds. */
export async function fillFile(writer: Writer, options: SpaceOptions, change: Change<unknown>): Promise<void> {
  const index = new CurveIndex<unknown>(options);
  await eachCurve(change, (curve) => addCopy(index, curve));
  await rewrite(writer, withMetadata(index, encodeMetadata(change.metadata ?? {})));
}

/** The body holds the dimension. And another name for the file may be a backup, which an append would change too. */
async function mayAppend({ target }: Writer, { header }: Directory): Promise<boolean> {
  return header.version === VERSION && header.dimension > 0 && (await stat(target)).nlink <= 1;
}

/** Returns how many there were. */
async function eachCurve(
  { add = [], onProgress }: Change<unknown>,
  take: (curve: CurveRecord<unknown>) => void,
): Promise<number> {
  const total = Array.isArray(add) ? add.length : undefined;
  let count = 0;
  for await (const curve of add) {
    take(checkRecord(curve, count));
    if (++count % CURVES_FOR_PROGRESS === 0) onProgress?.(count, total);
  }
  if (count % CURVES_FOR_PROGRESS > 0) onProgress?.(count, total);
  return count;
}

/** A stream may use one object for the properties of curve after curve. */
function addCopy(index: CurveIndex<unknown>, { id, points, times, properties }: CurveRecord<unknown>) {
  index.add({ ...decodeRecord(encodeRecord(id, properties)), points, times });
}

function withMetadata(index: CurveIndex<unknown>, text: string): CurveIndex<unknown> {
  for (const key of Object.keys(index.metadata)) Reflect.deleteProperty(index.metadata, key);
  Object.defineProperties(index.metadata, Object.getOwnPropertyDescriptors(decodeMetadata(text)));
  return index;
}

/** The curves of a change that is to be appended. It refuses what an index in memory would. */
class Batch {
  readonly curves: FlatCurve[] = [];
  readonly #embedding: Embedding;
  readonly #isTaken: (id: string) => boolean;
  readonly #ids = new Set<string>();
  #room: number;

  constructor(directory: Directory, remove: readonly string[], isAllowed: boolean) {
    const { header, entries, removedBytes } = directory;
    const removed = new Set(remove);
    this.#embedding = new Embedding(header.options).restore(header.dimension, undefined);
    this.#isTaken = (id) => this.#ids.has(id) || (entries.has(id) && !removed.has(id));
    this.#room = isAllowed
      ? MOST_SHARE * header.bodyEnd - (header.length - header.changesAt) - removedBytes - CHANGE_WEIGHT
      : -1;
    for (const id of remove) this.weigh(id.length + directory.bytesInBody(id));
  }

  get fits(): boolean {
    return this.#room >= 0;
  }

  weigh(bytes: number): void {
    this.#room -= bytes;
  }

  add({ id, properties, ...given }: CurveRecord<unknown>): void {
    if (this.#isTaken(id)) throw duplicate(id);
    const { points, times } = readFlat(this.#embedding, given, { id });
    this.#embedding.embed(points, { id });
    const record = encodeRecord(id, properties);
    this.#ids.add(id);
    this.curves.push({ record, points, times });
    this.weigh(record.length + points.coordinates.byteLength + (times?.byteLength ?? 0));
  }
}
