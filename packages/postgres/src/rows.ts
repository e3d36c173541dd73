import { setImmediate } from 'node:timers/promises';
import type { CurveRecord, Curves } from '@frechet-search/core';
import { checkRecord, duplicate, type Embedding, encodeRecord, readTimes } from '@frechet-search/core/storage';
import { vertexCount } from '@frechet-search/geometry';
import { pieceBoxes, storedSignature } from './bounds.js';
import { CopyRows } from './copy-rows.js';
import { keyOf, tagsOf } from './own-tables.js';
import { embeddingOf, type State } from './state.js';

/** Some curves as rows for `COPY`, with their ids by their keys. */
export interface Chunk {
  readonly ids: Map<string, string>;
  readonly curves: CopyRows;
  readonly pieces: CopyRows;
}

/** A chunk is sent once it has this many bytes, which bounds the memory of a load. */
const CHUNK_BYTES = 2 ** 21;

/** After this many, sockets get a turn, so that the chunk before goes out while this one is made. */
const TURN_BYTES = 2 ** 15;

/** Validates curves and turns them into rows, and keeps up the state that they lead to. */
export class RowWriter {
  readonly #before: State;
  readonly #embedding: Embedding;
  readonly #lows: number[];
  readonly #highs: number[];
  #bulge: number;
  /** How many curves it has taken. */
  count = 0;

  constructor(state: State) {
    this.#before = state;
    this.#embedding = embeddingOf(state);
    [this.#lows, this.#highs, this.#bulge] = [[...state.lows], [...state.highs], state.bulge];
  }

  get state(): State {
    const { dimension, origin } = this.#embedding.state;
    return {
      ...this.#before,
      dimension,
      origin,
      bulge: this.#bulge,
      lows: this.#lows,
      highs: this.#highs,
      last: this.#before.last + this.count,
    };
  }

  async *chunks(curves: Curves<unknown>): AsyncGenerator<Chunk> {
    let chunk: Chunk | undefined;
    for await (const curve of curves) {
      chunk ??= { ids: new Map(), curves: new CopyRows(), pieces: new CopyRows() };
      const turns = Math.floor(chunk.curves.length / TURN_BYTES);
      this.#write(curve, chunk);
      if (chunk.curves.length >= (turns + 1) * TURN_BYTES) await setImmediate();
      if (chunk.curves.length < CHUNK_BYTES) continue;
      yield chunk;
      chunk = undefined;
    }
    if (chunk) yield chunk;
  }

  #write(record: CurveRecord<unknown>, chunk: Chunk) {
    const { id, points, times, properties } = checkRecord(record, this.count);
    const key = keyOf(id);
    if (chunk.ids.has(key)) throw duplicate(id);
    const given = this.#embedding.read(points, { id });
    const clock = readTimes(times, vertexCount(given), { id });
    const curve = this.#embedding.embed(given, { id });
    this.#embedding.fit(given);
    const signature = storedSignature(curve);
    signature.forEach((value, at) => {
      this.#lows[at] = Math.min(value, this.#lows[at] ?? value);
      this.#highs[at] = Math.max(value, this.#highs[at] ?? value);
    });
    this.#bulge = Math.max(this.#bulge, curve.bulge ?? 0);
    const seq = this.#before.last + ++this.count;
    const text = encodeRecord(id, properties);
    chunk.ids.set(key, id);
    chunk.curves.row(7).uuid(key).bigint(seq).text(text).uuids(tagsOf(properties)).doubles(signature);
    chunk.curves.bytes(given.coordinates).bytes(clock);
    // A normalized index takes no queries on parts of curves.
    if (this.#before.normalize) return;
    for (const { lows, highs } of pieceBoxes(curve))
      chunk.pieces
        .row(3)
        .uuid(key)
        .bigint(seq)
        .doubles([...lows, ...highs]);
  }
}
