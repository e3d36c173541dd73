import { describeValue, MAX_VERTICES } from '@frechet-search/geometry';
import { InputError } from '../errors.js';
import type { Findings, FoundCurve } from '../findings.js';
import { tooManyPoints } from '../limits.js';
import { isNoPosition, WGS84 } from './fixes.js';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Stands for the vertex of a fix that was dropped. */
export const NO_VERTEX = -1;

/** Longitudes, latitudes and times as a recording gives them, and what the file says about them. */
export class Track {
  readonly properties = new Map<string, unknown>();
  private coordinates = new Float64Array(0);
  private times = new Float64Array(0);
  private count = 0;
  private unlocated = 0;
  private readonly segments: number[] = [];

  constructor(readonly place: string) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /**
   * Adds a fix and returns the number of its vertex, or counts it as dropped and returns {@link NO_VERTEX} if it is no
   * position. `place` is called only to name a fault.
   */
  add(longitude: number, latitude: number, time: number, place: () => string): number {
    if (isNoPosition(longitude, latitude)) {
      this.unlocated++;
      return NO_VERTEX;
    }
    if (Math.abs(latitude) > 90)
      throw new InputError('INVALID_CURVE', place(), `latitude ${latitude} is outside -90 to 90.`);
    if (this.count === this.times.length) this.grow(place);
    this.coordinates[2 * this.count] = longitude;
    this.coordinates[2 * this.count + 1] = latitude;
    this.times[this.count] = time;
    return this.count++;
  }

  /** Says that the next fix starts a new segment. */
  startSegment(): void {
    if (!this.isEmpty) this.segments.push(this.count);
  }

  /** Adds a fix whose position is written as text. */
  addText(longitude: string | undefined, latitude: string | undefined, time: number, place: () => string): number {
    return this.add(degrees('longitude', longitude, place), degrees('latitude', latitude, place), time, place);
  }

  /** Gives a vertex a time that comes after its position in the file. */
  setTime(vertex: number, time: number): void {
    if (vertex !== NO_VERTEX) this.times[vertex] = time;
  }

  /** Moves all the times so far. By NaN, it takes them away. */
  shiftTimes(milliseconds: number): void {
    if (milliseconds !== 0) for (let vertex = 0; vertex < this.count; vertex++) this.times[vertex] += milliseconds;
  }

  /** Sets the property `time` to the first time there is, for formats that do not write it as text. */
  describeStart(): void {
    const start = new Date(this.times.subarray(0, this.count).find(Number.isFinite) ?? NaN);
    if (!Number.isNaN(start.getTime())) this.describe('time', start.toISOString());
  }

  /** Sets a property, unless it is set or the text is blank. */
  describe(key: string, text: string | undefined): void {
    // Slicing and joining makes V8 let go of the chunk that the text came in.
    if (text?.trim() && !this.properties.has(key)) this.properties.set(key, text.trim().split('').join(''));
  }

  /** Hands the track over as a curve, or counts it as skipped if it has no points. */
  finish(findings: Findings, more: Partial<FoundCurve> = {}): void {
    if (this.isEmpty) {
      // A ride indoors has lost nothing.
      if (this.unlocated > 0) findings.skip('unlocated point', this.unlocated);
      return findings.skip('empty track');
    }
    if (this.unlocated > 0) findings.drop('unlocated point', this.unlocated);
    findings.curve({
      place: this.place,
      points: { dimension: 2, coordinates: this.coordinates.slice(0, 2 * this.count) },
      times: this.times.slice(0, this.count),
      properties: Object.fromEntries(this.properties),
      projection: WGS84,
      ...(this.segments.length > 0 && { segments: this.segments }),
      ...more,
    });
  }

  private grow(place: () => string): void {
    if (this.count === MAX_VERTICES) throw tooManyPoints(place());
    const room = Math.min(MAX_VERTICES, Math.max(4, 2 * this.count));
    const { coordinates, times } = this;
    (this.coordinates = new Float64Array(2 * room)).set(coordinates);
    (this.times = new Float64Array(room)).set(times);
  }
}

/** Programs in some locales write a decimal comma, which in one number alone can mean nothing else. */
function degrees(what: string, text: string | undefined, place: () => string): number {
  const written = text?.trim().replace(',', '.');
  if (written === '' || written?.toLowerCase() === 'nan') return NaN;
  if (written && written.length < 100 && DECIMAL.test(written)) return Number(written);
  throw new InputError(
    'INVALID_CURVE',
    place(),
    `the ${what} is ${text === undefined ? 'missing' : `${describeValue(text)}, not a number`}.`,
  );
}
