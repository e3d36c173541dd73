import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { BoxForest, leafStart } from './index.js';

it('holds every entry once, inside the box of every node above it', () => {
  forSeeds(40, (random) => {
    const axes = random.integer(1, 4);
    const boxes = random.next() < 0.5;
    const forest = new BoxForest(axes, boxes ? 2 * axes : axes);
    const added = Array.from({ length: random.integer(1, 300) }, (_, item) => {
      const [low] = random[random.pick(['lattice', 'scatter'])](axes, 1);
      const entry = boxes ? [...low, ...low.map((value) => value + random.next())] : low;
      forest.add(item, Float64Array.from(entry));
      if (random.next() < 0.1) forest.trees();
      return entry;
    });

    const found = [];
    for (const tree of forest.trees()) {
      for (let leaf = tree.leaves; leaf < 2 * tree.leaves; leaf++) {
        for (let place = leafStart(tree, leaf); place < leafStart(tree, leaf + 1); place++) {
          const entry = [...tree.entries.subarray(place * tree.stride, (place + 1) * tree.stride)];
          found[tree.items[place]] = entry;
          for (let node = leaf; node >= 1; node >>= 1) {
            const box = tree.boxes.subarray(2 * axes * node);
            expect(entry.every((value, k) => box[k % axes] <= value && value <= box[axes + (k % axes)])).toBe(true);
          }
        }
      }
    }
    expect(found).toEqual(added);
    expect(forest.trees().reduce((sum, tree) => sum + tree.items.length, 0)).toBe(added.length);
    expect(forest.trees().length).toBeLessThanOrEqual(3);
  });
});

it('gives points on a line leaves that do not overlap', () => {
  const forest = new BoxForest(2, 2);
  for (let item = 0; item < 500; item++) forest.add(item, Float64Array.of(7, (item * 37) % 500));
  const [{ boxes, leaves }] = forest.trees();
  expect(leaves).toBeGreaterThan(1);
  for (let leaf = leaves + 1; leaf < 2 * leaves; leaf++) expect(boxes[4 * leaf + 1]).toBe(boxes[4 * leaf - 1] + 1);
});
