// The transactions that write.
import { beginWriting, type Session } from './connection/database.js';
import type { Home } from './home.js';
import { confirmCommit, enterCommit, FIRST_COMMIT, tokenAfter } from './ledger.js';
import { allowReplication } from './migration.js';
import { repairFor } from './recovery.js';
import { FIND_EXTENSIONS } from './settings.js';
import { touchShards } from './shards.js';
import { readState, type State, storeState } from './state.js';

/** What a write leads to. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly state: State;
  /** New metadata, as SQL. */
  readonly metadata?: string;
}

/** Runs work as the one writer, and commits the state that it leads to. Readers do not wait for it. */
export async function write<Result>(
  home: Home,
  work: (session: Session, state: State) => Promise<Outcome<Result>>,
): Promise<Outcome<Result>> {
  return inTurn(home, async () => {
    const isReplicable = await allowReplication(home);
    return home.use(async (session) => {
      const before = await begin(home, session);
      await session.bePatient(before.shards && touchShards(home.schema));
      const outcome = await work(session, before);
      const state = { ...outcome.state, isReplicable: isReplicable || before.isReplicable };
      return { ...outcome, state: await commit(home, session, before, state, outcome.metadata) };
    });
  });
}

/** Runs work as the one writer, in a transaction that it must end itself. */
export function asWriter<Result>(
  home: Home,
  work: (session: Session, state: State) => Promise<Result>,
): Promise<Result> {
  return inTurn(home, () => home.use(async (session) => work(session, await begin(home, session))));
}

const inTurn = <Result>(home: Home, task: () => Promise<Result>) => home.writers.run(task, home.database.timeout);

/** A repair is committed by itself, so that it lasts even if the change that follows is refused. */
async function begin(home: Home, session: Session): Promise<State> {
  const opening = `${beginWriting(home.database)}; SET LOCAL extra_float_digits = 3; ${FIND_EXTENSIONS}`;
  for (;;) {
    const state = (home.state = await readState(session, home.schema, opening, 'FOR UPDATE'));
    const repair = state.shards && (await repairFor(home, session, state, state.shards));
    if (!repair) return state;
    await commit(home, session, state, repair.state, repair.metadata);
  }
}

async function commit(home: Home, session: Session, before: State, after: State, metadata?: string): Promise<State> {
  const { schema } = home;
  if (!after.shards) {
    await session.run(`${storeState(schema, after, metadata)}; COMMIT`);
    return (home.state = after);
  }
  const parent = before.commit ?? FIRST_COMMIT;
  const state = { ...after, commit: tokenAfter(after.commit ?? parent) };
  const entering = enterCommit(schema, state, parent, metadata !== undefined || parent === FIRST_COMMIT);
  await session.run(`${storeState(schema, state, metadata)}; ${entering}; COMMIT`);
  // The change is made, and must not seem to have failed. Unconfirmed, it is still never undone.
  await session
    .run(confirmCommit(schema, state))
    .catch((error: Error) => home.notify(`The change is made, but the shards were not told so. ${error.message}`));
  return (home.state = state);
}
