// On tiny cases, the trie is held against the paper's preprocessing, key by key.
import { toCurve } from '@frechet-search/geometry';
import { NO_VALUE } from '@frechet-search/grid';
import { exactOracle } from '@frechet-search/segment-query';
import { forSeeds, referenceWithin } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { arraysOf, paper, partitions } from '../../test/paper.js';
import { storeOf } from '../../test/scenes.js';
import { CellPairs } from '../cell-pairs.js';
import { BridgeLabels } from './bridge-labels.js';
import { prepareKeys } from './prepare.js';

const product = (lists) => lists.reduce((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);

/** The cells that are at most `steps` from one, on every axis. */
const around = (cell, steps) => product(cell.map((index) => range(index - steps, index + steps)));

/**
 * The cell pairs of every query from a cell's center to a cell's center. Its ends are anywhere near those of a curve, and
 * its other vertices anywhere in their box. On a line, any other query has the pairs of one of these.
 */
function pairsOfAllQueries(store, curves, vertices, { constants, cells: { grid } }) {
  const steps = Math.ceil((1.5 * constants.radius) / grid.width);
  const cellsOf = (points) => points.map((point) => grid.locate(Float64Array.from(point)));
  const near = (points) => cellsOf(points).flatMap((cell) => around(cell, steps));
  const indices = cellsOf(curves.flat()).flat();
  const between = range(Math.min(...indices) - steps, Math.max(...indices) + steps).map((index) => [index]);
  const choices = [
    near(curves.map((points) => points[0])),
    ...Array(vertices - 2).fill(between),
    near(curves.map((points) => points.at(-1))),
  ];
  const oracle = exactOracle(store.pieces(), constants);
  const isIn = (cell) => curves.flat().some((point) => paper(grid, constants).gap(cell, point) <= constants.radius);
  const found = new Map();
  for (const cells of product(choices.map((list, at) => (at % (vertices - 1) === 0 ? list.filter(isIn) : list)))) {
    const pairs = new CellPairs(oracle, toCurve(cells.map((cell) => [...grid.center(cell)]))).all();
    found.set(JSON.stringify(pairs), pairs);
  }
  return [...found.values()];
}

function valueOf({ trie }, labels) {
  return trie.valueAt(labels.reduce((node, label) => trie.child(node, label), trie.root));
}

const labelsOf = ({ cells }, { first, last }) =>
  [first, last].map((cell) => cells.numberOf(Float64Array.from(cell), 0));

function tinyCase(random, method, dimension, maxVertices, count) {
  const curves = Array.from({ length: count }, () => random.scatter(dimension, random.integer(2, 3), 3.5));
  const store = storeOf(curves);
  const keys = prepareKeys(store, { method, radius: 1, epsilon: 2, maxVertices });
  const all = range(2, maxVertices).flatMap((vertices) => pairsOfAllQueries(store, curves, vertices, keys));
  return { curves, keys, all };
}

describe('a key that some query has is in the trie just if the paper stores it', () => {
  it.each([
    [1, 4, 1, 3],
    [1, 3, 2, 6],
    [2, 2, 2, 4],
  ])('by surrogates in %i dimensions, for up to %i vertices', (dimension, maxVertices, count, seeds) => {
    const seen = { stored: 0, left: 0 };
    forSeeds(seeds, (random) => {
      const { curves, keys, all } = tinyCase(random, 'surrogate', dimension, maxVertices, count);
      const { radius, drift } = keys.constants;
      const wrong = all.filter((pairs) => {
        const kept = pairs.filter(Boolean);
        const surrogate = kept
          .flatMap(({ first, last }) => [first, last])
          .map((cell) => [...keys.cells.grid.center(cell)]);
        const slot = curves.findIndex((points) => referenceWithin(surrogate, points, (1 + drift) * radius));
        seen[slot < 0 ? 'left' : 'stored']++;
        return (
          slot !==
          valueOf(
            keys,
            kept.flatMap((pair) => labelsOf(keys, pair)),
          )
        );
      });
      expect(wrong).toEqual([]);
    });
    expect(Math.min(seen.stored, seen.left)).toBeGreaterThan(500);
  });

  it.each([
    [1, 3, 1, 3, 1],
    [1, 4, 1, 4, 250],
    [2, 2, 1, 4, 1],
  ])('by encodings in %i dimensions, for up to %i vertices', (dimension, maxVertices, count, seeds, every) => {
    const seen = { stored: 0, left: 0, withNull: 0 };
    forSeeds(seeds, (random) => {
      const { curves, keys, all } = tinyCase(random, 'encoding', dimension, maxVertices, count);
      const { passesTests, cellGap } = paper(keys.cells.grid, keys.constants);
      const labels = new BridgeLabels(keys.cells.grid, keys.constants.radius);
      const beside = (cell) => around(cell, 4).filter((other) => cellGap(cell, other) <= keys.constants.radius);
      for (const pairs of all.filter((_, at) => at % every === 0)) {
        // With three edges, the middle one may also count as null.
        const ways = pairs.length < 3 ? [range(0, pairs.length - 1)] : [[0, 2], ...(pairs[1] ? [[0, 1, 2]] : [])];
        for (const edges of ways) {
          const choices = edges.slice(1).map((toEdge, at) =>
            product([beside(pairs[edges[at]].last), beside(pairs[toEdge].first)]).map(([from, to]) => ({
              fromEdge: edges[at],
              toEdge,
              from,
              to,
            })),
          );
          const wrong = product(choices).filter((bridges) => {
            const arrays = arraysOf({ start: pairs[0].first, end: pairs.at(-1).last, bridges }, pairs);
            const isStored = curves.some((points) =>
              [...partitions(points.length, pairs.length + 1)].some(
                (pi) => pi[0].length === 1 && passesTests(arrays, points, pi),
              ),
            );
            const key = bridges.flatMap(({ fromEdge, toEdge, from, to }) => [
              ...labelsOf(keys, pairs[toEdge]),
              labels.labelOf(labels.digitsOf(from, pairs[fromEdge].last), labels.digitsOf(to, pairs[toEdge].first)),
            ]);
            seen[isStored ? 'stored' : 'left']++;
            if (isStored && arrays.C.includes(null)) seen.withNull++;
            return isStored !== (valueOf(keys, [...labelsOf(keys, pairs[0]), ...key]) !== NO_VALUE);
          });
          expect(wrong).toEqual([]);
        }
      }
    });
    expect(Math.min(seen.stored, seen.left)).toBeGreaterThan(500);
    if (maxVertices > 3) expect(seen.withNull).toBeGreaterThan(20);
  });
});
