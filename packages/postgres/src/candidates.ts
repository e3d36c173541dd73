// The curves that the database cannot rule out for one query, a batch at a time.
import type { CompareOptions, Points, Properties } from '@frechet-search/core';
import type { Embedding } from '@frechet-search/core/storage';
import { signatureLength, signatureOf } from '@frechet-search/direct-search';
import { type Curve, reverseCurve, vertexCount } from '@frechet-search/geometry';
import { coverOf, MeasuredCurve } from '@frechet-search/overlap';
import { type Box, extentOf, grown, PIECE_AXES, pieceBoxes, withRounding } from './bounds.js';
import type { Snapshot } from './home.js';
import type { Fetched } from './source.js';
import { cube } from './sql.js';
import { embeddingOf } from './state.js';

/** A batch has at most this many rows, and about this many bytes of points, which bounds the memory of a query. */
const MOST_ROWS = 512;
const MOST_BYTES = 2 ** 24;
const FIRST_ROWS = 64;

/** A partial match passes near this many of the query's vertices. For overlaps, the query is covered by this many boxes. */
const ANCHORS = 4;
const COVER = 32;

/** A partial `nearest` looks this share of the data's extent away at first, and then this many times farther each round. */
const FIRST_REACH = 2 ** -12;
const GROWTH = 3;

/** If far curves make the extent much larger than that of the bulk, it starts up to this many rounds earlier. */
const MOST_EARLIER = 20;

/** The curves of a snapshot that meet a condition, in batches. `order` may rank them, with its value as `bound`. */
export async function* curvesWhere(
  { session, source }: Snapshot,
  condition: string,
  { order = '', rows = FIRST_ROWS, columns = source.searchColumns } = {},
): AsyncGenerator<(Fetched & { bound: number })[]> {
  const select = `SELECT ${columns}${order && `, ${order} AS bound`} FROM ${source.from} WHERE ${source.isCurve} AND ${condition} ${order && `ORDER BY ${order}`}`;
  // A cursor that a search left early is still open.
  for (let start = `CLOSE ALL; DECLARE curves NO SCROLL CURSOR FOR ${select};`; ; start = '') {
    const found = await session.run<{ bound: number }>(`${start} FETCH ${rows} FROM curves`);
    const curves = found.map((row) => ({ ...source.curveIn(row as never), bound: row.bound }));
    if (curves.length > 0) yield curves;
    if (curves.length < rows) return;
    const bytes = curves.reduce((sum, { points }) => sum + points.coordinates.byteLength, 0);
    rows = Math.max(1, Math.min(MOST_ROWS, 2 * rows, Math.floor((rows * MOST_BYTES) / bytes)));
  }
}

/** Finds the candidates for one query. Radii are in the user's units. */
export class Candidates {
  readonly #snapshot: Snapshot;
  readonly #embedding: Embedding;
  readonly #query: Curve;
  readonly #signatures: number[][];
  readonly #directions: Curve[];
  readonly #isPartial: boolean;
  readonly #minShare: number;
  readonly #where: string;
  /** On the globe, signatures are of curves whose long edges were split, and the discrete metric does not split them. */
  readonly #margin: number;

