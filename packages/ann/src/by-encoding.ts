import { searchAny } from '@frechet-search/direct-search';
import { edgeCells } from '@frechet-search/grid';
import type { Decision, Outcome } from './decision.js';
import { type Encoding, keyOf, lookUp } from './encoding.js';
import { Partitioner } from './partition.js';

/** The (1 + ε, δ) structure of Section 2. A "no" is about all encodings of one query, so it is never stored. */
export function decideByEncoding({ store, trie, prefix, query, pairs, constants, accept }: Decision): Outcome {
  // Constraint 2.
  const cells = edgeCells(store.pieces(), constants, pairs.oracle.slack);
  const start = cells.locate(pairs.points, 0);
  const end = start && cells.locate(pairs.points, pairs.edges * query.dimension);
  if (!start || !end) return {};
  const ends = { start, end };

  const stored = lookUp(trie, prefix, ends, pairs, constants);
  if (stored) return { trie: 'hit', ...stored };

  let partitioner: Partitioner | undefined;
  let encoding: Encoding | undefined;
  const slot = searchAny(store, query, constants.radius, {
    accept,
    epsilon: Infinity,
    confirm(candidate) {
      partitioner ??= new Partitioner(pairs, constants);
      encoding = partitioner.encode(store.curve(candidate), ends);
      return encoding !== undefined;
    },
  });
  if (slot !== undefined && encoding) trie.set(keyOf(prefix, encoding, pairs), slot);
  return { trie: 'miss', slot, encoding };
}
