import { arcLength, type Curve, type Span, stretchOf } from '@frechet-search/geometry';
import { pooled } from '@frechet-search/memory';
import { Comparer } from './comparer.js';
import { discreteDistance } from './discrete.js';
import { PRECISION, endRounding } from './precision.js';
import { prepareCurve } from './prepare.js';
import { type Clock, spanWithoutWaits, type WaitOptions } from './waits.js';

/** With `discrete`, distances are by that metric, and spans start and end at vertices. */
interface TrimOptions extends WaitOptions {
  readonly discrete?: boolean;
}

/** One stretch of a curve that follows the query. */
export interface Pass {
  readonly span: Span;
  readonly distance: number;
}

const withComparer = /* @__PURE__ */ pooled(() => new Comparer());

/** A wait counts as one at the query's end if it is as near as the pass is, plus the way made in this many milliseconds. */
const NEARLY_THERE = 5000;

/**
 * A span that is within `distance` of the query, as the given one must be, with a wait at either end left out where it
 * can be.
 */
export function trimSpan(query: Curve, curve: Curve, span: Span, distance: number, options: TrimOptions = {}): Span {
  const [from, to] = proposal(query, curve, span, distance, options);
  const choices: Span[] = [
    [from, to],
    [from, span[1]],
    [span[0], to],
  ];
  const holds = (one: Span) =>
    (one[0] === span[0] && one[1] === span[1]) || matches(query, curve, one, distance, options);
  return choices.find(holds) ?? span;
}

/** How far from the query's ends a wait is left out of a pass. The radius of the search has no part in it. */
export function waitRadius(query: Curve, { span: [from, to], distance }: Pass, clock: Clock | undefined): number {
  const time = clock ? clock(to) - clock(from) : NaN;
  return distance + (time > 0 ? arcLength(query) * Math.min(1 / 8, NEARLY_THERE / time) : 0);
}

/**
 * A pass without a wait at either end. It keeps its distance, unless the clock shows a wait that is farther than that
 * from the query's end. Then that goes too, as far as `radius` allows, and the pass is measured again.
 */
export function withoutWaits(
  query: Curve,
  curve: Curve,
  { span, distance }: Pass,
  radius: number,
  options: TrimOptions,
): Pass {
  const { clock, discrete } = options;
  const near = { span: trimSpan(query, curve, span, distance, options), distance };
  if (!clock) return near;
  const timeOf = ([from, to]: Span) => clock(to) - clock(from);
  // At the pace of the pass, the ends of two spans with no wait are less than this far apart.
  const leavesOutWait = (wide: Span) =>
    timeOf(near.span) - timeOf(wide) > (timeOf(wide) * 2 * distance) / arcLength(query);

  let wide = proposal(query, curve, near.span, waitRadius(query, near, clock), options);
  if (!leavesOutWait(wide)) return near;
  if (!matches(query, curve, wide, radius, options)) wide = trimSpan(query, curve, near.span, radius, options);
  if (!leavesOutWait(wide)) return near;
  const part = stretchOf(curve, wide);
  return {
    span: wide,
    distance: discrete
      ? discreteDistance(query, part)
      : withComparer((comparer) => comparer.setQuery(prepareCurve(query)).measure(prepareCurve(part))),
  };
}

/** A span without the waits within `reach` of the query's ends. It may no longer match. */
function proposal(query: Curve, curve: Curve, span: Span, reach: number, options: TrimOptions): Span {
  const [from, to] = spanWithoutWaits(query, curve, span, (reach + endRounding(query)) * (1 + 2 * PRECISION), options);
  return options.discrete ? [Math.round(from), Math.round(to)] : [from, to];
}

function matches(query: Curve, curve: Curve, span: Span, distance: number, { discrete }: TrimOptions): boolean {
  const part = stretchOf(curve, span);
  if (discrete) return discreteDistance(query, part, { maxDistance: distance }) < Infinity;
  const limit = distance + endRounding(query);
  return withComparer((comparer) => comparer.setQuery(prepareCurve(query)).within(prepareCurve(part), limit));
}
