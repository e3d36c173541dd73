import { expect, it } from 'vitest';
import { writeMap } from './index.js';

const layer = (label, x, weight) => ({
  label,
  weight,
  lines: [
    [
      [x, 0],
      [x + 100, 0],
    ],
  ],
});
const LAYERS = [layer('commute', 0, 1), layer('holiday', 9900, 0.1)];

/** How many pixels wide the commute is. */
function widthIn(svg) {
  const [, from, to] = /M([\d.]+),\S+ ([\d.]+),[^>]+><title>commute/.exec(svg);
  return to - from;
}

it('fits a close-up to the bulk of the weight, and says what is cut off', () => {
  const [whole, close] = [writeMap(LAYERS, 'euclidean'), writeMap(LAYERS, 'euclidean', { closeUp: true })];
  expect(widthIn(close) / widthIn(whole)).toBeCloseTo(100, -1);
  expect([whole, close].map((svg) => svg.includes('holiday (goes beyond the map)'))).toEqual([false, true]);
});
