// Curves on their way from files into a store. Only their names need to be in memory all at once.
import { setImmediate } from 'node:timers/promises';
import {
  type Change,
  dropSpikes,
  InvalidCurveError,
  type Space,
  type SpaceOptions,
  type StoredCurve,
} from '@frechet-search/core';
import { Embedding, readTimes } from '@frechet-search/core/storage';
import { toCurve, vertexCount } from '@frechet-search/geometry';
import {
  type Batching,
  type FileContent,
  type FileCurve,
  InputError,
  readInBatches,
  type ReadySource,
  type Source,
} from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import type { Content } from './marks.js';
import { type BuildOptions, readingOptions, type WriteOptions } from './options.js';
import type { Spool } from './spool.js';

/** Storing lets the event loop run this often, so that a signal can be handled. */
const TURN_MS = 50;

/** A curve that was read. */
export interface Incoming extends Pick<FileCurve, 'id' | 'place'> {
  readonly vertices: number;
  readonly dimension: number;
  /** It may have to be read from disk. */
  readonly content: () => Content;
}

/** A stored curve, in the form of one that was read at `place`. */
export function asRead({ id, points, times, properties }: StoredCurve, place: string): FileCurve {
  return { id, points: toCurve(points), times: times && Float64Array.from(times), properties, place };
}

/** A curve that is in memory, or with a spool, one whose numbers wait there. */
export function incoming({ id, place, points, times, properties }: FileCurve, spool?: Spool): Incoming {
  const { dimension } = points;
  const content = spool ? spooled(spool, { points, times, properties }) : held({ points, times, properties });
  return { id, place, vertices: vertexCount(points), dimension, content };
}

// These are functions of their own, so that the one holds on to nothing that the other needs.
const held = (content: Content) => () => content;

function spooled(spool: Spool, { points: { dimension, coordinates }, times, properties }: Content): () => Content {
  const [loadPoints, loadTimes] = [spool.put(coordinates), times && spool.put(times)];
  return () => ({ points: { dimension, coordinates: loadPoints() }, times: loadTimes?.(), properties });
}

/** Reads sources a batch at a time. With `skipInvalid`, a curve that an index would refuse is left out, and its file is not whole. */
export async function readIncoming(
  sources: readonly (Source | ReadySource)[],
  options: BuildOptions,
  spool: Spool,
  { dimension, ...batching }: Pick<Batching<never>, 'earlier' | 'onRenaming'> & { readonly dimension?: number },
): Promise<{ files: FileContent<Incoming>[]; space: Space }> {
  const { dropSpikes: jump, skipInvalid, normalize, batchBytes = Infinity, onNotice } = options;
  const keep = (given: FileCurve, space: Space, isOnlyBatch: boolean) => {
    const curve = jump === undefined ? given : withoutSpikes(given, jump, space);
    const refusal = skipInvalid ? refusalOf(curve, { space, normalize }, dimension) : undefined;
    return {
      ...incoming(curve, isOnlyBatch ? undefined : spool),
      spikes: vertexCount(given.points) - vertexCount(curve.points),
      refusal,
    };
  };
  const { files, space } = await readInBatches(sources, readingOptions(options), { ...batching, batchBytes, keep });
  const all = files.flatMap(({ curves }) => curves);
  if (jump !== undefined) onNotice?.(sentenceOnSpikes(all.map(({ spikes }) => spikes)));
  const refusals = all.flatMap(({ refusal }) => refusal ?? []);
  if (refusals.length > 0)
    onNotice?.(`Skipped ${counted(refusals.length, 'invalid curve')}. The first: ${refusals[0]}`);
  const accepted = files.map((file) => {
    const curves = file.curves.filter(({ refusal }) => !refusal);
    return { ...file, curves, isWhole: file.isWhole && curves.length === file.curves.length };
  });
  return { files: accepted, space };
}

/** A curve without the points that jump farther than `jump` and back. */
export function withoutSpikes(curve: FileCurve, jump: number, space: Space): FileCurve {
  const { points, times, dropped } = dropSpikes(curve.points, jump, { space, times: curve.times });
  return dropped === 0 ? curve : { ...curve, points: toCurve(points), times: times && Float64Array.from(times) };
}

/** The notice for so many points dropped from each curve. */
export function sentenceOnSpikes(counts: readonly number[]): string {
  const total = counts.reduce((sum, count) => sum + count, 0);
  return `Dropped ${counted(total, 'stray point')} from ${counted(counts.filter(Boolean).length, 'curve')}.`;
}

/** A curve may read well and still be refused, as for an edge between antipodes. */
function refusalOf(
  { id, points, times, place }: FileCurve,
  options: SpaceOptions,
  dimension: number | undefined,
): string | undefined {
  try {
    const embedding = new Embedding(options);
    embedding.dimension ??= dimension;
    readTimes(times, vertexCount(points), { id });
    embedding.embed(embedding.read(points, { id }), { id });
    return undefined;
  } catch (error) {
    if (!(error instanceof InvalidCurveError)) throw error;
    return `${place}: ${error.message}`;
  }
}

/** Has `apply` make a change that adds these curves. If one is refused, the error says where it was read. */
export async function storing(
  curves: readonly Incoming[],
  { onStored }: WriteOptions,
  apply: (adding: Change) => Promise<unknown>,
): Promise<void> {
  async function* add() {
    let pause = performance.now() + TURN_MS;
    for (const { id, content } of curves) {
      yield { ...content(), id };
      if (performance.now() > pause) pause = (await setImmediate(performance.now())) + TURN_MS;
    }
  }
  try {
    await apply({ add: add(), onProgress: (done) => onStored?.(done, curves.length) });
  } catch (cause) {
    const place = cause instanceof InvalidCurveError && curves.find(({ id }) => id === cause.id)?.place;
    throw place ? new InputError('INVALID_CURVE', place, (cause as Error).message, { cause }) : cause;
  }
}
