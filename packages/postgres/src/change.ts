// Every change to an index's own tables.
import type { Change, Changed } from '@frechet-search/core';
import { checkRevision, encodeMetadata } from '@frechet-search/core/storage';
import { DatabaseError } from './errors.js';
import type { Home, Snapshot } from './home.js';
import { load } from './load.js';
import { RowWriter } from './rows.js';
import { quotedText } from './sql.js';
import type { State } from './state.js';
import { needsTrees, renewTrees, surveyed } from './trees.js';
import { write } from './writing.js';

/** Makes a change in one transaction, and then builds the trees again if they no longer fit the data. */
export async function applyChange(home: Home, change: Change<unknown>): Promise<Changed> {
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
  checkRevision(change, revision);
}

async function remove(home: Home, { session, source }: Snapshot, ids: readonly string[] | 'all'): Promise<number> {
  if (ids.length === 0) return 0;
  const which = ids === 'all' ? 'true' : source.hasIds(ids);
  const pieces = ids === 'all' ? 'true' : `seq = ANY (ARRAY(SELECT seq FROM ${source.from} WHERE ${which}))`;
  const [{ count }] = await session.run<{ count: number }>(`DELETE FROM ${home.table('pieces')} WHERE ${pieces};
    WITH gone AS (DELETE FROM ${source.from} WHERE ${which} RETURNING seq) SELECT count(*)::float8 AS count FROM gone`);
  return count;
}
