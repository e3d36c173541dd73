import { describeValue, MAX_VERTICES, withRoom } from '@frechet-search/geometry';
import { InputError } from '../errors.js';
import type { Findings, FoundCurve } from './reader.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Longitudes and latitudes as they are read, and what the file says about them. */
export class Track {
  readonly properties = new Map<string, unknown>();
  private coordinates = new Float64Array(0);
  private length = 0;

  constructor(readonly place: string) {}

  get isEmpty(): boolean {
    return this.length === 0;
  }

  /** Adds a point. `place` is called only to name a fault. */
  add(longitude: number, latitude: number, place: () => string): void {
    if (Math.abs(latitude) > 90)
      throw new InputError('INVALID_CURVE', place(), `latitude ${latitude} is outside -90 to 90.`);
    if (this.length === 2 * MAX_VERTICES) {
      throw new InputError('TOO_LARGE', place(), `the track has more than ${MAX_VERTICES} points, which is the limit.`);
    }
    this.coordinates = withRoom(this.coordinates, this.length + 2);
    this.coordinates[this.length++] = longitude;
    this.coordinates[this.length++] = latitude;
  }

  /** Adds a point that is written as text. */
  addText(longitude: string | undefined, latitude: string | undefined, place: () => string): void {
    this.add(degrees('longitude', longitude, place), degrees('latitude', latitude, place), place);
  }

  /** Sets a property, unless it is set or the text is blank. */
  describe(key: string, text: string | undefined): void {
    // Slicing and joining makes V8 let go of the chunk that the text came in.
    if (text?.trim() && !this.properties.has(key)) this.properties.set(key, text.trim().split('').join(''));
  }

  /** Hands the track over as a curve, or counts it as skipped if it has no points. */
  finish(findings: Findings, more: Partial<FoundCurve> = {}): void {
    if (this.isEmpty) return findings.skip('empty track');
    const points = { dimension: 2, coordinates: this.coordinates.slice(0, this.length) };
    findings.curve({
      place: this.place,
      points,
      properties: Object.fromEntries(this.properties),
      projection: 'CRS84',
      ...more,
    });
  }
}

/** Programs in some locales write a decimal comma, which in one number alone can mean nothing else. */
function degrees(what: string, text: string | undefined, place: () => string): number {
  const written = text?.trim().replace(',', '.') ?? '';
  if (written.length < 100 && DECIMAL.test(written)) return Number(written);
  throw new InputError(
    'INVALID_CURVE',
    place(),
    `the ${what} is ${text === undefined ? 'missing' : `${describeValue(text)}, not a number`}.`,
  );
}
