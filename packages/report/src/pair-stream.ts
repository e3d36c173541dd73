// Pairs may number the square of the curves, so they are written as they come.
import stringWidth from 'string-width';
import { cellText } from './csv.js';
import { COLLECTION_END, COLLECTION_START, featureText } from './geojson.js';
import { jsonText } from './json.js';
import { shareText } from './measures.js';
import { printable } from './printable.js';
import type { PairStream } from './report.js';
import { rowsOf } from './rows.js';
import { checkFormat, type OutputFormat } from './write.js';

/** In characters: about what a pipe holds. */
const CHUNK_LENGTH = 1 << 16;

/** A table is aligned this many rows at a time. */
const TABLE_BLOCK = 4096;

const HEADINGS = ['A', 'B'] as const;

const WRITERS = { table: tableLines, json: jsonLines, csv: csvLines, geojson: geoJsonLines };

/**
 * The text of `writeReport` for pairs, in chunks. Pairs are read only as chunks are, and are not kept. A table cannot
 * know its later rows, so after the first 4,096 its first column may widen.
 */
export function streamPairs(stream: PairStream, format: OutputFormat): IterableIterator<string> {
  checkFormat(format);
  return inChunks(WRITERS[format]({ ...stream }));
}

function* inChunks(texts: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const text of texts) {
    chunk += text;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}

function* csvLines({ pairs, shareOf }: PairStream): Generator<string> {
  const cell = onceForEachId(cellText);
  yield shareOf ? 'a,b,share\n' : 'a,b\n';
  for (const [a, b] of pairs) yield `${cell(a)},${cell(b)}${shareOf ? `,${shareOf(a, b)}` : ''}\n`;
}

function* jsonLines({ pairs, shareOf }: PairStream): Generator<string> {
  const quoted = onceForEachId(jsonText);
  let count = 0;
  for (const [a, b] of pairs)
    yield `${count++ === 0 ? '[' : ','}\n  [\n    ${quoted(a)},\n    ${quoted(b)}${shareOf ? `,\n    ${shareOf(a, b)}` : ''}\n  ]`;
  yield count === 0 ? '[]\n' : '\n]\n';
}

function* geoJsonLines({ pairs, space, curveOf, shareOf }: PairStream): Generator<string> {
  let count = 0;
  yield COLLECTION_START;
  for (const pair of pairs) {
    const [row] = rowsOf({ kind: 'pairs', space, curveOf, pairs: [pair] }).rows;
    yield (
      (count++ === 0 ? '' : ',\n') + featureText({ ...row, lastCells: shareOf && { share: shareOf(...pair) } }, space)
    );
  }
  yield COLLECTION_END;
}

function* tableLines({ pairs, shareOf }: PairStream): Generator<string> {
  const shown = onceForEachId(printable);
  const widthOf = onceForEachId((id) => stringWidth(shown(id)));
  let width = 0;
  for (const block of inBlocks(pairs)) {
    if (width === 0) block.unshift(HEADINGS);
    for (const [a] of block) width = Math.max(width, widthOf(a));
    for (const pair of block) {
      const [a, b] = pair;
      const share = shareOf ? `${(pair === HEADINGS ? 'Share' : shareText(shareOf(a, b))).padStart(5)}  ` : '';
      yield `${`${share}${shown(a)}${' '.repeat(width - widthOf(a))}  ${shown(b)}`.trimEnd()}\n`;
    }
  }
  if (width === 0) yield 'No pairs.\n';
}

function* inBlocks<Item>(items: Iterable<Item>): Generator<Item[]> {
  let block: Item[] = [];
  for (const item of items) {
    if (block.push(item) < TABLE_BLOCK) continue;
    yield block;
    block = [];
  }
  if (block.length > 0) yield block;
}

/** An id comes up in many pairs, and escaping it costs more than looking it up. */
function onceForEachId<Value>(make: (id: string) => Value): (id: string) => Value {
  const known = new Map<string, Value>();
  return (id) => {
    let value = known.get(id);
    if (value === undefined) known.set(id, (value = make(id)));
    return value;
  };
}
