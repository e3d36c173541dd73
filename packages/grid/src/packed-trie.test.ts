import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { NO_NODE, NO_VALUE, TriePacker } from './index.js';

it('holds the keys that it was given, and no others', () => {
  forSeeds(6, (random) => {
    const packer = new TriePacker();
    const stored = new Map();
    const share = random.pick([0.2, 0.9]);
    const grow = (key) => {
      const labels = key.length < 3 ? [...Array(40).keys()].filter(() => random.next() < share) : [];
      const children = labels.flatMap((label) => [label, grow([...key, label])]);
      if (labels.length === 0 || random.next() < 0.3) stored.set(String(key), stored.size);
      return packer.node(children, stored.get(String(key)));
    };
    const trie = packer.finish(grow([]));
    expect(trie.size).toBe(stored.size);
    for (let at = 0; at < 2000; at++) {
      const key = Array.from({ length: random.integer(0, 4) }, () => random.integer(-1, 41));
      const node = key.reduce((parent, label) => trie.child(parent, label), trie.root);
      expect(trie.valueAt(node)).toBe(stored.get(String(key)) ?? NO_VALUE);
    }
  });
});

it('has no node where nothing is stored', () => {
  const packer = new TriePacker();
  const trie = packer.finish(packer.node([]));
  expect([trie.root, trie.size, trie.child(trie.root, 0), trie.valueAt(trie.root)]).toEqual([
    NO_NODE,
    0,
    NO_NODE,
    NO_VALUE,
  ]);
});
