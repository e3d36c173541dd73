// What build, add, remove and sync do where the index is in a database. Each makes one change to it.
import { InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import { type CurveSet, type FileCurve, InputError } from '@frechet-search/io';
import type { Change, PostgresIndex } from '@frechet-search/postgres';
import { readBeside, readInto } from '../data.js';
import type { Flags } from '../flags.js';
import { readSets, withoutRefused } from '../input.js';
import { progressBar } from '../progress.js';
import { findChanges, noCurves } from '../sync/changes.js';
import { FileKeys } from '../sync/keys.js';
import { type Newcomers, sortNewcomers } from '../sync/newcomers.js';
import { planSync } from '../sync/plan.js';
import { recallFor } from '../sync/recall.js';
import { forgetStamps, storeRecord } from '../sync/record.js';
import { sentencesOnSync } from '../sync/summary.js';
import { withPassword } from './addresses.js';
import { fillNew, openIfThere, withDatabase } from './connection.js';
import { planOn, untilUndisturbed } from './planning.js';

/** A database lies in no folder, so it knows files by their whole paths. */
const wholePaths = () => new FileKeys('/');

/** Makes an index of the data, or puts the data in the place of what an index holds. Returns how many curves that is. */
export async function buildInDatabase(paths: readonly string[], flags: Flags): Promise<number> {
  const { output: address, normalize } = flags;
  const index = await openIfThere(address, flags);
  try {
    const [set] = await readSets([paths], flags);
    if (index) return await replace(index, set, { metadata: {} }, flags);
    return await fillNew(address, flags, { space: set.space, normalize }, (made) => send(made, set.curves, {}, flags));
  } finally {
    await index?.close();
  }
}

/** The same for an index that is among its own data. Its curves keep their ids, and no other writer's change is lost. */
export function rebuildInDatabase(others: readonly string[], flags: Flags): Promise<number> {
  const { output: address } = flags;
  return withDatabase(address, flags, (index) =>
    untilUndisturbed(async () => {
      const { curves, metadata, revision } = await index.contents();
      const set =
        curves.length > 0
          ? await readBeside(address, others, flags)
          : (await readSets([[address, ...others]], flags))[0];
      forgetStamps(metadata, address);
      return replace(index, set, { metadata, revision }, flags);
    }),
  );
}

function replace(
  index: PostgresIndex,
  { curves, space, dimension }: CurveSet,
  change: Change,
  flags: Flags,
): Promise<number> {
  if (index.space !== space || index.normalize !== flags.normalize || (index.dimension ?? dimension) !== dimension)
    throw mustDrop(flags.output, 'another space, dimension or normalization');
  checkShards(index, flags.output, flags);
  return send(index, curves, { ...change, remove: 'all' }, flags);
}

/** Adds the curves that `choose` picks. Returns how many, and the size of the index. */
export function addInDatabase(
  address: string,
  paths: readonly string[],
  flags: Flags,
  choose: (sorted: Newcomers) => readonly FileCurve[],
) {
  return withDatabase(address, flags, async (index) => {
    const given = await readInto(index, address, paths, flags);
    const added = await untilUndisturbed(async () => {
      const { curves, metadata, revision } = await index.contents();
      const recall = await recallFor({ name: address, metadata, keys: wholePaths() }, paths);
      const sorted = await planOn(index, curves, (holdings) => sortNewcomers(given, holdings, recall(holdings)));
      return send(index, choose(sorted), { revision }, flags);
    });
    return { added, size: await index.count() };
  });
}

/** Removes curves, or if one is not there, has `refuse` throw. Returns how many are left. */
export function removeInDatabase(
  address: string,
  ids: readonly string[],
  flags: Flags,
  refuse: (id: string) => never,
): Promise<number> {
  return withDatabase(address, flags, async (index) => {
    if ((await index.count({ ids })) < ids.length) for (const id of ids) if (!(await index.has(id))) refuse(id);
    await index.change({ remove: ids });
    return index.count();
  });
}

/** Brings an index up to date with files, or makes it. Returns what to tell the user. */
export function syncInDatabase(address: string, paths: readonly string[], flags: Flags): Promise<string[]> {
  return untilUndisturbed(async () => {
    const index = await openIfThere(address, flags);
    try {
      if (index) checkShards(index, address, flags);
      const { curves = [], metadata = {}, revision = 0 } = (await index?.contents()) ?? {};
      const { findings, space } = await findChanges(
        { name: address, index, metadata, keys: wholePaths() },
        paths,
        flags,
      );
      const plan = await planOn(index, curves, (holdings) => planSync(findings, holdings, flags));
      const { added, replaced, removed, record } = plan;
      if (!index && added.length === 0) throw noCurves(paths);
      const remove = [...removed, ...replaced.map(({ id }) => id)];
      const isChanged = storeRecord(metadata, record) || added.length + remove.length > 0;
      const apply = (to: PostgresIndex) =>
        send(to, [...replaced, ...added], { remove, metadata, revision }, { ...flags, skipInvalid: false });
      if (!index) await fillNew(address, flags, { space, normalize: flags.normalize }, apply);
      else if (isChanged) await apply(index);
      return sentencesOnSync(plan, address, curves.length + added.length - removed.length, Boolean(flags.prune));
    } finally {
      await index?.close();
    }
  });
}

/** Makes a change that adds curves, and returns how many. If one is refused, the error says where it was read. */
async function send(
  index: PostgresIndex,
  given: readonly FileCurve[],
  change: Change,
  { skipInvalid }: Flags,
): Promise<number> {
  const curves = skipInvalid ? withoutRefused([{ curves: given }], index)[0].curves : given;
  const progress = progressBar('Loading');
  try {
    return (await index.change({ ...change, add: curves, onProgress: (done) => progress?.(done, curves.length) }))
      .added;
  } catch (cause) {
    const place = cause instanceof InvalidCurveError && curves.find(({ id }) => id === cause.id)?.place;
    throw place ? new InputError('INVALID_CURVE', place, (cause as Error).message, { cause }) : cause;
  }
}

function checkShards(index: PostgresIndex, address: string, { shard }: Flags) {
  if (shard && !index.hasShards(shard.map(withPassword))) throw mustDrop(address, 'other shards');
}

function mustDrop(address: string, what: string): InvalidOptionError {
  return new InvalidOptionError(
    'UNSUPPORTED_COMBINATION',
    'name',
    `${address} has an index of this name with ${what}. Drop it first, or pass another --name.`,
  );
}
