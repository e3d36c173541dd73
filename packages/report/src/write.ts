import { refuseOption } from '@frechet-search/geometry';
import { writeCsv } from './csv.js';
import { writeGeoJson } from './geojson.js';
import { writeJson } from './json.js';
import type { Report } from './report.js';
import { writeTable } from './table.js';

const WRITERS = { table: writeTable, json: writeJson, csv: writeCsv, geojson: writeGeoJson };

/** A format that reports can be written in. */
export type OutputFormat = keyof typeof WRITERS;

/** Every {@link OutputFormat}. */
export const OUTPUT_FORMATS = Object.keys(WRITERS) as readonly OutputFormat[];

/** A report as text that ends in a newline. Ids and properties in it cannot act on a terminal or in a spreadsheet. */
export function writeReport(report: Report, format: OutputFormat): string {
  checkFormat(format);
  return WRITERS[format](report);
}

/** Throws unless reports can be written in a format. */
export function checkFormat(format: OutputFormat): void {
  if (OUTPUT_FORMATS.includes(format)) return;
  refuseOption('format', `one of ${OUTPUT_FORMATS.join(', ')}`, format);
}
