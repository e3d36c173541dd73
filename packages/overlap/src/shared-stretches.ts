import type { Clock } from '@frechet-search/distance';
import type { Span } from '@frechet-search/geometry';
import type { Lane } from './lane.js';
import { longestRanges } from './longest-ranges.js';
import type { Matcher } from './matcher.js';
import type { Range, Stations } from './stations.js';

/** A stretch of the query and one of a curve that are within the radius of each other. */
export interface SharedStretch {
  readonly querySpan: Span;
  readonly span: Span;
  readonly reversed: boolean;
}

/**
 * The true stretches in one curve's lanes. A later lane counts only where it adds to either curve. Two sessions of laps
 * would otherwise match once for every lap that they can shift by.
 */
export class SharedStretches {
  readonly #found: SharedStretch[] = [];
  /** For each step of the query, whether a stretch has it. */
  #isShared: Uint8Array | undefined;

  constructor(
    private readonly stations: Stations,
    private readonly least: number,
    private readonly matcher: Matcher,
    private readonly clock: Clock | undefined,
  ) {}

  /** In the order of the query. */
  list(): SharedStretch[] {
    return this.#found.toSorted((a, b) => a.querySpan[0] - b.querySpan[0] || a.span[0] - b.span[0]);
  }

  /** Proves what a lane adds. */
  add(lane: Lane): void {
    const { stations, least } = this;
    const { curve, reversed } = lane;
    const aimedAt = (range: Range) => this.matcher.setStretch(stations.curve, stations.spanOf(range), reversed);
    const holds = (range: Range) => aimedAt(range).holds(curve, lane.boundsOf(range));
    const take = (range: Range) => {
      const span = aimedAt(range).spanIn(curve, lane.boundsOf(range), this.clock);
      if (!span) return false;
      this.#found.push({ querySpan: stations.spanOf(range), span, reversed });
      (this.#isShared ??= new Uint8Array(stations.steps)).fill(1, range.from, range.to);
      return true;
    };
    // A whole range usually matches. If not, its longest parts that do are searched for.
    for (const range of this.#newRanges(lane)) if (!take(range)) longestRanges(range, least, holds).forEach(take);
  }

  hasOnQuery({ from, to }: Range): boolean {
    for (let step = from; step < to; step++) if (!this.#isShared?.[step]) return false;
    return true;
  }

  hasOnCurve(position: number): boolean {
    return this.#found.some(({ span }) => span[0] <= position && span[1] >= position);
  }

  /** The first edge of the curve from one on that does not lie wholly in one stretch with it. */
  edgeAfter(edge: number): number {
    return Math.floor(this.#found.find(({ span }) => span[0] <= edge && span[1] >= edge + 1)?.span[1] ?? edge);
  }

  /** The ranges of a lane that hold every stretch of `least` steps with a step that is not yet shared on both curves. */
  #newRanges(lane: Lane): Range[] {
    const { least } = this;
    if (this.#found.length === 0) return [{ from: lane.from, to: lane.to }];
    const ranges: Range[] = [];
    for (let step = lane.from; step < lane.to; step++) {
      const [low, high] = lane.boundsOf({ from: step, to: step + 1 });
      if (this.#isShared?.[step] && this.hasOnCurve((low + high) / 2)) continue;
      const [from, last] = [Math.max(lane.from, step + 1 - least), ranges.at(-1)];
      const joins = last !== undefined && last.to >= from;
      ranges[ranges.length - +joins] = { from: joins ? last.from : from, to: Math.min(lane.to, step + least) };
    }
    return ranges;
  }
}
