// Section 2's constraints and tests, written as the paper words them, and tried on every partition.
import { CurveStore } from '@frechet-search/direct-search';
import { PieceIndex, toCurve, toPoints } from '@frechet-search/geometry';
import { exactOracle } from '@frechet-search/segment-query';
import { between, forSeeds, freeInterval, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CellPairs } from './cell-pairs.js';
import { AnnIndex } from './index.js';
import { Partitioner } from './partition.js';

const LOOSE = 1 + 1e-9;

/** The paper's arrays A, B and C, counted from 0. */
function arraysOf({ start, end, bridges }, pairs) {
  const [A, B, C] = [0, 1, 2].map(() => pairs.map(() => null));
  [B[0], C[0], A[pairs.length - 1]] = [start, pairs[0], end];
  for (const { fromEdge, toEdge, from, to } of bridges) [A[fromEdge], B[toEdge], C[toEdge]] = [from, to, pairs[toEdge]];
  const nonNull = C.flatMap((pair, j) => (pair ? [j] : []));
  return { A, B, C, J: nonNull.slice(1).map((s, index) => [nonNull[index], s]) };
}

/** Each way to deal the vertices 0 to m - 1, in order, to π0 to π(k - 1), with the first in π0 and the last in the last. */
function* partitions(m, k, owners = [0]) {
  if (owners.length === m - 1)
    yield Array.from({ length: k }, (_, j) => [...owners, k - 1].flatMap((o, v) => (o === j ? [v] : [])));
  else for (let j = owners.at(-1); j < k; j++) yield* partitions(m, k, [...owners, j]);
}

function paper({ width }, { radius: delta, fineness: e, drift: s }) {
  const corner = (cell) => cell.map((index) => index * width);
  const gap = (cell, point) =>
    Math.hypot(...point.map((x, k) => Math.max(cell[k] * width - x, 0, x - (cell[k] + 1) * width)));
  const cellGap = (a, b) => width * Math.hypot(...a.map((index, k) => Math.max(0, Math.abs(index - b[k]) - 1)));
  const hit = (cell, p, q) => {
    const spans = p.map((x, k) => [-1e-9, 1 + 1e-9].map((side) => ((cell[k] + side) * width - x) / (q[k] - x)));
    const first = Math.max(0, ...spans.map((span) => Math.min(...span)));
    return first <= Math.min(1, ...spans.map((span) => Math.max(...span))) ? first : undefined;
  };
  const fitsSegment = (x, y, points, radius) => {
    const [first, last] = [points[0], points.at(-1)].map((point) => freeInterval(x, y, point, radius * LOOSE));
    if (!first || !last || first[0] > last[1]) return false;
    return referenceDistance([between(x, y, first[0]), between(x, y, last[1])], points) <= radius * LOOSE ** 2;
  };
  return {
    meetsConstraints({ A, B, C, J }, w, vertices) {
      const inSet = (cell, reach) => vertices.some((v) => gap(cell, v) <= reach * LOOSE);
      const widened = (1 + s - e / 2) * delta;
      return (
        C[0] &&
        C.at(-1) &&
        gap(B[0], w[0]) + gap(A.at(-1), w.at(-1)) < 1e-9 &&
        C.every((pair, j) =>
          pair
            ? [pair.first, pair.last].every((cell) => inSet(cell, delta)) &&
              [A[j], B[j]].every((cell) => inSet(cell, (2 + s) * delta)) &&
              cellGap(pair.first, B[j]) <= widened &&
              cellGap(pair.last, A[j]) <= widened
            : !A[j] && !B[j],
        ) &&
        J.every(([r, t]) => fitsSegment(corner(A[r]), corner(B[t]), w.slice(r + 1, t + 1), (1 + e) * delta))
      );
    },
    passesTests({ A, B, C, J }, v, [, ...pi]) {
      const first = pi.every((subset, j) => j === 0 || (subset.length === 0) === (C[j] === null));
      const second = () =>
        pi.every(
          (subset, j) =>
            subset.length === 0 ||
            fitsSegment(
              corner(C[j].first),
              corner(C[j].last),
              subset.map((a) => v[a]),
              (1 + s) * delta,
            ),
        );
      const third = gap(B[0], v[0]) <= delta * LOOSE && gap(A.at(-1), v.at(-1)) <= delta * LOOSE;
      const fourth = () =>
        J.every(([r, t]) => {
          const b = pi[r].at(-1) ?? 0;
          return hit(A[r], v[b], v[b + 1]) <= hit(B[t], v[b], v[b + 1]);
        });
      return first && third && second() && fourth();
    },
  };
}

describe.each([1, 2, 3, 5])('in %i dimensions', (dimension) => {
  it('stores only coarse encodings under which the curve passes the four tests', () => {
    let [keys, withNull] = [0, 0];
    forSeeds(150, (random) => {
      const base = random.scatter(dimension, random.integer(2, 4));
      const resample = (extra) => {
        const points = [...base];
        while (extra-- > 0) {
          const at = random.integer(1, points.length - 1);
          points.splice(at, 0, between(points[at - 1], points[at], random.next()));
        }
        return random.jitter(points, 0.5);
      };
      const curves = [resample(random.integer(0, 2)), resample(random.integer(0, 2))];
      const query = resample(random.integer(0, 3));
      const store = new CurveStore(dimension);
      for (const points of curves) store.add(toCurve(points));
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
