import { arcLength } from '@frechet-search/geometry';
import type { Request, Searcher } from './searcher.js';
import type { CompareOptions, PairOptions } from './types.js';

/**
 * Each pair of slots within `distance` once, from one range query for each curve. The earlier slot comes first, or with
 * `partial`, the one that lies along the other.
 */
export function* closePairs(
  searcher: Searcher,
  distance: number,
  { options, accept }: Request<CompareOptions>,
  onProgress: PairOptions['onProgress'],
): Generator<[number, number]> {
  const { collection } = searcher;
  const slots = searcher.slots(accept);
  const members = accept && new Set(slots);
  // Lying along another curve is not symmetric, so every other curve is asked, except where the pair is out already.
  const listed = new Map<number, Set<number>>();
  for (const [at, slot] of slots.entries()) {
    const isNew = (other: number) =>
      (options.partial ? other !== slot && !listed.get(slot)?.has(other) : other > slot) &&
      (members?.has(other) ?? true);
    for (const other of searcher.within(collection.original(slot), distance, { options, accept: isNew })) {
      if (options.partial && other > slot) listed.set(other, (listed.get(other) ?? new Set()).add(slot));
      yield [slot, other];
    }
    listed.delete(slot);
    searcher.guard(() => onProgress?.(at + 1, slots.length));
  }
}

/**
 * The members of each center, in the order of their slots. Each curve in turn joins the first center within `distance`,
 * or becomes one. With `partial` the longest curves go first, so that they become the centers.
 */
export function groupSlots(
  searcher: Searcher,
  distance: number,
  { options, accept }: Request<CompareOptions>,
  onProgress: PairOptions['onProgress'],
): Map<number, number[]> {
  const { collection } = searcher;
  const slots = searcher.slots(accept);
  if (options.partial) {
    const lengths = new Map(slots.map((slot) => [slot, arcLength(collection.embedded(slot, false))]));
    slots.sort((a, b) => (lengths.get(b) as number) - (lengths.get(a) as number));
  }
  const groups = new Map<number, number[]>();
  const request = { options, accept: (slot: number) => groups.has(slot) };
  for (const [at, slot] of slots.entries()) {
    const [center] = searcher.within(collection.original(slot), distance, request);
    if (center === undefined) groups.set(slot, [slot]);
    else groups.get(center)?.push(slot);
    searcher.guard(() => onProgress?.(at + 1, slots.length));
  }
  for (const members of groups.values()) members.sort((a, b) => a - b);
  return groups;
}
