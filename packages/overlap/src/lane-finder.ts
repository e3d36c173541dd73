import { type PieceIndex, ROUND, spend } from '@frechet-search/geometry';
import { Follower } from './follower.js';
import { Lane } from './lane.js';
import type { Range, Stations } from './stations.js';
import { type Visit, VisitFinder } from './visit-finder.js';

/** Which curves to look at, and which way they may run. */
export interface LaneOptions {
  /** Only slots for which this is true are looked at. */
  readonly accept?: (slot: number) => boolean;
  /** Whether a curve may also run the other way. */
  readonly either?: boolean;
}

const NO_LANES: readonly Lane[] = [];

/** Finds the lanes along one curve's stations, from an index of the other curves' pieces. */
export class LaneFinder {
  readonly #stations: Stations;
  readonly #options: LaneOptions;
  readonly #visits: VisitFinder;
  readonly #follower: Follower;
  /** For each station, its swing backwards and forwards, or 0 until that is needed. */
  readonly #swings: Float64Array;
  /** The bounds through the last visit that was followed, by station. Most such trails never become a lane. */
  readonly #trail: { from: number; to: number; readonly lows: Float64Array; readonly highs: Float64Array };

  constructor(stations: Stations, pieces: PieceIndex, options: LaneOptions) {
    const { length } = stations.positions;
    this.#stations = stations;
    this.#options = options;
    this.#visits = new VisitFinder(stations, pieces);
    this.#follower = new Follower(stations);
    this.#swings = new Float64Array(2 * length);
    this.#trail = { from: 0, to: 0, lows: new Float64Array(length), highs: new Float64Array(length) };
  }

  /**
   * Lanes that hold every match of `least` steps or more within a range, by slot. Such a match has one of every `least`
   * stations, so the index is asked only at those. Each visit there is followed both ways, as far as the next of them.
   */
  find(range: Range, least: number): Lane[] {
    const ended: Lane[] = [];
    /** The lanes that have come as far as the station, by slot. */
    let open = new Map<number, readonly Lane[]>();
    for (let station = range.from; station <= range.to; station += least) {
      spend(ROUND);
      const around = { from: Math.max(range.from, station - least + 1), to: Math.min(range.to, station + least) };
      for (const visit of this.#visits.visitsTo(station, this.#options.accept)) {
        for (let way = 0; way < (this.#options.either ? 2 : 1); way++) {
          this.#follow(visit, station, around, way > 0);
          const lanes = open.get(visit.slot) ?? NO_LANES;
          const joined = this.#joined(lanes, visit, station, way > 0, least);
          if (joined !== lanes) open.set(visit.slot, joined);
        }
      }
      open = goingOn(open, station + least, ended);
    }
    goingOn(open, Infinity, ended);
    return ended.filter(({ from, to }) => to - from >= least).sort(inOrder);
  }

  #follow({ curve, low, high }: Visit, station: number, around: Range, reversed: boolean) {
    const trail = this.#trail;
    const { lows, highs } = trail;
    lows[station] = low;
    highs[station] = high;
    for (let step = -1; step <= 1; step += 2) {
      const follower = this.#follower.start(curve, low, high, reversed ? -step : step);
      const end = step < 0 ? around.from : around.to;
      let at = station;
      while (at !== end && follower.advance(at, at + step, this.#swing(at, step))) {
        at += step;
        lows[at] = follower.low;
        highs[at] = follower.high;
      }
      if (step < 0) trail.from = at;
      else trail.to = at;
    }
  }

  #swing(station: number, step: number): number {
    return (this.#swings[2 * station + (step > 0 ? 1 : 0)] ||= this.#stations.swing(station, station + step));
  }

  /** One curve's lanes with the trail, which becomes part of those that lead to its visit. A short trail alone is dropped. */
  #joined(lanes: readonly Lane[], visit: Visit, station: number, reversed: boolean, least: number): readonly Lane[] {
    const trail = this.#trail;
    const leading = lanes.filter((lane) => lane.reversed === reversed && lane.meets(station, visit.low, visit.high));
    if (leading.length === 0 && trail.to - trail.from < least) return lanes;
    if (leading.length === 1 && leading[0].from <= trail.from) {
      leading[0].absorb(trail.from, trail, trail.from, trail.to);
      return lanes;
    }
    const from = leading.reduce((first, lane) => Math.min(first, lane.from), trail.from);
    const whole = new Lane(visit.slot, visit.curve, reversed, from, [], []);
    const own = new Lane(visit.slot, visit.curve, reversed, trail.from, [], []);
    own.absorb(trail.from, trail, trail.from, trail.to);
    if (leading.length === 0) return [...lanes, own];
    for (const lane of [...leading, own].sort((a, b) => a.from - b.from))
      whole.absorb(lane.from, lane, 0, lane.to - lane.from);
    return [...lanes.filter((lane) => !leading.includes(lane)), whole];
  }
}

/** The order of lanes, which does not depend on how they were found. */
export const inOrder = (a: Lane, b: Lane): number =>
  a.slot - b.slot || a.from - b.from || a.lows[0] - b.lows[0] || +a.reversed - +b.reversed;

/** The lanes that reach a station. The others are added to `ended`. */
function goingOn(open: ReadonlyMap<number, readonly Lane[]>, station: number, ended: Lane[]) {
  const left = new Map<number, readonly Lane[]>();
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
