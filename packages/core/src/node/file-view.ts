import { CurveIndex } from '../curve-index.js';
import { decodeMetadata, decodeRecord } from '../saved/records.js';
import { checkSelection } from '../store/checks.js';
import type { Contents, Selection, StoreView } from '../store/types.js';
import { matcherFor } from '../store/where.js';
import type {
  AllPassOptions,
  ApproximateOptions,
  Match,
  NearestOptions,
  Normalization,
  OverlapMatch,
  OverlapOptions,
  Pass,
  PassMatch,
  PassOptions,
  Points,
  Properties,
  QueryOptions,
  Space,
  StoredCurve,
  Track,
} from '../types.js';
import type { Directory, Entry } from './directory.js';
import type { SharedIndex, ShareMark } from './follow.js';
import type { OpenFile } from './open-file.js';

/** What gives a view its moments. */
export interface FileReader {
  /** The directory as it was last seen. */
  readonly directory: Directory;
  read<Result>(work: (directory: Directory, file: OpenFile) => Result): Result;
}

/** All that reads an index in a file. The first search loads the curves, and later ones take in only what has changed. */
export class FileView<P = Properties> implements StoreView<P> {
  readonly #reader: FileReader;

  /** Only this package can make a reader. */
  constructor(reader: unknown) {
    this.#reader = reader as FileReader;
  }

  /** The space that the index measures in. */
  get space(): Space {
    return this.#reader.directory.header.options.space ?? 'euclidean';
  }

  /** What the index ignores about each curve and query, if anything. */
  get normalize(): Normalization | undefined {
    return this.#reader.directory.header.options.normalize;
  }

  /** The number of coordinates in a point, as of the last call. Off the globe, it is undefined until a curve is added. */
  get dimension(): number | undefined {
    return this.#reader.directory.header.dimension || undefined;
  }

  /** The curve with this id. It reads no other. */
  async get(id: string): Promise<StoredCurve<P> | undefined> {
    return (await this.load({ ids: [id] })).get(id);
  }

  /** Whether a curve has this id. */
  async has(id: string): Promise<boolean> {
    return this.#reader.read(({ entries }) => entries.has(id));
  }

  /** The number of curves. */
  async count(selection: Selection = {}): Promise<number> {
    checkSelection('count', selection);
    return this.#reader.read((directory) => selected(directory, selection)?.length ?? directory.entries.size);
  }

  /** The ids, sizes and properties of all curves, and the metadata. */
  async contents(): Promise<Contents<P>> {
    return this.#reader.read(({ entries, metadata, header }) => ({
      curves: Array.from(entries.values(), ({ record, vertices }) => {
        const { id, properties } = decodeRecord(record);
        return { id, ...(properties !== undefined && { properties: properties as P }), vertices };
      }),
      metadata: decodeMetadata(metadata),
      revision: header.revision,
    }));
  }

  /** Some or all of the curves as an index in memory, which is the caller's to change. */
  async load(selection: Selection = {}): Promise<CurveIndex<P>> {
    checkSelection('load', selection);
    return this.#reader.read((directory, file) => {
      const curves = selected(directory, selection)?.map((entry) => directory.curve(file, entry));
      return (curves ? CurveIndex.from(curves, directory.header.options) : directory.load(file)) as CurveIndex<P>;
    });
  }

  /** The `k` curves nearest to the query, nearest first. */
  async nearest(query: Points, options: NearestOptions<P> = {}): Promise<Match[]> {
    return this.#searched().nearest(query, options);
  }

  /** The ids of all curves within `radius` of the query, in the order of the index. Always exact. */
  async within(query: Points, radius: number, options: QueryOptions<P> = {}): Promise<string[]> {
    return this.#searched().within(query, radius, options);
  }

  /** The id of some curve if one is within `radius` of the query. It is never beyond the method's factor times that. */
  async anyWithin(query: Points, radius: number, options: ApproximateOptions<P> = {}): Promise<string | undefined> {
    return this.#searched().anyWithin(query, radius, options);
  }

  /** The curves that share stretches with the query, largest share first. */
  async overlaps(query: Points, radius: number, options: OverlapOptions<P> = {}): Promise<OverlapMatch[]> {
    return this.#searched().overlaps(query, radius, options);
  }

  /** Each separate pass of one stored curve over the query within `radius`, in order. */
  async passes(id: string, query: Points, radius: number, options: PassOptions = {}): Promise<Pass[]> {
    return this.#searched().passes(id, query, radius, options);
  }

  /** Every pass of every stored curve over the query, by curve in the order of the index. */
  async allPasses(query: Points, radius: number, options: AllPassOptions<P> = {}): Promise<PassMatch[]> {
    return this.#searched().allPasses(query, radius, options);
  }

  /** Every pass of a track over any stored curve, in the order in which it makes them. */
  async along(track: Track, radius: number, options: AllPassOptions<P> = {}): Promise<PassMatch[]> {
    return this.#searched().along(track, radius, options);
  }

  /** `shareIndex` for the curves as they are now, so that other threads can search them. */
  share(known?: ShareMark): SharedIndex | undefined {
    return this.#reader.read((directory, file) => directory.share(file, known));
  }

  #searched(): CurveIndex<P> {
    return this.#reader.read((directory, file) => directory.searched(file) as CurveIndex<P>);
  }
}

/** The entries that a selection takes, in the order of the index, or nothing if it asks for all. */
function selected({ entries }: Directory, { ids, where }: Selection): Entry[] | undefined {
  if (!ids && !where) return undefined;
  const matches = where && matcherFor(where);
  const named = ids
    ? [...new Set(ids)].flatMap((id) => entries.get(id) ?? []).sort((a, b) => a.at - b.at)
    : [...entries.values()];
  return matches ? named.filter(({ record }) => matches(decodeRecord(record).properties)) : named;
}
