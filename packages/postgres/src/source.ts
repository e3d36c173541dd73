import type { CurveDescription, CurveRecord, Properties } from '@frechet-search/core';
import type { Curve } from '@frechet-search/geometry';
import type { Box } from './bounds.js';

/** A curve that was read from the database. */
export interface Fetched extends CurveRecord {
  readonly points: Curve;
  /** Its place in the order of the index. */
  readonly order: number | bigint | string;
}

/** The rows that hold an index's curves, in terms of SQL. Conditions are on the table `from`, and never miss a match. */
export interface Source {
  readonly from: string;
  /** The condition that a row is a curve of the index. */
  readonly isCurve: string;
  readonly order: string;
  /** The expression that the tree of signatures is built on. */
  readonly tree: string;
  /** What to select for {@link curveIn}, and for {@link descriptionIn}. */
  readonly curveColumns: string;
  readonly descriptionColumns: string;
  /** The same as `curveColumns`, but it may leave out the properties, which no search needs. */
  readonly searchColumns: string;
  curveIn(row: never): Fetched;
  descriptionIn(row: never): CurveDescription;
  /** The numbers of a signature, or of any list in its order, that are held against the tree. */
  numbersOf(signature: Float64Array): number[];
  hasIds(ids: readonly string[]): string;
  hasProperties(where: Properties): string;
  /** The condition that a curve may come within `radius` of `least` of the boxes, or more. */
  meets(boxes: readonly Box[], radius: number, least: number): string;
}

/** Doubles from the bytes that a driver gives, which need not be aligned. */
export function doublesIn(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}
