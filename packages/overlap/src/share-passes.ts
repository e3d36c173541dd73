import {
  type Clock,
  type EndVisits,
  endVisits,
  findPasses,
  type Pass,
  shortestWindow,
  spanWithoutWaits,
  waitRadius,
  windowAfter,
  windowBefore,
} from '@frechet-search/distance';
import { type Curve, pointAt, type Span, stretchOf, vertexCount } from '@frechet-search/geometry';
import { closestIn } from './closest.js';
import { MeasuredCurve } from './measured-curve.js';
import { Ruler } from './ruler.js';
import { ShareComparer } from './share-comparer.js';

/** A pass, and how much of the query it follows within the radius. */
export interface SharePass extends Pass {
  readonly share: number;
}

interface SharePassOptions {
  readonly minShare: number;
  readonly clock?: Clock;
}

/**
 * Every separate pass that comes within `radius` of both ends of the query, and in between follows `minShare` of it. The
 * passes that follow all of it are those of `findPasses`, unless other choices among laps give more.
 */
export function findSharePasses(query: Curve, curve: Curve, radius: number, options: SharePassOptions): SharePass[] {
  const visits = endVisits(query, curve, radius);
  const exact = findPasses(query, curve, radius, { clock: options.clock }).map((pass) => ({ ...pass, share: 1 }));
  const most = Math.min(visits.starts.length, visits.ends.length);
  if (exact.length >= most) return exact;

  const finder = new SharePassFinder(query, curve, radius, visits, options);
  const whole: Span = [0, vertexCount(curve) - 1];
  const filled: SharePass[] = [];
  let rest = whole;
  for (const pass of exact) {
    filled.push(...finder.earliestFirst(windowBefore(visits, rest, pass.span)), pass);
    rest = windowAfter(visits, rest, pass.span);
  }
  filled.push(...finder.earliestFirst(rest));
  const mayBeMore = exact.length > 0 && filled.length < most && finder.count(whole) > filled.length;
  const afresh = mayBeMore ? finder.earliestFirst(whole) : [];
  return afresh.length > filled.length ? afresh : filled;
}

class SharePassFinder {
  readonly #query: MeasuredCurve;
  readonly #ends: ArrayLike<number>[];
  readonly #comparer: ShareComparer;
  readonly #ruler: Ruler;
  readonly #clock: Clock | undefined;

  constructor(
    query: Curve,
    private readonly curve: Curve,
    private readonly radius: number,
    private readonly visits: EndVisits,
    { minShare, clock }: SharePassOptions,
  ) {
    this.#query = new MeasuredCurve(query);
    this.#ends = [0, vertexCount(query) - 1].map((vertex) => pointAt(query, vertex));
    this.#comparer = new ShareComparer(this.#query, { minShare, partial: true });
    this.#ruler = new Ruler(curve, radius);
    this.#clock = clock;
  }

  /** The pass that ends first in a part of the curve, then the first after that, and so on. */
  earliestFirst(part: Span): SharePass[] {
    return this.#inTurn(part, (start, end) => this.#timed(start, end));
  }

  /** How many those are. Measuring them takes far longer than finding them. */
  count(part: Span): number {
    return this.#inTurn(part, (start, end) => {
      const span = this.#closest(start, end);
      return this.#holds(span) ? { span } : undefined;
    }).length;
  }

  #inTurn<Found extends { span: Span }>(part: Span, between: (start: Span, end: Span) => Found | undefined): Found[] {
    const passes: Found[] = [];
    for (let rest = part; rest[0] <= rest[1];) {
      const starts = within(this.visits.starts, rest);
      const window = starts[0] && shortestWindow(this.visits, [starts[0][0], rest[1]], (one) => this.#holds(one));
      if (!window) break;
      const ends = within(this.visits.ends, rest).filter(([, exit]) => exit >= window[1]);
      const [start, end] = this.#fittingVisits(starts, ends);
      const pass = between(start, end);
      if (pass) passes.push(pass);
      rest = windowAfter(this.visits, rest, pass?.span ?? [start[0], start[1]]);
    }
    return passes;
  }

  /**
   * The last start from which the first of `ends` closes a pass. Four laps are most of a query of five, so either end
   * then moves outwards for as long as that brings the length nearer to the query's.
   */
  #fittingVisits(starts: readonly Span[], ends: readonly Span[]): [start: Span, end: Span] {
    const wanted = this.#query.rulerAt(this.radius).total;
    const misfit = (first: number, last: number) =>
      Math.abs(this.#ruler.lengthOf([[starts[first][0], ends[last][1]]]) - 2 * this.radius - wanted);
    let [first, last] = [starts.findLastIndex(([entry], at) => at === 0 || this.#holds([entry, ends[0][1]])), 0];
    while (first > 0 && misfit(first - 1, last) < misfit(first, last)) first--;
    while (last + 1 < ends.length && misfit(first, last + 1) < misfit(first, last)) last++;
    return [starts[first], ends[last]];
  }

  /** The pass from one visit to another, without a wait at either. */
  #timed(start: Span, end: Span): SharePass | undefined {
    const { curve, radius } = this;
    const query = this.#query.curve;
    const gapOf = (span: Span) => Math.max(...span.map((at, side) => closestIn(curve, [at, at], this.#ends[side]).gap));
    const closest = this.#closest(start, end);
    const distanceOf = (span: Span) =>
      span[0] <= span[1] ? Math.max(gapOf(span), this.#comparer.measure(this.#stretch(span), radius)) : Infinity;
    const distance = distanceOf(closest);
    if (distance === Infinity) return undefined;

    const options = { bounds: [start[0], end[1]] as Span, clock: this.#clock };
    const reach = waitRadius(query, { span: closest, distance }, this.#clock);
    const choices = [reach, Math.min(reach, radius)].map((one) =>
      spanWithoutWaits(query, curve, closest, one, options),
    );
    const span = choices.find((one) => gapOf(one) <= radius && this.#holds(one)) ?? closest;
    const { share } = this.#comparer.chain(this.#stretch(span), radius);
    return { span, distance: Math.min(radius, span === closest ? distance : distanceOf(span)), share };
  }

  /** From the closest approach to the query's start on one visit, to that to its end on another. */
  #closest(start: Span, end: Span): Span {
    return [closestIn(this.curve, start, this.#ends[0]).position, closestIn(this.curve, end, this.#ends[1]).position];
  }

  #holds(span: Span): boolean {
    return span[0] <= span[1] && this.#comparer.within(this.#stretch(span), this.radius);
  }

  #stretch(span: Span): MeasuredCurve {
    return new MeasuredCurve(stretchOf(this.curve, span));
  }
}

/** The parts of some visits that lie in a part of the curve. */
function within(visits: readonly Span[], [from, to]: Span): Span[] {
  return visits
    .filter(([entry, exit]) => exit >= from && entry <= to)
    .map(([entry, exit]) => [Math.max(from, entry), Math.min(to, exit)]);
}
