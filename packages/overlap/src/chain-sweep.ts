import type { Span } from '@frechet-search/geometry';
import { type Loss, type Losses, SHARE_ROUNDING, type Thinner } from './losses.js';
import { coveredBy, type Reach, ReachList } from './reach-list.js';

/** The best chain: the lesser of the two shares that it covers, and the stretch of the curve that holds it. */
export interface Chain {
  readonly share: number;
  readonly span: Span;
}

const NO_LOSSES: Losses = [];
const NOT_BEGUN = -1;
/** Hopeless reaches are dropped after this many slices. */
const TIDY_EVERY = 256;

/**
 * Finds the chain that leaves out least of two curves: Buchin, Buchin and Wang's partial Fréchet similarity, with a
 * share for each curve. It is given the query slice by slice, each with the spans of the curve that go with all of it.
 * A chain never goes back on either curve.
 *
 * The reaches are in order and do not overlap. Each has taken in every chain that had ended at or before its place when
 * it was made, so a newer one replaces those under it.
 */
export class ChainSweep {
  readonly #spare: number;
  readonly #shareAt: (position: number) => number;
  readonly #thinner: Thinner;
  readonly #reaches = new ReachList({
    from: 0,
    to: 0,
    losses: [{ query: 0, curve: 0, mean: 0, start: NOT_BEGUN }],
    slice: NOT_BEGUN,
    done: 0,
  });
  /** The most of the query that any chain has covered. */
  #covered = 0;
  /** The slice at hand, and the shares of the query before it and up to its end. */
  #slice = -1;
  #before = 0;
  #done = 0;
  /** The last earlier slice that made a reach, and the last reach that was made. */
  #lastSlice = NOT_BEGUN;
  #newest: Reach | undefined;

  /** `shareAt` gives the share of the curve up to a position. It is always 0 if only the query's share counts. */
  constructor(minShare: number, shareAt: (position: number) => number, thinner: Thinner) {
    this.#thinner = thinner;
    this.#spare = 1 - minShare + SHARE_ROUNDING;
    this.#shareAt = shareAt;
  }

  /** Takes the slice that ends at the share `done` of the query. Returns whether any chain can still cover enough. */
  add(done: number, spans: readonly number[]): boolean {
    this.#slice++;
    this.#before = this.#done;
    this.#done = done;
    this.#lastSlice = this.#newest?.slice ?? NOT_BEGUN;
    for (let at = 0; at < spans.length; at += 2) this.#cover(spans[at], spans[at + 1]);
    if ((this.#slice + 1) % TIDY_EVERY === 0) this.#reaches.dropHopeless(done - this.#spare);
    return done - this.#covered <= this.#spare;
  }

  /** The best chain that covers enough, once all slices are in. `whole` is the share at the curve's end. */
  best(whole: number): Chain | undefined {
    let best: Chain | undefined;
    for (const { from, to, losses, done } of this.#reaches.all()) {
      for (const { query, curve, mean, start } of losses) {
        const [ofQuery, ofCurve] = [1 - done, whole - this.#shareAt(to)];
        const lost = Math.max(query + ofQuery, curve + ofCurve, mean + this.#thinner.meanOf(ofQuery, ofCurve));
        if (start !== NOT_BEGUN && lost <= this.#spare && 1 - lost > (best?.share ?? -1) + SHARE_ROUNDING)
          best = { share: 1 - lost, span: [start, from] };
      }
    }
    return best;
  }

  /** Leads every chain that can get there into one span of the slice at hand. */
  #cover(low: number, high: number) {
    const reaches = this.#reaches.seek(low, high);
    const { first } = this.#reaches;
    const made: Reach[] = [];
    let losses = this.#fromBehind(reaches.at(first), low);
    let from = low;
    let end = first;
    for (; end < reaches.length && reaches[end].from <= high; end++) {
      const entry = Math.max(low, reaches[end].from);
      const better = this.#thinner.bestOf(losses, this.#carried(reaches[end], entry, 0));
      if (better === losses) continue;
      if (losses.length > 0 && entry > from) made.push(this.#reach(from, entry, losses));
      losses = better;
      from = entry;
    }
    if (losses.length === 0) return;
    made.push((this.#newest = this.#reach(from, high, losses)));
    this.#covered = Math.max(this.#covered, coveredBy(this.#newest));

    // What sticks out at either end stays.
    if (end > first && reaches[end - 1].to > high) made.push({ ...reaches[end - 1], from: high });
    const keepsFirst = end > first && reaches[first].from < low;
    if (keepsFirst) reaches[first].to = low;
    this.#reaches.replace(keepsFirst ? first + 1 : first, end, made);
  }

  /** The chains that end before `low`, and skip the curve up to it. Only a reach that none since has taken in counts. */
  #fromBehind(next: Reach | undefined, low: number): Losses {
    let losses = this.#newest?.slice === this.#slice ? this.#skipping(this.#newest, low) : NO_LOSSES;
    const latest = next && next.from <= low ? next.slice : -Infinity;
    if (latest >= this.#lastSlice) return losses;
    for (const reach of this.#reaches.newerBehind(latest, this.#lastSlice, this.#before - this.#spare))
      losses = this.#thinner.bestOf(losses, this.#skipping(reach, low));
    return losses;
  }

  #skipping(reach: Reach, position: number): Losses {
    return this.#carried(reach, position, this.#shareAt(position) - this.#shareAt(reach.to));
  }

  /** A reach's chains as they enter the slice at hand at a position, without those that have lost too much by then. */
  #carried({ losses, slice, done }: Reach, position: number, ofCurve: number): Losses {
    const ofQuery = Math.max(0, this.#before - done);
    if (ofQuery === 0 && ofCurve === 0 && slice !== NOT_BEGUN) return losses;
    const ofBoth = this.#thinner.meanOf(ofQuery, ofCurve);
    const carried: Loss[] = [];
    for (const { query, curve, mean, start } of losses) {
      if (Math.max(query + ofQuery, curve + ofCurve, mean + ofBoth) > this.#spare) continue;
      carried.push({
        query: query + ofQuery,
        curve: curve + ofCurve,
        mean: mean + ofBoth,
        start: start === NOT_BEGUN ? position : start,
      });
    }
    return carried;
  }

  #reach(from: number, to: number, losses: Losses): Reach {
    return { from, to, losses, slice: this.#slice, done: this.#done };
  }
}
