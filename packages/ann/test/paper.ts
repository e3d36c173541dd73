// Section 2's constraints and tests, written as the paper words them.
import { between, freeInterval, referenceDistance } from '@frechet-search/test-kit';

const LOOSE = 1 + 1e-9;

/** The paper's arrays A, B and C, counted from 0. */
export function arraysOf({ start, end, bridges }, pairs) {
  const [A, B, C] = [0, 1, 2].map(() => pairs.map(() => null));
  [B[0], C[0], A[pairs.length - 1]] = [start, pairs[0], end];
  for (const { fromEdge, toEdge, from, to } of bridges) [A[fromEdge], B[toEdge], C[toEdge]] = [from, to, pairs[toEdge]];
  const nonNull = C.flatMap((pair, j) => (pair ? [j] : []));
  return { A, B, C, J: nonNull.slice(1).map((s, index) => [nonNull[index], s]) };
}

/** Each way to deal the vertices 0 to m - 1, in order, to π0 to π(k - 1), with the first in π0 and the last in the last. */
export function* partitions(m, k, owners = [0]) {
  if (owners.length === m - 1)
    yield Array.from({ length: k }, (_, j) => [...owners, k - 1].flatMap((o, v) => (o === j ? [v] : [])));
  else for (let j = owners.at(-1); j < k; j++) yield* partitions(m, k, [...owners, j]);
}

export function paper({ width }, { radius: delta, fineness: e, drift: s }) {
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
    gap,
    cellGap,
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
      return first && third && fourth() && second();
    },
  };
}
