import { PieceIndex, toCurve } from '@frechet-search/geometry';
import { aimCells, Trie } from '@frechet-search/grid';
import { between, forSeeds, freeInterval } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { approximateOracle, exactOracle, TOO_FAR } from './index.js';

const TINY = 1e-9;

const distanceToCell = (cell, width, point) =>
  Math.hypot(...point.map((x, axis) => Math.max(cell[axis] * width - x, 0, x - (cell[axis] + 1) * width)));

/** Every cell within `reach` of a vertex, listed. */
function listCells(vertices, width, reach) {
  const cells = [];
  const extend = (vertex, cell) => {
    if (distanceToCell(cell, width, vertex.slice(0, cell.length)) > reach) return;
    if (cell.length === vertex.length) return void cells.push(cell);
    const x = vertex[cell.length];
    for (let i = Math.floor((x - reach) / width) - 1; i * width <= x + reach; i++) extend(vertex, [...cell, i]);
  };
  for (const vertex of vertices) extend(vertex, []);
  return cells;
}

/** The first position at which the segment is in a cell, shrunk a little so that rounding decides nothing. */
function entry(cell, width, start, end) {
  let [first, last] = [0, 1];
  for (let axis = 0; axis < start.length; axis++) {
    const along = end[axis] - start[axis];
    const [low, high] = [cell[axis] * width + TINY - start[axis], (cell[axis] + 1) * width - TINY - start[axis]];
    if (along === 0 && (low > 0 || high < 0)) return Infinity;
    if (along === 0) continue;
    first = Math.max(first, Math.min(low / along, high / along));
    last = Math.min(last, Math.max(low / along, high / along));
  }
  return first <= last ? first : Infinity;
}

