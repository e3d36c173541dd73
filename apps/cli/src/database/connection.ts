import type { SpaceOptions } from '@frechet-search/core';
import { InputError } from '@frechet-search/io';
import type { PostgresIndex } from '@frechet-search/postgres';
import type { Flags } from '../flags.js';
import { withPassword } from './addresses.js';

/** The class is loaded only when an address is given, since its driver would slow every start. */
export async function loadPostgres(): Promise<typeof PostgresIndex> {
  return (await import('@frechet-search/postgres')).PostgresIndex;
}

/** Runs work on the index at an address. */
export async function withDatabase<Result>(
  address: string,
  { name }: Flags,
  work: (index: PostgresIndex) => Promise<Result>,
): Promise<Result> {
  const index = await (await loadPostgres()).open(withPassword(address), { name });
  return work(index).finally(() => index.close());
}

/** The index at an address, if it is there. The caller closes it. */
export async function openIfThere(address: string, { name }: Flags): Promise<PostgresIndex | undefined> {
  return (await loadPostgres())
    .open(withPassword(address), { name })
    .catch((error) => (error.code === 'UNKNOWN_INDEX' ? undefined : Promise.reject(error)));
}

/** Makes an index at an address, and fills it. If the curves are refused, no empty index is left to fix their space. */
export async function fillNew<Result>(
  address: string,
  { name, shard }: Flags,
  { space, normalize }: SpaceOptions,
  fill: (index: PostgresIndex) => Promise<Result>,
): Promise<Result> {
  const shards = shard?.map(withPassword);
  const index = await (await loadPostgres()).create(withPassword(address), { name, space, normalize, shards });
  try {
    return await fill(index);
  } catch (error) {
    // Another writer may have used it already.
    if (error instanceof InputError && (await index.count()) === 0) await index.drop();
    throw error;
  } finally {
    await index.close();
  }
}
