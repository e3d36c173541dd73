import type { Findings } from '../findings.js';
import type { FileCurve } from '../types.js';
import { realFixes } from './fixes.js';

/** A curve of two dimensions without its fixes that are no position, which are counted. Nothing if it has no others. */
export function located<Curve extends Pick<FileCurve, 'points' | 'times' | 'segments'>>(
  curve: Curve,
  inDegrees: boolean,
  findings: Pick<Findings, 'drop' | 'skip'>,
): Curve | undefined {
  const { points, times } = curve;
  const { coordinates } = points;
  const kept = realFixes({ coordinates, times }, inDegrees);
  if (!kept || kept.length === coordinates.length / 2) return curve;
  findings.drop('unlocated point', coordinates.length / 2 - kept.length);
  if (kept.length === 0) return void findings.skip('empty track');
  const remaining = new Float64Array(2 * kept.length).map((_, at) => coordinates[2 * kept[at >> 1] + (at & 1)]);
  return {
    ...curve,
    points: { dimension: 2, coordinates: remaining },
    times: times && Float64Array.from(kept, (at) => times[at]),
    ...(curve.segments && { segments: renumbered(curve.segments, kept) }),
  };
}

/** For each of some rising vertices, the place of the first that is kept from there on. */
function renumbered(vertices: readonly number[], kept: readonly number[]): number[] {
  let place = 0;
  return vertices.map((vertex) => {
    while (kept[place] < vertex) place++;
    return place;
  });
}
