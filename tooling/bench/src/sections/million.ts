import { CurveIndex } from '@frechet-search/core';
import { Random } from '@frechet-search/test-kit';
import { against, printTable } from '../report.js';
import { walks } from '../synthetic.js';
import { bytesInUse, inTurn, latency, timed } from '../timing.js';
import { sketchOf } from '../workloads.js';

const VERTICES = 50;
const SKETCHES = 2000;

/** Build time, memory and query time from ten thousand to a million curves, streamed in. */
export function million(): void {
  const random = new Random(4);
  const sketches = Array.from(walks(SKETCHES, VERTICES, 5), ({ points }) => random.jitter(sketchOf(points), 100));
  const sizes = [1e4, 1e5, 1e6].map((count) => {
    // Making the curves is no part of building.
    const making = timed(() => {
      for (const curve of walks(count, VERTICES, 3)) void curve;
    });
    const before = bytesInUse();
    const { result: index, ms } = timed(() => CurveIndex.from(walks(count, VERTICES, 3)));
    return { index, ms: ms - making.ms, bytes: bytesInUse() - before };
  });
  const [small, medium, large] = sizes.map(
    ({ index }) =>
      () =>
        latency(sketches, (points) => index.nearest(points)),
  );
  const times = Object.values(inTurn({ small, medium, large }));
  const rows = sizes.map(({ index, ms, bytes }, at) => ({
    Curves: index.size,
    'Build, ms': ms,
    'Memory, MB': bytes / 1e6,
    'Sketch, µs': times[at].mean,
    ...(index.size === 1e6 && {
      'Memory over coordinates': against(bytes / (index.size * VERTICES * 16), '≤', 2),
      'Build over 100,000': against(ms / sizes[1].ms, '≤', 15),
      'Sketch over 10,000': against(times[2].mean / times[0].mean, '≤', 3),
    }),
  }));
  printTable(`Random walks of ${VERTICES} vertices`, rows);
}
