import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { growComponent } from './component.js';

it('finds the run of points on a line that has no gap wider than the link', () => {
  forSeeds(200, (random) => {
    const points = [...new Set(Array.from({ length: 60 }, () => random.integer(0, 200)))].sort((a, b) => a - b);
    const link = random.integer(0, 10);
    const seed = random.integer(0, points.length - 1);
    let [first, last] = [seed, seed];
    while (points[first] - points[first - 1] <= link) first--;
    while (points[last + 1] - points[last] <= link) last++;

    const neighbours = (item: number, radius: number) => points.filter((other) => Math.abs(item - other) <= radius);
    expect(growComponent(points[seed], link, neighbours)).toEqual(new Set(points.slice(first, last + 1)));
  });
});

it('follows a chain longer than the call stack is deep', () => {
  const length = 100_000;
  const adjacent = (item: number) => [item - 1, item, item + 1].filter((other) => other >= 0 && other < length);
  expect(growComponent(0, 1, adjacent).size).toBe(length);
});
