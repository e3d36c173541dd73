// Making an index afresh.
import type { Change, CurveIndex, Space } from '@frechet-search/core';
import { cutsTrips, type EarlierCurves, InputError, type ReadySource, type Source } from '@frechet-search/io';
import { listed } from '@frechet-search/report';
import { withoutPassword } from './addresses.js';
import { checkAgrees } from './fitting.js';
import { sentencesOnRenaming } from './ids.js';
import { type Incoming, incoming, readIncoming, storing } from './incoming.js';
import { withFreeIds } from './newcomers.js';
import { type BuildOptions, keptOptions } from './options.js';
import { batchedFor, type Place, placeOf, type Target } from './place.js';
import { asSource, isIndex, isSameFile, loadIndex, savedSource, sourcesAt } from './read-paths.js';
import { BUILT_OF_TRIPS, forgetStamps } from './record.js';
import { type Spool, withSpool } from './spool.js';

/** All that an index is to hold. */
interface Filling extends Pick<BuildOptions, 'normalize'> {
  readonly curves: readonly Incoming[];
  readonly space: Space;
}

/**
 * Makes an index of the curves at some paths, or puts them in the place of what it holds. Returns how many they are. If the
 * index is among the paths, its curves keep their ids, and no other writer's change is lost.
 */
export async function buildIndex(target: Target, paths: readonly string[], given: BuildOptions = {}): Promise<number> {
  const kept = keptOptions('buildIndex', paths, given, ['prune']);
  const place = placeOf(target, kept);
  const options = batchedFor(place, kept);
  const isOwn = await Promise.all(paths.map(async (path) => path === target || isSameFile(path, place.path)));
  const others = paths.filter((_, at) => !isOwn[at]);
  return withSpool(async (spool) => {
    if (others.length < paths.length) return rebuild(place, others, options, spool);
    const isCopy =
      paths.length === 1 && place.path !== undefined && options.dropSpikes === undefined && (await isIndex(paths[0]));
    const metadata = options.trips ? BUILT_OF_TRIPS : {};
    if (!isCopy) return fill(place, await read(await sourcesAt(paths, options), options, spool), { metadata }, options);
    const index = await loadIndex(paths[0], options);
    const copy = await copyOf(index, withoutPassword(paths[0]), options, spool);
    return fill(place, copy, { metadata: cutsTrips(options) ? metadata : index.metadata }, options);
  });
}

function rebuild(target: Place, others: readonly string[], options: BuildOptions, spool: Spool): Promise<number> {
  // Standard input can be read only once, however many attempts it takes.
  let more: Promise<Filling> | undefined;
  return target.inTurn(async (place) => {
    const [{ metadata, revision }, index] = await place.use((store) =>
      store.snapshot(async (view) => [await view.contents(), await view.load()] as const),
    );
    forgetStamps(metadata, place.name);
    if (others.length === 0 && (options.dropSpikes === undefined || index.size === 0))
      return fill(place, await copyOf(index, place.name, options, spool), { metadata, revision }, options);

    const earlier =
      index.size > 0 ? { name: place.name, space: index.space, dimension: index.dimension ?? 0 } : undefined;
    const unlessEmpty = (error: InputError) => (earlier && error.code === 'NO_CURVES' ? [] : Promise.reject(error));
    more ??= sourcesAt(others, options)
      .catch(unlessEmpty)
      .then((sources) => read(sources, options, spool, earlier));
    const { curves, space: found } = await more;
    const space = options.space ?? found;
    const own = earlier
      ? (await read([savedSource(place.name, index, options)], { ...options, space }, spool)).curves
      : [];
    const ids = new Set(own.map(({ id }) => id));
    const { fresh, renamed } = withFreeIds(curves, (id) => ids.has(id));
    const size = await fill(
      place,
      { curves: [...own, ...fresh], space, normalize: options.normalize },
      { metadata, revision },
      options,
    );
    for (const sentence of sentencesOnRenaming(renamed)) options.onNotice?.(sentence);
    return size;
  });
}

async function read(
  sources: readonly (Source | ReadySource)[],
  options: BuildOptions,
  spool: Spool,
  earlier?: EarlierCurves,
): Promise<Filling> {
  if (earlier && sources.length === 0) return { curves: [], space: earlier.space };
  const { files, space } = await readIncoming(sources, options, spool, { earlier, onRenaming: options.onNotice });
  const curves = files.flatMap((file) => file.curves);
  if (curves.length === 0 && !earlier)
    throw new InputError('NO_CURVES', listed(sources.map(({ name }) => name)), 'no curves are left.');
  return { curves, space, normalize: options.normalize };
}

/** An index alone is copied as it is, unless it is to be cut into trips. */
async function copyOf(index: CurveIndex, name: string, options: BuildOptions, spool: Spool): Promise<Filling> {
  const { space, normalize = options.normalize } = index;
  checkAgrees({ space, normalize }, name, options);
  const source = asSource(name, index);
  if (cutsTrips(options) && index.size > 0) return read([source], { ...options, space, normalize }, spool);
  return { curves: source.curves.map((curve) => incoming(curve)), space, normalize };
}

async function fill(
  place: Place,
  { curves, space, normalize }: Filling,
  change: Change,
  options: BuildOptions,
): Promise<number> {
  const shape = { space, normalize, dimension: curves[0]?.dimension };
  await storing(curves, options, (adding) => place.replace(shape, { ...change, ...adding }));
  return curves.length;
}