  constructor(
    snapshot: Snapshot,
    points: Points,
    { metric, direction, partial, minShare = 1 }: CompareOptions,
    where: Properties | undefined,
  ) {
    const { state, source } = (this.#snapshot = snapshot);
    const embedding = (this.#embedding = embeddingOf(state));
    const query = (this.#query = embedding.embed(
      embedding.read(points, 'the query'),
      'the query',
      undefined,
      metric === 'discrete',
    ));
    this.#directions = direction === 'either' ? [query, reverseCurve(query)] : [query];
    this.#signatures = this.#directions.map((one) => source.numbersOf(signatureOf(one)));
    this.#minShare = minShare;
    this.#isPartial = Boolean(partial);
    this.#where = where ? source.hasProperties(where) : 'true';
    this.#margin = metric === 'discrete' ? state.bulge : 0;
  }

  /** Whether a curve's signature bounds its distance. If not all of it has to match, only its pieces do. */
  get areRanked(): boolean {
    return !this.#isPartial && this.#minShare === 1;
  }

  /** Every curve that may be within a radius. */
  within(distance: number): AsyncIterable<Fetched[]> {
    return curvesWhere(this.#snapshot, `${this.#where} AND ${this.#isNear(distance)}`);
  }

  /** Every curve that may come within a radius of some part of the query. */
  touching(distance: number): AsyncIterable<Fetched[]> {
    const boxes = pieceBoxes(this.#query, Math.ceil(vertexCount(this.#query) / COVER));
    return curvesWhere(
      this.#snapshot,
      `${this.#where} AND ${this.#snapshot.source.meets(boxes, this.#radiusOf(distance), 1)}`,
    );
  }

  /** Every curve that may lie along the query, which is a track: a signature starts with its two ends. */
  along(distance: number): AsyncIterable<Fetched[]> {
    const { source, state } = this.#snapshot;
    const { dimension } = this.#query;
    const boxes = pieceBoxes(this.#query, Math.ceil(vertexCount(this.#query) / COVER)).map((box) =>
      grown(box, this.#radiusOf(distance), state.scale ?? 1),
    );
    const corner = (numbers: number[], at: number, elsewhere: number) => {
      const signature = new Float64Array(signatureLength(dimension)).fill(elsewhere);
      signature.set(numbers, at);
      return source.numbersOf(signature);
    };
    const endIsNear = (at: number) =>
      boxes
        .map(({ lows, highs }) => `${source.tree} && ${cube(corner(lows, at, -Infinity), corner(highs, at, Infinity))}`)
        .join(' OR ');
    return curvesWhere(this.#snapshot, `${this.#where} AND (${endIsNear(0)}) AND (${endIsNear(dimension)})`);
  }

  /** Near curves first, until all are out that may be within `limit()`. That only falls. A curve may come twice. */
  nearest(k: number, limit: () => number): AsyncIterable<Fetched[]> {
    return this.areRanked ? this.#bySignature(Math.min(FIRST_ROWS, 2 + 2 * k), limit) : this.#outwards(limit);
  }

  async *#bySignature(rows: number, limit: () => number) {
    const { source, state } = this.#snapshot;
    const { scale = 1 } = state;
    for (const signature of this.#signatures) {
      const point = signature.map((value) => value * scale);
      const isNear = ({ bound }: { bound: number }) =>
        bound <= scale * withRounding(this.#radiusOf(limit()), signature);
      // With a rare `where`, only the box keeps the search from going through the whole tree.
      const condition = `${this.#where} AND ${this.#signatureIsNear(signature, limit())}`;
      for await (const curves of curvesWhere(this.#snapshot, condition, {
        order: `${source.tree} <=> ${cube(point, point)}`,
        rows,
      })) {
        // The first few mostly set a limit that rules out the rest.
        for (let from = 0, to = 2; from < curves.length && isNear(curves[from]); from = to, to *= 2)
          yield curves.slice(from, to).filter(isNear);
        if (!isNear(curves[curves.length - 1])) break;
      }
    }
  }

  /** Pieces give no order for whole curves, so the radius grows in rounds, and each takes what the last did not. */
  async *#outwards(limit: () => number) {
    const { state } = this.#snapshot;
    const extent = this.#embedding.toDistance(extentOf(state));
    const bulk = state.bulk ? this.#embedding.toDistance(state.bulk) : extent;
    const earlier = Math.min(MOST_EARLIER, Math.max(0, Math.floor(Math.log(extent / bulk) / Math.log(GROWTH)) || 0));
    let done = 'false';
    for (let reach = (FIRST_REACH * extent) / GROWTH ** earlier; ; reach *= GROWTH) {
      const distance = reach < extent ? Math.min(reach, limit()) : limit();
      const isNear = this.#isNear(distance);
      yield* curvesWhere(this.#snapshot, `${this.#where} AND ${isNear} AND NOT (${done})`);
      if (distance >= limit()) return;
      done = isNear;
    }
  }

  #radiusOf(distance: number): number {
    return this.#embedding.toRadius(distance) + this.#margin;
  }

  #isNear(distance: number): string {
    if (distance === Infinity) return 'true';
    if (this.#minShare < 1)
      return `(${this.#directions.map((query) => this.#isMostlyNear(query, distance)).join(' OR ')})`;
    if (this.#isPartial) {
      const anchors = this.#anchors();
      return this.#snapshot.source.meets(anchors, this.#radiusOf(distance), anchors.length);
    }
    return `(${this.#signatures.map((signature) => this.#signatureIsNear(signature, distance)).join(' OR ')})`;
  }

  #isMostlyNear(query: Curve, distance: number): string {
    const radius = this.#radiusOf(distance);
    if (radius === Infinity) return 'true';
    const { boxes, least } = coverOf(new MeasuredCurve(query), radius, this.#minShare);
    const cornerAt = (box: Float64Array, at: number) => [
      ...box.subarray(at, at + Math.min(query.dimension, PIECE_AXES)),
    ];
    const cut = boxes.map((box) => ({ lows: cornerAt(box, 0), highs: cornerAt(box, query.dimension) }));
    return this.#snapshot.source.meets(cut, radius, least);
  }

  #signatureIsNear(signature: number[], distance: number): string {
    if (distance === Infinity) return 'true';
    const { source, state } = this.#snapshot;
    const { lows, highs } = grown({ lows: signature, highs: signature }, this.#radiusOf(distance), state.scale ?? 1);
    return `${source.tree} && ${cube(lows, highs)}`;
  }

  #anchors(): Box[] {
    const { dimension, coordinates } = this.#query;
    const last = vertexCount(this.#query) - 1;
    const vertices = new Set(Array.from({ length: ANCHORS }, (_, at) => Math.round((at * last) / (ANCHORS - 1))));
    return Array.from(vertices, (vertex) => {
      const point = [...coordinates.subarray(vertex * dimension, vertex * dimension + Math.min(dimension, PIECE_AXES))];
      return { lows: point, highs: point };
    });
  }
}
