// Groups of curves that are mostly alike. That is no metric, so a center is chosen for how many curves it matches.
import type { Crew } from '@frechet-search/geometry';
import FlatQueue from 'flatqueue';
import type { Grouper } from './grouper.js';

/** Counting every curve's matches takes the square of a group's size. From this size up, only a few are counted. */
const CROWD = 48;
const COUNTED = 6;

/** Each thread finds the matches of up to so many curves ahead. A crowd that takes those curves makes that a waste. */
const MOST_AHEAD = 16;

/**
 * The members of each center, in the order of their slots. The curve that matches most of those that are left is the
 * next center, and a tie goes to the earlier one. `onProgress` is told how many curves are done.
 */
export function groupByMatches(
  crew: Crew<Grouper>,
  slots: readonly number[],
  partial: boolean,
  onProgress: (done: number) => void,
): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  const left = new Set(slots);
  /** For each curve, those that it would take as a center. */
  const followers = new Map(slots.map((slot): [number, number[]] => [slot, []]));
  const followersOf = (slot: number) => (followers.get(slot) ?? []).filter((other) => left.has(other));
  const form = (center: number, others: readonly number[]) => {
    const members = [center, ...others].sort((a, b) => a - b);
    for (const member of members) left.delete(member);
    groups.set(center, members);
    return members;
  };

  for (let next = 0, ahead = 1; next < slots.length; onProgress(next)) {
    const asks = [];
    for (; next < slots.length && asks.length < ahead * crew.size; next++)
      if (left.has(slots[next])) asks.push({ slot: slots[next], from: partial ? 0 : slots[next] + 1 });
    if (crew.size > 1) ahead = Math.min(MOST_AHEAD, ahead + 1);
    for (const [at, matches] of crew.map('matchesOf', asks).entries()) {
      const { slot } = asks[at];
      if (!left.has(slot)) continue;
      const found = matches.filter((other) => left.has(other));
      for (const other of found) followers.get(other)?.push(slot);
      if (partial) continue;
      const own = followersOf(slot).concat(found);
      followers.set(slot, own);
      if (own.length < CROWD) continue;
      crew.tell('leaveOut', form(...busiestOfSome(crew, slot, own)));
      ahead = 1;
    }
  }

  // Counts only fall, so one that is still right when it comes up is the highest.
  const queue = new FlatQueue<number>();
  const rankOf = (slot: number) => slot / (slots[slots.length - 1] + 1) - followersOf(slot).length;
  for (const slot of left) queue.push(slot, rankOf(slot));
  for (let slot; (slot = queue.pop()) !== undefined;) {
    if (!left.has(slot)) continue;
    if (rankOf(slot) <= (queue.peekValue() ?? Infinity)) form(slot, followersOf(slot));
    else queue.push(slot, rankOf(slot));
  }
  return groups;
}

/** Of a curve and a few of its matches, the one that matches most of those that are left, with those. */
function busiestOfSome(crew: Crew<Grouper>, slot: number, matches: number[]): [number, number[]] {
  const rivals = Array.from({ length: COUNTED }, (_, at) => ({
    slot: matches[Math.floor(((at + 0.5) / COUNTED) * matches.length)],
    from: 0,
  }));
  let best: [number, number[]] = [slot, matches];
  for (const [at, found] of crew.map('matchesOf', rivals).entries())
    if (found.length > best[1].length) best = [rivals[at].slot, found];
  return best;
}
