import { type Curve, enterBall, type PieceIndex, ROUND, type Span, spend } from '@frechet-search/geometry';
import { Follower, PADDING } from './follower.js';
import { Lane } from './lane.js';
import type { Range, Stations } from './stations.js';

/** Which curves to look at, and which way they may run. */
export interface LaneOptions {
  /** Only slots for which this is true are looked at. */
  readonly accept?: (slot: number) => boolean;
  /** Whether a curve may also run the other way. */
  readonly either?: boolean;
}

/** A stay of a curve near a station. Jitter at the edge of the radius does not end it. */
interface Visit {
  readonly slot: number;
  readonly curve: Curve;
  readonly span: Span;
}

/** Finds the lanes along one curve's stations, from an index of the other curves' pieces. */
export class LaneFinder {
  readonly #stations: Stations;
  readonly #pieces: PieceIndex;
  readonly #options: LaneOptions;
  readonly #follower: Follower;
  /** For each station, its swing backwards and forwards, or 0 until that is needed. */
  readonly #swings: Float64Array;

  constructor(stations: Stations, pieces: PieceIndex, options: LaneOptions) {
    this.#stations = stations;
    this.#pieces = pieces;
    this.#options = options;
    this.#follower = new Follower(stations);
    this.#swings = new Float64Array(2 * stations.positions.length);
  }

  /**
   * Lanes that hold every match of `least` steps or more within a range. Such a match has one of every `least` stations,
   * so the index is asked only at those. Each visit there is followed both ways, as far as the next of them.
   */
  find(range: Range, least: number): Lane[] {
    const bySlot = new Map<number, Lane[]>();
    for (let station = range.from; station <= range.to; station += least) {
      spend(ROUND);
      const around = { from: Math.max(range.from, station - least + 1), to: Math.min(range.to, station + least) };
      for (const visit of this.#visitsTo(station)) {
        for (const reversed of this.#options.either ? [false, true] : [false]) {
          const lane = this.#laneThrough(visit, station, around, reversed);
          bySlot.set(visit.slot, joined(bySlot.get(visit.slot) ?? [], lane, station, visit.span, least));
        }
      }
    }
    return [...bySlot.values()].flat().filter(({ from, to }) => to - from >= least);
  }

  #laneThrough(visit: Visit, station: number, around: Range, reversed: boolean): Lane {
    const [lows, highs] = [[visit.span[0]], [visit.span[1]]];
    const follow = (step: number, end: number) => {
      const follower = this.#follower.start(visit.curve, visit.span, reversed ? -step : step);
      for (let at = station; at !== end && follower.advance(at, at + step, this.#swing(at, step)); at += step) {
        lows.push(follower.low);
        highs.push(follower.high);
      }
    };
    follow(-1, around.from);
    const from = station + 1 - lows.reverse().length;
    highs.reverse();
    follow(1, around.to);
    return new Lane(visit.slot, visit.curve, reversed, from, lows, highs);
  }

  #swing(station: number, step: number): number {
    return (this.#swings[2 * station + (step > 0 ? 1 : 0)] ||= this.#stations.swing(station, station + step));
  }

  /** Each curve's visits come in the order in which it makes them. */
  #visitsTo(station: number): Visit[] {
    const { radius } = this.#stations;
    const visits: Visit[] = [];
    for (const { slot, curve, edge } of this.#edgesNear(station)) {
      const last = visits.at(-1);
      if (last?.slot === slot && edge <= last.span[1]) continue;
      // The stay lasts until the curve is two radii away.
      const follower = this.#follower.start(curve, [edge, edge], 1);
      follower.advance(station, station, radius);
      visits.push({ slot, curve, span: [follower.low, follower.high] });
    }
    return visits;
  }

  /** The edges within the radius of a station, by slot and then in order. Of several in a row, the first will do. */
  #edgesNear(station: number) {
    const {
      points,
      curve: { dimension },
    } = this.#stations;
    const { accept } = this.#options;
    const radius = this.#stations.radius * PADDING;
    const point = points.subarray(station * dimension, (station + 1) * dimension);
    const found: { slot: number; curve: Curve; edge: number }[] = [];
    this.#pieces.near(Float64Array.of(...point, ...point), radius, (coordinates, first, last, slot) => {
      let wasNear = false;
      for (let start = first; start < last || start === first; start += dimension) {
        const isNear =
          enterBall(coordinates, start, Math.min(last, start + dimension), point, 0, dimension, radius) <= 1;
        if (isNear && !wasNear) found.push({ slot, curve: { dimension, coordinates }, edge: start / dimension });
        wasNear =
          isNear && enterBall(coordinates, start + dimension, start + dimension, point, 0, dimension, radius) <= 1;
      }
      return false;
    });
    // Only now, since the caller's test may search the pieces too.
    return found.filter(({ slot }) => !accept || accept(slot)).sort((a, b) => a.slot - b.slot || a.edge - b.edge);
  }
}

/** One curve's lanes with a new one, which becomes part of those that lead to its visit. Short ones that ended go. */
function joined(lanes: readonly Lane[], lane: Lane, station: number, visit: Span, least: number): Lane[] {
  const leadsThere = (other: Lane) => other.reversed === lane.reversed && other.meets(station, visit);
  const [first, ...rest] = [...lanes.filter(leadsThere), lane].sort((a, b) => a.from - b.from);
  const others = lanes.filter((other) => !leadsThere(other) && (other.to >= station || other.to - other.from >= least));
  for (const other of rest) first.absorb(other);
  return [...others, first];
}
