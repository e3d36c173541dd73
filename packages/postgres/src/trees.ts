// Keeps the GiST trees at a scale that fits the data. Queries are right with any trees, or none.
import { setTimeout } from 'node:timers/promises';
import { extentOf, scaleFor } from './bounds.js';
import type { Database } from './database.js';
import type { Home } from './home.js';
import { TABLES, treesOf } from './own-tables.js';
import { FIND_EXTENSIONS } from './settings.js';
import { loginAt, onServer } from './shards.js';
import { quotedName } from './sql.js';
import { type State, storeState } from './state.js';

/** A write waits this many milliseconds for old trees to go. */
const PATIENCE = 2000;

/** Whether an index has curves, and no trees that fit them. */
export function needsTrees(state: State): boolean {
  return state.lows.length > 0 && scaleFor(extentOf(state), state.scale) !== state.scale;
}

/** Builds new trees beside the old ones, moves queries over to them, and only then drops the old. No reader waits for it. */
export async function renewTrees(home: Home): Promise<void> {
  const cleanUps = await home.write(async ({ session, state }) => {
    if (!needsTrees(state)) return [];
    const scale = scaleFor(extentOf(state), state.scale);
    const cleanUps: (() => Promise<void>)[] = [];
    for (const shard of state.shards ?? []) {
      const login = await loginAt(session, shard);
      const build = `BEGIN; ${FIND_EXTENSIONS}; ${createTrees(shard.name, state, scale)}; COMMIT`;
      await onServer(login, (database) => database.use((there) => there.run(build)));
      cleanUps.push(() => onServer(login, (database) => dropTrees(database, shard.name, state)));
    }
    if (!state.shards) {
      await session.run(createTrees(home.schema, state, scale));
      cleanUps.push(() => dropTrees(home.database, home.schema, state));
    }
    await session.run(storeState(home.schema, { ...state, scale }));
    return cleanUps;
  });
  // Dropping waits for every open snapshot, and one of those may be waiting for this very write. So it may end later.
  const cleaning = (async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  })().catch((error: Error) => process.emitWarning(`An old tree was left behind. ${error.message}`));
  await Promise.race([cleaning, setTimeout(PATIENCE, undefined, { ref: false })]);
}

/** A tree is named by its scale and the length of a signature, which are all that its expression depends on. */
const treeName = (table: string, { lows }: State, scale: number): string =>
  quotedName(`${table}_tree_${lows.length}_${Math.round(Math.log2(scale))}`);

function createTrees(schema: string, state: State, scale: number): string {
  const trees = treesOf(state, scale);
  const create = (table: (typeof TABLES)[number]) =>
    `CREATE INDEX IF NOT EXISTS ${treeName(table, state, scale)} ON ${quotedName(schema)}.${table} USING gist ((${trees[table]})); ANALYZE ${quotedName(schema)}.${table}`;
  return TABLES.map(create).join(';');
}

/** One at a time and outside a transaction, so that it holds no lock while it waits for another. */
async function dropTrees(database: Database, schema: string, state: State) {
  if (state.scale === undefined) return;
  const { scale } = state;
  await database.use(async (session) => {
    for (const table of TABLES)
      await session.run(`DROP INDEX CONCURRENTLY IF EXISTS ${quotedName(schema)}.${treeName(table, state, scale)}`);
  });
}
