// Whether an attached table, which is not ours, still fits its index.
import { tableOf } from './attached-table.js';
import type { Session } from './connection/database.js';
import { DatabaseError, lacksTable } from './errors.js';
import { quotedName, quotedText } from './sql.js';
import type { Attachment } from './state.js';

/** PostgreSQL's code for a column that is not there. */
const NO_COLUMN = '42703';

const ATTACH_AGAIN = 'drop the index, and attach the table again';

/** Throws if the table was renamed, or reprojected, after which its index would find the wrong rows. Returns any notices. */
export async function checkAttachment(
  session: Pick<Session, 'run'>,
  schema: string,
  attachment: Attachment,
): Promise<string[]> {
  const unsuitable = (reason: string) => new DatabaseError('UNSUITABLE_TABLE', `${reason}: ${ATTACH_AGAIN}.`);
  const [id, geometry] = [quotedName(attachment.id), quotedName(attachment.geometry)];
  const [row] = await session
    .run<{ srid: number }>(
      `SET LOCAL enable_seqscan = on;
    SELECT ${id}, ST_SRID(${geometry}::geometry) AS srid FROM ${tableOf(attachment)} WHERE ${geometry} IS NOT NULL LIMIT 1`,
    )
    .catch((error: DatabaseError) => {
      throw lacksTable(error) || error.sqlState === NO_COLUMN
        ? unsuitable(`${attachment.table}, or its column ${id} or ${geometry}, was renamed or removed`)
        : error;
    });
  if (row && row.srid !== attachment.srid)
    throw unsuitable(`${attachment.table} was attached in SRID ${attachment.srid}, and is now in ${row.srid}`);
  const trees = await session.run(`SET LOCAL enable_seqscan = off; ${selectTrees(schema, attachment)}`);
  if (trees.length > 0) return [];
  return [
    `${attachment.table} has lost its index, as when a table is made anew, so searches read all its rows: ${ATTACH_AGAIN}.`,
  ];
}

/** A copy of our index serves too, whatever its name. */
function selectTrees(schema: string, attachment: Attachment): string {
  return `SELECT FROM pg_index JOIN pg_depend ON objid = indexrelid AND classid = 'pg_class'::regclass
    JOIN pg_proc f ON f.oid = refobjid AND refclassid = 'pg_proc'::regclass
    WHERE indrelid = ${quotedText(tableOf(attachment))}::regclass AND indisvalid
      AND pronamespace = ${quotedText(quotedName(schema))}::regnamespace`;
}
