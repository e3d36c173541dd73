import type { Reader } from '../reader.js';
import { Columns } from './columns.js';
import { readCurveRows } from './curve-rows.js';
import { readPointLog } from './point-log.js';
import { findShape } from './shape.js';
import { openTable } from './table.js';

/** Reads delimited text with a point in each row, or a curve in each row. */
export const readCsv: Reader = async (content, findings) => {
  const table = await openTable(content, findings);
  if (!table || table.sample.length === 0) return;
  const columns = new Columns(table, findings);
  const shape = findShape(columns);
  await ('geometry' in shape ? readCurveRows(columns, shape.geometry) : readPointLog(columns, shape));
};
