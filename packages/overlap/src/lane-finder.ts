import { type PieceIndex, ROUND, spend } from '@frechet-search/geometry';
import { GrowingLane, type Lane } from './lane.js';
import type { Range, Stations } from './stations.js';
import { Tracer } from './tracer.js';
import { type Visit, VisitFinder } from './visit-finder.js';

/** Which curves to look at, and which way they may run. */
export interface LaneOptions {
  /** Only slots for which this is true are looked at. */
  readonly accept?: (slot: number) => boolean;
  /** Whether a curve may also run the other way. */
  readonly either?: boolean;
}

/** A curve with more visits than this to one station counts as lapping. */
const MOST_VISITS = 8;

const NO_LANES: readonly GrowingLane[] = [];

/** Finds the lanes along one curve's stations, from an index of the other curves' pieces. */
export class LaneFinder {
  /** The slots of the curves that visit one station too often to follow each visit. They get no lanes. */
  readonly lapping = new Set<number>();
  readonly #options: LaneOptions;
  readonly #visits: VisitFinder;
  readonly #tracer: Tracer;

  constructor(stations: Stations, pieces: PieceIndex, options: LaneOptions) {
    this.#options = options;
    this.#visits = new VisitFinder(stations, pieces);
    this.#tracer = new Tracer(stations);
  }

  /**
   * Lanes that hold every match of `least` steps or more within a range, by slot. Such a match has one of every `least`
   * stations, so the index is asked only at those. Each visit there is followed both ways, as far as the next of them.
   */
  find(range: Range, least: number): Lane[] {
    const { lapping } = this;
    const accept = (slot: number) => !lapping.has(slot) && (this.#options.accept?.(slot) ?? true);
    const ended: Lane[] = [];
    /** The lanes that have come as far as the station, by slot. */
    let open = new Map<number, readonly GrowingLane[]>();
    for (let station = range.from; station <= range.to; station += least) {
      spend(ROUND);
      const around = { from: Math.max(range.from, station - least + 1), to: Math.min(range.to, station + least) };
      const visits = this.#visits.visitsTo(station, accept);
      for (const [at, visit] of visits.entries()) {
        if (visits[at + MOST_VISITS]?.slot === visit.slot) lapping.add(visit.slot);
        if (lapping.has(visit.slot)) continue;
        for (let way = 0; way < (this.#options.either ? 2 : 1); way++) {
          this.#tracer.follow(visit, station, around, way > 0);
          const lanes = open.get(visit.slot) ?? NO_LANES;
          const joined = this.#joined(lanes, visit, station, way > 0, least);
          if (joined !== lanes) open.set(visit.slot, joined);
        }
      }
      open = goingOn(open, station + least, ended);
    }
    goingOn(open, Infinity, ended);
    return ended.filter(({ slot, from, to }) => to - from >= least && !lapping.has(slot)).sort(inOrder);
  }

  /** One curve's lanes with the trail, which becomes part of those that lead to its visit. A short trail alone is dropped. */
  #joined(
    lanes: readonly GrowingLane[],
    visit: Visit,
    station: number,
    reversed: boolean,
    least: number,
  ): readonly GrowingLane[] {
    const trail = this.#tracer;
    const leading = lanes.filter((lane) => lane.reversed === reversed && lane.meets(station, visit.low, visit.high));
    if (leading.length === 0 && trail.to - trail.from < least) return lanes;
    if (leading.length === 1 && leading[0].from <= trail.from) {
      leading[0].absorb(trail.from, trail, trail.from, trail.to);
      return lanes;
    }
    const own = new GrowingLane(visit.slot, visit.curve, reversed, trail.from, [], []);
    own.absorb(trail.from, trail, trail.from, trail.to);
    if (leading.length === 0) return [...lanes, own];
    const from = leading.reduce((first, lane) => Math.min(first, lane.from), trail.from);
    const whole = new GrowingLane(visit.slot, visit.curve, reversed, from, [], []);
    for (const lane of [...leading, own].sort((a, b) => a.from - b.from))
      whole.absorb(lane.from, lane, 0, lane.to - lane.from);
    return [...lanes.filter((lane) => !leading.includes(lane)), whole];
  }
}

/** The order of lanes, which does not depend on how they were found. */
export const inOrder = (a: Lane, b: Lane): number =>
  a.slot - b.slot || a.from - b.from || a.lows[0] - b.lows[0] || +a.reversed - +b.reversed;

/** The lanes that reach a station. The others are added to `ended`. */
function goingOn(open: ReadonlyMap<number, readonly GrowingLane[]>, station: number, ended: Lane[]) {
  const left = new Map<number, readonly GrowingLane[]>();
  for (const [slot, lanes] of open) {
    const before = ended.length;
    for (const lane of lanes) if (lane.to < station) ended.push(lane);
    if (ended.length === before) left.set(slot, lanes);
    else if (ended.length - before < lanes.length)
      left.set(
        slot,
        lanes.filter(({ to }) => to >= station),
      );
  }
  return left;
}
