import type { Curve, Span } from '@frechet-search/geometry';
import type { Range } from './stations.js';

/** Stations in a row that another curve seems to follow, with bounds on where it is at each. It proves nothing yet. */
export class Lane implements Range {
  constructor(
    readonly slot: number,
    readonly curve: Curve,
    /** Whether the curve meets the stations in falling order. */
    readonly reversed: boolean,
    readonly from: number,
    /** From that station on, the least and the greatest fractional vertex index that a match can have there. */
    readonly lows: ArrayLike<number>,
    readonly highs: ArrayLike<number>,
  ) {}

  get to(): number {
    return this.from + this.lows.length - 1;
  }

  /** The part of the curve that holds every match of some of the lane's stations. */
  boundsOf({ from, to }: Range): Span {
    const [first, last] = this.reversed ? [to, from] : [from, to];
    return [this.lows[first - this.from], this.highs[last - this.from]];
  }

  /** About where the curve is nearest to a station. */
  middleAt(station: number): number {
    return (this.lows[station - this.from] + this.highs[station - this.from]) / 2;
  }

  /** Whether the bounds at a station meet a span of the curve. */
  meets(station: number, low: number, high: number): boolean {
    return this.lows[station - this.from] <= high && this.highs[station - this.from] >= low;
  }
}

/** A lane that is put together from several trails. */
export class GrowingLane extends Lane {
  declare readonly lows: number[];
  declare readonly highs: number[];

  /** Widens to hold more bounds from one of its stations on. They are at `start` to `end` in their lists. */
  absorb(
    station: number,
    others: { lows: ArrayLike<number>; highs: ArrayLike<number> },
    start: number,
    end: number,
  ): void {
    const { lows, highs } = this;
    for (let at = station - this.from, its = start; its <= end; at++, its++) {
      lows[at] = at < lows.length ? Math.min(lows[at], others.lows[its]) : others.lows[its];
      highs[at] = at < highs.length ? Math.max(highs[at], others.highs[its]) : others.highs[its];
    }
  }
}
