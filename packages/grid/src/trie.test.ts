import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { Trie } from './index.js';

const randomKey = (random) =>
  Array.from({ length: random.integer(0, 3) }, () =>
    Array.from({ length: random.integer(0, 2) }, () => random.integer(-2, 2)),
  );

it('behaves as a map while it is under its cap', () => {
  forSeeds(10, (random) => {
    const trie = new Trie(Infinity);
    const model = new Map();
    for (let step = 0; step < 500; step++) {
      const key = randomKey(random);
      expect(trie.get(key)).toBe(model.get(JSON.stringify(key)));
      trie.set(key, step);
      model.set(JSON.stringify(key), step);
    }
    expect(trie.size).toBe(model.size);
  });
});

it('stays under its cap, keeps the key in use, and never gives an old value', () => {
  forSeeds(10, (random) => {
    const trie = new Trie(20_000);
    const model = new Map();
    trie.set([[9], [9]], 'kept');
    for (let step = 0; step < 1000; step++) {
      const key = randomKey(random);
      expect([undefined, model.get(JSON.stringify(key))]).toContain(trie.get(key));
      trie.set(key, step);
      model.set(JSON.stringify(key), step);
      expect(trie.get(key)).toBe(step);
      expect(trie.get([[9], [9]])).toBe('kept');
      expect(trie.bytes).toBeLessThanOrEqual(20_000);
    }
    expect(trie.evictions).toBeGreaterThan(500);
    const count = (node) => node.children.reduce((sum, child) => sum + count(child), 1);
    expect(count(trie.root)).toBeLessThanOrEqual(1 + 3 * trie.size);
  });
});

it('does not give up its keys for one that cannot fit', () => {
  const trie = new Trie(1000);
  trie.set([[1]], 'small');
  trie.set(Array(100).fill([2]), 'large');
  expect([trie.size, trie.get([[1]])]).toEqual([1, 'small']);
  trie.clear();
  expect([trie.size, trie.bytes, trie.get([[1]])]).toEqual([0, 0, undefined]);
});
