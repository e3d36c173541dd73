import { writeFile } from 'node:fs/promises';
import { type CurveIndex, FrechetError, frechetMatching, pointsAlong } from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import type { FileCurve } from '@frechet-search/io';
import { compareOptions, type Flags } from './flags.js';

/** A query with curves, and for each its distance and the place where it is that far from the query. */
export function compared(
  query: FileCurve,
  curves: readonly { id: string; points: number[][] }[],
  { space, normalize }: Pick<CurveIndex, 'space' | 'normalize'>,
  flags: Flags,
) {
  const matches = curves.map((curve) => {
    const { distance, reversed, span, worst } = frechetMatching(query.points, curve.points, {
      space,
      normalize,
      ...compareOptions(flags),
    });
    const places = [query, curve].map(({ points }, side) => ({
      position: worst[side],
      point: pointsAlong(points, [worst[side]], { space })[0],
    }));
    return { ...curve, distance, reversed, span, worst: [places[0], places[1]] as const };
  });
  return { id: query.id, points: toPoints(query.points), matches };
}

/** Writes the picture for `--plot`, if there is that flag. */
export async function savePlot(path: string | undefined, draw: () => string): Promise<void> {
  if (path === undefined) return;
  await writeFile(path, draw()).catch((cause) => {
    throw new FrechetError('FILE_SYSTEM', `${path}: cannot be written: ${cause.message}`, { cause });
  });
}
