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

/** A range of a reference that no section has taken, and what is left of the lanes along it. */
export class OpenReference {
  /** The range, as a part of the one lane that is exact. */
  readonly #own: Part;
  #parts: Part[];
  readonly #lastEnds: Int32Array;
  /** The best section, unless the parts have changed since it was worked out. */
  #known: { readonly best: BusyRange | undefined } | undefined;

  private constructor(
    readonly reference: Reference,
    own: Part,
    parts: Part[],
    ends: Int32Array,
  ) {
    this.#own = own;
    this.#parts = parts;
    this.#lastEnds = ends;
  }

  /** All of a reference. */
  static of(reference: Reference): OpenReference {
    const { slot, stations, range, lanes } = reference;
    const positions = stations.positions.subarray(range.from, range.to + 1);
    const isItself = (lane: Lane) =>
      lane.slot === slot &&
      !lane.reversed &&
      [lane.from, lane.to].every((at) => lane.meets(at, stations.positions[at], stations.positions[at]));
    const others = lanes.filter((lane) => !isItself(lane));
    const whole = (lane: Lane): Part => ({
      slot: lane.slot,
      lane,
      from: lane.from,
      to: lane.to,
      isProved: false,
      seen: 0,
    });
    const own = whole(new Lane(slot, stations.curve, false, range.from, positions, positions));
    const ends = lastEnds(
      reference,
      others.filter((lane) => lane.slot === slot),
    );
    return new OpenReference(reference, own, [own], ends).#inside(own, others.map(whole));
  }

  /** The steps in the range, as a measure of the work that is left. */
  get size(): number {
    return this.#own.to - this.#own.from;
  }

  /** What is left once the newest claims are taken away. That is this very one, unless they touch its own range. */
  without(claims: Claims): OpenReference[] {
    const owns = this.#unclaimed(this.#own, claims);
    if (owns) return owns.map((own) => this.#inside(own, this.#parts));
    this.#replace((part) => this.#unclaimed(part, claims));
    return [this];
  }

  /** The best section that seems to be left. */
  best(minCurves: number): BusyRange | undefined {
    const { least, range } = this.reference;
    const lastEnd = (from: number) => Math.max(from + least, this.#lastEnds[from - range.from]);
    this.#known ??= { best: busiestRange([this.#own, ...this.#parts], { least, minCurves, lastEnd }) };
    return this.#known.best;
  }

  /** The parts, other than the reference's own, that cover a range. */
  partsOver({ from, to }: Range): Part[] {
    return this.#parts.filter((part) => part.from <= from && part.to >= to);
  }

  /** Puts some ranges of each of these parts in its place. They count as proved. */
  narrow(ranges: ReadonlyMap<Part, readonly Range[]>): void {
    this.#replace((part) => {
      const kept = ranges.get(part);
      return kept && this.#cut({ ...part, isProved: true }, kept);
    });
  }

  #inside(own: Part, parts: readonly Part[]): OpenReference {
    const clipped: Part[] = [];
    for (const part of parts) {
      const [from, to] = [Math.max(own.from, part.from), Math.min(own.to, part.to)];
      if (to - from >= this.reference.least) clipped.push({ ...part, from, to });
    }
    return new OpenReference(this.reference, own, clipped, this.#lastEnds);
  }

  /** `change` gives the parts that take the place of one, or nothing to keep it. */
  #replace(change: (part: Part) => Part[] | undefined) {
    const parts: Part[] = [];
    for (const part of this.#parts) {
      const others = change(part);
      if (others) this.#known = undefined;
      parts.push(...(others ?? [part]));
    }
    this.#parts = parts;
  }

  /** What the newest claims leave of a part, or nothing if they leave it whole. */
  #unclaimed(part: Part, all: Claims): Part[] | undefined {
    const claims = all.of(part.slot);
    if (part.seen === claims.length) return undefined;
    const { lane, seen } = part;
    const [low, high] = lane.boundsOf(part);
    const fresh = claims.filter((span, at) => at >= seen && span[0] < high && span[1] > low);
    part.seen = claims.length;
    if (fresh.length === 0) return undefined;
    const ranges: Range[] = [];
    let from = part.from;
    for (let station = from; station < part.to; station++) {
      if (!meetsAny(fresh, lane, station)) continue;
      if (station > from) ranges.push({ from, to: station });
      from = station + 1;
    }
    return from === part.from ? undefined : this.#cut(part, [...ranges, { from, to: part.to }]);
  }

  #cut(part: Part, ranges: readonly Range[]): Part[] {
    return ranges
      .filter(({ from, to }) => to - from >= this.reference.least)
      .map(({ from, to }) => ({ ...part, from, to }));
  }
}

/** Whether a lane's curve is in one of some spans on its way from a station to the next. */
function meetsAny(spans: readonly Span[], lane: Lane, station: number): boolean {
  const here = lane.middleAt(station);
  const next = lane.middleAt(station + 1);
  for (const span of spans) if (span[0] < Math.max(here, next) && span[1] > Math.min(here, next)) return true;
  return false;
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
