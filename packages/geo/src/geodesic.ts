// Geodesics on WGS84 by Vincenty's series, which are good to a millimetre. His iteration fails near antipodes, so the
// azimuth is found by bisection, in the arrangement in which Karney shows the longitude to rise with it. The tests hold
// this against GeographicLib, which itself would be a fifth of a browser bundle.
import { EQUATORIAL_RADIUS, FLATTENING } from './chords.js';

const RADIANS = Math.PI / 180;
const POLAR_RADIUS = EQUATORIAL_RADIUS * (1 - FLATTENING);

/** In radians: an angle that is under a micrometre on the ground. */
const NEGLIGIBLE = 1e-13;

/** The shortest way between two places. */
export interface Geodesic {
  /** In metres. */
  readonly length: number;
  /** The place at a share of the length, from 0 to 1. */
  pointAt(share: number): [longitude: number, latitude: number];
}

/** A great circle on the auxiliary sphere: its azimuth at the equator, and the arcs from there to the two places. */
interface Circle {
  readonly sine: number;
  readonly cosine: number;
  readonly from: number;
  readonly to: number;
  /** The longitudes on that sphere at those arcs. */
  readonly fromTurn: number;
  readonly toTurn: number;
}

/** The shortest way between two places on WGS84, in degrees. */
export function geodesicBetween(
  fromLongitude: number,
  fromLatitude: number,
  toLongitude: number,
  toLatitude: number,
): Geodesic {
  // Arrange for the way to start in the south, no nearer to the equator than it ends, and to lead east.
  if (Math.abs(fromLatitude) < Math.abs(toLatitude)) {
    const back = geodesicBetween(toLongitude, toLatitude, fromLongitude, fromLatitude);
    return { length: back.length, pointAt: (share) => back.pointAt(1 - share) };
  }
  const apart = wrap(wrap(toLongitude) - wrap(fromLongitude));
  const [eastward, northward] = [apart < 0 ? -1 : 1, fromLatitude > 0 ? -1 : 1];
  const circle = circleThrough(northward * fromLatitude, northward * toLatitude, Math.abs(apart) * RADIANS);
  const { sine, cosine, from, to } = circle;

  const u = cosine * cosine * ((EQUATORIAL_RADIUS / POLAR_RADIUS) ** 2 - 1);
  const scale = POLAR_RADIUS * (1 + (u / 16384) * (4096 + u * (-768 + u * (320 - 175 * u))));
  const b = (u / 1024) * (256 + u * (-128 + u * (74 - 47 * u)));
  const excess = (arc: number) => {
    const [s, c, m] = [Math.sin(arc), Math.cos(arc), Math.cos(2 * from + arc)];
    return b * s * (m + (b / 4) * (c * (2 * m * m - 1) - (b / 6) * m * (4 * s * s - 3) * (4 * m * m - 3)));
  };
  const whole = to - from - excess(to - from);
  return {
    length: scale * whole,
    pointAt(share) {
      let arc = share * whole;
      for (let step = 0; step < 4; step++) arc = share * whole + excess(arc);
      const [s, c] = [Math.sin(from + arc), Math.cos(from + arc)];
      const longitude = longitudeAlong(circle, from + arc, Math.atan2(sine * s, c));
      const latitude = Math.atan2(cosine * s, (1 - FLATTENING) * Math.hypot(sine, cosine * c));
      return [wrap(wrap(fromLongitude) + (eastward * longitude) / RADIANS), (northward * latitude) / RADIANS];
    },
  };
}

function circleThrough(fromLatitude: number, toLatitude: number, longitude: number): Circle {
  const [first, second] = [fromLatitude, toLatitude].map((latitude) => {
    const reduced = Math.atan2((1 - FLATTENING) * Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS));
    return Math.abs(reduced) < NEGLIGIBLE ? 0 : reduced;
  });
  // Up to here the equator is the shortest way between two of its points.
  const arc = longitude / (1 - FLATTENING);
  if (first === 0 && arc <= Math.PI) return { sine: 1, cosine: 0, from: 0, to: arc, fromTurn: 0, toTurn: arc };

  const [fromSine, fromCosine, toSine] = [-Math.abs(Math.sin(first)), Math.cos(first), Math.sin(second)];
  const widening = Math.max(0, Math.sin(first - second) * Math.sin(first + second));
  // The azimuth is counted from due east, where doubles are dense, since near the equator a hair decides the way.
  for (let low = -Math.PI / 2, high = Math.PI / 2, step = 0; ; step++) {
    const south = (low + high) / 2;
    const sine = Math.cos(south) * fromCosine;
    const fromNorth = -Math.sin(south) * fromCosine;
    const toNorth = Math.sqrt(fromNorth * fromNorth + widening);
    const circle = {
      sine,
      cosine: Math.sqrt(fromNorth * fromNorth + fromSine * fromSine),
      from: Math.atan2(fromSine, fromNorth),
      to: Math.atan2(toSine, toNorth),
      fromTurn: Math.atan2(sine * fromSine, fromNorth),
      toTurn: Math.atan2(sine * toSine, toNorth),
    };
    const miss = longitudeAlong(circle, circle.to, circle.toTurn) - longitude;
    if (step === 100 || Math.abs(miss) < NEGLIGIBLE) return circle;
    if (miss < 0) low = south;
    else high = south;
  }
}

/** How far east on the ellipsoid a circle has come at the arc `to`, where its longitude on the sphere is `turn`. */
function longitudeAlong({ sine, cosine, from, fromTurn }: Circle, to: number, turn: number): number {
  const c = (FLATTENING / 16) * cosine * cosine * (4 + FLATTENING * (4 - 3 * cosine * cosine));
  const [arc, m] = [to - from, Math.cos(from + to)];
  return (
    turn -
    fromTurn -
    (1 - c) * FLATTENING * sine * (arc + c * Math.sin(arc) * (m + c * Math.cos(arc) * (2 * m * m - 1)))
  );
}

function wrap(degrees: number): number {
  const turned = degrees % 360;
  return turned > 180 ? turned - 360 : turned < -180 ? turned + 360 : turned;
}
