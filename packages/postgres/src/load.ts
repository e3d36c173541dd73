// Sends curves to an index's tables.
import type { Curves } from '@frechet-search/core';
import { duplicate } from '@frechet-search/core/storage';
import type { Session } from './connection/database.js';
import type { DatabaseError } from './errors.js';
import type { Home } from './home.js';
import { COLUMNS, TABLES } from './own-tables.js';
import type { Chunk, RowWriter } from './rows.js';

/** PostgreSQL's code for a key that is taken. */
const KEY_TAKEN = '23505';

/** The server stores one chunk while this process makes the next, so two are in memory at most. */
export async function load(
  home: Home,
  session: Session,
  writer: RowWriter,
  curves: Curves<unknown>,
  onSent: (count: number) => void,
): Promise<void> {
  const isSharded = writer.state.shards !== undefined;
  let sending = Promise.resolve();
  try {
    for await (const chunk of writer.chunks(curves)) {
      const { count } = writer;
      await sending;
      sending = send(home, session, chunk, isSharded).then(() => onSent(count));
      // It may fail long before it is awaited.
      sending.catch(() => {});
    }
  } finally {
    // If both fail, this error wins, since it is about earlier curves.
    await sending;
  }
}

async function send(home: Home, session: Session, chunk: Chunk, isSharded: boolean) {
  try {
    for (const table of TABLES.filter((one) => !chunk[one].isEmpty)) {
      if (!isSharded) await session.copy(home.table(table), chunk[table].finish());
      else {
        // COPY reaches a foreign table row by row, and INSERT in batches.
        await session.run(`CREATE TEMP TABLE frechet_chunk (${COLUMNS[table]})`);
        await session.copy('pg_temp.frechet_chunk', chunk[table].finish());
        await session.run(
          `INSERT INTO ${home.table(table)} SELECT * FROM pg_temp.frechet_chunk; DROP TABLE pg_temp.frechet_chunk`,
        );
      }
    }
  } catch (error) {
    const id = takenId(error as DatabaseError, chunk);
    throw id === undefined ? error : duplicate(id);
  }
}

/** The server's message names the key, in whatever language it speaks. */
function takenId({ sqlState, message }: DatabaseError, { ids }: Chunk): string | undefined {
  if (sqlState !== KEY_TAKEN) return undefined;
  const keys = message.match(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g);
  return ids.get(keys?.at(-1)?.replaceAll('-', '') ?? '');
}
