import { CurveIndex } from '../curve-index.js';
import { decodeRecord, encodeRecord } from '../saved/records.js';
import type { CurveRecord, SpaceOptions } from '../types.js';

/** A valid copy of a curve, for a store that writes later. The caller may reuse its points and properties at once. */
export function copyOfCurve<P>(curve: CurveRecord<P>, { space, normalize }: SpaceOptions): CurveRecord<P> {
  const copy = CurveIndex.from([curve], { space, normalize }).get(curve.id) as CurveRecord<P>;
  return { ...copy, ...decodeRecord(encodeRecord(copy.id, copy.properties)) } as CurveRecord<P>;
}
