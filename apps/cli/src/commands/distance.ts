import { frechetDistance } from '@frechet-search/core';
import { type CurveSet, type FileCurve, InputError, writeReport } from '@frechet-search/io';
import type { Flags } from '../flags.js';
import { readSets, withPlace } from '../input.js';
import { print } from '../print.js';

/** Prints the distance between the curves of two files. */
export async function distance(pathA: string, pathB: string, flags: Flags): Promise<void> {
  const [setA, setB] = await readSets([[pathA], [pathB]], flags);
  const [a, b] = [onlyCurve(setA), onlyCurve(setB)];
  const { space } = setA;
  const value = withPlace(
    () => `${a.place} and ${b.place}`,
    () => frechetDistance(a.points, b.points, { space }),
  );
  print(writeReport({ kind: 'distance', space, a: a.id, b: b.id, distance: value }, flags.format));
}

function onlyCurve({ curves }: CurveSet): FileCurve {
  if (curves.length === 1) return curves[0];
  const reason = `this is the second of ${curves.length} curves, and "distance" takes one on each side. To compare many, use "nearest".`;
  throw new InputError('INVALID_FILE', curves[1].place, reason);
}
