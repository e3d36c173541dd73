import type { Span } from '@frechet-search/geometry';
import { type Loss, type Losses, SHARE_ROUNDING, type Thinner } from './losses.js';

/** The best chain: the lesser of the two shares that it covers, and the stretch of the curve that holds it. */
export interface Chain {
  readonly share: number;
  readonly span: Span;
}

/** A span of the curve where chains ended when it was last near a slice. Going on within it loses nothing more. */
interface Reach {
  readonly from: number;
  to: number;
  readonly losses: Losses;
  /** That slice's number, and the share of the query up to its end. */
  readonly slice: number;
  readonly done: number;
}

const NO_LOSSES: Losses = [];
const NOT_BEGUN = -1;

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
  readonly #reaches: Reach[] = [
    { from: 0, to: 0, losses: [{ query: 0, curve: 0, start: NOT_BEGUN }], slice: NOT_BEGUN, done: 0 },
  ];
  /** The reaches before this one have lost too much of the query since. */
  #first = 0;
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

    const reaches = this.#reaches;
    for (; this.#first < reaches.length; this.#first++) {
      const reach = reaches[this.#first];
      if (reach.losses[0].query + done - reach.done <= this.#spare) return true;
    }
    return false;
  }

  /** The best chain that covers enough, once all slices are in. `whole` is the share at the curve's end. */
  best(whole: number): Chain | undefined {
    let best: Chain | undefined;
    for (const { from, to, losses, done } of this.#reaches.slice(this.#first)) {
      for (const { query, curve, start } of losses) {
        const lost = Math.max(query + 1 - done, curve + whole - this.#shareAt(to));
        if (start !== NOT_BEGUN && lost <= this.#spare && 1 - lost > (best?.share ?? -1) + SHARE_ROUNDING)
          best = { share: 1 - lost, span: [start, from] };
      }
    }
    return best;
  }

  /** Leads every chain that can get there into one span of the slice at hand. */
  #cover(low: number, high: number) {
    const reaches = this.#reaches;
    const first = this.#firstUpTo(low);
    const made: Reach[] = [];
    let losses = this.#fromBehind(first, low);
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

    // What sticks out at either end stays.
    if (end > first && reaches[end - 1].to > high) made.push({ ...reaches[end - 1], from: high });
    const keepsFirst = end > first && reaches[first].from < low;
    if (keepsFirst) reaches[first].to = low;
    replace(reaches, keepsFirst ? first + 1 : first, end, made);
  }

  /** The chains that end before `low`, and skip the curve up to it. Only a reach that none since has taken in counts. */
  #fromBehind(first: number, low: number): Losses {
    const reaches = this.#reaches;
    let losses = this.#newest?.slice === this.#slice ? this.#skipping(this.#newest, low) : NO_LOSSES;
    let latest = first < reaches.length && reaches[first].from <= low ? reaches[first].slice : -Infinity;
    for (let at = first - 1; at >= this.#first && latest < this.#lastSlice; at--) {
      if (reaches[at].slice <= latest) continue;
      latest = reaches[at].slice;
      losses = this.#thinner.bestOf(losses, this.#skipping(reaches[at], low));
    }
    return losses;
  }

  #skipping(reach: Reach, position: number): Losses {
    return this.#carried(reach, position, this.#shareAt(position) - this.#shareAt(reach.to));
  }

  /** A reach's chains as they enter the slice at hand at a position, without those that have lost too much by then. */
  #carried({ losses, slice, done }: Reach, position: number, ofCurve: number): Losses {
    const ofQuery = Math.max(0, this.#before - done);
    if (ofQuery === 0 && ofCurve === 0 && slice !== NOT_BEGUN) return losses;
    const carried: Loss[] = [];
    for (const { query, curve, start } of losses) {
      if (query + ofQuery > this.#spare || curve + ofCurve > this.#spare) continue;
      carried.push({ query: query + ofQuery, curve: curve + ofCurve, start: start === NOT_BEGUN ? position : start });
    }
    return carried;
  }

  #reach(from: number, to: number, losses: Losses): Reach {
    return { from, to, losses, slice: this.#slice, done: this.#done };
  }

  /** The place of the first reach that goes up to a position, or beyond. */
  #firstUpTo(position: number): number {
    const reaches = this.#reaches;
    let [low, high] = [this.#first, reaches.length];
    // It is mostly the last.
    if (high - low > 2 && reaches[high - 2].to < position) low = high - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (reaches[middle].to < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** `splice`, which is slow for the usual change at a list's end. */
function replace<Item>(list: Item[], from: number, to: number, items: readonly Item[]) {
  if (to < list.length || items.length < to - from) list.splice(from, to - from, ...items);
  else for (let at = 0; at < items.length; at++) list[from + at] = items[at];
}
