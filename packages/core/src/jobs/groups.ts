// Groups of curves round centers that are curves themselves.
import { arcLength, checkNonNegative, type Crew } from '@frechet-search/geometry';
import { shareOptions } from '../mostly.js';
import { PAIR_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import { Selection } from '../selection.js';
import type { Group, PairOptions } from '../types.js';
import { groupByMatches } from './busiest-centers.js';
import { type GroupArgs, Grouper } from './grouper.js';
import { comparingIn, type Job, type Order, type Progress, type Site, work } from './job.js';

/** The members of each center, in the order of their slots. */
export type Groups = Map<number, number[]>;

/** On several threads, a batch has this share of the curves that are done, and at most so many. */
const BATCH_SHARE = 1 / 16;
const LARGEST_BATCH = 512;

export const GROUPS: Job<GroupArgs, Grouper, Groups> = {
  name: 'groups',
  hand: (site, args) => new Grouper(site, args),
  lead: (crew, site, args, onProgress) =>
    shareOptions(args.options)
      ? groupByMatches(crew, site.slots, Boolean(args.options.partial), (done) => onProgress(done, site.slots.length))
      : groupInTurn(crew, site, args, onProgress),
};

/** The order for `groups`. */
export function groupsOrder<P>(parts: IndexParts<P>, distance: number, given: PairOptions<P>): Order<Groups, Group[]> {
  checkNonNegative('radius', distance);
  const { options, ...chosen } = chosenBy(parts, 'groups', given, PAIR_OPTIONS);
  const { ids } = parts.catalog;
  return {
    ...chosen,
    ...work(GROUPS, { distance, options: comparingIn(options) }),
    finish: (groups) =>
      Array.from(groups, ([center, members]) => ({ center: ids[center], members: members.map((slot) => ids[slot]) })),
  };
}

/**
 * Each curve in turn joins the center with the lowest slot within the distance, or becomes one. With `partial` the longest
 * curves go first, so that they become the centers. The crew searches the centers from before a batch, and the leader
 * those that the batch adds.
 */
function groupInTurn(crew: Crew<Grouper>, site: Site, { distance, options }: GroupArgs, onProgress: Progress): Groups {
  const { collection } = site.searcher;
  const slots = [...site.slots];
  if (options.partial) {
    const lengths = new Map(slots.map((slot) => [slot, arcLength(collection.embedded(slot, false))]));
    slots.sort((a, b) => (lengths.get(b) as number) - (lengths.get(a) as number));
  }
  const groups: Groups = new Map();
  for (let done = 0; done < slots.length;) {
    const size = crew.size === 1 ? 1 : Math.ceil(Math.min(LARGEST_BATCH, crew.size + BATCH_SHARE * done));
    const batch = slots.slice(done, done + size);
    const fresh: number[] = [];
    let copies: Selection | undefined;
    crew.map('firstCenter', batch).forEach((old = Infinity, at) => {
      const slot = batch[at];
      const rivals = fresh.some((one) => one < old) ? copies?.within(collection.original(slot), distance, options) : [];
      const center = Math.min(old, ...(rivals ?? []));
      if (center < Infinity) return void groups.get(center)?.push(slot);
      groups.set(slot, [slot]);
      fresh.push(slot);
      if (at < batch.length - 1) (copies ??= new Selection(collection, site.tally)).add(slot);
    });
    crew.tell('addCenters', fresh);
    onProgress((done += batch.length), slots.length);
  }
  for (const members of groups.values()) members.sort((a, b) => a - b);
  return groups;
}
