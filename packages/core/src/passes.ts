// The passes of one curve over one query, from the working space to the user's terms.
import { findPasses, type Pass as FoundPass } from '@frechet-search/distance';
import { type Curve, type Span, squaredDistance, stretchOf } from '@frechet-search/geometry';
import { findSharePasses, Ruler, splitPositions } from '@frechet-search/overlap';
import { periodOf } from '@frechet-search/trips';
import { clockOf, directionsOf, isNearer, type TimedCurve, userSpan } from './comparison.js';
import { Doubts } from './doubts.js';
import type { Embedding } from './embedding.js';
import { GPS_JITTER } from './length.js';
import type { Pass, PassOptions } from './types.js';

/** A pass in the working space, with the query as it was followed. */
interface Directed extends FoundPass {
  readonly followed: Curve;
  readonly reversed: boolean;
  readonly share?: number;
}

/** Every separate pass of a curve over the query, in order along the curve. Both are in the working space. */
export function passesOver(
  query: Curve,
  curve: TimedCurve,
  distance: number,
  options: PassOptions,
  embedding: Embedding,
): Pass[] {
  const radius = embedding.toRadius(distance);
  const passes = oncePerStretch(directedPasses(query, curve, radius, options), curve, radius);
  if (passes.length === 0) return [];
  const doubts = new Doubts(curve, radius);
  const jitter = embedding.geographic ? GPS_JITTER : radius;
  return passes.map((pass) => {
    const span = userSpan(curve, pass.span);
    const splits = options.splits && splitTimes(pass, curve, options.splits * embedding.magnification, jitter);
    return {
      span,
      distance: Math.min(embedding.toDistance(pass.distance), distance),
      ...(options.direction === 'either' && { reversed: pass.reversed }),
      ...(pass.share !== undefined && { share: pass.share }),
      ...periodOf(curve.times, span),
      ...doubts.about(pass.span),
      ...(splits && { splits }),
    };
  });
}

function directedPasses(query: Curve, curve: TimedCurve, radius: number, options: PassOptions): Directed[] {
  const { minShare = 1, metric } = options;
  const clock = clockOf(curve);
  return directionsOf(query, options).flatMap((followed, index) => {
    const passes =
      minShare < 1
        ? findSharePasses(followed, curve, radius, { minShare, clock })
        : findPasses(followed, curve, radius, { discrete: metric === 'discrete', clock });
    return passes.map((pass) => ({ ...pass, followed, reversed: index > 0 }));
  });
}

/** A stretch that matches both ways counts once, the way that is nearer. */
function oncePerStretch(found: Directed[], curve: Curve, radius: number): Directed[] {
  const kept: Directed[] = [];
  for (const pass of found.sort((a, b) => a.span[0] - b.span[0])) {
    const last = kept.at(-1);
    const isSame = last && (overlapMostly(last, pass) || staysPut(curve, [last.span[0], pass.span[1]], 2 * radius));
    if (!isSame || last.reversed === pass.reversed) kept.push(pass);
    else if (pass.reversed ? isNearer(pass.distance, last.distance) : !isNearer(last.distance, pass.distance))
      kept[kept.length - 1] = pass;
  }
  return kept;
}

/** The times at every `step` of the query's length, if both ends of the pass have one. */
function splitTimes({ followed, span }: Directed, curve: TimedCurve, step: number, jitter: number) {
  const clock = clockOf(curve);
  if (!clock || Number.isNaN(clock(span[0]) + clock(span[1]))) return undefined;
  return splitPositions(followed, new Ruler(followed, jitter), curve, span, step).map(clock);
}

/** Whether a stretch keeps within `radius` of its start. Jitter can match a query that short both ways in turn. */
function staysPut(curve: Curve, [from, to]: Span, radius: number): boolean {
  const { dimension, coordinates } = stretchOf(curve, [from, Math.max(from, to)]);
  for (let at = dimension; at < coordinates.length; at += dimension)
    if (squaredDistance(coordinates, 0, coordinates, at, dimension) > radius * radius) return false;
  return true;
}

/** Whether two passes share half of the shorter one. Out and back may share a little at the turn, and are two passes. */
function overlapMostly({ span: a }: FoundPass, { span: b }: FoundPass): boolean {
  return Math.min(a[1], b[1]) - Math.max(a[0], b[0]) >= Math.min(a[1] - a[0], b[1] - b[0]) / 2;
}
