/** All pairs of nine items take 36 distances. */
const SAMPLE_SIZE = 9;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** A typical distance in a set, with the two members that are that far apart. */
export interface Scale<Item> {
  readonly pivot: Item;
  readonly witness: Item;
  /** 0 only if the whole sample is at distance 0 from the pivot. */
  readonly radius: number;
}

/**
 * The smallest ball round a sampled item that holds most of the sample, for two items or more. It stands in for the
 * median radius: merging the ball removes most of the sample, and no much smaller cluster holds most of it.
 */
export function estimateScale<Item>(items: readonly Item[], distance: (a: Item, b: Item) => number): Scale<Item> {
  const sample = sampleOf(items);
  const rows = sample.map((): Scale<Item>[] => []);
  for (let i = 0; i < sample.length; i++) {
    for (let j = 0; j < i; j++) {
      const radius = distance(sample[i], sample[j]);
      rows[i].push({ pivot: sample[i], witness: sample[j], radius });
      rows[j].push({ pivot: sample[j], witness: sample[i], radius });
    }
  }
  const median = Math.floor(sample.length / 2) - 1;
  for (const row of rows) row.sort((a, b) => a.radius - b.radius);
  const tightest = rows.reduce((best, row) => (row[median].radius < best[median].radius ? row : best));
  // Where most of the sample is one point, the next distance out still gives queries a ladder to end on.
  return tightest.slice(median).find(({ radius }) => radius > 0) ?? tightest[median];
}

/** One item from each of equal runs, which suits sorted input, at uneven offsets, which suits periodic input. */
function sampleOf<Item>(items: readonly Item[]): Item[] {
  const size = Math.min(items.length, SAMPLE_SIZE);
  return Array.from({ length: size }, (_, run) => {
    const start = Math.floor((run * items.length) / size);
    const end = Math.floor(((run + 1) * items.length) / size);
    const offset = ((items.length + run) * GOLDEN_RATIO) % 1;
    return items[start + Math.floor(offset * (end - start))];
  });
}
