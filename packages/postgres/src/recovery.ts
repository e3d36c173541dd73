// Brings the first server and its shards to the same commit before a write, or refuses the write.
import type { Session } from './connection/database.js';
import { DatabaseError } from './errors.js';
import type { Home } from './home.js';
import { type Entry, FIRST_COMMIT, identityOf, isOwner, lockLedgers } from './ledger.js';
import { addLedgers } from './migration.js';
import { TABLES } from './own-tables.js';
import { touchShards } from './shards.js';
import { quotedText } from './sql.js';
import type { Shard, State } from './state.js';

/** A state to commit before anything else, and its metadata as SQL. */
export interface Repair {
  readonly state: State;
  readonly metadata: string;
}

/** It gives nothing if all agree. Rows are deleted only if the ledgers prove that no first server committed them. */
export async function repairFor(
  home: Home,
  session: Session,
  state: State,
  shards: readonly Shard[],
): Promise<Repair | undefined> {
  const identity = await identityOf(session, home.schema);
  const isOurs = await isOwner(session, state.owner, identity);
  const own = state.commit ?? FIRST_COMMIT;
  if (state.commit === undefined) {
    if (!isOurs && state.takeOver === undefined) throw refusal(home, IS_A_COPY, own);
    await addLedgers(home, session, shards);
  }
  const entries = await lockLedgers(session, home.schema, shards);
  const newest = entries.reduce((a, b) => (parseInt(b.token) > parseInt(a.token) ? b : a));
  const mine = { ...state, owner: identity, takeOver: undefined };
  if (state.takeOver === newest.token) return takeOver(home, session, mine, entries, newest);
  if (!isOurs) throw refusal(home, IS_A_COPY, newest.token);

  const ahead = entries.filter(({ token }) => token !== own);
  if (ahead.length === 0) {
    await refuseStrayRows(home, session, state, shards);
    return state.commit === undefined || state.owner !== identity ? { state: mine, metadata: 'metadata' } : undefined;
  }
  const stranger = ahead.find(({ parent, isConfirmed }) => parent !== own || isConfirmed);
  if (stranger) throw refusal(home, mismatchOf(stranger, own, entries.indexOf(stranger), shards), newest.token);
  // If all shards have a commit, a first server may have it too. So it is completed, and not undone.
  return entries.every(({ token }) => token === newest.token)
    ? adopted(mine, newest)
    : undo(home, session, { state: mine, metadata: 'metadata' });
}

/** Some shard lacks the commit, and the first server commits last. So its rows never counted. */
async function undo(home: Home, session: Session, before: Repair): Promise<Repair> {
  await session.bePatient(touchShards(home.schema));
  await session.run(deleteBeyond(home, before.state.last));
  return before;
}

const deleteBeyond = (home: Home, last: number) =>
  TABLES.map((table) => `DELETE FROM ${home.table(table)} WHERE seq > ${last}`).join('; ');

/** The state that a shard holds, with what is this database's own. */
function adopted(mine: State, { state, table }: Entry): Repair {
  if (state === null) return { state: mine, metadata: 'metadata' };
  const theirs = JSON.parse(state) as State;
  const { shards, owner, isReplicable } = mine;
  return {
    // A revision never comes twice with different curves.
    state: { ...theirs, shards, owner, isReplicable, revision: Math.max(theirs.revision, mine.revision + 1) },
    metadata: `(SELECT metadata FROM ${table} WHERE kind = 'latest')`,
  };
}

/** Goes on from the newest commit that may have been completed, with all its curves. */
async function takeOver(
  home: Home,
  session: Session,
  mine: State,
  entries: readonly Entry[],
  newest: Entry,
): Promise<Repair> {
  const before =
    newest.isConfirmed || newest.token === mine.commit
      ? undefined
      : entries.find(({ token }) => token === newest.parent);
  return before ? undo(home, session, adopted(mine, before)) : adopted(mine, newest);
}

/** Version 1 kept no ledger, so nothing tells whether such rows are those of a failed load, or another first server's. */
async function refuseStrayRows(home: Home, session: Session, { last, lows }: State, shards: readonly Shard[]) {
  const highest = shards.map((_, at) => `(SELECT max(seq) FROM ${home.table(`curves_${at}`)} WHERE seq > ${last})`);
  const [{ seq }] = await session.run<{ seq: string | null }>(`SELECT greatest(${highest.join()})::text AS seq`);
  if (seq === null) return;
  // An index that has had no curve knows too little of them to take any up.
  const keep = lows.length > 0 ? ` To keep them, run ${amend(home, { last: Number(seq) })}.` : '';
  throw new DatabaseError(
    'READ_ONLY_INDEX',
    `The shards hold curves that this database does not know: either it is a copy, or a load failed.${keep} To delete them, run ${deleteBeyond(home, last)}.`,
  );
}

const IS_A_COPY = 'This database is a copy of the one that its shards belong to: if that one is gone';

function mismatchOf({ token }: Entry, own: string, at: number, shards: readonly Shard[]): string {
  return parseInt(token) < parseInt(own)
    ? `Shard ${at + 1}, ${shards[at].label}, lacks changes that this database has committed: restore a later backup of it. To go on without them`
    : 'This database is an older copy of the one that last changed its shards: write to that one. If it is gone';
}

/** The statement holds for one commit of the shards, so that it lets no later copy through. */
function refusal(home: Home, reason: string, token: string): DatabaseError {
  return new DatabaseError('READ_ONLY_INDEX', `${reason}, run ${amend(home, { takeOver: token })}.`);
}

const amend = (home: Home, fields: Partial<State>) =>
  `UPDATE ${home.table('meta')} SET state = (state::jsonb || ${quotedText(JSON.stringify(fields))})::text`;
