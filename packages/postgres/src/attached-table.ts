// A PostGIS table of the user's own as a source of curves. Our one function gives each row's signature.
import type { Properties } from '@frechet-search/core';
import { type Box, grown, padFor } from './bounds.js';
import { doublesIn, type Source } from './source.js';
import { cube, float, quotedName, quotedText } from './sql.js';
import type { Attachment, State } from './state.js';

/** The ends and the extremes. In the plane, that includes those on the diagonals. */
const SIGNATURE_LENGTH = 12;

/** What comes before the coordinates of a line as WKB. */
const WKB_HEADER = 9;

/** The name of an attached table. */
export const tableOf = ({ schema, table }: Pick<Attachment, 'schema' | 'table'>): string =>
  `${quotedName(schema)}.${quotedName(table)}`;

/** A geometry as one flat line, or null if it is no curve. The parts of a multi-line are joined in order. */
function lineOf(geometry: string): string {
  return `CASE ST_GeometryType(${geometry})
    WHEN 'ST_LineString' THEN ST_Force2D(${geometry})
    WHEN 'ST_MultiLineString' THEN ST_LineFromMultiPoint(ST_Points(ST_Force2D(${geometry})))
    WHEN 'ST_Point' THEN ST_MakeLine(ST_Force2D(${geometry}), ST_Force2D(${geometry})) END`;
}

const IN_THE_PLANE = `
  turned := ST_Affine(line, sqrt(0.5), sqrt(0.5), sqrt(0.5), -sqrt(0.5), 0, 0);
  lows := ARRAY[ST_X(first), ST_Y(first), ST_X(last), ST_Y(last), ST_XMin(box), ST_XMax(box), ST_YMin(box), ST_YMax(box),
    ST_XMin(turned), ST_XMax(turned), ST_YMin(turned), ST_YMax(turned)];
  highs := lows;`;

/**
 * A globe at 0°, 0° has the Earth-centred axes in the order y, z, x. An edge bulges past its vertices by less than its
 * chord squared over four Earth radii, so each extreme is a range.
 */
const ON_THE_GLOBE = `
  IF greatest(-ST_YMin(box), ST_YMax(box)) > 90 OR greatest(-ST_XMin(box), ST_XMax(box)) > 540 THEN RETURN NULL; END IF;
  line := ST_Transform(ST_SetSRID(ST_Force3D(line), 4326), 4978);
  first := ST_StartPoint(line); last := ST_EndPoint(line); box := Box3D(line);
  bulge := ((ST_XMax(box) - ST_XMin(box) + 1) ^ 2 + (ST_YMax(box) - ST_YMin(box) + 1) ^ 2 + (ST_ZMax(box) - ST_ZMin(box) + 1) ^ 2) / 2.5e7;
  lows := ARRAY[ST_Y(first), ST_Z(first), ST_X(first), ST_Y(last), ST_Z(last), ST_X(last)];
  highs := lows || ARRAY[ST_YMin(box), ST_YMax(box) + bulge, ST_ZMin(box), ST_ZMax(box) + bulge, ST_XMin(box), ST_XMax(box) + bulge];
  lows := lows || ARRAY[ST_YMin(box) - bulge, ST_YMax(box), ST_ZMin(box) - bulge, ST_ZMax(box), ST_XMin(box) - bulge, ST_XMax(box)];`;

/** The statement that makes the function. It runs in others' inserts too, so it never fails and needs no rights. */
export function createSignatureFunction(schema: string, isGeographic: boolean): string {
  const body = `DECLARE
      line geometry := ${lineOf('shape')};
      first geometry := ST_StartPoint(line); last geometry := ST_EndPoint(line);
      box box3d := Box3D(line); turned box3d; bulge float8; pad float8; lows float8[]; highs float8[];
    BEGIN
      IF first IS NULL OR NOT ST_Length(line) + greatest(abs(ST_X(first)), abs(ST_Y(first))) < 1e150 THEN RETURN NULL; END IF;
      ${isGeographic ? ON_THE_GLOBE : IN_THE_PLANE}
      pad := ${padFor('hashfloat8(lows[1] + 3 * lows[2] + 5 * lows[3] + 7 * lows[4])')};
      FOR at IN 1..${SIGNATURE_LENGTH} LOOP
        lows[at] := (lows[at] + 1e-150) * scale - pad; highs[at] := (highs[at] + 1e-150) * scale + pad;
      END LOOP;
      RETURN cube(lows, highs);
    END`;
  return `CREATE FUNCTION ${quotedName(schema)}.signature(shape geometry, scale float8) RETURNS cube
    LANGUAGE plpgsql IMMUTABLE STRICT SET search_path FROM CURRENT AS ${quotedText(body)};
    GRANT EXECUTE ON FUNCTION ${quotedName(schema)}.signature TO PUBLIC`;
}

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
