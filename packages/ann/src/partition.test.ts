import { PieceIndex, toCurve, toPoints } from '@frechet-search/geometry';
import { exactOracle } from '@frechet-search/segment-query';
import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { arraysOf, paper, partitions } from '../test/paper.js';
import { storeOf, withMoreVertices } from '../test/scenes.js';
import { CellPairs } from './cell-pairs.js';
import { AnnIndex } from './index.js';
import { Partitioner } from './partition.js';

describe.each([1, 2, 3, 5])('in %i dimensions', (dimension) => {
  it('stores only coarse encodings under which the curve passes the four tests', () => {
    let [keys, withNull] = [0, 0];
    forSeeds(150, (random) => {
      const base = random.scatter(dimension, random.integer(2, 4));
      const resample = (extra) => random.jitter(withMoreVertices(random, base, base.length + extra), 0.5);
      const curves = [resample(random.integer(0, 2)), resample(random.integer(0, 2))];
      const query = resample(random.integer(0, 3));
      const store = storeOf(curves);
      const radius = referenceDistance(query, curves[0]) * random.between(0.9, 1.5);
      const observe = ({ slot, encoding, cells }) => {
        if (slot === undefined) return;
        const arrays = arraysOf(encoding, cells.pairs);
        const { meetsConstraints, passesTests } = paper(cells.grid, cells.constants);
        expect(meetsConstraints(arrays, toPoints(cells.query), curves.flat())).toBe(true);
        const all = [...partitions(curves[slot].length, query.length)];
        expect(all.some((pi) => pi[0].length === 1 && passesTests(arrays, curves[slot], pi))).toBe(true);
        keys++;
        if (arrays.C.includes(null)) withNull++;
      };
      new AnnIndex(store).anyWithin(toCurve(query), radius, {
        method: 'encoding',
        epsilon: random.pick([0.1, 0.8]),
        observe,
      });
    });
    expect(keys).toBeGreaterThan(100);
    expect(withNull).toBeGreaterThan(20);
  });
});

it('refuses a curve that passes the published tests by hiding a detour in π0', () => {
  const query = [
    [0, 0],
    [5, 0],
    [10, 0],
  ];
  const straight = [
    [0, 0],
    [5, 0],
    [10, 0],
  ];
  const detour = [[0, 0], [0, 100], ...straight];
  const pieces = new PieceIndex(2);
  pieces.add(toCurve(detour));
  const constants = { radius: 1, fineness: 0.1, drift: 0.1 };
  const oracle = exactOracle(pieces, constants);
  const pairs = new CellPairs(oracle, toCurve(query));
  const ends = { start: oracle.grid.locate(pairs.points, 0), end: oracle.grid.locate(pairs.points, 4) };
  const partitioner = new Partitioner(pairs, constants);

  const arrays = arraysOf(partitioner.encode(toCurve(straight), ends), pairs.all());
  const passing = [...partitions(5, 3)].filter((pi) => paper(oracle.grid, constants).passesTests(arrays, detour, pi));
  expect(referenceDistance(query, detour)).toBeCloseTo(100);
  expect(passing.length).toBeGreaterThan(0);
  expect(passing.every(([first]) => first.includes(1))).toBe(true);
  expect(partitioner.encode(toCurve(detour), ends)).toBeUndefined();
});
