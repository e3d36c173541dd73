import { Arena } from '@frechet-search/memory';
import { Follower } from './follower.js';
import { Lane } from './lane.js';
import type { Range, Stations } from './stations.js';
import type { Visit } from './visit-finder.js';

/** Tells, step by step, whether to follow a curve any farther. It gets the station reached, and the bounds there. */
export type GoesOn = (station: number, low: number, high: number) => boolean;

/** Follows visits both ways along one curve's stations. It holds the last trail, since most never become a lane. */
export class Tracer implements Range {
  from = 0;
  to = 0;
  /** The trail's bounds, by station. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly #stations: Stations;
  readonly #follower: Follower;
  /** For each station, its swing backwards and forwards, or 0 until that is needed. */
  readonly #swings: Float64Array;
  readonly #kept = new Arena();

  constructor(stations: Stations) {
    const { length } = stations.positions;
    this.#stations = stations;
    this.#follower = new Follower(stations);
    this.#swings = new Float64Array(2 * length);
    this.lows = new Float64Array(length);
    this.highs = new Float64Array(length);
  }

  /** Finds bounds on every match through a visit to a station, within a range. Returns the trail's steps. */
  follow({ curve, low, high }: Visit, station: number, within: Range, reversed: boolean, goesOn?: GoesOn): number {
    const { lows, highs } = this;
    lows[station] = low;
    highs[station] = high;
    for (let step = -1; step <= 1; step += 2) {
      const follower = this.#follower.start(curve, low, high, reversed ? -step : step);
      const end = step < 0 ? within.from : within.to;
      let at = station;
      while (
        at !== end &&
        (!goesOn || goesOn(at, lows[at], highs[at])) &&
        follower.advance(at, at + step, this.#swing(at, step))
      ) {
        at += step;
        lows[at] = follower.low;
        highs[at] = follower.high;
      }
      if (step < 0) this.from = at;
      else this.to = at;
    }
    return this.to - this.from;
  }

  /** The last trail, to keep. */
  lane({ slot, curve }: Visit, reversed: boolean): Lane {
    const keep = (bounds: Float64Array) => this.#kept.view(this.#kept.store(bounds.subarray(this.from, this.to + 1)));
    return new Lane(slot, curve, reversed, this.from, keep(this.lows), keep(this.highs));
  }

  #swing(station: number, step: number): number {
    return (this.#swings[2 * station + (step > 0 ? 1 : 0)] ||= this.#stations.swing(station, station + step));
  }
}
