// How a curve is known again, whatever it is called and wherever it lies.
import { createHash } from 'node:crypto';
import type { CurveIndex } from '@frechet-search/core';
import type { FileCurve } from '@frechet-search/io';

/** All that planning asks of the place where curves are kept. */
export interface Holdings extends Pick<CurveIndex, 'ids' | 'has' | 'describe'> {
  /** The stored curve with this id, in the form of one that was read. */
  content(id: string): Content | undefined;
}

/** A curve apart from its names. */
export type Content = Pick<FileCurve, 'points' | 'times' | 'properties'>;

/** Digests of a curve's parts. That of a part which it lacks is empty. */
export interface Marks {
  readonly points: string;
  readonly times: string;
  readonly properties: string;
  /** Of the first point and the first time, which stay while a recording grows. */
  readonly start: string;
}

/** 72 bits, so that no two of a billion curves are likely to meet. */
const DIGEST_LENGTH = 12;

const digest = (data: string | Float64Array) =>
  createHash('sha1').update(data).digest('base64').slice(0, DIGEST_LENGTH);

/** The marks of a curve. They are saved, so the way they are made must not change. */
export function marksOf({ points: { coordinates, dimension }, times, properties }: Content): Marks {
  const firstTime = times?.find(Number.isFinite);
  return {
    points: digest(coordinates),
    times: times && firstTime !== undefined ? digest(withoutNaN(times)) : '',
    properties: properties ? digest(JSON.stringify(properties, spellBigInt)) : '',
    start: digest(`${coordinates.subarray(0, dimension)} ${firstTime}`),
  };
}

/** NaN has many patterns of bits. */
function withoutNaN(times: Float64Array): Float64Array {
  return times.includes(NaN) ? times.map((time) => (Number.isNaN(time) ? Infinity : time)) : times;
}

const spellBigInt = (_: string, value: unknown) => (typeof value === 'bigint' ? String(value) : value);

/** One text that is equal for curves that are equal in every part. */
export function wholeMark({ points, times, properties }: Marks): string {
  return `${points} ${times} ${properties}`;
}

/** Whether a curve that was read is a stored one. That may have been saved before indexes kept times. */
export function isSameRide(read: Marks, stored: Marks): boolean {
  return read.points === stored.points && (stored.times === '' || stored.times === read.times);
}

/** Whether two curves were under way at one moment. One without times never was. */
export function overlapInTime(a: Content, b: Content | undefined): boolean {
  const [first, second] = [a, b].map((content) => {
    const times = content?.times?.filter(Number.isFinite).sort();
    return { start: times?.at(0) ?? NaN, end: times?.at(-1) ?? NaN };
  });
  return first.start <= second.end && second.start <= first.end;
}

/** Whether one curve is the other with points left out, as by trimming, by dropping spikes or before it grew. */
export function isVersionOf(read: Content, stored: Content | undefined): boolean {
  if (!stored || (stored.times && !read.times)) return false;
  const [short, long] = [read, stored].sort((a, b) => a.points.coordinates.length - b.points.coordinates.length);
  const { dimension, coordinates } = short.points;
  const isAt = (vertex: number, other: number) => {
    if (short.times && long.times && !Object.is(short.times[vertex], long.times[other])) return false;
    for (let axis = 0; axis < dimension; axis++)
      if (coordinates[vertex * dimension + axis] !== long.points.coordinates[other * dimension + axis]) return false;
    return true;
  };
  const count = coordinates.length / dimension;
  let found = 0;
  for (let other = 0; found < count && other < long.points.coordinates.length / dimension; other++)
    if (isAt(found, other)) found++;
  return found === count && count > 1;
}
