import { prepareCurve, type PreparedCurve, preparedLength } from '@frechet-search/distance';
import { Arena, BoxForest, type Curve } from '@frechet-search/geometry';
import { signatureLength, signatureOf } from './signature.js';

/** Prepared curves of one dimension, with a forest of their signatures. A curve is known by its slot: 0, 1, 2, … */
export class CurveStore {
  readonly signatures: BoxForest;
  private readonly blocks = new Arena();
  private readonly signature: Float64Array;

  constructor(readonly dimension: number) {
    this.signature = new Float64Array(signatureLength(dimension));
    this.signatures = new BoxForest(this.signature.length, this.signature.length);
  }

  /** Stores a copy of a curve, and returns its slot. */
  add(curve: Curve): number {
    const slot = this.blocks.allocate(preparedLength(curve));
    prepareCurve(curve, this.blocks.pageOf(slot), this.blocks.offsetOf(slot));
    this.signatures.add(slot, signatureOf(curve, this.signature));
    return slot;
  }

  /** The curve in a slot. */
  prepared(slot: number): PreparedCurve {
    return { dimension: this.dimension, data: this.blocks.pageOf(slot), at: this.blocks.offsetOf(slot) };
  }
}
