import { Comparer, prepareCurve } from '@frechet-search/distance';
import { checkNonNegative, pooled } from '@frechet-search/geometry';
import { Embedding } from './embedding.js';
import { checkOptions } from './options.js';
import type { DistanceOptions, Points } from './types.js';

const withComparer = /* @__PURE__ */ pooled(() => new Comparer());

function embedPair(caller: string, a: Points, b: Points, options: DistanceOptions) {
  checkOptions(caller, options, ['space']);
  const embedding = new Embedding(options);
  const [query, curve] = [a, b].map((points, index) => {
    const name = index === 0 ? 'the first curve' : 'the second curve';
    const given = embedding.read(points, name);
    const embedded = embedding.embed(given, name);
    embedding.fit(given);
    return prepareCurve(embedded);
  });
  return { embedding, query, curve };
}

/** The Fréchet distance between two curves, exact to 1e-9 of itself. */
export function frechetDistance(a: Points, b: Points, options: DistanceOptions = {}): number {
  const { embedding, query, curve } = embedPair('frechetDistance', a, b, options);
  return embedding.toDistance(withComparer((comparer) => comparer.setQuery(query).measure(curve)));
}

/** Whether the Fréchet distance between two curves is at most `radius`. Cheaper than measuring it. */
export function frechetWithin(a: Points, b: Points, radius: number, options: DistanceOptions = {}): boolean {
  checkNonNegative('radius', radius);
  const { embedding, query, curve } = embedPair('frechetWithin', a, b, options);
  return withComparer((comparer) => comparer.setQuery(query).within(curve, embedding.toRadius(radius)));
}
