// Every change to an index's own tables.
import type { CurveRecord, Properties } from '@frechet-search/core';
import { encodeMetadata } from '@frechet-search/core/storage';
import { FrechetError, refuseOption } from '@frechet-search/geometry';
import { DatabaseError } from './errors.js';
import type { Home, Snapshot } from './home.js';
import { COLUMNS, TABLES } from './own-tables.js';
import { type Chunk, duplicate, RowWriter } from './rows.js';
import { quotedText, uuids } from './sql.js';
import { storeState } from './state.js';
import { needsTrees, renewTrees } from './trees.js';

/** Any number of curves, which are read as they are sent. */
export type Curves<P> = Iterable<CurveRecord<P>> | AsyncIterable<CurveRecord<P>>;

/** What a load takes. */
export interface LoadOptions {
  /** Is told now and then how many curves have been sent, and how many there are if they came as an array. */
  readonly onProgress?: (done: number, total: number | undefined) => void;
}

/** Changes that are made together, in this order. */
export interface Change<P = Properties> extends LoadOptions {
  /** Ids, or `'all'` for every curve. */
  readonly remove?: readonly string[] | 'all';
  readonly add?: Curves<P>;
  /** Takes the place of the index's metadata. */
  readonly metadata?: Properties;
  /** If the index no longer has this revision, nothing is changed, and the error's code is `INDEX_BUSY`. */
  readonly revision?: number;
}

/** How many curves a change added and removed. */
export interface Changed {
  readonly added: number;
  readonly removed: number;
}

/** Makes a change in one transaction, and then builds the trees again if the data has outgrown them. */
export async function applyChange(home: Home, change: Change<unknown>): Promise<Changed> {
  checkChange(change);
  const { changed, state } = await home.write(async (snapshot) => {
    const { session, state: before } = snapshot;
    if (before.attachment)
      throw new DatabaseError(
        'READ_ONLY_INDEX',
        `This index only searches the table ${JSON.stringify(before.attachment.table)}: change its rows in SQL.`,
      );
    if (change.revision !== undefined && change.revision !== before.revision)
      throw new FrechetError('INDEX_BUSY', 'Another writer changed the index meanwhile, so nothing was changed.');
    // Shards commit one after another, so a load that failed may have left rows on some.
    if (before.shards)
      await session.run(TABLES.map((table) => `DELETE FROM ${home.table(table)} WHERE seq > ${before.last}`).join(';'));
    const removed = await remove(home, snapshot, change.remove ?? []);
    const writer = new RowWriter(before);
    for await (const chunk of writer.chunks(change.add ?? [])) {
      await send(home, snapshot, chunk);
      change.onProgress?.(writer.count, Array.isArray(change.add) ? change.add.length : undefined);
    }
    const state = { ...writer.state, revision: before.revision + 1 };
    const metadata = change.metadata ? `, metadata = ${quotedText(encodeMetadata(change.metadata))}` : '';
    await session.run(storeState(home.schema, state) + metadata);
    return { changed: { added: writer.count, removed }, state };
  });
  home.state = state;
  // The change is made, and must not seem to have failed. The next one tries the trees again.
  if (needsTrees(state))
    await renewTrees(home).catch((error) =>
      process.emitWarning(`Searches may be slow until the next change. ${error.message}`),
    );
  return changed;
}

function checkChange({ remove = [], add = [], onProgress }: Change<unknown>) {
  if (remove !== 'all' && !(Array.isArray(remove) && remove.every((id) => typeof id === 'string')))
    refuseOption('remove', "an array of ids, or 'all'", remove);
  if (!(Symbol.iterator in Object(add)) && !(Symbol.asyncIterator in Object(add)))
    refuseOption('curves', 'an iterable of { id, points }', add);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    refuseOption('onProgress', 'a function', onProgress);
}

async function remove(home: Home, { session, source }: Snapshot, ids: readonly string[] | 'all'): Promise<number> {
  if (ids.length === 0) return 0;
  const which = ids === 'all' ? 'true' : source.hasIds(ids);
  const pieces = ids === 'all' ? 'true' : `seq = ANY (ARRAY(SELECT seq FROM ${source.from} WHERE ${which}))`;
  const [{ count }] = await session.run<{ count: number }>(`DELETE FROM ${home.table('pieces')} WHERE ${pieces};
    WITH gone AS (DELETE FROM ${source.from} WHERE ${which} RETURNING seq) SELECT count(*)::float8 AS count FROM gone`);
  return count;
}

async function send(home: Home, { session, state }: Snapshot, chunk: Chunk) {
  const [taken] = await session.run<{ key: string }>(
    `SELECT key FROM ${home.table('curves')} WHERE key = ANY (${uuids([...chunk.ids.keys()])}) LIMIT 1`,
  );
  if (taken) throw duplicate(chunk.ids.get(taken.key.replaceAll('-', '')) as string);
  for (const table of TABLES.filter((one) => chunk[one] !== '')) {
    if (!state.shards) await session.copy(home.table(table), chunk[table]);
    else {
      // COPY reaches a foreign table row by row, and INSERT in batches.
      await session.run(`CREATE TEMP TABLE frechet_chunk (${COLUMNS[table]})`);
      await session.copy('pg_temp.frechet_chunk', chunk[table]);
      await session.run(
        `INSERT INTO ${home.table(table)} SELECT * FROM pg_temp.frechet_chunk; DROP TABLE pg_temp.frechet_chunk`,
      );
    }
  }
}
