import { type Curve, type Span, stretchOf } from '@frechet-search/geometry';
import { Comparer } from './comparer.js';
import { discreteDistance, discreteSpan } from './discrete.js';
import { spanAt } from './matching.js';
import { PRECISION, ROUNDING, endRounding } from './precision.js';
import { prepareCurve } from './prepare.js';
import { extentOf, type PreparedCurve } from './prepared.js';
import { type Pass, withoutWaits } from './trim.js';
import { type EndVisits, endVisits, shortestWindow, windowAfter, windowBefore } from './visits.js';
import type { Clock } from './waits.js';

interface PassOptions {
  readonly discrete?: boolean;
  readonly clock?: Clock;
}

/**
 * Every separate pass of a curve over the query within `radius`, in order. Each starts and ends on visits of its own to
 * the query's ends, so lingering counts once. A wait at either end is not part of a pass. Where stretches that match
 * overlap, as laps do for a query of several, the nearest is taken, unless that makes the passes fewer.
 */
export function findPasses(query: Curve, curve: Curve, radius: number, options: PassOptions = {}): Pass[] {
  const finder = new PassFinder(query, curve, radius, options);
  const { starts, ends } = finder.visits;
  if (starts.length === 0 || ends.length === 0) return [];
  const whole: Span = [starts[0][0], ends[ends.length - 1][1]];
  const nearest = finder.nearestFirst(whole);
  const mayBeMore = nearest.length > 0 && nearest.length < Math.min(starts.length, ends.length);
  const earliest = mayBeMore ? finder.earliestFirst(whole) : [];
  return earliest.length > nearest.length ? earliest : nearest;
}

class PassFinder {
  readonly visits: EndVisits;
  readonly #prepared: PreparedCurve;
  readonly #comparer: Comparer;
  /** The radius, with room for the rounding of a stretch's ends. */
  readonly #limit: number;

  constructor(
    private readonly query: Curve,
    private readonly curve: Curve,
    private readonly radius: number,
    private readonly options: PassOptions,
  ) {
    const rounding = endRounding(curve);
    this.#prepared = prepareCurve(query);
    this.#comparer = new Comparer().setQuery(this.#prepared, { partial: true });
    this.#limit = radius + (options.discrete ? 0 : rounding);
    const visitRadius = this.#limit * (1 + 2 * PRECISION) + 16 * (rounding + ROUNDING * extentOf(this.#prepared));
    this.visits = endVisits(query, curve, visitRadius, options.discrete);
  }

  /** The best stretch, then the best of what is left on either side, and so on. */
  nearestFirst(whole: Span): Pass[] {
    const passes: Pass[] = [];
    for (let window, windows = [whole]; (window = windows.pop());) {
      const pass = this.#bestIn(window);
      if (!pass) continue;
      passes.push(pass);
      windows.push(windowBefore(this.visits, window, pass.span), windowAfter(this.visits, window, pass.span));
    }
    return passes.sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1]);
  }

  /** The stretch that ends first, then the first after that, and so on. No other choice gives more. */
  earliestFirst(whole: Span): Pass[] {
    const passes: Pass[] = [];
    for (let rest = whole; rest[0] <= rest[1];) {
      const window = shortestWindow(this.visits, rest, (one) => this.#holdsPass(one));
      const pass = window && this.#bestIn(window);
      if (!pass) break;
      passes.push(pass);
      rest = windowAfter(this.visits, rest, pass.span);
    }
    return passes;
  }

  #holdsPass(window: Span): boolean {
    const part = stretchOf(this.curve, window);
    return this.options.discrete
      ? discreteDistance(this.query, part, { partial: true, maxDistance: this.#limit }) < Infinity
      : this.#comparer.within(prepareCurve(part), this.#limit);
  }

  #bestIn(window: Span): Pass | undefined {
    const { query, curve, radius, options } = this;
    const found = window[0] <= window[1] && this.#nearestStretch(stretchOf(curve, window));
    if (!found) return undefined;
    const span: Span = [inCurve(window, found.span[0]), inCurve(window, found.span[1])];
    const pass = withoutWaits(query, curve, { ...found, span }, radius, { ...options, bounds: window });
    return { span: pass.span, distance: Math.min(pass.distance, radius) };
  }

  #nearestStretch(part: Curve): Pass | undefined {
    if (this.options.discrete) {
      const distance = discreteDistance(this.query, part, { partial: true, maxDistance: this.#limit });
      return distance < Infinity ? { distance, span: discreteSpan(this.query, part) } : undefined;
    }
    const stretch = prepareCurve(part);
    const distance = this.#comparer.measure(stretch, this.#limit);
    return distance < Infinity ? { distance, span: spanAt(this.#prepared, stretch, distance) } : undefined;
  }
}

/** A fractional vertex index of a stretch, as one of the whole curve. The stretch's end edges are cut short. */
export function inCurve([from, to]: Span, position: number): number {
  const vertex = Math.floor(from) + Math.floor(position);
  const [start, end] = [vertex, vertex + 1].map((index) => Math.min(to, Math.max(from, index)));
  return start + (position % 1) * (end - start);
}
