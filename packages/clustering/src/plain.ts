// The typical line of plain curves, which are validated first.
import { type CurveInput, refuseOption, toCurves, toPoints } from '@frechet-search/geometry';
import { typicalLine, type TypicalOptions } from './typical.js';

/** The points of the line that one or more curves have in common. */
export function findTypical(curves: readonly CurveInput[], options: TypicalOptions = {}): number[][] {
  checkMaxVertices(options.maxVertices ?? Infinity);
  return toPoints(typicalLine(toCurves(curves), options));
}

/** Throws unless a line can be held to so many vertices. */
export function checkMaxVertices(count: number): void {
  if (!(count >= 2 && Math.floor(count) === count)) refuseOption('maxVertices', 'a whole number from 2 up', count);
}
