import { InvalidOptionError } from '@frechet-search/core';
import { counted } from '@frechet-search/report';
import { isAddress } from '@frechet-search/sync';
import type { Flags } from '../flags.js';
import { withDatabase } from '../input.js';
import { withPassword } from '../passwords.js';
import { printNotice } from '../print.js';

/** Makes an index that searches a PostGIS table in place. */
export async function attach(address: string, flags: Flags): Promise<void> {
  checkAddress(address);
  // Here the flags name columns of the table, and `--id` just one.
  const { name, timeout, space, table, id, geometry } = flags as unknown as Pick<Flags, 'name' | 'timeout' | 'space'> &
    Record<'table' | 'id' | 'geometry', string>;
  // It is loaded only here, since its driver would slow every start.
  const { PostgresIndex } = await import('@frechet-search/postgres');
  const options = { name, timeout, space, table, id, geometry, onNotice: printNotice };
  const index = await PostgresIndex.attach(withPassword(address), options);
  const count = await index.count().finally(() => index.close());
  printNotice(
    `Attached ${table}, with ${counted(count, 'curve')}. Distances are in ${index.space === 'geographic' ? 'metres' : 'its own units'}.`,
  );
}

/** Removes an index from a database. */
export async function drop(address: string, flags: Flags): Promise<void> {
  checkAddress(address);
  await withDatabase(address, flags, (index) => index.drop());
  printNotice(`Dropped the index ${JSON.stringify(flags.name ?? 'curves')} from ${address}.`);
}

function checkAddress(address: string) {
  if (!isAddress(address))
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'address',
      'the database must be given as postgres://HOST/DATABASE.',
    );
}
