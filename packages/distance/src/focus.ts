import { ERROR, type Outline, SQUARED_LENGTH } from './outline.js';
import { project } from './projection.js';
import type { Refiner } from './refiner.js';

/** Each step refines a chord to this share of its error, and then looks again at which parts are near. */
const STEP = 1 / 8;

const foot = new Float64Array(2);

/**
 * Refines a curve's outline to `tolerance`, or in full if that is negative, but only where it may come within `reach`
 * of the query's first point. A short query then pays little for the rest of a long curve.
 */
export function focus(side: Refiner, query: Outline, reach: number, tolerance: number): void {
  do {
    const { records, stride, edges } = side.outline;
    for (let edge = 0, at = 0; edge < edges; edge++, at += stride) {
      const error = records[at + ERROR];
      if (error <= tolerance) continue;
      project(query.records, 0, records, at, stride, foot, 0);
      const beyond = foot[0] - Math.min(1, Math.max(0, foot[0]));
      if (foot[1] + beyond * records[at + SQUARED_LENGTH] * beyond > (reach + error) ** 2) continue;
      if (tolerance < 0 && STEP * error <= reach) side.ask(edge, -1);
      else side.ask(edge, Math.max(tolerance, STEP * error));
    }
  } while (side.apply());
}
