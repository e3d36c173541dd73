// Looks a PostGIS table over, and puts an index on it.
import { randomBytes } from 'node:crypto';
import type { Space } from '@frechet-search/core';
import { tableOf, treeOn } from './attached-table.js';
import { FRINGE, scaleFor } from './bounds.js';
import type { Session } from './connection/database.js';
import { DatabaseError } from './errors.js';
import type { OpenOptions } from './options.js';
import { FIND_EXTENSIONS } from './settings.js';
import { createSignatureFunction } from './signature-function.js';
import { quotedName, quotedText } from './sql.js';
import { type Attachment, createState, EMPTY } from './state.js';

/** What `attach` takes. */
export interface AttachOptions extends OpenOptions {
  /** The table as SQL would name it, such as `public.roads`. */
  readonly table: string;
  /** The column that tells its rows apart. */
  readonly id: string;
  /** Its column of type geometry or geography. */
  readonly geometry: string;
  /** By default geographic if the coordinate system is in longitude and latitude. */
  readonly space?: Space;
}

const METRES_IN_A_DEGREE = 111_000;

const unsuitable = (message: string) => new DatabaseError('UNSUITABLE_TABLE', message);

/** Makes an index on a table, in the open transaction. */
export async function attachTable(session: Session, schema: string, options: AttachOptions): Promise<void> {
  const table = await findTable(session, schema, options);
  await session.run(FIND_EXTENSIONS);
  await session.bePatient();
  const { srid, isGeographic, extent, bulk, version } = await survey(session, table);
  const attachment = { ...table, srid };
  const space = options.space ?? (isGeographic ? 'geographic' : 'euclidean');
  if (space === 'geographic' && srid > 0 && !isGeographic)
    throw unsuitable(`${options.table} is projected, in SRID ${srid}, so its space is 'euclidean'.`);
  const sizeOf = (side: number) => (space === 'geographic' ? METRES_IN_A_DEGREE * Math.min(side, 120) : side);
  const state = {
    ...EMPTY,
    space,
    dimension: 2,
    origin: space === 'geographic' ? ([0, 0] as const) : undefined,
    lows: [0],
    highs: [sizeOf(extent)],
    bulk: sizeOf(bulk),
    scale: scaleFor(sizeOf(bulk)),
    attachment,
  };
  await session.run(`${createState(schema, state)}; ${createSignatureFunction(schema, space, version)};
    CREATE INDEX ${quotedName(attachment.index)} ON ${tableOf(attachment)} USING gist (${treeOn(schema, attachment, state.scale)})`);
}

async function findTable(
  session: Session,
  indexSchema: string,
  { table, id, geometry }: AttachOptions,
): Promise<Omit<Attachment, 'srid'>> {
  // A name with capitals is also taken as it is written.
  const asWritten = table.split('.').map(quotedName).join('.');
  const isPlain = /^("[^"]+"|[\w$]+)(\.("[^"]+"|[\w$]+))?$/.test(table);
  const columns = await session.run<{ schema: string; table: string; name: string; type: string }>(`
    SELECT nspname AS schema, relname AS table, attname AS name, typname AS type
    FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = pg_class.oid JOIN pg_type t ON t.oid = atttypid
    WHERE pg_class.oid = coalesce(to_regclass(${quotedText(isPlain ? table : asWritten)}), to_regclass(${quotedText(asWritten)}))
      AND relkind IN ('r', 'p', 'm') AND attnum > 0 AND NOT attisdropped ORDER BY attnum`);
  if (columns.length === 0)
    throw unsuitable(`The database has no table ${JSON.stringify(table)}. A view cannot have an index.`);
  const [idColumn, geometryColumn] = [id, geometry].map((wanted) => {
    const column = columns.find(({ name }) => name === wanted);
    if (column) return column;
    throw unsuitable(
      `${table} has no column ${JSON.stringify(wanted)}: it has ${columns.map(({ name }) => name).join(', ')}.`,
    );
  });
  if (!['geometry', 'geography'].includes(geometryColumn.type))
    throw unsuitable(
      `The column ${JSON.stringify(geometry)} of ${table} is of type ${geometryColumn.type}, not geometry or geography.`,
    );
  const index = `${indexSchema}_${randomBytes(4).toString('hex')}`;
  return {
    schema: idColumn.schema,
    table: idColumn.table,
    id,
    geometry,
    isNumbered: /^int[248]$/.test(idColumn.type),
    index,
  };
}

/** One pass over the table, for its coordinate system, its extent and that of its bulk. Its ids must differ. */
async function survey(session: Session, attachment: Omit<Attachment, 'srid'>) {
  const [id, geometry] = [quotedName(attachment.id), `${quotedName(attachment.geometry)}::geometry`];
  const declared = `(SELECT nullif(postgis_typmod_srid(atttypmod), 0) FROM pg_attribute
    WHERE attrelid = ${quotedText(tableOf(attachment))}::regclass AND attname = ${quotedText(attachment.geometry)})`;
  const bulkOn = (side: string) =>
    `percentile_disc(${1 - FRINGE}) WITHIN GROUP (ORDER BY ${side}(${geometry})) - percentile_disc(${FRINGE}) WITHIN GROUP (ORDER BY ${side}(${geometry}))`;
  const [found] = await session.run<{
    srid: number;
    most: number;
    extent: number;
    bulk: number | null;
    version: number;
    repeats: boolean;
    isGeographic: boolean;
  }>(`
    SELECT *, coalesce((SELECT proj4text LIKE '%+proj=longlat%' FROM spatial_ref_sys WHERE srid = found.srid), false) AS "isGeographic"
    FROM (SELECT coalesce(min(ST_SRID(${geometry})), ${declared}, 0) AS srid, max(ST_SRID(${geometry})) AS most,
      count(${id}) > count(DISTINCT ${id}) AS repeats, current_setting('server_version_num')::int AS version,
      greatest(${['ST_XMin', 'ST_XMax', 'ST_YMin', 'ST_YMax'].map(bulkOn).join()}) AS bulk,
      coalesce(greatest(ST_XMax(ST_Extent(${geometry})) - ST_XMin(ST_Extent(${geometry})), ST_YMax(ST_Extent(${geometry})) - ST_YMin(ST_Extent(${geometry}))), 0) AS extent
    FROM ${tableOf(attachment)}) found`);
  if (found.repeats)
    throw unsuitable(
      `The column ${id} of ${attachment.table} has the same value in several rows, so it cannot be the id.`,
    );
  if (found.most > found.srid)
    throw unsuitable(
      `${attachment.table} mixes the coordinate systems ${found.srid} and ${found.most}: transform it to one.`,
    );
  const [extent, bulk] = [found.extent, found.bulk].map((side) => (Number.isFinite(side) ? Number(side) : 0));
  return { ...found, extent, bulk: bulk || extent };
}
