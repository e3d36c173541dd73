// What an index keeps about itself, in the one row of its table `meta`. docs/postgres.md describes the schema.
import type { Normalization, Space } from '@frechet-search/core';
import { Embedding } from '@frechet-search/core/storage';
import { describeValue, InvalidOptionError } from '@frechet-search/geometry';
import type { Session } from './connection/database.js';
import { DatabaseError, lacksTable } from './errors.js';
import { quotedName, quotedText } from './sql.js';

/** A change to the tables, to signatures or to `State` needs a new version and a migration. An optional field needs none. */
export const SCHEMA_VERSION = 2;

/** Leaves room for a prefix and a suffix in PostgreSQL's 63 bytes. */
const LONGEST_NAME = 32;

/** A table of the user's own. */
export interface Attachment {
  readonly schema: string;
  readonly table: string;
  readonly id: string;
  readonly geometry: string;
  /** Whether its ids are whole numbers. */
  readonly isNumbered: boolean;
  /** Its coordinate system when it was attached, or 0. */
  readonly srid: number;
  /** The name of our index on it. */
  readonly index: string;
}

/** A server that holds a part of the rows. */
export interface Shard {
  /** Its address, with no password. */
  readonly label: string;
  /** The name of its foreign server here, and of its schema there. */
  readonly name: string;
  /** How clients connect to it. The foreign server has no word for `no-verify`. Without this, its own mode holds. */
  readonly sslmode?: string;
}

/** An index's settings, and what it has learnt from its curves. */
export interface State {
  readonly space?: Space;
  readonly normalize?: Normalization;
  readonly dimension?: number;
  /** Where the globe's axes point east, north and up, and the most that splitting long edges has moved any curve. */
  readonly origin?: readonly [number, number];
  readonly bulge: number;
  /** The highest `seq` of a load that was completed. Rows beyond it are not part of the index. */
  readonly last: number;
  /** Counts the changes. */
  readonly revision: number;
  /** The range of each number of the signatures so far. */
  readonly lows: readonly number[];
  readonly highs: readonly number[];
  /** The power of two by which the trees' boxes are larger than the signatures. Until there are trees, there is none. */
  readonly scale?: number;
  /** Ends the names of the trees. Those that version 1 built have no such tag, and hold pieces as boxes, not as points. */
  readonly treeTag?: string;
  /** The extent of the bulk of the signatures, and how many more curves may come or go before it is measured again. */
  readonly bulk?: number;
  readonly untilSurvey?: number;
  /** Whether all tables have a replica identity, which version 1 did not give them. */
  readonly isReplicable?: boolean;
  readonly shards?: readonly Shard[];
  /** The token of the last commit, which the shards keep too. Version 1 had none. */
  readonly commit?: string;
  /** The user's word that this database is to go on from the shards' commit with this token. */
  readonly takeOver?: string;
  /** Which database the shards belong to. A restored copy of it must not change them. */
  readonly owner?: string;
  readonly attachment?: Attachment;
}

/** The state of an index that has never had a curve. */
export const EMPTY: State = { bulge: 0, last: 0, revision: 0, lows: [], highs: [], isReplicable: true };

/** The schema of the index with this name. */
export function schemaOf(name: unknown): string {
  if (typeof name === 'string' && name !== '' && Buffer.byteLength(name) <= LONGEST_NAME) return `frechet_${name}`;
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'name',
    `name must be text of 1 to ${LONGEST_NAME} bytes, not ${typeof name === 'string' ? Buffer.byteLength(name) : describeValue(name)}.`,
  );
}

/** The names of the indexes. A shard's schema is named like one, and has no `meta`. */
export async function listIndexes(session: Session): Promise<string[]> {
  const rows = await session.run<{ name: string }>(`SELECT nspname AS name FROM pg_catalog.pg_namespace n
    JOIN pg_catalog.pg_class ON relnamespace = n.oid WHERE relname = 'meta' AND nspname ~ '^frechet_.' ORDER BY nspname`);
  return rows.map(({ name }) => name.replace('frechet_', ''));
}

/** The statements that make an index's schema and its state. */
export function createState(schema: string, state: State): string {
  return `CREATE SCHEMA ${quotedName(schema)};
    CREATE TABLE ${quotedName(schema)}.meta (version int NOT NULL, state text NOT NULL, metadata text NOT NULL);
    ALTER TABLE ${quotedName(schema)}.meta REPLICA IDENTITY FULL;
    INSERT INTO ${quotedName(schema)}.meta VALUES (${SCHEMA_VERSION}, ${quotedText(JSON.stringify(state))}, '')`;
}

/** The statement that stores a state, and with it any new metadata, which is given as SQL. */
export function storeState(schema: string, state: State, metadata = 'metadata'): string {
  return `UPDATE ${quotedName(schema)}.meta SET version = ${SCHEMA_VERSION}, state = ${quotedText(JSON.stringify(state))}, metadata = ${metadata}`;
}

/** The row of `meta`, without the metadata. */
export interface StateRow {
  readonly version: number;
  readonly state: string;
}

/** The statement that reads that row, with any more columns. */
export const selectState = (schema: string, ...more: string[]): string =>
  `SELECT ${['version', 'state', ...more].join()} FROM ${quotedName(schema)}.meta`;

/** Runs `before`, and then reads the state. To read it `FOR UPDATE` is to become the one writer, until the transaction ends. */
export async function readState(
  session: Session,
  schema: string,
  before: string,
  lock: 'FOR UPDATE' | '' = '',
): Promise<State> {
  const [row] = await session
    .run<StateRow>(`${before}; ${selectState(schema)} ${lock}`)
    .catch((error: DatabaseError) => (lacksTable(error) ? [] : Promise.reject(error)));
  return stateIn(row, schema);
}

/** The state in a row, if this release can read it. */
export function stateIn(row: StateRow | undefined, schema: string): State {
  const name = JSON.stringify(schema.replace('frechet_', ''));
  if (!row)
    throw new DatabaseError('UNKNOWN_INDEX', `The database has no index named ${name}: check the name, or build one.`);
  if (row.version <= SCHEMA_VERSION) return JSON.parse(row.state);
  throw new DatabaseError(
    'NEWER_INDEX',
    `The index ${name} has the newer schema ${row.version}, and this release reads up to ${SCHEMA_VERSION}: upgrade frechet-search.`,
  );
}

/** Reads curves as the index does. It never magnifies, since a signature has no squares. */
export function embeddingOf({ space, normalize, dimension, origin }: State): Embedding {
  const embedding = new Embedding({ space, normalize });
  return embedding.restore(dimension ?? embedding.dimension, origin);
}
