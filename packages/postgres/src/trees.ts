// Keeps the GiST trees at a scale that fits the data. Queries are right with any trees, or none.
import { randomBytes } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { bulkOf, extentOf, scaleFor } from './bounds.js';
import { onServer } from './connection/connect.js';
import { beginWriting, type Database, type Session } from './connection/database.js';
import type { Home } from './home.js';
import { TABLES, treesOf } from './own-tables.js';
import { FIND_EXTENSIONS } from './settings.js';
import { loginAt, touchShards } from './shards.js';
import { quotedName, quotedText } from './sql.js';
import type { State } from './state.js';
import { write } from './writing.js';

/** A write waits this many milliseconds for old trees to go. */
const PATIENCE = 2000;

/** A transaction that waits shows life after each so many milliseconds. */
const PULSE = 200;

/** The bulk is measured on this many curves, and again once an eighth as many have come or gone. */
const SAMPLE = 256;

/** With fewer curves, a second connection takes longer than the tree that it would build. */
const WORTH_A_HELPER = 2000;

/** The state after a change of so many curves, with the bulk measured again if that is due. */
export async function surveyed(home: Home, session: Session, state: State, changed: number): Promise<State> {
  const untilSurvey = (state.untilSurvey ?? 0) - changed;
  if (untilSurvey > 0) return { ...state, untilSurvey };
  const tables = state.shards?.map((_, at) => `curves_${at}`) ?? ['curves'];
  // Keys are digests, so the lowest are a fair sample, and their index finds them at once.
  const sampleOf = (table: string) =>
    `(SELECT signature FROM ${home.table(table)} ORDER BY key LIMIT ${Math.ceil(SAMPLE / tables.length)})`;
  const rows = await session.run<{ signature: number[] }>(tables.map(sampleOf).join(' UNION ALL '));
  const bulk = bulkOf(rows.map(({ signature }) => signature));
  return { ...state, bulk, untilSurvey: Math.ceil(rows.length / 8) };
}

const fittingScale = (state: State) => scaleFor(state.bulk ?? extentOf(state), state.scale);

/** Whether an index has curves, and no trees that fit them. */
export function needsTrees(state: State): boolean {
  return state.lows.length > 0 && fittingScale(state) !== state.scale;
}

/** Builds new trees beside the old ones, moves queries over to them, and only then drops the old. No reader waits for it. */
export async function renewTrees(home: Home): Promise<void> {
  const { result: cleanUps } = await write(home, async (session, before) => {
    if (!needsTrees(before)) return { result: [], state: before };
    const state = { ...before, scale: fittingScale(before), treeTag: randomBytes(4).toString('hex') };
    return { result: await (state.shards ? buildOnShards : buildHere)(home, session, state), state };
  });
  // Dropping waits for every open snapshot, and one of those may be waiting for this very write. So it may end later.
  const cleaning = Promise.all(cleanUps.map((cleanUp) => cleanUp())).catch((error: Error) =>
    home.notify(`An old tree was left behind. ${error.message}`),
  );
  await Promise.race([cleaning, setTimeout(PATIENCE, undefined, { ref: false })]);
}

type CleanUp = () => Promise<void>;

async function buildHere({ database, schema }: Home, session: Session, state: State): Promise<CleanUp[]> {
  const old = await build(database, session, schema, state);
  return [() => dropTrees(database, old)];
}

async function buildOnShards(home: Home, session: Session, state: State): Promise<CleanUp[]> {
  const { timeout } = home.database;
  const builds: (() => Promise<CleanUp>)[] = [];
  for (const shard of state.shards ?? []) {
    const login = await loginAt(session, shard);
    builds.push(async () => {
      const old = await onServer(login, timeout, (database) =>
        inTransaction(database, (there) => build(database, there, shard.name, state)),
      );
      return async () =>
        old.length > 0 ? onServer(login, timeout, (database) => dropTrees(database, old)) : undefined;
    });
  }
  return keptBusy(session, touchShards(home.schema), allEnded(builds.map((start) => start())));
}

/**
 * PostgreSQL builds a GiST tree in one process, so a second connection builds the other. A pool may have none to spare,
 * and so that only helps with what is left once it is there. Returns the trees that were there before.
 */
async function build(database: Database, session: Session, schema: string, state: State): Promise<string[]> {
  const old = await session.run<{ tree: string }>(`SELECT oid::regclass::text AS tree FROM pg_class
    WHERE relnamespace = ${quotedText(quotedName(schema))}::regnamespace AND relkind = 'i' AND relname ~ '^(curves|pieces)_tree_'`);
  const left = TABLES.map((table) => createTree(schema, table, state));
  let helping: Promise<unknown> | undefined;
  if (state.last >= WORTH_A_HELPER) {
    const helper = inTransaction(database, async (second) => {
      const statement = left.pop();
      if (statement === undefined) return;
      helping = helper;
      await second.run(statement);
    });
    helper.catch(() => {});
  }
  try {
    for (let statement; (statement = left.shift());) await session.run(statement);
  } finally {
    left.length = 0;
    if (helping) await keptBusy(session, 'SELECT', helping);
  }
  return old.map(({ tree }) => tree);
}

function createTree(schema: string, table: (typeof TABLES)[number], state: State): string {
  const name = `${quotedName(schema)}.${table}`;
  return `CREATE INDEX ${table}_tree_${state.treeTag} ON ${name} USING gist ((${treesOf(state)[table]})); ANALYZE ${name}`;
}

function inTransaction<Result>(database: Database, work: (session: Session) => Promise<Result>): Promise<Result> {
  return database.use(async (session) => {
    await session.run(`${beginWriting(database)}; ${FIND_EXTENSIONS}`);
    await session.bePatient();
    const result = await work(session);
    await session.run('COMMIT');
    return result;
  });
}

/** A server may end a transaction that is idle, so one that waits for other connections runs a statement now and then. */
async function keptBusy<Result>(session: Session, statement: string, waiting: Promise<Result>): Promise<Result> {
  let isOver = false;
  const over = Promise.allSettled([waiting]).then(() => (isOver = true));
  try {
    for (await Promise.race([over, setTimeout(PULSE, undefined, { ref: false })]); !isOver; await setTimeout(PULSE))
      await session.run(statement);
  } finally {
    await over;
  }
  return waiting;
}

/** As `Promise.all`, but nothing is still running when it fails. */
async function allEnded<Result>(promises: Promise<Result>[]): Promise<Result[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}

/** One at a time and outside a transaction, so that it holds no lock while it waits for another. */
async function dropTrees(database: Database, trees: readonly string[]) {
  if (trees.length === 0) return;
  await database.use(async (session) => {
    for (const tree of trees) await session.run(`DROP INDEX CONCURRENTLY IF EXISTS ${tree}`);
  });
}
