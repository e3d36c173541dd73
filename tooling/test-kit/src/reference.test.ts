import { expect, it } from 'vitest';
import { referenceDistance } from './reference.js';

const curve = (text) => text.split(',').map((point) => point.trim().split(' ').map(Number));

it.each([
  ['0 0, 100 0', '0 0, 50 1, 100 0', {}, 1],
  ['1 1, 2 1, 2 2, 3 3', '2 2, 0 1, 2 4, 3 4', {}, 6 / Math.sqrt(13)],
  ['0, 10', '0, 8, 2, 10', {}, 3],
  ['0 0, 100 0', '0 0, 50 50, 100 0', { metric: 'discrete' }, 50 * Math.SQRT2],
  ['4 2, 6 2', '0 0, 100 0', { partial: true }, 2],
  ['9 1, 0 1', '0 0, 9 0', { direction: 'either' }, 1],
])('measures (%s) against (%s) with %o as geometry says', (a, b, options, distance) => {
  expect(referenceDistance(curve(a), curve(b), options)).toBeCloseTo(distance, 10);
});
