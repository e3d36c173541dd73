// Pairs may number the square of the curves, so they are written as they come.
import stringWidth from 'string-width';
import { inChunks } from './chunks.js';
import { cellText } from './csv.js';
import { COLLECTION_END, COLLECTION_START, featureText } from './geojson.js';
import { jsonText } from './json.js';
import { distanceText, shareText } from './measures.js';
import { printable } from './printable.js';
import type { PairStream, ReportedPair } from './report.js';
import { rowsOf } from './rows.js';
import { checkFormat, type OutputFormat } from './write.js';

type About = Omit<PairStream, 'pairs'>;

/** Makes the text of one format, from pair to pair. */
interface PairWriter {
  readonly start: string;
  add(pair: ReportedPair): string;
  end(): string;
}

/** A table is aligned this many rows at a time. */
const TABLE_BLOCK = 4096;

const WRITERS = { table: tableWriter, json: jsonWriter, csv: csvWriter, geojson: geoJsonWriter };

/**
 * The text of `writeReport` for pairs, in chunks. Pairs are read only as chunks are, and are not kept. A table cannot
 * know its later rows, so after the first 4,096 its first column may widen.
 */
export function streamPairs({ pairs, ...about }: PairStream, format: OutputFormat): IterableIterator<string> {
  checkFormat(format);
  const writer = WRITERS[format](about);
  function* texts() {
    yield writer.start;
    yield* textsOf(pairs, writer);
    yield writer.end();
  }
  return inChunks(texts());
}

/** {@link streamPairs}, for pairs that come in batches from other threads. */
export async function* streamPairBatches(
  batches: AsyncIterable<readonly ReportedPair[]>,
  about: About,
  format: OutputFormat,
): AsyncGenerator<string> {
  checkFormat(format);
  const writer = WRITERS[format](about);
  // Nothing is written before the first batch, which may yet be an error.
  let { start } = writer;
  for await (const batch of batches) {
    if (start) yield start;
    start = '';
    yield* inChunks(textsOf(batch, writer));
  }
  yield start + writer.end();
}

function* textsOf(pairs: Iterable<ReportedPair>, writer: PairWriter): Generator<string> {
  for (const pair of pairs) yield writer.add(pair);
}

/** The numbers that follow a pair's ids, each after a separator. */
function numbersOf([a, b, distance]: ReportedPair, { shareOf, hasDistances }: About, separator: string): string {
  return (shareOf ? separator + shareOf(a, b) : '') + (hasDistances ? separator + distance : '');
}

function csvWriter(about: About): PairWriter {
  const cell = onceForEachId(cellText);
  return {
    start: `a,b${about.shareOf ? ',share' : ''}${about.hasDistances ? ',distance' : ''}\n`,
    add: (pair) => `${cell(pair[0])},${cell(pair[1])}${numbersOf(pair, about, ',')}\n`,
    end: () => '',
  };
}

function jsonWriter(about: About): PairWriter {
  const quoted = onceForEachId(jsonText);
  let count = 0;
  return {
    start: '',
    add: (pair) =>
      `${count++ === 0 ? '[' : ','}\n  [\n    ${quoted(pair[0])},\n    ${quoted(pair[1])}${numbersOf(pair, about, ',\n    ')}\n  ]`,
    end: () => (count === 0 ? '[]\n' : '\n]\n'),
  };
}

function geoJsonWriter({ space, curveOf, shareOf }: About): PairWriter {
  let count = 0;
  return {
    start: COLLECTION_START,
    add([a, b, distance]) {
      const [row] = rowsOf({ kind: 'pairs', space, curveOf, pairs: [[a, b]] }).rows;
      return (
        (count++ === 0 ? '' : ',\n') + featureText({ ...row, lastCells: { share: shareOf?.(a, b), distance } }, space)
      );
    },
    end: () => COLLECTION_END,
  };
}

function tableWriter({ space, shareOf, hasDistances }: About): PairWriter {
  const shown = onceForEachId(printable);
  const widthOf = onceForEachId((id) => stringWidth(shown(id)));
  const figures = (share: string, distance: string) =>
    (shareOf ? `${share.padStart(5)}  ` : '') + (hasDistances ? `${distance.padStart(12)}  ` : '');
  const block: (readonly [figures: string, a: string, b: string])[] = [];
  let width = 0;
  const flush = () => {
    if (width === 0) block.unshift([figures('Share', 'Distance'), 'A', 'B']);
    for (const [, a] of block) width = Math.max(width, widthOf(a));
    const line = ([first, a, b]: (typeof block)[0]) =>
      `${first}${shown(a)}${' '.repeat(width - widthOf(a))}  ${shown(b)}`;
    return block.splice(0).reduce((text, row) => `${text}${line(row).trimEnd()}\n`, '');
  };
  return {
    start: '',
    add([a, b, distance]) {
      const first = figures(
        shareOf ? shareText(shareOf(a, b)) : '',
        distance === undefined ? '' : distanceText(distance, space),
      );
      return block.push([first, a, b]) < TABLE_BLOCK ? '' : flush();
    },
    end: () => (width === 0 && block.length === 0 ? 'No pairs.\n' : flush()),
  };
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
