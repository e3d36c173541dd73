import { searchAny } from '@frechet-search/direct-search';
import { Comparer, prepareCurve, preparedLength } from '@frechet-search/distance';
import { reusedMemory } from '@frechet-search/memory';
import { vertexCells } from '@frechet-search/grid';
import { type Decision, type Outcome, surrogateOf } from './decision.js';

/** Whether a curve is near σ0 depends on the key alone, so "no" is stored too. */
const NO_CURVE = -1;

let comparer: Comparer | undefined;
const queryMemory = /* @__PURE__ */ reusedMemory();
const surrogateMemory = /* @__PURE__ */ reusedMemory();

/** The (3 + ε, δ) structure of Section 3. */
export function decideBySurrogate({ store, trie, prefix, query, pairs, constants, accept }: Decision): Outcome {
  // Any curve within δ has its ends within δ of the query's, and point location is far cheaper than a shot that misses.
  const near = vertexCells(store.pieces(), constants);
  if (!near.locate(pairs.points, 0) || !near.locate(pairs.points, pairs.edges * query.dimension)) return {};
  if (!pairs.of(0) || !pairs.of(pairs.edges - 1)) return {};
  const all = pairs.all();
  if (pairs.tooFar) return {};
  const surrogate = surrogateOf(all, pairs.oracle.grid);

  // Lemma 10 may accept up to sδ more than 2δ and δ. A center is half a diagonal nearer to the query than that, so
  // nothing is missed by a test that is sure of "yes" only up to there, and such a test is quicker.
  const { radius, drift, fineness } = constants;
  const reach = (base: number) => (base + drift - fineness / 2) * radius;
  const tolerance = (base: number) => ((base + drift) * radius) / reach(base) - 1;
  comparer ??= new Comparer();
  comparer.setQuery(prepareCurve(query, queryMemory(preparedLength(query))));
  const prepared = prepareCurve(surrogate, surrogateMemory(preparedLength(surrogate)));
  if (!comparer.within(prepared, reach(2), tolerance(2))) return { surrogate };

  const key = [prefix];
  for (const pair of all) if (pair) key.push(pair.first.concat(pair.last));
  const stored = trie.get(key);
  if (stored !== undefined) return { trie: 'hit', slot: stored === NO_CURVE ? undefined : stored, surrogate };
  const slot = searchAny(store, surrogate, reach(1), { accept, epsilon: tolerance(1) });
  trie.set(key, slot ?? NO_CURVE);
  return { trie: 'miss', slot, surrogate };
}
