import type { Curve, Span } from '@frechet-search/geometry';
import { Fixes, usualInterval } from './fixes.js';
import { Pace } from './pace.js';
import { clockFor } from './times.js';

/** A step that lasts more than this many usual ones is a gap if it leads far, and otherwise a pause. */
const LONG_STEP = 10;
/** A pause of this many milliseconds or more cannot be told from a clock that was put forward. */
const LEAP = 600_000;

/** Where a recording's times and places are not to be trusted. */
export class Faults {
  /** The edges that are longer than two radii and last over ten usual steps, by their first vertices. */
  readonly gaps: number[] = [];
  /** Where the clock stands while the mover goes two radii, steps back, or leaps. */
  readonly #brokenClock: Span[] = [];
  readonly #fixes: Fixes;
  readonly #radius: number;
  #pace: Pace | undefined;

  /** The curve is in a Euclidean space, with one time for each vertex. */
  constructor(curve: Curve, given: Float64Array, radius: number) {
    const clock = clockFor(given);
    const times = given.some(Number.isNaN) ? given.map((_, fix) => clock(fix)) : given;
    const fixes = (this.#fixes = new Fixes(curve, times));
    const long = LONG_STEP * (usualInterval(times) ?? Infinity);
    this.#radius = radius;
    for (let edge = 0, lastTick = 0; edge < times.length - 1; edge++) {
      const interval = times[edge + 1] - times[edge];
      if (interval !== 0) lastTick = edge + 1;
      if (interval > long && fixes.apart(edge, edge + 1) > 2 * radius) this.gaps.push(edge);
      else if (interval < 0 || (interval > long && interval >= LEAP)) this.#brokenClock.push([edge, edge + 1]);
      else if (interval === 0 && fixes.apart(lastTick, edge + 1) > 2 * radius)
        this.#brokenClock.push([lastTick, edge + 1]);
    }
  }

  /** Whether the time over a stretch is only an estimate. */
  isEstimated([from, to]: Readonly<Span>): boolean {
    const clock = clockFor(this.#fixes.times);
    if (from < to && clock(to) <= clock(from)) return true;
    return (
      this.#brokenClock.some(([start, end]) => start < to && end > from) || this.#isUnseen(from) || this.#isUnseen(to)
    );
  }

  /** Whether a place lies in a gap, or in the jump with which a receiver that was stuck catches up. */
  #isUnseen(position: number): boolean {
    const edge = Math.floor(position);
    // Rounding must not put a fix itself into the gap beside it.
    if (Math.abs(position - Math.round(position)) < 1e-9) return false;
    if (this.gaps.includes(edge)) return true;
    return (
      this.#fixes.apart(edge, edge + 1) > 2 * this.#radius &&
      !(this.#pace ??= new Pace(this.#fixes)).canReach(edge, edge + 1)
    );
  }
}
