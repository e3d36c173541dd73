import { geodesicBetween } from '@frechet-search/geo';
import { describeValue, InvalidOptionError, pointAt, type Span, toPoints, vertexCount } from '@frechet-search/geometry';
import { Embedding } from './embedding.js';
import { checkOptions } from './options.js';
import type { Points, SpaceOptions } from './types.js';

/**
 * The points of a curve at fractional vertex indices, such as those of a span or a matching. On the globe they lie on
 * the geodesics between its vertices.
 */
export function pointsAlong(
  points: Points,
  positions: readonly number[],
  options: Pick<SpaceOptions, 'space'> = {},
): number[][] {
  checkOptions('pointsAlong', options, ['space']);
  const embedding = new Embedding(options);
  const curve = embedding.read(points, 'the curve');
  embedding.embed(curve, 'the curve', undefined, true);
  const last = vertexCount(curve) - 1;
  return positions.map((position) => {
    if (!(typeof position === 'number' && position >= 0 && position <= last)) {
      const message = `A position on this curve must be from 0 to ${last}, not ${describeValue(position)}.`;
      throw new InvalidOptionError('INVALID_OPTION', 'positions', message);
    }
    if (!embedding.geographic || Number.isInteger(position)) return pointAt(curve, position);
    const [fromX, fromY, toX, toY] = curve.coordinates.subarray(2 * Math.floor(position));
    return geodesicBetween(fromX, fromY, toX, toY).pointAt(position % 1);
  });
}

/** The stretch of a curve that a span stands for: the points at its two ends, and the vertices between them. */
export function pointsBetween(
  points: Points,
  [from, to]: Readonly<Span>,
  options: Pick<SpaceOptions, 'space'> = {},
): number[][] {
  const [first, last] = pointsAlong(points, [from, to], options);
  if (from > to)
    throw new InvalidOptionError('INVALID_OPTION', 'span', `A span must rise, and ${from} is after ${to}.`);
  return [
    first,
    ...toPoints(new Embedding(options).read(points, 'the curve')).slice(Math.floor(from) + 1, Math.ceil(to)),
    last,
  ];
}
