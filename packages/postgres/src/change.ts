// Every change to an index's own tables.
import type { Properties } from '@frechet-search/core';
import { encodeMetadata } from '@frechet-search/core/storage';
import { FrechetError, refuseOption } from '@frechet-search/geometry';
import { DatabaseError } from './errors.js';
import type { Home, Snapshot } from './home.js';
import { load } from './load.js';
import { type Curves, RowWriter } from './rows.js';
import { quotedText } from './sql.js';
import type { State } from './state.js';
import { needsTrees, renewTrees, surveyed } from './trees.js';
import { write } from './writing.js';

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

/** Makes a change in one transaction, and then builds the trees again if they no longer fit the data. */
export async function applyChange(home: Home, change: Change<unknown>): Promise<Changed> {
  checkChange(change);
  const { result, state } = await write(home, async (session, before) => {
    checkState(before, change);
    const removed = await remove(home, home.snapshotOn(session, before), change.remove ?? []);
    const writer = new RowWriter(before);
    const total = Array.isArray(change.add) ? change.add.length : undefined;
    await load(home, session, writer, change.add ?? [], (done) => change.onProgress?.(done, total));
    const state = { ...writer.state, revision: before.revision + 1 };
    return {
      result: { added: writer.count, removed },
      state: await surveyed(home, session, state, writer.count + removed),
      metadata: change.metadata && quotedText(encodeMetadata(change.metadata)),
    };
  });
  // The change is made, and must not seem to have failed. The next one tries the trees again.
  if (needsTrees(state))
    await renewTrees(home).catch((error) =>
      home.notify(`Searches may be slow until the next change. ${error.message}`),
    );
  return result;
}

function checkState({ attachment, revision }: State, change: Change<unknown>) {
  if (attachment)
    throw new DatabaseError(
      'READ_ONLY_INDEX',
      `This index only searches the table ${JSON.stringify(attachment.table)}: change its rows in SQL.`,
    );
  if (change.revision !== undefined && change.revision !== revision)
    throw new FrechetError('INDEX_BUSY', 'Another writer changed the index meanwhile, so nothing was changed.');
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
