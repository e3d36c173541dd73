/** The members of one set that are within `radius` of `item`. */
export type Neighbours<Item> = (item: Item, radius: number) => Iterable<Item>;

/** The items joined to `seed` by hops of at most `link`. Nothing is asked about any other item. */
export function growComponent<Item>(seed: Item, link: number, neighbours: Neighbours<Item>): Set<Item> {
  const members = new Set([seed]);
  /** Members whose neighbours are all known to be members. */
  const closed = new Set<Item>();
  // A set's iterator also visits what is added on the way.
  for (const item of members) {
    if (closed.has(item)) continue;
    closed.add(item);
    const open = [...neighbours(item, link)].filter((other) => !closed.has(other));
    for (const other of open) members.add(other);
    // Two hops reach no farther than twice the link. If that ball holds nothing new, one call closes a whole clump of
    // near-duplicates, whose members would otherwise each list all the others.
    if (open.length > 1 && [...neighbours(item, 2 * link)].every((other) => members.has(other))) {
      for (const other of open) closed.add(other);
    }
  }
  return members;
}
