// The part of a search for sections that can be shared out: each curve's merit, and its company.
import { arcLength, type Curve, type PieceIndex, type Span } from '@frechet-search/geometry';
import { type Company, CompanyFinder } from './company.js';
import type { Lane } from './lane.js';
import { RADII_IN_A_STRETCH, type SharingOptions } from './overlaps.js';
import { Ruler } from './ruler.js';
import { type Range, Stations } from './stations.js';

/** What a {@link Surveyor} takes. */
export interface SurveyOptions extends Pick<SharingOptions, 'minLength' | 'either'> {
  /** The edges of a curve that were not recorded, by their first vertices and in order. They add to no section's length. */
  readonly gapsOf?: (slot: number) => readonly number[];
}

/** A curve to look at, and its stretches that lanes have followed already. */
export interface Errand {
  readonly slot: number;
  readonly followed: readonly Span[];
  /** Whether earlier sections lie between what is left, so that a range needs no margins. */
  readonly isGleaning: boolean;
}

/** A lane as plain data, without its curve. */
type PlainLane = Pick<Lane, 'slot' | 'reversed' | 'from' | 'lows' | 'highs'>;

/** What was found on a curve. It follows from the ranges that were fresh. */
export interface Findings {
  readonly fresh: Range[];
  readonly companies: (Omit<Company, 'lanes'> & { readonly lanes: PlainLane[] })[];
}

/** A curve that is twice as jittery as another must be this power of two longer to go before it. */
const JITTER_WEIGHT = 4;

/** Does the tasks of `searchSections` on one thread. */
export class Surveyor {
  readonly #pieces: PieceIndex;
  readonly #curves: ReadonlyMap<number, Curve>;
  readonly #radius: number;
  readonly #options: SurveyOptions;

  constructor(pieces: PieceIndex, curves: ReadonlyMap<number, Curve>, radius: number, options: SurveyOptions = {}) {
    this.#pieces = pieces;
    this.#curves = curves;
    this.#radius = radius;
    this.#options = options;
  }

  /** A good reference is long, and has little jitter, since each stray fix cuts the lanes. */
  meritOf(slot: number): number {
    const curve = this.#curves.get(slot) as Curve;
    const { total } = new Ruler(curve, this.#radius, this.#options.gapsOf?.(slot));
    return total && total * (total / arcLength(curve)) ** JITTER_WEIGHT;
  }

  /** The company of each part of a curve that no lane has followed. */
  survey(errand: Errand): Findings {
    const { slot, isGleaning } = errand;
    const { either, gapsOf, minLength = RADII_IN_A_STRETCH * this.#radius } = this.#options;
    const stations = new Stations(this.#curves.get(slot) as Curve, this.#radius, gapsOf?.(slot));
    const least = stations.stepsIn(minLength);
    const findings: Findings = { fresh: freshRanges(stations, least, errand), companies: [] };
    if (findings.fresh.length === 0) return findings;
    const finder = new CompanyFinder(slot, stations, this.#pieces, { either, accept: (one) => this.#curves.has(one) });
    const withMargins = (core: Range) => (isGleaning ? core : widened(core, least, stations.steps));
    const half = Math.ceil(least / 2);
    for (let left = findings.fresh; left.length > 0;) {
      const company = finder.find(left[0], half, withMargins);
      const lanes = company.lanes.map(({ slot: its, reversed, from, lows, highs }) => ({
        slot: its,
        reversed,
        from,
        lows,
        highs,
      }));
      findings.companies.push({ ...company, lanes });
      // The curve's own later laps are lanes too.
      const own = company.lanes.filter((lane) => lane.slot === slot).map((lane) => followedBy(lane, company.core));
      const rest = [{ from: company.core.to, to: left[0].to }, ...left.slice(1)];
      left = rest.flatMap((range) => unfollowed(stations, range, own, isGleaning ? least : half));
    }
    return findings;
  }
}

/** The ranges of a curve that are worth a look. `least` is the fewest steps in a section. */
export function freshRanges(stations: Stations, least: number, { followed, isGleaning }: Errand): Range[] {
  if (least > stations.steps) return [];
  return unfollowed(stations, { from: 0, to: stations.steps }, followed, isGleaning ? least : Math.ceil(least / 2));
}

/** The stretch of a lane's curve that needs no look of its own. In the margins, not all who go there were looked for. */
export function followedBy(lane: Lane, core: Range): Span {
  const from = Math.min(lane.to, Math.max(lane.from, core.from));
  return lane.boundsOf({ from, to: Math.max(from, Math.min(lane.to, core.to)) });
}

/** The parts of a range, of `least` steps or more, that none of some stretches covers. */
function unfollowed({ positions }: Stations, whole: Range, followed: readonly Span[], least: number): Range[] {
  const ranges: Range[] = [];
  let { from } = whole;
  for (const [start, end] of followed.toSorted((a, b) => a[0] - b[0])) {
    let to = from;
    while (to < whole.to && positions[to] < start) to++;
    ranges.push({ from, to });
    while (from < whole.to && positions[from + 1] <= end) from++;
  }
  return [...ranges, { from, to: whole.to }].filter(({ from: first, to }) => to - first >= least);
}

/** A section may run on into what other references have, so a reference takes as much again on either side. */
function widened({ from, to }: Range, least: number, steps: number): Range {
  const margin = Math.max(to - from, 2 * least);
  return { from: Math.max(0, from - margin), to: Math.min(steps, to + margin) };
}
