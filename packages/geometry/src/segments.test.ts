import { forSeeds, freeInterval } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { enterBall, NOWHERE } from './index.js';

it('enters a ball where the reference does', () => {
  forSeeds(1000, (random) => {
    const dimension = random.integer(1, 5);
    const [start, end, center] = random[random.pick(['lattice', 'scatter'])](dimension, 3, 2);
    const [radius, from] = [random.between(0, 3), random.pick([0, random.next()])];
    const points = Float64Array.from([...start, ...end, ...center]);
    const free = freeInterval(start, end, center, radius);
    const wanted = free && free[1] >= from ? Math.max(from, free[0]) : NOWHERE;
    expect(enterBall(points, 0, dimension, points, 2 * dimension, dimension, radius, from)).toBeCloseTo(wanted, 9);
  });
});
