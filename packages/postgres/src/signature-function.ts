// The function that our index on an attached table is built on. It runs in others' inserts, so it must never fail.
import type { Space } from '@frechet-search/core';
import { padFor } from './bounds.js';
import { float, quotedName, quotedText } from './sql.js';

/** The ends and the extremes. In the plane, that includes those on the diagonals. */
export const SIGNATURE_LENGTH = 12;

/** The first version of PostgreSQL that binds a function's names when it is made. */
const BINDS_NAMES = 140_000;

/** A geometry as one flat line, or null if it is no curve. The parts of a multi-line are joined in order. */
export function lineOf(geometry: string): string {
  return `CASE ST_GeometryType(${geometry})
    WHEN 'ST_LineString' THEN ST_Force2D(${geometry})
    WHEN 'ST_MultiLineString' THEN ST_LineFromMultiPoint(ST_Points(ST_Force2D(${geometry})))
    WHEN 'ST_Point' THEN ST_MakeLine(ST_Force2D(${geometry}), ST_Force2D(${geometry})) END`;
}

/**
 * The statement that makes the function. Its names are bound at once, and it runs as its owner. So it depends neither
 * on who inserts, nor on where the extensions are by then. Its values are those of version 1, which trees still hold.
 */
export function createSignatureFunction(schema: string, space: Space, serverVersion: number): string {
  const body = space === 'geographic' ? onTheGlobe() : inThePlane();
  const name = `${quotedName(schema)}.signature`;
  const definition =
    serverVersion >= BINDS_NAMES
      ? `SECURITY DEFINER SET search_path = pg_catalog, pg_temp BEGIN ATOMIC ${body}; END`
      : `SET search_path FROM CURRENT AS ${quotedText(body)}`;
  return `CREATE OR REPLACE FUNCTION ${name}(shape geometry, scale float8) RETURNS cube LANGUAGE sql IMMUTABLE STRICT ${definition};
    GRANT EXECUTE ON FUNCTION ${name} TO PUBLIC`;
}

/** A query in steps, each of which may use the columns of the one before. `OFFSET` keeps a step from being worked out twice. */
function inSteps(...steps: [columns: string, condition?: string][]): string {
  return steps.reduce(
    (before, [columns, condition]) =>
      `SELECT ${columns} ${before && `FROM (${before} OFFSET 0) step`} ${condition ? `WHERE ${condition}` : ''}`,
    '',
  );
}

/** `greatest` passes over a null, so it is the sum that rules out an empty line. */
const IS_FINITE = 'ST_Length(line) + greatest(abs(ST_X(ST_StartPoint(line))), abs(ST_Y(ST_StartPoint(line)))) < 1e150';

const scaled = (numbers: readonly string[]) =>
  `ARRAY[${numbers.map((one) => `(${one} + ${float(1e-150)}) * scale`).join()}]`;

function padded(box: string, [a, b, c, d]: readonly string[]): string {
  return `cube_enlarge(${box}, ${padFor(`hashfloat8(${a} + 3 * ${b} + 5 * ${c} + 7 * ${d})`)}, 0)`;
}

const ENDS_AND_BOX = 'ST_StartPoint(line) AS first, ST_EndPoint(line) AS last, Box3D(line) AS box';

const endsOn = (axes: readonly string[]) =>
  ['first', 'last'].flatMap((end) => axes.map((axis) => `ST_${axis}(${end})`));

function inThePlane(): string {
  const ends = endsOn(['X', 'Y']);
  const extremes = ['box', 'turned'].flatMap((box) =>
    ['XMin', 'XMax', 'YMin', 'YMax'].map((side) => `ST_${side}(${box})`),
  );
  const half = float(Math.SQRT1_2);
  const turned = `ST_Affine(line, ${half}, ${half}, 0, ${half}, -${half}, 0, 0, 0, 1, 0, 0, 0)`;
  return inSteps(
    [`${lineOf('shape')} AS line`],
    [`${ENDS_AND_BOX}, Box3D(${turned}) AS turned`, IS_FINITE],
    [padded(`cube(${scaled([...ends, ...extremes])})`, ends)],
  );
}

/** `ST_Transform` reads `spatial_ref_sys`. Should even the owner lose that right, the slow way needs no table. */
const EARTH_CENTRED = `CASE WHEN has_table_privilege('spatial_ref_sys'::regclass, 'SELECT')
  THEN ST_Transform(ST_SetSRID(ST_Force3D(line), 4326), 4978)
  ELSE postgis_transform_geometry(ST_Force3D(line), '+proj=longlat +datum=WGS84', '+proj=geocent +datum=WGS84', 0) END`;

const IS_ON_EARTH = 'greatest(-ST_YMin(line), ST_YMax(line)) <= 90 AND greatest(-ST_XMin(line), ST_XMax(line)) <= 540';

/**
 * A globe at 0°, 0° has the Earth-centred axes in the order y, z, x. An edge bulges past its vertices by less than its
 * chord squared over four Earth radii, so each extreme is a range.
 */
function onTheGlobe(): string {
  const axes = ['Y', 'Z', 'X'];
  const ends = endsOn(axes);
  const bulge = `(${['X', 'Y', 'Z'].map((axis) => `(ST_${axis}Max(box) - ST_${axis}Min(box) + 1) ^ 2`).join(' + ')}) / 2.5e7`;
  const lows = axes.flatMap((axis) => [`ST_${axis}Min(box) - bulge`, `ST_${axis}Max(box)`]);
  const highs = axes.flatMap((axis) => [`ST_${axis}Min(box)`, `ST_${axis}Max(box) + bulge`]);
  return inSteps(
    [`${lineOf('shape')} AS line`],
    [`${EARTH_CENTRED} AS line`, `${IS_FINITE} AND ${IS_ON_EARTH}`],
    [ENDS_AND_BOX],
    [`*, ${bulge} AS bulge`],
    [padded(`cube(${scaled([...ends, ...lows])}, ${scaled([...ends, ...highs])})`, ends)],
  );
}
