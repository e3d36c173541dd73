// The packed file is gzipped. Inside are the byte length of a JSON list of [id, name, vertex count], that list, and
// each route's steps from one vertex to the next as longitude, latitude. Numbers outside the list are zigzag varints.
import type { Curve } from '@frechet-search/geometry';
import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';

/** One transit route, in longitude and latitude. */
export interface Route {
  readonly id: string;
  readonly points: Curve;
  /** The name gives the stations nearest to the route's two ends. */
  readonly properties: { readonly name: string };
}

type Entry = readonly [id: string, name: string, vertices: number];

/** The source's coordinates are whole numbers of these units, so storing whole numbers loses nothing. */
export const UNITS_PER_DEGREE = 1e5;

const LONGEST_VARINT = 5;

/** Packs routes into bytes. Routes that overlap compress best when they come one after another. */
export function encodeRoutes(routes: readonly Route[]): Uint8Array {
  const entries = routes.map(({ id, points, properties }): Entry => [
    id,
    properties.name,
    points.coordinates.length / 2,
  ]);
  const list = strToU8(JSON.stringify(entries));
  const numbers = routes.reduce((sum, { points }) => sum + points.coordinates.length, 1);
  const bytes = new Uint8Array(list.length + numbers * LONGEST_VARINT);
  let at = 0;
  const write = (value: number) => {
    let rest = (value << 1) ^ (value >> 31);
    for (; rest > 0x7f; rest >>>= 7) bytes[at++] = rest | 0x80;
    bytes[at++] = rest;
  };

  write(list.length);
  bytes.set(list, at);
  at += list.length;
  for (const { points } of routes) {
    const units = points.coordinates.map((degrees) => Math.round(degrees * UNITS_PER_DEGREE));
    units.forEach((value, index) => write(index < 2 ? value : value - units[index - 2]));
  }
  // With no time stamp, every build gives the same bytes.
  return gzipSync(bytes.subarray(0, at), { mtime: 0 });
}

/** The routes in a packed file, decoded one at a time. */
export function* decodeRoutes(packed: Uint8Array): Generator<Route, void, undefined> {
  const bytes = gunzipSync(packed);
  let at = 0;
  const read = () => {
    let value = 0;
    for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
      byte = bytes[at++];
      value |= (byte & 0x7f) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };

  const listLength = read();
  const entries = JSON.parse(strFromU8(bytes.subarray(at, at + listLength))) as Entry[];
  at += listLength;
  for (const [id, name, vertices] of entries) {
    const coordinates = new Float64Array(2 * vertices);
    for (let index = 0, longitude = 0, latitude = 0; index < coordinates.length; index += 2) {
      coordinates[index] = (longitude += read()) / UNITS_PER_DEGREE;
      coordinates[index + 1] = (latitude += read()) / UNITS_PER_DEGREE;
    }
    yield { id, points: { dimension: 2, coordinates }, properties: { name } };
  }
}
