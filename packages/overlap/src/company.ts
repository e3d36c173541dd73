// The lanes for sections. They promise less than those for overlaps, and so each curve is followed only once.
import { type PieceIndex, ROUND, spend } from '@frechet-search/geometry';
import type { Lane } from './lane.js';
import { inOrder, type LaneOptions } from './lane-finder.js';
import type { Range, Stations } from './stations.js';
import { type GoesOn, Tracer } from './tracer.js';
import { type Visit, VisitFinder } from './visit-finder.js';

/** The curves that go along a range of another. */
export interface Company {
  /** The range that was looked at, and that with its margins, over which the lanes go on. */
  readonly core: Range;
  readonly range: Range;
  readonly lanes: Lane[];
}

/** Finds the company of one curve, range by range. */
export class CompanyFinder {
  readonly #visits: VisitFinder;
  readonly #tracer: Tracer;

  constructor(
    private readonly slot: number,
    private readonly stations: Stations,
    pieces: PieceIndex,
    private readonly options: LaneOptions,
  ) {
    this.#visits = new VisitFinder(stations, pieces);
    this.#tracer = new Tracer(stations);
  }

  /**
   * The lanes of `least` steps or more that meet a range. Where the curve goes round and round, the range ends after two
   * laps. They hold every section, and each further lap would have a lane for every other.
   */
  find(whole: Range, least: number, withMargins: (core: Range) => Range): Company {
    const { accept, either } = this.options;
    const bySlot = new Map<number, Lane[]>();
    let core = whole;
    for (let station = core.from; station <= core.to; station += least) {
      spend(ROUND);
      const visits = this.#visits.visitsTo(station, accept, (slot, edge) => edgeAfter(bySlot.get(slot), station, edge));
      core = { from: core.from, to: Math.min(core.to, this.#afterTwoLaps(station, visits, least)) };
      const range = withMargins(core);
      // A lane that came from farther back would have been found at the station before.
      const within = station === core.from ? range : { from: station - least + 1, to: range.to };
      for (const visit of visits) {
        const known = bySlot.get(visit.slot);
        if (known?.some((lane) => lane.meets(station, visit.low, visit.high))) continue;
        for (const reversed of either ? BOTH_WAYS : FORWARDS) {
          if (this.#tracer.follow(visit, station, within, reversed, known && apartFrom(known, reversed)) < least)
            continue;
          if (!bySlot.has(visit.slot)) bySlot.set(visit.slot, []);
          bySlot.get(visit.slot)?.push(this.#tracer.lane(visit, reversed));
        }
      }
    }
    return { core, range: withMargins(core), lanes: [...bySlot.values()].flat().sort(inOrder) };
  }

  /** The station that is twice as far on as the curve's next run along the way from here, or Infinity. */
  #afterTwoLaps(station: number, visits: readonly Visit[], least: number): number {
    const { positions, ruler, steps, stepLength } = this.stations;
    const ahead = { from: station, to: Math.min(steps, station + least) };
    const again = visits.find(
      (visit) =>
        visit.slot === this.slot &&
        visit.low > positions[station] &&
        this.#tracer.follow(visit, station, ahead, false) >= least,
    );
    if (!again) return Infinity;
    return station + 2 * Math.max(2 * least, Math.ceil(ruler.lengthAt(again.high) / stepLength) - station);
  }
}

const FORWARDS = [false];
const BOTH_WAYS = [false, true];

/** A trail ends where it runs into a lane of its curve, which would otherwise count as two passes. */
function apartFrom(lanes: readonly Lane[], reversed: boolean): GoesOn {
  return (station, low, high) => !lanes.some((lane) => lane.reversed === reversed && lane.meets(station, low, high));
}

/** The first edge from one on that is not where a lane has its curve at a station. */
function edgeAfter(lanes: readonly Lane[] | undefined, station: number, edge: number): number {
  const lane = lanes?.find((one) => one.meets(station, edge, edge + 1));
  return lane ? Math.floor(lane.highs[station - lane.from]) + 1 : edge;
}
