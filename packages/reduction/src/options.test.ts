import { InvalidOptionError } from '@frechet-search/geometry';
import { expect, it } from 'vitest';
import { Reduction, type ReductionOptions } from './index.js';

const valid: ReductionOptions<number, number> = {
  items: [0, 10, 10, 25],
  distance: (a, b) => Math.abs(a - b),
  makeDecider: (subset) => (query, radius) => subset.find((item) => Math.abs(item - query) <= radius),
  factor: 1,
  slack: 0.1,
};

it('takes plain values as items, zero and repeats included', () => {
  const reduction = new Reduction(valid);
  expect([0, 1, 10, 11, 24].map((query) => reduction.nearest(query))).toEqual([0, 0, 10, 10, 25]);
});

it('finds nothing among no items', () => {
  expect(new Reduction({ ...valid, items: [] }).nearest(1)).toBeUndefined();
});

it('ends when the distances break the triangle inequality', () => {
  const items = [0, 1, 2];
  // Every item is a neighbour of every other at any radius, though they are 1 or more apart.
  const reduction = new Reduction({ ...valid, items, neighbours: (subset) => () => subset });
  expect(reduction.nearest(2)).toBe(2);
});

it.each<readonly [string, unknown]>([
  ['items', new Set([1])],
  ['items', [1, undefined]],
  ['distance', undefined],
  ['makeDecider', 3],
  ['neighbours', null],
  ...[0.99, NaN, Infinity, '2', undefined].map((value) => ['factor', value] as const),
  ...[0, -1, NaN, '0.1', undefined].map((value) => ['slack', value] as const),
])('rejects %s = %o by name', (option, value) => {
  const make = () => new Reduction({ ...valid, [option]: value });
  expect(make).toThrow(InvalidOptionError);
  expect(make).toThrow(`${option} must`);
});

it('rejects a call without options', () => {
  expect(() => new Reduction(undefined as never)).toThrow('options must be an object, not undefined.');
});

it.each([NaN, -1])('rejects a distance of %d', (value) => {
  expect(() => new Reduction({ ...valid, distance: () => value }).nearest(3)).toThrow(InvalidOptionError);
});
