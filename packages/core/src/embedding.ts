import { chordFactor, chordToMetres, Globe, type LiftedCurve, metresToChord } from '@frechet-search/geo';
import {
  type Curve,
  type CurveInput,
  type CurveName,
  describeValue,
  InvalidCurveError,
  toCurve,
} from '@frechet-search/geometry';
import { isTiny, magnificationFor, magnify, magnitudeOf } from './magnification.js';
import { normalizeCurve } from './normalize.js';
import type { Points, SpaceOptions } from './types.js';

/** Supplies the storage of a curve. */
export type Allocate = (length: number) => Float64Array;

/** Lifted coordinates are rounded to about a nanometre, differently for each turn of the globe. */
const LIFT_ROUNDING = 1e-8;

/** On the globe, a tolerance is first chosen for distances of up to this many metres. */
export const USUAL_REACH = 2e6;

/** All that an embedding knows, as plain data. */
export interface EmbeddingState extends SpaceOptions {
  readonly dimension: number | undefined;
  /** The longitude and latitude at which the globe's axes point east, north and up. */
  readonly origin: readonly [number, number] | undefined;
  readonly magnitude: number;
}

/** Carries a user's curves and distances to the Euclidean space in which the work is done, and back. */
export class Embedding {
  readonly geographic: boolean;
  /** The number of coordinates in the user's points. The first curve decides it, except on the globe. */
  dimension: number | undefined;
  /** The power of two by which the working space is larger than the user's. It is 1 unless all curves are tiny. */
  magnification = 1;
  /** The largest coordinate so far. It is followed only while it is tiny. */
  private magnitude = 0;
  private globe: Globe | undefined;

  constructor(readonly options: SpaceOptions) {
    this.geographic = options.space === 'geographic';
    this.dimension = this.geographic ? 2 : undefined;
  }

  /** Whether the user's curves are worked on as they are. */
  get isIdentity(): boolean {
    return !this.geographic && !this.options.normalize && this.magnification === 1;
  }

  get state(): EmbeddingState {
    const { options, dimension, globe, magnitude } = this;
    return { ...options, dimension, magnitude, origin: globe && [globe.longitude, globe.latitude] };
  }

  /** Takes up what another embedding learnt from its first curve. */
  restore(dimension: number | undefined, origin: EmbeddingState['origin']): this {
    this.dimension = dimension;
    this.globe = origin && new Globe(...origin);
    return this;
  }

  /** Validates the user's points, and copies them. */
  read(points: Points, name: CurveName, allocate?: Allocate): Curve {
    const input = Array.isArray(points) ? points : this.unwrap(points, name);
    return toCurve(input, { name, dimension: this.dimension, truncate: this.geographic, allocate });
  }

  /** The curve to work on. It may be `curve` itself. With `discrete`, it has no vertices but the user's. */
  embed(curve: Curve, name: CurveName, allocate?: Allocate, discrete = false): LiftedCurve {
    if (this.geographic)
      return this.globeFor(curve).lift(curve, { name, allocate, longestPiece: discrete ? Infinity : undefined });
    const normalized = this.normalized(curve);
    return this.magnification === 1 ? normalized : magnify(normalized, this.magnification, name);
  }

  /** Makes the magnification suit this curve too. If that changes it, curves embedded before must be embedded again. */
  fitSize(curve: Curve): void {
    if (!this.geographic && isTiny(this.magnitude)) this.fitMagnitude(magnitudeOf(this.normalized(curve).coordinates));
  }

  /** {@link fitSize}, for curves whose largest coordinate, once they are normalized, is known. */
  fitMagnitude(magnitude: number): void {
    this.magnitude = Math.max(this.magnitude, magnitude);
    this.magnification = magnificationFor(this.magnitude);
  }

  /** Fits the space to its first curve, once that is known to be valid. */
  fit(curve: Curve): void {
    this.dimension ??= curve.dimension;
    if (this.geographic) this.globe ??= this.globeFor(curve);
  }

  /** A point of the working space in the user's coordinates. */
  lower(point: number[]): number[] {
    return this.globe ? this.globe.lower(point) : point.map((value) => value / this.magnification);
  }

  /** The working radius that takes in the user's `distance`. */
  toRadius(distance: number): number {
    return this.geographic ? metresToChord(distance) + LIFT_ROUNDING : distance * this.magnification;
  }

  /** A working distance in the user's units. */
  toDistance(radius: number): number {
    return this.geographic ? chordToMetres(radius) : radius / this.magnification;
  }

  /** The working factor that keeps `factor` in the user's units, for distances of at most `upTo`. */
  toFactor(factor: number, upTo: number): number {
    return this.geographic ? chordFactor(factor, upTo) : factor;
  }

  private normalized(curve: Curve): Curve {
    return this.options.normalize ? normalizeCurve(curve, this.options.normalize) : curve;
  }

  private globeFor({ coordinates }: Curve): Globe {
    return this.globe ?? new Globe(coordinates[0] % 360, coordinates[1]);
  }

  private unwrap(points: unknown, name: CurveName): CurveInput {
    const outer = points as { type?: unknown; geometry?: unknown } | null | undefined;
    if (typeof outer?.type !== 'string') return points as CurveInput;
    const line = (outer.type === 'Feature' ? outer.geometry : outer) as {
      type?: unknown;
      coordinates?: unknown;
    } | null;
    if (line?.type !== 'LineString') {
      const reason = `its GeoJSON geometry is ${describeValue(line?.type ?? null)}, not one "LineString".`;
      throw new InvalidCurveError('INVALID_CURVE', name, reason);
    }
    if (this.options.space === undefined) {
      const reason = "GeoJSON needs a stated space: 'geographic' for longitude and latitude, or 'euclidean'.";
      throw new InvalidCurveError('INVALID_CURVE', name, reason);
    }
    return line.coordinates as CurveInput;
  }
}
