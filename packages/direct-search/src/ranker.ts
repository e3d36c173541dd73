import { Bracket, type Comparer, PRECISION } from '@frechet-search/distance';
import { UNSET_DOUBLE } from '@frechet-search/memory';
import FlatQueue from 'flatqueue';
import type { CurveStore } from './curve-store.js';
import type { CustomMetric } from './metric.js';
import type { Candidates } from './candidates.js';

/** A stored curve, and an upper bound on its distance. */
export interface Hit {
  readonly slot: number;
  readonly distance: number;
}

/** What a ranking is asked for. */
export interface Ranking {
  readonly k: number;
  readonly maxDistance: number;
  readonly epsilon: number;
  readonly accept?: (slot: number, radius: number) => boolean;
  readonly metric?: CustomMetric;
}

/** A curve is first measured within this share. Most that lead for a while are overtaken before they need more. */
const ROUGH = 0.1;

/** A curve is measured in full at once if no later one can be nearer than this share of its distance. */
const LIKELY_WINNER = 0.9;

/** At most this many rough measurements wait, since each holds its outlines. */
const MOST_WAITING = 24;

/** A curve that was measured roughly, and may be among the hits. */
interface Contender {
  slot: number;
  readonly bracket: Bracket;
}

/** Ranks candidates. It keeps brackets on the leaders, and measures in full only those that stay ahead. */
export class Ranker {
  /** The first `waiting` of these are in use. */
  readonly #contenders: Contender[] = [];
  #waiting = 0;
  /** The k lowest rough distances, and the k nearest hits, each with the farthest on top. */
  readonly #rough = new FlatQueue<number>();
  readonly #hits = new FlatQueue<Hit>();
  /** No curve beyond this is needed. */
  #radius = UNSET_DOUBLE;
  readonly #comparer: Comparer;

  constructor(comparer: Comparer) {
    this.#comparer = comparer;
  }

  /** The `k` nearest curves, nearest first. */
  rank(store: CurveStore, candidates: Candidates, ranking: Ranking): Hit[] {
    const rough = this.#rough;
    const hits = this.#hits;
    const { maxDistance, accept, metric } = ranking;
    rough.clear();
    hits.clear();
    this.#waiting = 0;
    this.#radius = maxDistance;
    // Candidates come by rising lower bound and the radius only shrinks, so the first one beyond it ends the search.
    while (this.#radius >= 0) {
      const slot = candidates.next(this.#radius);
      if (slot < 0) break;
      if (!store.has(slot) || (accept && !accept(slot, this.#radius))) continue;
      if (metric) this.#admit(slot, metric.distance(slot, this.#radius), ranking);
      else if (this.#measureRoughly(store, slot, ranking) && this.#shouldFinish(candidates)) this.#finish(ranking);
    }
    this.#finish(ranking);
    const ranked: Hit[] = [];
    for (let hit; (hit = hits.pop());) ranked.push(hit);
    return ranked.sort((a, b) => a.distance - b.distance || a.slot - b.slot);
  }

  /** Brackets a curve's distance. If it may be within the radius, the curve waits as a contender and this returns true. */
  #measureRoughly(store: CurveStore, slot: number, { k, maxDistance, epsilon }: Ranking): boolean {
    const rough = this.#rough;
    const contender = (this.#contenders[this.#waiting] ??= { slot, bracket: new Bracket() });
    contender.slot = slot;
    const bracket = contender.bracket.open(store.prepared(slot));
    const distance = this.#comparer.narrow(bracket, this.#radius, Math.max(epsilon, ROUGH), ROUGH);
    if (distance === Infinity) return false;
    this.#waiting++;
    if (distance <= maxDistance) rough.push(slot, -distance);
    if (rough.length > k) rough.pop();
    if (rough.length === k) this.#shrink(-(rough.peekValue() as number), epsilon);
    return true;
  }

  #shouldFinish(candidates: Candidates): boolean {
    return this.#waiting === MOST_WAITING || candidates.nextBound() >= LIKELY_WINNER * this.#radius;
  }

  /** Measures the waiting curves in full, the most promising first, as far as they can still be among the hits. */
  #finish(ranking: Ranking) {
    const { k, maxDistance, epsilon } = ranking;
    const comparer = this.#comparer;
    const contenders = this.#contenders;
    for (; this.#waiting > 0; this.#waiting--) {
      const last = this.#waiting - 1;
      let best = last;
      for (let other = 0; other < last; other++) {
        if (contenders[other].bracket.upper <= contenders[best].bracket.upper) best = other;
      }
      const contender = contenders[best];
      contenders[best] = contenders[last];
      contenders[last] = contender;

      // Curves were passed over on the strength of the rough distances, so one that beats a hit must replace it.
      const worst = this.#worst(k);
      const radius = contender.bracket.upper < worst ? maxDistance : Math.min(maxDistance, below(worst, epsilon));
      this.#admit(contender.slot, comparer.narrow(contender.bracket, radius, epsilon, 0), ranking);
    }
  }

  /** Makes a curve a hit if it beats the k-th so far. */
  #admit(slot: number, distance: number, { k, maxDistance, epsilon }: Ranking) {
    const hits = this.#hits;
    if (distance >= this.#worst(k)) return;
    hits.push({ slot, distance: Math.min(distance, maxDistance) }, -distance);
    if (hits.length > k) hits.pop();
    if (hits.length === k) this.#shrink(this.#worst(k), epsilon);
  }

  /** The distance of the k-th hit so far. */
  #worst(k: number): number {
    return this.#hits.length < k ? Infinity : (this.#hits.peek() as Hit).distance;
  }

  /** Takes note that k curves are within `distance`. Nothing can beat 0. */
  #shrink(distance: number, epsilon: number) {
    this.#radius = distance > 0 ? Math.min(this.#radius, below(distance, epsilon)) : -1;
  }
}

/** The radius that a curve must be within to matter. It is short of a tie, so that copies are not measured again. */
function below(distance: number, epsilon: number): number {
  return distance / (1 + Math.max(epsilon, 3 * PRECISION));
}
