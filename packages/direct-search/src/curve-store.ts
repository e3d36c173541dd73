import { curveOf, prepareCurve, type PreparedCurve, preparedLength } from '@frechet-search/distance';
import { Arena, BoxForest, type Curve, type CurveName, InvalidCurveError, PieceIndex } from '@frechet-search/geometry';
import { signatureLength, signatureOf } from './signature.js';

/** In numbers. The first few lines of a block hold the coarse chords, which settle most comparisons. */
const CACHE_LINE = 8;
const PREFETCHED = 8 * CACHE_LINE;

/** Prepared curves of one dimension, with a forest of their signatures. A curve is known by its slot: 0, 1, 2, … */
export class CurveStore {
  readonly signatures: BoxForest;
  /** Changes whenever the curves do. */
  version = 0;
  /** Keeps the reads of {@link prefetch} from being optimised away. */
  protected prefetched = 0.5;
  private pieceIndex: PieceIndex | undefined;
  private readonly blocks = new Arena();
  private readonly signature: Float64Array;

  constructor(readonly dimension: number) {
    this.signature = new Float64Array(signatureLength(dimension));
    this.signatures = new BoxForest(this.signature.length, this.signature.length);
  }

  /** Stores a copy of a curve, and returns its slot. */
  add(curve: Curve): number {
    this.checkDimension(curve, 'the curve');
    const slot = this.blocks.allocate(preparedLength(curve));
    prepareCurve(curve, this.blocks.pageOf(slot), this.blocks.offsetOf(slot));
    this.signatures.add(slot, signatureOf(curve, this.signature));
    this.pieceIndex?.add(this.curve(slot));
    this.version++;
    return slot;
  }

  /** Throws unless a curve has the store's dimension. */
  checkDimension({ dimension }: Curve, name: CurveName): void {
    if (dimension === this.dimension) return;
    const reason = `its dimension is ${dimension}, and that of the stored curves is ${this.dimension}.`;
    throw new InvalidCurveError('MIXED_DIMENSIONS', name, reason);
  }

  /** Every slot that holds a curve, in rising order. */
  slots(): number[] {
    return Array.from({ length: this.blocks.count }, (_, slot) => slot);
  }

  /** The edges of all curves, each owned by its slot. The index is built on first use, and then kept up to date. */
  pieces(): PieceIndex {
    if (this.pieceIndex) return this.pieceIndex;
    const pieces = new PieceIndex(this.dimension);
    for (const slot of this.slots()) pieces.add(this.curve(slot));
    return (this.pieceIndex = pieces);
  }

  /** Reads the start of each curve's block. Done back to back, the waits for memory overlap. */
  prefetch(slots: readonly number[]): void {
    let sum = 0;
    for (const slot of slots) {
      const page = this.blocks.pageOf(slot);
      const at = this.blocks.offsetOf(slot);
      const end = at + Math.min(PREFETCHED, this.blocks.lengthOf(slot));
      for (let k = at; k < end; k += CACHE_LINE) sum += page[k];
    }
    this.prefetched = sum;
  }

  /** The points of the curve in a slot. They are not copied. */
  curve(slot: number): Curve {
    return curveOf(this.prepared(slot));
  }

  /** The curve in a slot, ready to compare. */
  prepared(slot: number): PreparedCurve {
    return { dimension: this.dimension, data: this.blocks.pageOf(slot), at: this.blocks.offsetOf(slot) };
  }
}
