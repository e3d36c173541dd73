import { type Fixes, median } from './fixes.js';

/** A stay's spot is the median of where the mover is at this many moments, so that a pause counts as much as fixes do. */
const MOMENTS = 15;
/** The mover is at a spot once it is within this many times its usual distance from it. */
const AT_THE_SPOT = 2;
/** Coming and going may take this share of a stay's time. A slow walker at a red light needs more, and has no stay. */
const COMING_AND_GOING = 0.2;

/** Finds where some fixes in a row stay for `stay` milliseconds within `radius` of one spot. */
export class StayFinder {
  constructor(
    private readonly fixes: Fixes,
    private readonly run: readonly number[],
    private readonly stay: number,
    private readonly radius: number,
  ) {}

  /** The fixes between the stays: each part from where the mover left to where it arrived. */
  movements(): number[][] {
    const { run } = this;
    const parts: number[][] = [];
    let [left, ahead] = [0, 0];
    for (let at = 0; at < run.length - 1; at++) {
      for (ahead = Math.max(ahead, at + 1); ahead < run.length && this.#time(ahead) - this.#time(at) < this.stay;)
        ahead++;
      if (ahead === run.length) break;
      const rim = this.#rimAround(at, ahead, left);
      if (!rim) continue;
      const [arrival, departure] = [this.#arrival(rim[0], rim[1]), this.#arrival(rim[1], rim[0])];
      if (this.#time(departure) - this.#time(arrival) < (1 - COMING_AND_GOING) * this.stay) continue;
      parts.push(run.slice(left, arrival + 1));
      left = departure;
      at = rim[1] - 1;
    }
    return [...parts, run.slice(left)];
  }

  /** If the fixes `from` to `to` keep to one spot: where the mover entered its radius, from `least` on, and left it. */
  #rimAround(from: number, to: number, least: number): [entry: number, exit: number] | undefined {
    const { fixes, run, radius } = this;
    if (fixes.apart(run[from], run[to]) > 2 * radius) return undefined;
    const spot = fixes.spotOf(this.#moments(from, to), median);
    const isInside = (at: number) => fixes.from(spot, 0, run[at]) <= radius;
    if (!isInside(from) || !isInside(to)) return undefined;
    let [entry, exit] = [from, from];
    while (exit + 1 < run.length && isInside(exit + 1)) exit++;
    while (exit >= to && entry > least && isInside(entry - 1)) entry--;
    return exit >= to ? [entry, exit] : undefined;
  }

  /** The first fix from one rim that is at the spot where the stay begins. From the other rim, that is the departure. */
  #arrival(rim: number, otherRim: number): number {
    const { fixes, run } = this;
    const step = Math.sign(otherRim - rim);
    let end = rim;
    while (end !== otherRim && Math.abs(this.#time(end) - this.#time(rim)) < this.stay) end += step;
    const moments = this.#moments(rim, end);
    const spot = fixes.spotOf(moments, median);
    const near = AT_THE_SPOT * median(moments.map((fix) => fixes.from(spot, 0, fix)));
    let at = rim;
    while (fixes.from(spot, 0, run[at]) > near) at += step;
    return at;
  }

  /** The latest fix at each of some evenly spaced moments, on the way from one fix to another, forwards or backwards. */
  #moments(from: number, to: number): number[] {
    const step = Math.sign(to - from);
    const elapsed = (at: number) => Math.abs(this.#time(at) - this.#time(from));
    return Array.from({ length: MOMENTS }, (_, moment) => {
      let [before, after] = [0, Math.abs(to - from)];
      while (after - before > 1) {
        const middle = (before + after) >> 1;
        if (elapsed(from + step * middle) <= ((moment + 0.5) / MOMENTS) * elapsed(to)) before = middle;
        else after = middle;
      }
      return this.run[from + step * before];
    });
  }

  #time(at: number): number {
    return this.fixes.times[this.run[at]];
  }
}

/** Whether some fixes keep within `radius` of the middle of their box. */
export function keepsToOneSpot(fixes: Fixes, run: readonly number[], radius: number): boolean {
  if (fixes.apart(run[0], run[run.length - 1]) > 2 * radius) return false;
  const middle = (values: number[]) =>
    (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
  const spot = fixes.spotOf(run, middle);
  return run.every((fix) => fixes.from(spot, 0, fix) <= radius);
}
