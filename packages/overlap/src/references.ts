import { arcLength, type Curve, type PieceIndex } from '@frechet-search/geometry';
import type { Claims } from './claims.js';
import type { Lane } from './lane.js';
import { LaneFinder, type LaneOptions } from './lane-finder.js';
import { Ruler } from './ruler.js';
import { type Range, Stations } from './stations.js';

/** A part of a curve from which sections are cut, with the lanes of all curves along it. */
export interface Reference {
  readonly slot: number;
  readonly stations: Stations;
  readonly range: Range;
  /** The fewest steps in a section. */
  readonly least: number;
  readonly lanes: readonly Lane[];
}

/** What a search for sections is asked for. */
export interface Survey extends LaneOptions {
  readonly radius: number;
  readonly minLength: number;
  readonly minCurves: number;
  readonly gapsOf?: (slot: number) => readonly number[];
}

/** A curve that is twice as jittery as another must be this power of two longer to go before it. */
const JITTER_WEIGHT = 4;

/** The slots of curves, the best references first: long, and with little jitter, since each stray fix cuts the lanes. */
export function inOrderOfMerit(curves: ReadonlyMap<number, Curve>, { radius, gapsOf }: Survey): [number, Curve][] {
  const meritOf = ([slot, curve]: [number, Curve]) => {
    const { total } = new Ruler(curve, radius, gapsOf?.(slot));
    return total && total * (total / arcLength(curve)) ** JITTER_WEIGHT;
  };
  return Array.from(curves, (entry) => ({ entry, merit: meritOf(entry) }))
    .sort((a, b) => b.merit - a.merit)
    .map(({ entry }) => entry);
}

/** What one round of the search goes by. */
export interface Round {
  /** What needs no reference. Lanes are added to it. */
  readonly followed: Claims;
  /** Whether earlier sections lie between what is left, so that a reference need not reach beyond its own part. */
  readonly isGleaning: boolean;
  readonly onCurve: () => void;
}

/**
 * Parts of curves that between them run along every busy way. Each curve in turn adds only what no lane so far has
 * followed. So their length grows with the network of ways, and not with the number of curves on it.
 */
export function findReferences(
  pieces: PieceIndex,
  curves: readonly [number, Curve][],
  survey: Survey,
  round: Round,
): Reference[] {
  return curves.flatMap(([slot, curve]) => {
    const stations = new Stations(curve, survey.radius, survey.gapsOf?.(slot));
    const references = referencesOn(slot, stations, pieces, round, survey);
    round.onCurve();
    return references;
  });
}

function referencesOn(
  slot: number,
  stations: Stations,
  pieces: PieceIndex,
  { followed, isGleaning }: Round,
  survey: Survey,
): Reference[] {
  const least = stations.stepsIn(survey.minLength);
  const half = Math.ceil(least / 2);
  const fresh = least <= stations.steps ? unfollowed(stations, followed, slot, isGleaning ? least : half) : [];
  if (fresh.length === 0) return [];
  const finder = new LaneFinder(stations, pieces, survey);
  const parts: { range: Range; lanes?: Lane[] }[] = [];
  for (const range of fresh) {
    // A lonely street beside a busy one must not cost a look at all who use the busy one.
    const company = finder.find(range, half);
    for (const lane of company) followed.add(lane.slot, lane.boundsOf(lane));
    if (new Set(company.map((lane) => lane.slot)).size < survey.minCurves) continue;
    let wide = isGleaning ? range : widened(range, least, stations.steps);
    for (let last; (last = parts.at(-1)?.range) && last.to >= wide.from; parts.pop())
      wide = { from: Math.min(last.from, wide.from), to: Math.max(last.to, wide.to) };
    const isWider = wide.from < range.from || wide.to > range.to;
    parts.push({ range: wide, lanes: isWider ? undefined : company.filter(({ from, to }) => to - from >= least) });
  }
  return parts.map(({ range, lanes = finder.find(range, least) }) => ({ slot, stations, range, least, lanes }));
}

/** The ranges of `least` steps or more on a curve that no lane has followed. */
function unfollowed({ positions, steps }: Stations, followed: Claims, slot: number, least: number): Range[] {
  const ranges: Range[] = [];
  let from = 0;
  for (const [start, end] of followed.of(slot).toSorted((a, b) => a[0] - b[0])) {
    let to = from;
    while (to < steps && positions[to] < start) to++;
    ranges.push({ from, to });
    while (from < steps && positions[from + 1] <= end) from++;
  }
  return [...ranges, { from, to: steps }].filter(({ from, to }) => to - from >= least);
}

/** A section may run on into what other references have, so a reference takes as much again on either side. */
function widened({ from, to }: Range, least: number, steps: number): Range {
  const margin = Math.max(to - from, 2 * least);
  return { from: Math.max(0, from - margin), to: Math.min(steps, to + margin) };
}
