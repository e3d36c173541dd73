import { type Curve, type CurveName, InvalidCurveError, squaredDistance } from '@frechet-search/geometry';
import geodesic from 'geographiclib-geodesic';
import { EQUATORIAL_RADIUS } from './chords.js';

const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const RADIANS = Math.PI / 180;

/** A chord of this many metres sags less than 2 m below its geodesic. */
export const LONGEST_PIECE = 10_000;

/** Points whose sum is shorter than this many metres are antipodes. */
const ANTIPODAL = 1e-3;

/** How {@link Globe.lift} works. */
export interface LiftOptions {
  /** Names the curve in errors. */
  readonly name?: CurveName;
  /** Longer edges are split along their geodesic. Default {@link LONGEST_PIECE}; Infinity keeps the vertices. */
  readonly longestPiece?: number;
  /** Supplies storage, for callers who reuse it. It is used when no edge is split. */
  readonly allocate?: (length: number) => Float64Array;
}

/** A curve in Earth-centred coordinates. */
export interface LiftedCurve extends Curve {
  /** If edges were split: for each vertex, its fractional vertex index in the curve that was lifted. */
  readonly positions?: readonly number[];
}

/**
 * Earth-centred coordinates on WGS84, in metres, turned so that the axes point east, north and up at one place.
 * Turning changes no distance, and lets axis-aligned bounds fit the curves near that place.
 */
export class Globe {
  private readonly sine: number;
  private readonly cosine: number;

  constructor(
    readonly longitude = 0,
    readonly latitude = 0,
  ) {
    this.sine = Math.sin(latitude * RADIANS);
    this.cosine = Math.cos(latitude * RADIANS);
  }

  /** Turns a curve of longitudes and latitudes into 3-D. Throws on a latitude past 90 and an edge between antipodes. */
  lift(curve: Curve, { name = 'the curve', longestPiece = LONGEST_PIECE, allocate }: LiftOptions = {}): LiftedCurve {
    const { dimension, coordinates } = curve;
    if (dimension < 2) {
      throw new InvalidCurveError('MIXED_DIMENSIONS', name, 'it needs a longitude and a latitude.', 0);
    }
    const count = coordinates.length / dimension;
    const points = allocate?.(3 * count) ?? new Float64Array(3 * count);
    let longest = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const latitude = coordinates[vertex * dimension + 1];
      if (!(Math.abs(latitude) <= 90)) {
        const reason = `latitude ${latitude} is outside -90 to 90. A point is longitude first, then latitude.`;
        throw new InvalidCurveError('INVALID_COORDINATE', name, reason, vertex);
      }
      this.place(coordinates[vertex * dimension], latitude, points, 3 * vertex);
      if (vertex > 0) longest = Math.max(longest, squaredDistance(points, 3 * vertex - 3, points, 3 * vertex, 3));
    }
    if (longest <= longestPiece * longestPiece) return { dimension: 3, coordinates: points };
    return this.split(curve, points, longestPiece, name);
  }

  /** The longitude and latitude of a 3-D point on or near the ground. */
  lower([east, north, up]: readonly number[]): [longitude: number, latitude: number] {
    const outward = up * this.cosine - north * this.sine;
    const polar = up * this.sine + north * this.cosine;
    const longitude = (this.longitude + Math.atan2(east, outward) / RADIANS) % 360;
    return [
      longitude - 360 * Math.trunc(longitude / (180 + 1e-9)),
      Math.atan2(polar, (1 - ECCENTRICITY_SQUARED) * Math.hypot(east, outward)) / RADIANS,
    ];
  }

  private place(longitude: number, latitude: number, into: Float64Array, at: number) {
    // Exact, and the same for 180 and -180.
    const wrapped = longitude > -180 && longitude <= 180 ? longitude : 180 - ((540 - (longitude % 360)) % 360);
    const turn = (wrapped - this.longitude) * RADIANS;
    const sine = Math.sin(latitude * RADIANS);
    const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    const parallel = Math.abs(latitude) === 90 ? 0 : normal * Math.cos(latitude * RADIANS);
    const outward = parallel * Math.cos(turn);
    const polar = normal * (1 - ECCENTRICITY_SQUARED) * sine;
    into[at] = parallel * Math.sin(turn);
    into[at + 1] = polar * this.cosine - outward * this.sine;
    into[at + 2] = polar * this.sine + outward * this.cosine;
  }

  private split({ dimension, coordinates }: Curve, points: Float64Array, longestPiece: number, name: CurveName) {
    const lifted = [points[0], points[1], points[2]];
    const positions = [0];
    const point = new Float64Array(3);
    for (let vertex = 1, at = 3; at < points.length; vertex++, at += 3) {
      if (squaredDistance(points, at - 3, points, at, 3) > longestPiece * longestPiece) {
        const [x, y, z] = [0, 1, 2].map((axis) => points[at - 3 + axis] + points[at + axis]);
        if (Math.hypot(x, y, z) < ANTIPODAL) {
          const reason =
            'it is the antipode of the point before, so the edge has no direction. Add a point between them.';
          throw new InvalidCurveError('INVALID_COORDINATE', name, reason, vertex);
        }
        const [from, to] = [(vertex - 1) * dimension, vertex * dimension];
        const line = geodesicBetween(coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1]);
        const pieces = Math.ceil(line.length / longestPiece);
        for (let piece = 1; piece < pieces; piece++) {
          this.place(...line.pointAt(piece / pieces), point, 0);
          lifted.push(point[0], point[1], point[2]);
          positions.push(vertex - 1 + piece / pieces);
        }
      }
      lifted.push(points[at], points[at + 1], points[at + 2]);
      positions.push(vertex);
    }
    return { dimension: 3, coordinates: new Float64Array(lifted), positions };
  }
}

/** The shortest way between two places: its length in metres, and the longitude and latitude at any share of it. */
export function geodesicBetween(fromLongitude: number, fromLatitude: number, toLongitude: number, toLatitude: number) {
  const line = geodesic.Geodesic.WGS84.InverseLine(fromLatitude, fromLongitude, toLatitude, toLongitude);
  return {
    length: line.s13,
    pointAt(share: number): [longitude: number, latitude: number] {
      const { lon2, lat2 } = line.Position(share * line.s13);
      return [lon2 as number, lat2 as number];
    },
  };
}
