// A PostGIS table of the user's own as a source of curves. Our one function gives each row's signature.
import type { Properties } from '@frechet-search/core';
import { type Box, grown } from './bounds.js';
import { lineOf, SIGNATURE_LENGTH } from './signature-function.js';
import { doublesIn, type Source } from './source.js';
import { cube, float, quotedName, quotedText } from './sql.js';
import type { Attachment, State } from './state.js';

/** What comes before the coordinates of a line as WKB. */
const WKB_HEADER = 9;

/** The name of an attached table. */
export const tableOf = ({ schema, table }: Pick<Attachment, 'schema' | 'table'>): string =>
  `${quotedName(schema)}.${quotedName(table)}`;

/** The expression that the tree is built on. */
export function treeOn(schema: string, { geometry }: Attachment, scale: number): string {
  return `${quotedName(schema)}.signature(${quotedName(geometry)}::geometry, ${float(scale)})`;
}

interface Row {
  readonly id: string;
  readonly line: Uint8Array;
  readonly properties?: string;
  readonly vertices: number;
}

/** An attached table as a source of curves. Its other columns are the properties. */
export function attachedSource(schema: string, state: State, attachment: Attachment): Source {
  const { scale = 1 } = state;
  const [id, geometry] = [
    `attached.${quotedName(attachment.id)}`,
    `attached.${quotedName(attachment.geometry)}::geometry`,
  ];
  const tree = treeOn(schema, attachment, scale);
  const vertices = `ST_NPoints(${lineOf(geometry)})`;
  // With the geometry blanked first, the row turns into JSON cheaply, whatever columns it has today.
  const blanked = `jsonb_populate_record(attached.*, ${quotedText(JSON.stringify({ [attachment.geometry]: null }))})`;
  const properties = `(to_jsonb(${blanked}) - ${quotedText(attachment.geometry)} - ${quotedText(attachment.id)})`;
  const searchColumns = `${id}::text AS id, ST_AsBinary(${lineOf(geometry)}, 'NDR') AS line`;
  const recordIn = (row: Row) => ({ id: row.id, properties: JSON.parse(row.properties ?? '{}') as Properties });
  return {
    from: `${tableOf(attachment)} attached`,
    isCurve: `${id} IS NOT NULL AND ${tree} IS NOT NULL`,
    order: id,
    tree,
    curveColumns: `${searchColumns}, ${properties}::text AS properties`,
    searchColumns,
    descriptionColumns: `${id}::text AS id, ${vertices} AS vertices, ${properties}::text AS properties`,
    curveIn: (row: Row) => ({
      ...recordIn(row),
      order: attachment.isNumbered ? BigInt(row.id) : row.id,
      points: { dimension: 2, coordinates: doublesIn(row.line.subarray(WKB_HEADER)) },
    }),
    descriptionIn: (row: Row) => ({ ...recordIn(row), vertices: row.vertices }),
    numbersOf: (signature) => [...signature.subarray(0, SIGNATURE_LENGTH)],
    hasIds(ids) {
      // Whole numbers are compared as such, so that the table's own index serves.
      const valid = ids.filter((one) => (attachment.isNumbered ? isBigint(one) : !one.includes('\0')));
      const list = `ARRAY[${valid.map(quotedText)}]`;
      return attachment.isNumbered ? `${id} = ANY (${list}::bigint[])` : `${id}::text = ANY (${list}::text[])`;
    },
    hasProperties: (where) =>
      Object.entries(where).reduce(
        (condition, [column, value]) =>
          value === undefined
            ? condition
            : `${condition} AND coalesce(to_jsonb(attached.${quotedName(column)}), 'null') = ${quotedText(jsonOf(value))}::jsonb`,
        'true',
      ),
    meets(boxes, radius, least) {
      const near = boxes.map((box) => `${tree} && ${reaching(grown(box, radius, scale))}`);
      // The tree cannot count. But so many boxes include one of every group that is larger than the rest, and it can ask that.
      const size = near.length - least + 1;
      const groups = Array.from({ length: Math.floor(near.length / size) }, (_, at) =>
        near.slice(at * size, (at + 1) * size),
      );
      return `(${groups.map((group) => `(${group.join(' OR ')})`).join(' AND ')})`;
    },
  };
}

const isBigint = (text: string) =>
  /^(0|-?[1-9]\d{0,18})$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);

const jsonOf = (value: unknown) => (typeof value === 'bigint' ? String(value) : JSON.stringify(value));

/** The signatures of curves whose own box meets this one: the least value is below its top, and the greatest above its floor. */
function reaching({ lows, highs }: Box): string {
  const corners = [-Infinity, Infinity].map((side) => Array<number>(SIGNATURE_LENGTH).fill(side));
  lows.forEach((low, axis) => {
    const least = 2 * lows.length + 2 * axis;
    corners[1][least] = highs[axis];
    corners[0][least + 1] = low;
  });
  return cube(corners[0], corners[1]);
}
