import { arcLength, type Curve, type CurveName, InvalidCurveError, squaredDistance } from '@frechet-search/geometry';
import { EQUATORIAL_RADIUS, FLATTENING } from './chords.js';
import { geodesicBetween } from './geodesic.js';

const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const RADIANS = Math.PI / 180;

/** A chord of this many metres sags less than 2 m below its geodesic. */
export const LONGEST_PIECE = 10_000;

/** Up to this many metres, a chord raised to the ground along the vertical is within millimetres of the geodesic. */
const SHORT_EDGE = 100_000;

/** Within this many radians of the globe's own place, sines and cosines come from a few terms of their series. */
const NEARBY = 0.25;

/** In metres: 250 times round the Earth, and about a million pieces. */
const MAX_LENGTH = 1e10;

/** Points whose sum is shorter than this many metres are antipodes. */
const ANTIPODAL = 1e-3;

/** How {@link Globe.lift} works. */
export interface LiftOptions {
  /** Names the curve in errors. */
  readonly name?: CurveName;
  /** Longer edges are split along their geodesic. Default 10,000 m; Infinity keeps the vertices. */
  readonly longestPiece?: number;
  /** Supplies storage, for callers who reuse it. It is used when no edge is split. */
  readonly allocate?: (length: number) => Float64Array;
}

/** A curve in Earth-centred coordinates. */
export interface LiftedCurve extends Curve {
  /** If edges were split: for each vertex, its fractional vertex index in the curve that was lifted. */
  readonly positions?: readonly number[];
  /** If edges were split: an upper bound on how far that moved the curve, in metres. */
  readonly bulge?: number;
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
    for (let vertex = 0; vertex < count; vertex++) {
      const latitude = coordinates[vertex * dimension + 1];
      if (!(Math.abs(latitude) <= 90)) {
        const reason = `latitude ${latitude} is outside -90 to 90. A point is longitude first, then latitude.`;
        throw new InvalidCurveError('INVALID_COORDINATE', name, reason, vertex);
      }
      this.place(coordinates, vertex * dimension, points, 3 * vertex);
    }
    const longest = longestEdge(points);
    if (longest <= longestPiece) return { dimension: 3, coordinates: points };
    // No way over the ground bends more sharply than a meridian does at the equator.
    const bulge = (longest * longest) / (4 * EQUATORIAL_RADIUS * (1 - ECCENTRICITY_SQUARED));
    return { ...this.split(curve, points, longestPiece, name), bulge };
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

  private place(places: ArrayLike<number>, from: number, into: Float64Array, at: number) {
    const longitude = places[from];
    const latitude = places[from + 1];
    // Exact, and the same for 180 and -180.
    const wrapped = longitude > -180 && longitude <= 180 ? longitude : 180 - ((540 - (longitude % 360)) % 360);
    const turn = (wrapped - this.longitude) * RADIANS;
    const rise = (latitude - this.latitude) * RADIANS;
    const nearby = Math.abs(turn) < NEARBY && Math.abs(rise) < NEARBY;
    const turnSine = nearby ? smallSine(turn) : Math.sin(turn);
    const turnCosine = nearby ? Math.sqrt(1 - turnSine * turnSine) : Math.cos(turn);
    const riseSine = nearby ? smallSine(rise) : Math.sin(rise);
    const riseCosine = nearby ? Math.sqrt(1 - riseSine * riseSine) : Math.cos(rise);
    const sine = Math.abs(latitude) === 90 ? latitude / 90 : this.sine * riseCosine + this.cosine * riseSine;
    const normal = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
    const parallel = Math.abs(latitude) === 90 ? 0 : normal * (this.cosine * riseCosine - this.sine * riseSine);
    const outward = parallel * turnCosine;
    const polar = normal * (1 - ECCENTRICITY_SQUARED) * sine;
    into[at] = parallel * turnSine;
    into[at + 1] = polar * this.cosine - outward * this.sine;
    into[at + 2] = polar * this.sine + outward * this.cosine;
  }

  /** Moves a point that is just under the ground up to it, by two of Newton's steps along the ellipsoid's gradient. */
  private raise(point: Float64Array) {
    for (let step = 0; step < 2; step++) {
      const polar = point[2] * this.sine + point[1] * this.cosine;
      const extra = (polar * ECCENTRICITY_SQUARED) / (1 - ECCENTRICITY_SQUARED);
      const north = point[1] + extra * this.cosine;
      const up = point[2] + extra * this.sine;
      const missing = EQUATORIAL_RADIUS ** 2 - (point[0] * point[0] + point[1] * north + point[2] * up);
      const share = missing / (2 * (point[0] * point[0] + north * north + up * up));
      point[0] += share * point[0];
      point[1] += share * north;
      point[2] += share * up;
    }
  }

  private split({ dimension, coordinates }: Curve, points: Float64Array, longestPiece: number, name: CurveName) {
    // A few points far apart can stand for very many.
    const length = arcLength({ dimension: 3, coordinates: points });
    if (length > MAX_LENGTH) {
      const reason = `it is over ${Math.floor(length / 1000)} km long, and the limit is ${MAX_LENGTH / 1000} km.`;
      throw new InvalidCurveError('TOO_LARGE', name, reason);
    }
    const lifted = [points[0], points[1], points[2]];
    const positions = [0];
    const point = new Float64Array(3);
    for (let vertex = 1, at = 3; at < points.length; vertex++, at += 3) {
      const chord = Math.sqrt(squaredDistance(points, at - 3, points, at, 3));
      if (chord > longestPiece && chord <= SHORT_EDGE) {
        // Raising a piece lengthens it by less than a ten-thousandth.
        const pieces = Math.ceil((1.0001 * chord) / longestPiece);
        for (let piece = 1; piece < pieces; piece++) {
          for (let k = 0; k < 3; k++)
            point[k] = points[at - 3 + k] + (piece / pieces) * (points[at + k] - points[at - 3 + k]);
          this.raise(point);
          lifted.push(point[0], point[1], point[2]);
          positions.push(vertex - 1 + piece / pieces);
        }
      } else if (chord > longestPiece) {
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
          this.place(line.pointAt(piece / pieces), 0, point, 0);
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

function longestEdge(points: Float64Array): number {
  let longest = 0;
  for (let at = 3; at < points.length; at += 3) {
    const x = points[at] - points[at - 3];
    const y = points[at + 1] - points[at - 2];
    const z = points[at + 2] - points[at - 1];
    if (x * x + y * y + z * z > longest) longest = x * x + y * y + z * z;
  }
  return Math.sqrt(longest);
}

/** The sine of an angle within ±{@link NEARBY}, to the last digit. */
function smallSine(x: number): number {
  const s = x * x;
  return x + x * s * (-1 / 6 + s * (1 / 120 + s * (-1 / 5040 + s * (1 / 362880 + s * (-1 / 39916800)))));
}
