// Adding curves under free ids.
import type { CurveRecord, Store } from '@frechet-search/core';
import { checkNames, checkRecord, duplicate, Embedding, readFlat } from '@frechet-search/core/storage';
import { type FileCurve, InputError } from '@frechet-search/io';
import { counted } from '@frechet-search/report';
import { outOfSpace, readingFor } from './fitting.js';
import { sentencesOnRenaming } from './ids.js';
import { type Incoming, incoming, readIncoming, storing } from './incoming.js';
import { type Newcomers, sortNewcomers } from './newcomers.js';
import { keptOptions, type WriteOptions } from './options.js';
import { batchedFor, keysAt, type Place, placeOf, type Target } from './place.js';
import { planOn } from './planning.js';
import { sourcesAt } from './read-paths.js';
import { recallFor } from './recall.js';
import { withSpool } from './spool.js';

/** What was added. */
export interface Added {
  /** The ids that the curves got. */
  readonly added: string[];
  /** The ids of those that the index had already, which `skipInvalid` passes over. */
  readonly known: string[];
  /** How many curves the index now has. */
  readonly size: number;
}

/**
 * Adds the curves at some paths: all of them, or none if one is refused or is in the index already. A different curve whose
 * name is taken gets a free id.
 */
export async function addFiles(target: Target, paths: readonly string[], given: WriteOptions = {}): Promise<Added> {
  const options = keptOptions('addFiles', paths, given, ['normalize', 'shards', 'prune']);
  const place = placeOf(target, options);
  return withSpool((spool) =>
    place.use(async (store) => {
      const reading = { ...readingFor(store, place.name, batchedFor(place, options)), normalize: store.normalize };
      const { files, space } = await readIncoming(await sourcesAt(paths, reading), reading, spool, {
        onRenaming: options.onNotice,
        dimension: store.dimension,
      });
      const curves = files.flatMap((file) => file.curves);
      if (space !== store.space && curves.length > 0) throw outOfSpace(curves[0].place, place.name);
      return addIncoming(place, store, curves, paths, options);
    }),
  );
}

/** {@link addFiles}, for curves in the index's space, as those of an upload. A taken id gets their `place` in front. */
export async function addCurves(
  target: Target,
  curves: readonly (CurveRecord & { readonly place?: string })[],
  options: Pick<WriteOptions, 'name' | 'timeout' | 'skipInvalid' | 'onNotice' | 'onStored'> = {},
): Promise<Added> {
  checkNames('addCurves', options, ['name', 'timeout', 'skipInvalid', 'onNotice', 'onStored']);
  const place = placeOf(target, options);
  return place.use((store) =>
    addIncoming(
      place,
      store,
      curves.map((curve, at) => incoming(flatIn(store, checkRecord(curve, at)))),
      [],
      options,
    ),
  );
}

async function addIncoming(
  place: Place,
  open: Store,
  given: readonly Incoming[],
  paths: readonly string[],
  options: WriteOptions,
): Promise<Added> {
  const { name } = place;
  const { fresh, known, renamed, size } = await placeOf(open, { timeout: options.timeout }).inTurn(({ use }) =>
    use(async (store) => {
      const { curves, metadata, revision } = await store.contents();
      const recall = await recallFor({ name, metadata, keys: keysAt(place) }, paths);
      const sorted = await planOn(store, curves, (holdings) => sortNewcomers(given, holdings, recall(holdings)));
      if (sorted.known.length > 0 && !options.skipInvalid) throw alreadyThere(name, sorted.known[0]);
      if (sorted.fresh.length > 0)
        await storing(sorted.fresh, options, (adding) => store.change({ ...adding, revision }));
      return { ...sorted, size: curves.length + sorted.fresh.length };
    }),
  );
  if (known.length > 0)
    options.onNotice?.(
      `Skipped ${counted(known.length, 'curve')} that ${name} already has. The first: ${known[0].place}`,
    );
  for (const sentence of sentencesOnRenaming(renamed)) options.onNotice?.(sentence);
  return { added: fresh.map(({ id }) => id), known: known.map(({ id }) => id), size };
}

function alreadyThere(name: string, { id, place, isExact }: Newcomers['known'][number]): InputError {
  const evidence = isExact ? 'and these very points' : 'that sync read from this file';
  const reason = `${name} already has a curve with the id ${JSON.stringify(id)} ${evidence}, so nothing was added. Pass \`skipInvalid\` to add only the others, or sync ${name} with the files to take in what is new or changed.`;
  return new InputError('INVALID_CURVE', place, reason, { cause: duplicate(id) });
}

function flatIn(
  { space }: Store,
  { id, place = 'added', ...curve }: CurveRecord & { readonly place?: string },
): FileCurve {
  return { id, place, ...readFlat(new Embedding({ space }), curve, { id }), properties: curve.properties };
}
