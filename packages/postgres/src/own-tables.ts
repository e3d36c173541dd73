// The tables that we fill ourselves: `curves`, and `pieces` for queries on parts of curves.
import { createHash } from 'node:crypto';
import type { Properties } from '@frechet-search/core';
import { decodeRecord, propertyText } from '@frechet-search/core/storage';
import { type Box, grown, padFor, PIECE_AXES, storedNumbers } from './bounds.js';
import { doublesIn, type Source } from './source.js';
import { cube, float, quotedName, uuids } from './sql.js';
import type { State } from './state.js';

/** The columns of each table, in the order of `COPY`. */
export const COLUMNS = {
  curves:
    'key uuid NOT NULL, seq bigint NOT NULL, record text NOT NULL, tags uuid[] NOT NULL, signature float8[] NOT NULL, points bytea NOT NULL, times bytea',
  pieces: 'key uuid NOT NULL, seq bigint NOT NULL, box float8[] NOT NULL',
};
export const TABLES = ['curves', 'pieces'] as const;

/**
 * The statements that make the tables on one server. Coordinates hardly compress, so they are not made to.
 * A table with no key needs a replica identity, or no row of it can be deleted once it is published.
 */
export function createTables(schema: string): string {
  const name = quotedName(schema);
  return `CREATE TABLE ${name}.curves (${COLUMNS.curves}, PRIMARY KEY (key));
    CREATE TABLE ${name}.pieces (${COLUMNS.pieces});
    ALTER TABLE ${name}.curves ALTER points SET STORAGE EXTERNAL, ALTER times SET STORAGE EXTERNAL;
    ALTER TABLE ${name}.pieces REPLICA IDENTITY FULL;
    CREATE INDEX ON ${name}.curves (seq);
    CREATE INDEX ON ${name}.pieces (seq)`;
}

/** A row is found by a digest of its id, since an id may be any string and of any length. */
export const keyOf = (id: string): string => digestOf(JSON.stringify(id));

/** A digest of each property with its value. Equal values give equal digests, whatever the order of their keys. */
export function tagsOf(properties: unknown): string[] {
  if (typeof properties !== 'object' || properties === null) return [];
  return Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : digestOf(propertyText(name, value)),
  );
}

const digestOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 32);

/**
 * The expressions that the trees are built on. Rows hold plain numbers, so a new scale rewrites none of them.
 *
 * A piece's box is held as one point, of its lows and then its highs. `cube` splits a page of boxes that overlap very
 * unevenly, which made that tree four times as slow to build, and over twice as large.
 */
export function treesOf({ lows, space, dimension = 1, scale = 1, treeTag }: State) {
  const axes = Math.min(PIECE_AXES, space === 'geographic' ? 3 : dimension);
  const scaled = (column: string, from: number, count: number) =>
    `ARRAY[${Array.from({ length: count }, (_, at) => `${column}[${from + at + 1}] * ${float(scale)}`).join()}]`;
  const piece = treeTag ? scaled('box', 0, 2 * axes) : `${scaled('box', 0, axes)}, ${scaled('box', axes, axes)}`;
  return {
    curves: `cube_enlarge(cube(${scaled('signature', 0, Math.max(1, lows.length))}), ${padFor('seq')}, 0)`,
    pieces: `cube_enlarge(cube(${piece}), ${padFor('seq')}, 0)`,
  };
}

/** The points of the pieces that meet a box: their lows are below its highs, and their highs above its lows. */
function piecesMeeting({ lows, highs }: Box): string {
  const [below, above] = [-Infinity, Infinity].map((side) => lows.map(() => side));
  return cube([...below, ...lows], [...highs, ...above]);
}

interface Row {
  readonly seq: number;
  readonly record: string;
  readonly points: Uint8Array;
  readonly times: Uint8Array | null;
  readonly vertices: number;
}

/** An index's own tables as a source of curves. */
export function ownSource(schema: string, state: State): Source {
  const { dimension = 1, scale = 1, last } = state;
  const trees = treesOf(state);
  const vertices = `octet_length(points) / ${8 * dimension}`;
  const columns = 'seq, record, points, times';
  const recordIn = ({ record }: Row) => {
    const { id, properties } = decodeRecord(record);
    return { id, ...(properties !== undefined && { properties: properties as Properties }) };
  };
  return {
    from: `${quotedName(schema)}.curves`,
    // The sum keeps the planner from taking the index on `seq` for this.
    isCurve: `seq + 0 <= ${last}`,
    order: 'seq',
    tree: trees.curves,
    curveColumns: columns,
    searchColumns: columns,
    descriptionColumns: `record, ${vertices} AS vertices`,
    curveIn: (row: Row) => ({
      ...recordIn(row),
      order: Number(row.seq),
      points: { dimension, coordinates: doublesIn(row.points) },
      times: row.times ? doublesIn(row.times) : undefined,
    }),
    descriptionIn: (row: Row) => ({ ...recordIn(row), vertices: row.vertices }),
    numbersOf: storedNumbers,
    hasIds: (ids) => `key = ANY (${uuids(ids.map(keyOf))})`,
    hasProperties: (where) => `tags @> ${uuids(tagsOf(where))}`,
    meets(boxes, radius, least) {
      const near = boxes
        .map((box) => grown(box, radius, scale))
        .map((box) => `${trees.pieces} && ${state.treeTag ? piecesMeeting(box) : cube(box.lows, box.highs)}`);
      const owners = (condition: string) => `SELECT seq FROM ${quotedName(schema)}.pieces WHERE ${condition}`;
      const counted = () =>
        `SELECT seq FROM (${near.map((one, box) => `SELECT seq, ${box} AS box FROM (${owners(one)}) one`).join(' UNION ')}) met GROUP BY seq HAVING count(*) >= ${least}`;
      const list =
        least > 1 && least < near.length ? counted() : near.map(owners).join(least > 1 ? ' INTERSECT ' : ' UNION ');
      // As an array, the list is worked out once, and can be sent on to shards.
      return `seq = ANY (ARRAY(${list}))`;
    },
  };
}
