// What an index keeps about itself, in the one row of its table `meta`. docs/postgres.md describes the schema.
import type { Normalization, Space } from '@frechet-search/core';
import { Embedding } from '@frechet-search/core/storage';
import { describeValue, InvalidOptionError } from '@frechet-search/geometry';
import type { Session } from './database.js';
import { DatabaseError, lacksTable } from './errors.js';
import { quotedName, quotedText } from './sql.js';

/** A change to the tables, to signatures or to `State` needs a new version and a migration. An optional field needs none. */
export const SCHEMA_VERSION = 1;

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
  readonly shards?: readonly Shard[];
  /** Which database the shards belong to. A restored copy of it must not change them. */
  readonly owner?: string;
  readonly attachment?: Attachment;
}

/** The state of an index that has never had a curve. */
export const EMPTY: State = { bulge: 0, last: 0, revision: 0, lows: [], highs: [] };

/** The schema of the index with this name. */
export function schemaOf(name: unknown): string {
  if (typeof name === 'string' && name !== '' && Buffer.byteLength(name) <= LONGEST_NAME) return `frechet_${name}`;
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'name',
    `name must be text of 1 to ${LONGEST_NAME} bytes, not ${typeof name === 'string' ? Buffer.byteLength(name) : describeValue(name)}.`,
  );
}

/** The statements that make an index's schema and its state. */
export function createState(schema: string, state: State): string {
  return `CREATE SCHEMA ${quotedName(schema)};
    CREATE TABLE ${quotedName(schema)}.meta (version int NOT NULL, state text NOT NULL, metadata text NOT NULL);
    INSERT INTO ${quotedName(schema)}.meta VALUES (${SCHEMA_VERSION}, ${quotedText(JSON.stringify(state))}, '')`;
}

/** The statement that stores a state. */
export function storeState(schema: string, state: State): string {
  return `UPDATE ${quotedName(schema)}.meta SET state = ${quotedText(JSON.stringify(state))}`;
}

/** The statement that reads a state, with its `version`. */
export const selectState = (schema: string): string => `SELECT version, state FROM ${quotedName(schema)}.meta`;

/** Runs `before`, and then reads the state. To `lock` it is to become the one writer, until the transaction ends. */
export async function readState(session: Session, schema: string, before: string, lock = false): Promise<State> {
  const name = JSON.stringify(schema.replace('frechet_', ''));
  const [row] = await session
    .run<{ version: number; state: string }>(`${before}; ${selectState(schema)} ${lock ? 'FOR UPDATE' : ''}`)
    .catch((error: DatabaseError) => (lacksTable(error) ? [] : Promise.reject(error)));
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
