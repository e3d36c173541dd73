import { type Fixes, median, usualInterval } from './fixes.js';

/** A speed is the mover's own if it is kept up for this many steps, and takes it at least half as far as it goes. */
const KEPT_UP = 15;
/** In sparse data a minute will do, if it is this many steps and runs nearly straight. A cold start is over sooner. */
const MINUTE = 60_000;
const FEWEST_STEPS = 3;
const NEARLY_STRAIGHT = 0.8;
/** The mover may be this many times as fast as that, and jitter may add this many usual steps. */
const SPRINT = 3;
const JITTER_STEPS = 4;

/** How far one recording's mover can get in a time, as far as the recording itself shows. */
export class Pace {
  readonly #fixes: Fixes;
  readonly #interval: number;
  readonly #jitter: number;
  readonly #speed: number;

  constructor(fixes: Fixes) {
    const { usualLength } = (this.#fixes = fixes);
    this.#interval = usualInterval(fixes.times) ?? Infinity;
    this.#jitter = JITTER_STEPS * usualLength;
    const few = Math.max(FEWEST_STEPS, Math.ceil(MINUTE / this.#interval));
    const briefly = few < KEPT_UP ? this.#topSpeed(few, NEARLY_STRAIGHT) : 0;
    this.#speed = SPRINT * Math.max(usualLength / this.#interval, this.#topSpeed(KEPT_UP, 1 / 2), briefly);
  }

  /** Whether it can have got from one fix to another, with `spare` milliseconds more than the clock says. */
  canReach(a: number, b: number, spare = 0): boolean {
    // With no running clock, or no movement at all, nothing is known to be too fast.
    if (!(this.#speed > 0)) return true;
    return this.#fixes.apart(a, b) <= this.#speed * (this.#timeBetween(a, b) + spare) + this.#jitter;
  }

  /** Many loggers give several fixes one time, so no step counts as quicker than the usual one. */
  #timeBetween(a: number, b: number): number {
    const { times } = this.#fixes;
    return Math.max(this.#interval, Math.abs(times[b] - times[a]));
  }

  /** A run of wild fixes has long steps that lead nowhere, and a lone jump leaves the median step as it is. */
  #topSpeed(steps: number, straightness: number): number {
    const fixes = this.#fixes;
    const edges = fixes.times.length - 1;
    const width = Math.min(steps, edges);
    const speeds = new Float64Array(width);
    let top = 0;
    for (let first = 0; width > 0 && first + width <= edges; first += Math.ceil(width / 4)) {
      const progress = fixes.apart(first, first + width);
      const speed = progress / this.#timeBetween(first, first + width);
      if (!(speed > top)) continue;
      let way = 0;
      for (let edge = first; edge < first + width; edge++) {
        way += fixes.apart(edge, edge + 1);
        speeds[edge - first] = fixes.apart(edge, edge + 1) / this.#timeBetween(edge, edge + 1);
      }
      if (progress >= straightness * way) top = Math.max(top, Math.min(speed, median(speeds)));
    }
    return top;
  }
}
