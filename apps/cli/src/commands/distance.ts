import { frechetDistance, frechetShare } from '@frechet-search/core';
import { toPoints } from '@frechet-search/geometry';
import { type CurveSet, type FileCurve, InputError } from '@frechet-search/io';
import { writePlot, writeReport } from '@frechet-search/report';
import { compareOptions, type Flags } from '../flags.js';
import { readSets, withPlace } from '../input.js';
import { print } from '../print.js';
import { compared, savePlot } from '../results.js';

/** Prints the distance between the curves of two files, and where they are that far apart. */
export async function distance(pathA: string, pathB: string, flags: Flags): Promise<void> {
  const [setA, setB] = await readSets([[pathA], [pathB]], flags);
  const [a, b] = [onlyCurve(setA), onlyCurve(setB)];
  const { space } = setA;
  const { normalize } = flags;
  if ((flags.minShare ?? 1) < 1) return printLikeness(a, b, space, flags);
  const query = withPlace(`${a.place} and ${b.place}`, () =>
    compared(a, [{ id: b.id, points: toPoints(b.points) }], { space, normalize }, flags),
  );
  await savePlot(flags.plot, () => writePlot([query], space));
  const [
    {
      distance,
      reversed,
      span,
      worst: [onA, onB],
    },
  ] = query.matches;
  const result = { a: a.id, b: b.id, distance, reversed, span, worst: { a: onA, b: onB } };
  print(writeReport({ kind: 'distance', space, normalize, ...result }, flags.format));
}

/** Curves that need only be mostly alike have no place where they are farthest apart. They have a share. */
async function printLikeness(a: FileCurve, b: FileCurve, space: CurveSet['space'], flags: Flags) {
  const options = { ...compareOptions(flags), space, normalize: flags.normalize };
  const distance = withPlace(`${a.place} and ${b.place}`, () => frechetDistance(a.points, b.points, options));
  const share = Math.max(flags.minShare ?? 0, frechetShare(a.points, b.points, distance, options));
  const matches = [{ id: b.id, points: toPoints(b.points), distance }];
  await savePlot(flags.plot, () => writePlot([{ id: a.id, points: toPoints(a.points), matches }], space));
  print(writeReport({ kind: 'likeness', space, a: a.id, b: b.id, distance, share }, flags.format));
}

function onlyCurve({ curves }: CurveSet): FileCurve {
  if (curves.length === 1) return curves[0];
  const reason = `this is the second of ${curves.length} curves, and "distance" takes one on each side. To compare many, use "nearest".`;
  throw new InputError('INVALID_FILE', curves[1].place, reason);
}