/** The distance from a cell to the segment's part before `upTo`, by ternary search. */
function gap(cell, width, start, end, upTo) {
  const at = (position) => distanceToCell(cell, width, between(start, end, position));
  let [low, high] = [0, Math.min(1, upTo)];
  for (let step = 0; step < 80; step++) {
    const third = (high - low) / 3;
    if (at(low + third) <= at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

/** Segments that miss, graze, start inside, run along a stored edge or an axis, or have no length. */
function randomSegment(random, curves, { radius, fineness }) {
  const dimension = curves[0][0].length;
  const curve = random.pick(curves);
  const unit = (vector) => vector.map((x) => x / (Math.hypot(...vector) || 1));
  const offset = (point, direction, length) => point.map((x, axis) => x + length * direction[axis]);
  const rim = () => radius * random.pick([0, 0.5, 1, 1 + fineness * random.between(-1, 4)]);
  const edge = random.integer(0, Math.max(0, curve.length - 2));
  const onEdge = () => between(curve[edge], curve[edge + 1] ?? curve[edge], random.next());
  const nearEdge = () => offset(onEdge(), unit(random.point(dimension, 1)), radius * random.next());
  const nearVertex = () => offset(random.pick(curve), unit(random.point(dimension, 1)), rim());
  const anywhere = () => random.point(dimension, 30);
  const [start, end] = [0, 1].map(() => random.pick([onEdge, onEdge, nearEdge, nearEdge, nearVertex, anywhere])());
  const kind = random.pick(['plain', 'plain', 'plain', 'point', 'axis', 'graze']);
  if (kind === 'point') return [start, start];
  if (kind === 'axis') return [start, start.with(0, end[0])];
  if (kind === 'plain') return [start, end];
  const along = unit(random.point(dimension, 1));
  const other = random.point(dimension, 1);
  const across = unit(offset(other, along, -other.reduce((sum, x, axis) => sum + x * along[axis], 0)));
  const touch = offset(random.pick(curve), across, rim());
  return [offset(touch, along, -random.between(0, 3)), offset(touch, along, random.between(-1, 3))];
}

function scene(random, dimension, fineness) {
  const curves = Array.from({ length: 2 }, () => random.scatter(dimension, random.integer(1, 3), 25));
  // A curve that crosses a vertex of another puts cells of G1 in the middle of a stored edge.
  curves.push([between(curves[0][0], curves[0].at(-1), 0.5)]);
  const pieces = new PieceIndex(dimension);
  for (const points of curves) pieces.add(toCurve(points));
  return { curves, pieces, scale: { radius: random.between(0.5, 1.5), fineness } };
}

/** Checks one answer. `firstHit` is where the segment first meets G1, or a later position at which it is in G1. */
function expectContract(oracle, { curves, scale }, [start, end], firstHit) {
  const { width } = oracle.grid;
  const answer = oracle.shoot(Float64Array.from([...start, ...end]), 0, start.length);
  if (answer === TOO_FAR) {
    const reached = (point) =>
      curves.some((curve) => curve.some((v, i) => freeInterval(v, curve[i + 1] ?? v, point, scale.radius - TINY)));
    expect(reached(start) && reached(end)).toBe(false);
    return 'too far';
  }
  if (answer === null) {
    expect(firstHit).toBe(Infinity);
    return 'null';
  }
  expect(Math.min(...curves.flat().map((v) => distanceToCell(answer, width, v)))).toBeLessThan(scale.radius + TINY);
  expect(gap(answer, width, start, end, firstHit)).toBeLessThan(oracle.slack + TINY);
  return 'cell';
}

function againstListedCells(dimension, fineness, runs, makeOracle) {
  const outcomes = new Set();
  forSeeds(runs, (random) => {
    const world = scene(random, dimension, fineness);
    const oracle = makeOracle(world);
    const cells = listCells(world.curves.flat(), oracle.grid.width, world.scale.radius - TINY);
    for (let round = 0; round < 60; round++) {
      const segment = randomSegment(random, world.curves, world.scale);
      const firstHit = cells.reduce(
        (first, cell) => Math.min(first, entry(cell, oracle.grid.width, ...segment)),
        Infinity,
      );
      outcomes.add(expectContract(oracle, world, segment, firstHit));
    }
  });
  return [...outcomes].sort();
}

describe('the exact oracle', () => {
  it.each([
    [1, 0.05, 30],
    [2, 0.1, 30],
    [3, 0.3, 12],
  ])('returns the first cell of G1 in %i dimensions', (dimension, fineness, runs) => {
    const outcomes = againstListedCells(dimension, fineness, runs, ({ pieces, scale }) => exactOracle(pieces, scale));
    expect(outcomes).toEqual(['cell', 'null']);
  });
});

describe("Section 4's oracle", () => {
  it.each([
    [1, 0.02, 20],
    [2, 0.04, 15],
    [3, 0.2, 8],
    [4, 0.45, 6],
  ])('meets the contract against listed cells in %i dimensions, by all three cases', (dimension, fineness, runs) => {
    const steps = new Set();
    const outcomes = againstListedCells(dimension, fineness, runs, ({ pieces, scale }) =>
      approximateOracle(pieces, scale, { onStep: (step) => steps.add(step) }),
    );
    expect(outcomes).toEqual(['cell', 'null', 'too far']);
    expect([...steps].sort()).toEqual(['3a', '3b', '3c']);
  });

  it.each([5, 12])('is never later than a ball of radius δ, and aims at G3, in %i dimensions', (dimension) => {
    const steps = new Set();
    let aims = 0;
    forSeeds(40, (random) => {
      const world = scene(random, dimension, 0.01);
      const { curves, pieces, scale } = world;
      const table = new Trie(Infinity);
      const oracle = approximateOracle(pieces, scale, { table, onStep: (step) => steps.add(step) });
      for (let round = 0; round < 40; round++) {
        const segment = randomSegment(random, curves, scale);
        const hits = curves.flat().map((v) => freeInterval(...segment, v, scale.radius)?.[0] ?? Infinity);
        expectContract(oracle, world, segment, Math.min(...hits));
      }
      for (const { label } of table.root.children.flatMap((edge) => edge.children).flatMap((piece) => piece.children)) {
        expect(aimCells(pieces, scale).has(label)).toBe(true);
        aims++;
      }
    });
    expect(steps.size).toBe(3);
    expect(aims).toBeGreaterThan(50);
  });

  it('answers alike with an empty table and with one that nearby segments filled', () => {
    let [lookUps, entries] = [0, 0];
    forSeeds(40, (random) => {
      const { curves, pieces, scale } = scene(random, 4, 0.05);
      const table = new Trie(Infinity);
      const warm = approximateOracle(pieces, scale, { table, onStep: (step) => (lookUps += step === '3a' ? 0 : 1) });
      const segment = randomSegment(random, curves, scale);
      for (let round = 0; round < 20; round++) {
        const line = Float64Array.from(random.jitter(segment, 0.002).flat());
        expect(warm.shoot(line, 0, 4)).toEqual(approximateOracle(pieces, scale).shoot(line, 0, 4));
      }
      entries += table.size;
    });
    expect(entries).toBeLessThan(lookUps / 2);
  });
});
