import type { Curve } from '@frechet-search/geometry';
import type { Properties, Space } from '@frechet-search/report';

export type { Properties, Space };

/** A file to read, gzipped or not. A browser's file is `{ name: file.name, bytes: file.stream() }`. */
export interface Source {
  /** Names the file in messages, and stands in for missing ids. Its extension suggests the format. */
  readonly name: string;
  readonly bytes: Uint8Array | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>;
  /** The number of bytes, if it is known, for progress. */
  readonly size?: number;
  /** The most bytes that may be unpacked from it. By default 200 times its size, or 32 MB if that is more. */
  readonly maxUnpacked?: number;
  /** It was found in a folder or an archive, so it only costs a notice if it is ruined or not about curves. */
  readonly discovered?: boolean;
}

/** Curves that are already in memory, to be put into one set with those of files. */
export interface ReadySource {
  readonly name: string;
  readonly space: Space;
  readonly curves: readonly FileCurve[];
}

/** Receives one sentence on what was assumed, changed or skipped. */
export type NoticeHandler = (message: string) => void;

/** A curve read from a file, ready for an index. */
export interface FileCurve {
  readonly id: string;
  readonly points: Curve;
  /** If the file has times: milliseconds since 1970 for each vertex, and NaN where one is missing. */
  readonly times?: Float64Array;
  readonly properties?: Properties;
  /** Where the curve was read: "rides.jsonl, line 18". */
  readonly place: string;
  /** @internal While it is read: the vertices at which its logger began a new segment. */
  readonly segments?: readonly number[];
}

/** Curves in one space and one dimension, each with an id of its own. There is at least one. */
export interface CurveSet {
  readonly curves: readonly FileCurve[];
  readonly space: Space;
  readonly dimension: number;
}
