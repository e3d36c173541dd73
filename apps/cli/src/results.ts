import { access, constants, realpath, writeFile } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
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
  if (path !== undefined) await saveFile(path, draw());
}

/** Writes a file that a flag names. */
export async function saveFile(path: string, content: string | Iterable<string | Uint8Array>): Promise<void> {
  await writeFile(path, content).catch((cause) => Promise.reject(unwritable(path, cause)));
}

/** Throws now what would otherwise show only after a long job. Results must not replace the data that they come from. */
export async function checkWritable(path: string | undefined, data: readonly string[]): Promise<void> {
  if (path === undefined) return;
  await access(dirname(path), constants.W_OK).catch((cause) => Promise.reject(unwritable(path, cause)));
  const [own, ...others] = await Promise.all([path, ...data].map((one) => realpath(one).catch(() => undefined)));
  if (own && others.some((other) => other && (own === other || own.startsWith(other + sep))))
    throw new FrechetError('FILE_SYSTEM', `${path}: is a part of the data, and is not replaced. Name another file.`);
}

const unwritable = (path: string, cause: Error) =>
  new FrechetError('FILE_SYSTEM', `${path}: cannot be written: ${cause.message}`, { cause });
