import { curveOf, type PreparedCurve } from '@frechet-search/distance';
import {
  type BoxForest,
  type BoxTree,
  type Curve,
  type CurveName,
  InvalidCurveError,
  type PieceIndex,
} from '@frechet-search/geometry';
import { Arena, type SharedArena, UNSET_DOUBLE } from '@frechet-search/memory';
import { prefetchCurves, readCurve, writeCurve } from './prepared-curves.js';
import { isRemoved, type RemovedSlots, withRemoved } from './removed-slots.js';
import { signatureLength, signatureOf } from './signature.js';
import { signatureForest, tabulateSignatures } from './signature-forest.js';
import { indexPieces } from './stored-pieces.js';

/** A store as a message to another thread. */
export interface SharedStore {
  readonly dimension: number;
  readonly blocks: SharedArena;
  readonly signatures: readonly BoxTree[];
  readonly removed: Uint8Array;
}

/**
 * Curves of one dimension, each known by its slot: 0, 1, 2, … The store keeps four things in step: the prepared curves,
 * the forest of their signatures, the removed slots, and the index of pieces.
 */
export class CurveStore {
  signatures: BoxForest;
  /** Changes whenever the curves do. */
  version = 0;
  /** Keeps the reads of {@link prefetch} from being optimised away. */
  protected prefetched = UNSET_DOUBLE;
  #load: ((slot: number) => Curve) | undefined;
  #pieceIndex: PieceIndex | undefined;
  #blocks: Arena;
  #removed: RemovedSlots;
  readonly #signature: Float64Array;

  /** Makes an empty store, or with `shared`, a read-only view of another thread's. */
  constructor(
    readonly dimension: number,
    shared?: SharedStore,
  ) {
    this.#signature = new Float64Array(signatureLength(dimension));
    this.signatures = signatureForest(this.dimension, shared?.signatures);
    this.#blocks = shared ? Arena.from(shared.blocks) : new Arena();
    this.#removed = shared?.removed ?? new Uint8Array(0);
  }

  /** A store that knows only its curves' signatures, end to end, and asks `load` for each curve when it is first needed. */
  static deferred(dimension: number, signatures: Float64Array, load: (slot: number) => Curve): CurveStore {
    const store = new CurveStore(dimension);
    const { length } = store.#signature;
    for (let at = 0; at < signatures.length; at += length)
      store.signatures.add(store.#blocks.allocate(0), signatures.subarray(at, at + length));
    store.signatures.trees();
    store.#load = load;
    return store;
  }

  /** How many slots have been given out, emptied ones included. */
  get slotCount(): number {
    return this.#blocks.count;
  }

  /** Moves the curves to shared memory. The result shows the store as it is now, whatever changes later. */
  share(): SharedStore {
    const { dimension, signatures } = this;
    const blocks = this.#blocks;
    const removed = this.#removed;
    // The piece index would keep the old pages alive.
    if (!blocks.isShared) this.#pieceIndex = undefined;
    // First, so that the curves that are yet to be prepared go straight to shared memory.
    blocks.share();
    if (this.#load) for (let slot = 0; slot < this.slotCount; slot++) this.prepared(slot);
    this.#load = undefined;
    return { dimension, blocks: blocks.share(), signatures: signatures.share(), removed: removed.slice() };
  }

  /** Takes up a later state of the store that this one is a view of, whose slots are the same. Returns those emptied since. */
  follow({ blocks, signatures, removed }: SharedStore): number[] {
    const [known, before] = [this.slotCount, this.#removed];
    this.signatures = signatureForest(this.dimension, signatures);
    this.#blocks = Arena.from(blocks);
    this.#removed = removed;
    const emptied: number[] = [];
    for (let slot = removed.indexOf(1); slot >= 0; slot = removed.indexOf(1, slot + 1))
      if (!isRemoved(before, slot)) emptied.push(slot);
    for (let slot = known; this.#pieceIndex && slot < this.slotCount; slot++) this.#pieceIndex.add(this.curve(slot));
    for (const slot of emptied) this.#pieceIndex?.remove(slot);
    this.version++;
    return emptied;
  }

  /** Stores a copy of a curve, and returns its slot. */
  add(curve: Curve): number {
    this.checkDimension(curve, 'the curve');
    const slot = this.#blocks.allocate(0);
    writeCurve(this.#blocks, slot, curve);
    this.signatures.add(slot, signatureOf(curve, this.#signature));
    this.#pieceIndex?.add(this.curve(slot));
    this.version++;
    return slot;
  }

  /** Empties a slot. Until {@link compact}, its memory is not freed and no other curve gets its number. */
  remove(slot: number): void {
    if (!this.has(slot)) return;
    this.#removed = withRemoved(this.#removed, slot);
    this.#pieceIndex?.remove(slot);
    this.version++;
  }

  /** Frees the memory of emptied slots. The curves keep their order, and get the slots 0, 1, 2, … again. */
  compact(): void {
    const blocks = new Arena();
    const signatures = signatureForest(this.dimension);
    for (const slot of this.slots()) {
      signatureOf(this.curve(slot), this.#signature);
      signatures.add(blocks.store(this.#blocks.view(slot)), this.#signature);
    }
    this.#blocks = blocks;
    this.signatures = signatures;
    this.#removed = new Uint8Array(0);
    this.#pieceIndex = this.#load = undefined;
    this.version++;
  }

  /** Whether a slot holds a curve. */
  has(slot: number): boolean {
    return slot >= 0 && slot < this.#blocks.count && !isRemoved(this.#removed, slot);
  }

  /** Throws unless a curve has the store's dimension. */
  checkDimension({ dimension }: Curve, name: CurveName): void {
    if (dimension === this.dimension) return;
    const reason = `its dimension is ${dimension}, and that of the stored curves is ${this.dimension}.`;
    throw new InvalidCurveError('MIXED_DIMENSIONS', name, reason);
  }

  /** The signatures of the curves, end to end in the order of their slots. */
  signatureTable(): Float64Array {
    return tabulateSignatures(this.signatures, this.dimension, this.slots());
  }

  /** Every slot that holds a curve, in rising order. */
  slots(): number[] {
    return Array.from({ length: this.#blocks.count }, (_, slot) => slot).filter((slot) => this.has(slot));
  }

  /** The edges of all curves, each owned by its slot. The index is built on first use, and then kept up to date. */
  pieces(): PieceIndex {
    return (this.#pieceIndex ??= indexPieces(this));
  }

  /** Reads the start of each curve's block. Done back to back, the waits for memory overlap. */
  prefetch(slots: readonly number[]): void {
    this.prefetched = prefetchCurves(this.#blocks, slots);
  }

  /** The points of the curve in a slot. They are not copied. */
  curve(slot: number): Curve {
    return curveOf(this.prepared(slot));
  }

  /** The curve in a slot, ready to compare. */
  prepared(slot: number): PreparedCurve {
    if (this.#load && this.#blocks.lengthOf(slot) === 0) writeCurve(this.#blocks, slot, this.#load(slot));
    return readCurve(this.#blocks, slot, this.dimension);
  }
}
