// A matrix of distances, written bit by bit. Its text would take several times the memory of its numbers.
import { refuseOption } from '@frechet-search/geometry';
import { inChunks } from './chunks.js';
import { cellText } from './csv.js';

/** The distances of all pairs, from the first curve to each later one, then from the second, and so on. */
export interface Matrix {
  readonly ids: readonly string[];
  readonly values: Float64Array;
}

/** The formats that a matrix can be written in. */
export const MATRIX_FORMATS = ['csv', 'npy'] as const;

/** How a matrix is written. */
export interface MatrixOptions {
  readonly format: (typeof MATRIX_FORMATS)[number];
  /** Gives each pair once: as a row `a,b,distance`, or in a flat array as SciPy's `pdist` does. By default it is square. */
  readonly condensed?: boolean;
}

/** A matrix in chunks of text or bytes. A square CSV has the ids in its first row and column. NumPy's format has none. */
export function streamMatrix(
  matrix: Matrix,
  { format, condensed }: MatrixOptions,
): IterableIterator<string | Uint8Array> {
  if (!MATRIX_FORMATS.includes(format)) refuseOption('format', MATRIX_FORMATS.join(' or '), format);
  if (format === 'npy') return npyParts(matrix, condensed);
  return inChunks(condensed ? pairLines(matrix) : squareLines(matrix));
}

/** A matrix's ids as CSV, in the order of its rows. */
export function writeIds(ids: readonly string[]): string {
  return `id\n${ids.map((id) => `${cellText(id) || '""'}\n`).join('')}`;
}

function* squareLines(matrix: Matrix): Generator<string> {
  const ids = matrix.ids.map(cellText);
  yield `${['id', ...ids].join(',')}\n`;
  for (const [row, id] of ids.entries()) yield `${id},${rowOf(matrix, row).join(',')}\n`;
}

function* pairLines({ ids, values }: Matrix): Generator<string> {
  const cells = ids.map(cellText);
  yield 'a,b,distance\n';
  for (let a = 0, at = 0; a < cells.length; a++)
    for (let b = a + 1; b < cells.length; b++) yield `${cells[a]},${cells[b]},${values[at++]}\n`;
}

function rowOf({ ids: { length }, values }: Matrix, row: number): Float64Array {
  const placeOf = (low: number, high: number) => low * length - (low * (low + 1)) / 2 + (high - low - 1);
  return new Float64Array(length).map((_, column) =>
    column === row ? 0 : values[placeOf(Math.min(row, column), Math.max(row, column))],
  );
}

/** So many numbers make a chunk of a flat array. */
const CHUNK_NUMBERS = 1 << 13;

function* npyParts(matrix: Matrix, condensed = false): Generator<Uint8Array> {
  const { ids, values } = matrix;
  const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array) => new Uint8Array(buffer, byteOffset, byteLength);
  yield npyHeader(condensed ? `(${values.length},)` : `(${ids.length}, ${ids.length})`);
  if (condensed)
    for (let at = 0; at < values.length; at += CHUNK_NUMBERS) yield bytesOf(values.subarray(at, at + CHUNK_NUMBERS));
  else for (const row of ids.keys()) yield bytesOf(rowOf(matrix, row));
}

/** Version 1.0: six magic bytes, the version, a length, and a Python dict that is padded to a multiple of 64 in all. */
function npyHeader(shape: string): Uint8Array {
  const order = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? '<' : '>';
  const dict = `{'descr': '${order}f8', 'fortran_order': False, 'shape': ${shape}, }`;
  const text = `${dict.padEnd(64 * Math.ceil((dict.length + 11) / 64) - 11)}\n`;
  return Uint8Array.from(`\x93NUMPY\x01\x00${String.fromCharCode(text.length, 0)}${text}`, (one) => one.charCodeAt(0));
}
