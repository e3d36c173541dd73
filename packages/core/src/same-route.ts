import { arcLength, type Curve } from '@frechet-search/geometry';
import { groupByMatches } from './busiest-centers.js';
import { shareOptions } from './mostly.js';
import type { IndexParts } from './parts.js';
import type { Request } from './searcher.js';
import { Selection } from './selection.js';
import type { CompareOptions, PairOptions } from './types.js';

/** The first tier of centers has those of this many slots, and each tier reaches this many times as far as the last. */
const FIRST_TIER = 16;
const TIER_GROWTH = 8;

/** Curves crowd if each meets more candidates than this, on average. */
const CROWD = 100;

/**
 * Each pair of slots within `distance` once, from one range query for each curve. The earlier slot comes first, or with
 * `partial`, the one that lies along the other. No pair is remembered, so memory does not grow with their number.
 */
export function* closePairs(
  { searcher, tally }: Pick<IndexParts<unknown>, 'searcher' | 'tally'>,
  distance: number,
  { options, accept }: Request<CompareOptions>,
  onProgress: PairOptions['onProgress'],
): Generator<[number, number]> {
  const { collection } = searcher;
  const slots = searcher.slots(accept);
  const members = accept && new Set(slots);
  const measured = new Map();
  for (const [at, slot] of slots.entries()) {
    // Lying along another curve is not symmetric, so with `partial` the earlier curves are asked too.
    const isAsked = (other: number) =>
      (options.partial ? other !== slot : other > slot) && (members?.has(other) ?? true);
    let alone: Selection | undefined;
    // An earlier curve that lies along this one gave the pair in its own turn.
    const isOut = (other: number) =>
      other < slot &&
      (alone ??= new Selection(collection, tally).add(slot)).within(collection.original(other), distance, options)
        .length > 0;
    for (const other of searcher.within(collection.original(slot), distance, { options, measured, accept: isAsked })) {
      if (!isOut(other)) yield [slot, other];
    }
    searcher.guard(() => onProgress?.(at + 1, slots.length));
  }
}

/**
 * The members of each center, in the order of their slots. Each curve in turn joins the first center within `distance`,
 * or becomes one. With `partial` the longest curves go first, so that they become the centers. With
 * `minShare`, those with most matches do.
 */
export function groupSlots(
  { searcher, tally }: Pick<IndexParts<unknown>, 'searcher' | 'tally'>,
  distance: number,
  { options, accept }: Request<CompareOptions>,
  onProgress: PairOptions['onProgress'],
): Map<number, number[]> {
  const { collection } = searcher;
  const slots = searcher.slots(accept);
  if (shareOptions(options)) {
    const measured = new Map();
    return groupByMatches(
      slots,
      (slot, isAsked) => searcher.within(collection.original(slot), distance, { options, measured, accept: isAsked }),
      Boolean(options.partial),
      (done) => searcher.guard(() => onProgress?.(done, slots.length)),
    );
  }
  if (options.partial) {
    const lengths = new Map(slots.map((slot) => [slot, arcLength(collection.embedded(slot, false))]));
    slots.sort((a, b) => (lengths.get(b) as number) - (lengths.get(a) as number));
  }
  const groups = new Map<number, number[]>();
  let candidates = 0;
  const amongAll = { options, accept: (slot: number) => (candidates++, groups.has(slot)) };
  // Where curves crowd, a search of all walks past too many. Then only copies of the centers are searched, and those in
  // tiers by slot, so that a curve that fits an early one never meets the later ones.
  let tiers: (Selection | undefined)[] | undefined;
  const addCenter = (slot: number) => tiers && (tiers[tierOf(slot)] ??= new Selection(collection, tally)).add(slot);
  for (const [at, slot] of slots.entries()) {
    if (!tiers && candidates > CROWD * at) {
      tiers = [];
      for (const center of groups.keys()) addCenter(center);
    }
    const curve = collection.original(slot);
    const center = tiers ? firstCenter(tiers, curve, distance, options) : searcher.within(curve, distance, amongAll)[0];
    if (center === undefined) {
      groups.set(slot, [slot]);
      addCenter(slot);
    } else {
      groups.get(center)?.push(slot);
    }
    searcher.guard(() => onProgress?.(at + 1, slots.length));
  }
  for (const members of groups.values()) members.sort((a, b) => a - b);
  return groups;
}

function tierOf(slot: number): number {
  let tier = 0;
  for (let end = FIRST_TIER; slot >= end; end *= TIER_GROWTH) tier++;
  return tier;
}

/** The lowest slot of a center within `distance` of a curve. */
function firstCenter(
  tiers: readonly (Selection | undefined)[],
  curve: Curve,
  distance: number,
  options: CompareOptions,
) {
  for (const tier of tiers) {
    const centers = tier?.within(curve, distance, options) ?? [];
    if (centers.length > 0) return centers.reduce((a, b) => Math.min(a, b));
  }
  return undefined;
}
