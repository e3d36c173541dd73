import type { Span } from '@frechet-search/geometry';
import { type BusyRange, busiestRange, type Traffic } from './busiest-range.js';
import type { Claims } from './claims.js';
import { Lane } from './lane.js';
import type { Reference } from './references.js';
import type { Range } from './stations.js';

/** A part of a lane that no section has taken. */
export interface Part extends Traffic {
  readonly lane: Lane;
  /** Whether it is known to match. */
  readonly isProved: boolean;
  /** How many of its curve's claims it has been held against. */
  seen: number;
}

/** What is left of a reference, as sections take stretches of its own curve and of those along it. */
export class OpenReference {
  readonly reference: Reference;
  #parts: Part[];
  /** The reference's own curve, as the one lane that is exact. */
  readonly #own: Lane;
  readonly #lastEnds: Int32Array;

  constructor(reference: Reference) {
    const { slot, stations, range, lanes } = (this.reference = reference);
    const positions = [...stations.positions.subarray(range.from, range.to + 1)];
    const isItself = (lane: Lane) =>
      lane.slot === slot &&
      !lane.reversed &&
      [lane.from, lane.to].every((at) => lane.meets(at, stations.positions[at], stations.positions[at]));
    const others = lanes.filter((lane) => !isItself(lane));
    this.#own = new Lane(slot, stations.curve, false, range.from, positions, positions);
    this.#parts = [this.#own, ...others].map((lane) => ({
      slot: lane.slot,
      lane,
      from: lane.from,
      to: lane.to,
      isProved: false,
      seen: 0,
    }));
    this.#lastEnds = lastEnds(
      reference,
      others.filter((lane) => lane.slot === slot),
    );
  }

  /** The steps in all parts, as a measure of the work that is left. */
  get size(): number {
    return this.#parts.reduce((sum, { from, to }) => sum + to - from, 0);
  }

  /** The best section that seems to be left, once the newest claims are taken away. */
  best(claims: Claims, minCurves: number): BusyRange | undefined {
    const { least, range } = this.reference;
    this.#parts = this.#parts.flatMap((part) => this.#unclaimed(part, claims.of(part.slot)));
    const lastEnd = (from: number) => Math.max(from + least, this.#lastEnds[from - range.from]);
    return this.#parts
      .filter(({ lane }) => lane === this.#own)
      .flatMap((own) => busiestRange(own, this.#parts, { least, minCurves, lastEnd }) ?? [])
      .sort((a, b) => b.score - a.score)[0];
  }

  /** The parts, other than the reference's own, that cover a range. */
  partsOver({ from, to }: Range): Part[] {
    return this.#parts.filter((part) => part.lane !== this.#own && part.from <= from && part.to >= to);
  }

  /** Puts some ranges of each of these parts in its place. They count as proved. */
  narrow(ranges: ReadonlyMap<Part, readonly Range[]>): void {
    this.#parts = this.#parts.flatMap((part) => {
      const kept = ranges.get(part);
      return kept ? this.#cut({ ...part, isProved: true }, kept) : part;
    });
  }

  #unclaimed(part: Part, claims: readonly Span[]): Part | Part[] {
    if (part.seen === claims.length) return part;
    const { lane } = part;
    const [low, high] = lane.boundsOf(part);
    const fresh = claims.slice(part.seen).filter(([start, end]) => start < high && end > low);
    part.seen = claims.length;
    if (fresh.length === 0) return part;
    const ranges: Range[] = [];
    let from = part.from;
    for (let station = from; station < part.to; station++) {
      const [here, next] = [lane.middleAt(station), lane.middleAt(station + 1)];
      if (!fresh.some(([start, end]) => start < Math.max(here, next) && end > Math.min(here, next))) continue;
      if (station > from) ranges.push({ from, to: station });
      from = station + 1;
    }
    return this.#cut(part, [...ranges, { from, to: part.to }]);
  }

  #cut(part: Part, ranges: readonly Range[]): Part[] {
    return ranges
      .filter(({ from, to }) => to - from >= this.reference.least)
      .map(({ from, to }) => ({ ...part, from, to }));
  }
}

/** For each station, the last at which a section from there can end before the curve goes over the same way again. */
function lastEnds({ stations: { positions }, range }: Reference, ownLanes: readonly Lane[]): Int32Array {
  const ends = new Int32Array(range.to - range.from + 1);
  for (let station = range.to, end = range.to; station >= range.from; station--) {
    for (const lane of ownLanes) {
      // Beyond the lane's stations this is NaN, and changes nothing.
      const again = lane.middleAt(station);
      while (again > positions[station] && positions[end] > again) end--;
    }
    ends[station - range.from] = end;
  }
  return ends;
}
