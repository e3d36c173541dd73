import { findPasses } from '@frechet-search/distance';
import type { Collection } from './collection.js';
import { directionsOf, isNearer, userPosition } from './comparison.js';
import type { Pass, PassOptions, Points } from './types.js';

/** Every separate pass of the curve in a slot over the query, in order along the curve. */
export function passesOf(
  collection: Collection,
  slot: number,
  points: Points,
  distance: number,
  options: PassOptions,
): Pass[] {
  const { embedding } = collection;
  const discrete = options.metric === 'discrete';
  const query = embedding.embed(embedding.read(points, 'the query'), 'the query', undefined, discrete);
  const curve = collection.embedded(slot, discrete);
  const found = directionsOf(query, options).flatMap((one, index) =>
    findPasses(one, curve, embedding.toRadius(distance), { discrete }).map((pass) => ({
      ...pass,
      reversed: index > 0,
    })),
  );

  // A stretch that matches both ways counts once, the way that is nearer.
  const kept: typeof found = [];
  for (const pass of found.sort((a, b) => a.span[0] - b.span[0])) {
    const last = kept.at(-1);
    if (!last || last.reversed === pass.reversed || !overlapMostly(last, pass)) kept.push(pass);
    else if (pass.reversed ? isNearer(pass.distance, last.distance) : !isNearer(last.distance, pass.distance))
      kept[kept.length - 1] = pass;
  }
  return kept.map((pass) => ({
    span: [userPosition(curve, pass.span[0]), userPosition(curve, pass.span[1])],
    distance: Math.min(embedding.toDistance(pass.distance), distance),
    ...(options.direction === 'either' && { reversed: pass.reversed }),
  }));
}

/** Whether two passes share half of the shorter one. Out and back may share a little at the turn, and are two passes. */
function overlapMostly({ span: a }: Pass, { span: b }: Pass): boolean {
  return Math.min(a[1], b[1]) - Math.max(a[0], b[0]) >= Math.min(a[1] - a[0], b[1] - b[0]) / 2;
}
