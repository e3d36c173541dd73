// Groups of curves that are mostly alike. That is no metric, so a center is chosen for how many curves it matches.
import FlatQueue from 'flatqueue';

/** Finds the slots that match one, among those that pass a test. With `partial`, it finds those that it lies along. */
export type Matcher = (slot: number, accept: (other: number) => boolean) => number[];

/** Counting every curve's matches takes the square of a group's size. From this size up, only a few are counted. */
const CROWD = 48;
const COUNTED = 6;

/**
 * The members of each center, in the order of their slots. The curve that matches most of those that are left is the
 * next center, and a tie goes to the earlier one. `onProgress` is told how many curves are done.
 */
export function groupByMatches(
  slots: readonly number[],
  matchesOf: Matcher,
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
  };

  for (const [at, slot] of slots.entries()) {
    if (left.has(slot)) {
      const found = matchesOf(slot, (other) => left.has(other) && (partial ? other !== slot : other > slot));
      for (const other of found) followers.get(other)?.push(slot);
      if (!partial) followers.set(slot, followersOf(slot).concat(found));
      const own = followersOf(slot);
      if (!partial && own.length >= CROWD) form(...busiestOfSome(slot, own, matchesOf, left));
    }
    onProgress(at + 1);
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
function busiestOfSome(
  slot: number,
  matches: number[],
  matchesOf: Matcher,
  left: ReadonlySet<number>,
): [number, number[]] {
  let best: [number, number[]] = [slot, matches];
  for (let at = 0; at < COUNTED; at++) {
    const rival = matches[Math.floor(((at + 0.5) / COUNTED) * matches.length)];
    const found = matchesOf(rival, (other) => other !== rival && left.has(other));
    if (found.length > best[1].length) best = [rival, found];
  }
  return best;
}
