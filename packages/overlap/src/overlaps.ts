import type { Clock } from '@frechet-search/distance';
import type { Curve, PieceIndex, Span } from '@frechet-search/geometry';
import type { Lane } from './lane.js';
import { LaneFinder, type LaneOptions } from './lane-finder.js';
import { shareLaps } from './lapping.js';
import { Matcher } from './matcher.js';
import { Ruler } from './ruler.js';
import { type SharedStretch, SharedStretches } from './shared-stretches.js';
import { Stations } from './stations.js';

/** What both overlaps and sections take. */
export interface SharingOptions extends LaneOptions {
  /** The shortest stretch that counts. Default ten radii. */
  readonly minLength?: number;
  /** The most results. Default all. */
  readonly k?: number;
  /** A curve's clock, if it has one. It tells a pause in the recording from a step. */
  readonly clockOf?: (slot: number) => Clock | undefined;
}

/** What {@link searchOverlaps} takes. */
export interface OverlapOptions extends SharingOptions {
  /** The least share of the query, from 0 to 1. */
  readonly minShare?: number;
}

/** What one curve has in common with the query. */
export interface Overlap {
  readonly slot: number;
  /** The length of the union of the query's stretches, and its part of the query's length. */
  readonly length: number;
  readonly share: number;
  /** The same part for the curve. */
  readonly curveShare: number;
  /** In the order of the query. */
  readonly stretches: SharedStretch[];
}

/** Without a least length any crossing would be shared, and so would the way back. */
export const RADII_IN_A_STRETCH = 10;

/** The curves in an index of pieces that share stretches with the query, largest share first. `radius` must be above 0. */
export function searchOverlaps(
  pieces: PieceIndex,
  query: Curve,
  radius: number,
  options: OverlapOptions = {},
): Overlap[] {
  const { minLength = RADII_IN_A_STRETCH * radius, minShare = 0, k = Infinity } = options;
  const stations = new Stations(query, radius);
  const least = stations.stepsIn(minLength);
  const finder = new LaneFinder(stations, pieces, options);
  const candidates = byShare(finder.find({ from: 0, to: stations.steps }, least), finder.lapping, stations);
  if (candidates.length === 0) return [];
  const matcher = new Matcher(radius);
  const found: Overlap[] = [];
  // Lanes bound a share from above, so the search can end at the first curve that cannot make the list.
  for (const { slot, lanes, most } of candidates) {
    if (most < minShare || most < (found[k - 1]?.share ?? 0)) break;
    const curve = pieces.curve(slot);
    const shared = new SharedStretches(stations, least, matcher, options.clockOf?.(slot));
    if (finder.lapping.has(slot)) shareLaps(curve, stations, least, options.either ?? false, shared);
    for (const lane of lanes.sort(longestFirst)) shared.add(lane);
    const stretches = shared.list();
    const overlap = stretches.length > 0 && summed(slot, curve, stretches, stations);
    if (!overlap || overlap.share < minShare) continue;
    found.splice(found.findLastIndex((other) => byRank(other, overlap) < 0) + 1, 0, overlap);
  }
  return found.slice(0, k);
}

const byRank = (a: Overlap, b: Overlap) => b.share - a.share || a.slot - b.slot;

const longestFirst = (a: Lane, b: Lane) => b.to - b.from - (a.to - a.from) || +a.reversed - +b.reversed;

/** Each curve's lanes, with the most of the query that it can share, largest first. */
function byShare(all: readonly Lane[], lapping: ReadonlySet<number>, stations: Stations) {
  const bySlot = new Map([...lapping].map((slot): [number, Lane[]] => [slot, []]));
  for (const lane of all) bySlot.set(lane.slot, [...(bySlot.get(lane.slot) ?? []), lane]);
  const mostIn = (lanes: Lane[]) =>
    shareOf(
      lanes.map((lane) => stations.spanOf(lane)),
      stations.ruler,
    );
  return Array.from(bySlot, ([slot, lanes]) => ({ slot, lanes, most: lapping.has(slot) ? 1 : mostIn(lanes) })).sort(
    (a, b) => b.most - a.most,
  );
}

function summed(slot: number, curve: Curve, stretches: SharedStretch[], { ruler, radius }: Stations): Overlap {
  const share = shareOf(
    stretches.map(({ querySpan }) => querySpan),
    ruler,
  );
  const curveShare = shareOf(
    stretches.map(({ span }) => span),
    new Ruler(curve, radius),
  );
  return { slot, length: share * ruler.total, share, curveShare, stretches };
}

/** It is rounded, so that equal shares tie and a whole curve gives exactly 1. A curve with no length is all shared. */
function shareOf(spans: readonly Span[], ruler: Ruler): number {
  return ruler.total > 0 ? Math.round((1e12 * ruler.lengthOf(spans)) / ruler.total) / 1e12 : 1;
}
