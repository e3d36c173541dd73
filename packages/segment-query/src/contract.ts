import type { Cell, Grid } from '@frechet-search/grid';

/** An end of the segment is beyond δ of every stored edge, so no stored curve is within δ of a query that holds it. */
export const TOO_FAR = 'too far';

/** The λ-segment query of Section 2.1, on the cells within δ of a stored vertex (G1). */
export interface SegmentOracle {
  readonly grid: Grid;
  /** How far an answer may lie from the segment: λ. */
  readonly slack: number;

  /**
   * Walks the segment from the point at `line[start]` to the point at `line[end]`.
   *
   * If it meets a cell of G1, the answer is a cell of G1 that the walk comes within `slack` of, no later than it meets
   * the first. Otherwise the answer is null, or a cell of G1 within `slack` of the segment. {@link TOO_FAR} may take
   * the place of either, where it is true. The answer depends on the segment and the stored curves alone.
   */
  shoot(line: Float64Array, start: number, end: number): Cell | null | typeof TOO_FAR;
}
