// tracks → coordinate system → fixes that are no position dropped → ids, for the tracks of one file.
import { textProperty } from '@frechet-search/report';
import type { Findings, FoundCurve, Reference } from '../findings.js';
import { splitName } from '../formats/catalog.js';
import { isLongitudeLatitude } from '../crs/names.js';
import { type Projection, projectionFor } from '../crs/projection.js';
import { PointList } from '../geometries/point-list.js';
import type { FileCurve } from '../types.js';
import { option } from '../wording.js';
import { isNoPosition, WGS84 } from './fixes.js';
import { located } from './located.js';
import { validate } from './validate.js';

type Track = Omit<FileCurve, 'id'> & { readonly id?: string };

/** Tracks that follow each other in the file, and whose coordinates mean the same. */
interface Run {
  reference: Reference;
  readonly tracks: Track[];
}

/** Collects what a decoder finds, and turns it into curves. */
export class FileTracks {
  /** Whether the file says that its coordinates are longitude and latitude, or how to turn them into that. */
  geographic = false;
  /** Whether any curve came with more than longitude and latitude, and lost the rest. */
  truncated = false;
  private readonly runs: Run[] = [];

  constructor(
    private readonly name: string,
    private readonly findings: Findings,
  ) {}

  add(given: FoundCurve): void {
    const { geographic, anyDatum, projection } = given;
    const { space, crs } = this.findings.options;
    const isDeclared = Boolean(geographic) || (projection ?? crs) !== undefined;
    const onGlobe = space ? space === 'geographic' : isDeclared;
    const found = onGlobe ? this.withoutBlanks(given) : given;
    if (!found) return;
    const id = idOf(found);
    const track = {
      id,
      points: validate(found, id, onGlobe),
      times: found.times?.some(Number.isFinite) ? found.times : undefined,
      properties: found.properties && Object.keys(found.properties).length > 0 ? found.properties : undefined,
      place: found.place,
      ...(found.segments && { segments: found.segments }),
    };
    this.geographic ||= isDeclared;
    this.truncated ||= onGlobe && hasAltitudes(found.points);
    const last = this.runs.at(-1)?.reference;
    if (!last || last.geographic !== geographic || last.anyDatum !== anyDatum || last.projection !== projection) {
      this.runs.push({ reference: { geographic, anyDatum, projection }, tracks: [] });
    }
    this.runs[this.runs.length - 1].tracks.push(track);
  }

  /** Gives a coordinate system to the tracks so far that have none. */
  declare(projection: string): void {
    for (const run of this.runs)
      run.reference = { ...run.reference, projection: run.reference.projection ?? projection };
  }

  /** The curves, in longitude and latitude if the file has a coordinate system. Their ids may still collide. */
  async finish(): Promise<FileCurve[]> {
    const done: Track[] = [];
    for (const run of this.runs.splice(0)) {
      const system = await this.systemOf(run);
      const projection = system === undefined || isLongitudeLatitude(system) ? undefined : await this.load(system, run);
      for (const track of run.tracks) {
        this.findings.attempt(() => {
          const kept =
            system === undefined ? track : located(track, !projection || projection.isAngular, this.findings);
          if (kept) projection?.toDegrees(kept.points, kept.place);
          if (kept) done.push(kept);
        });
      }
    }
    const { stem } = splitName(this.name);
    return done.map((track, index) =>
      Object.assign(track, { id: track.id ?? (done.length === 1 ? stem : `${stem}#${index + 1}`) }),
    );
  }

  /** The system to convert from. The option `crs` is for numbers that need explaining, and leaves plain degrees alone. */
  private async systemOf(run: Run): Promise<string | undefined> {
    const { space, crs } = this.findings.options;
    const { geographic, anyDatum, projection } = run.reference;
    if (space === 'euclidean') return undefined;
    if (projection !== undefined || crs === undefined) return projection ?? (geographic ? WGS84 : undefined);
    if (isLongitudeLatitude(crs) || !run.tracks.every(fitsDegrees)) return crs;

    const { isAngular } = await projectionFor(crs, run.tracks[0].place, () => {});
    // The origin of a system from the EPSG registry lies far from its users. That of a PROJ text may be their doorstep.
    const isMeant = isAngular ? !geographic || anyDatum : !geographic && /^\s*\+/.test(crs);
    if (isMeant) return crs;
    this.findings.notice(`it is in degrees already, so ${option('crs')} is not applied.`);
    return WGS84;
  }

  private load(system: string, { tracks }: Run): Promise<Projection> {
    return projectionFor(system, tracks[0].place, this.findings.notice);
  }

  /** On the globe, a position such as [null, null] is a moment with no fix. */
  private withoutBlanks(found: FoundCurve): FoundCurve | undefined {
    const { points, times } = found;
    if (!Array.isArray(points) || !points.some(isBlank)) return found;
    const kept = [...points.keys()].filter((at) => !isBlank(points[at]));
    this.findings.drop('unlocated point', points.length - kept.length);
    if (kept.length === 0) return void this.findings.skip('empty track');
    return {
      ...found,
      points: kept.map((at) => points[at]),
      times: times && Float64Array.from(kept, (at) => times[at]),
    };
  }
}

function idOf({ id, properties, member }: FoundCurve): string | undefined {
  const written = id ?? textProperty(properties, 'id') ?? textProperty(properties, 'name');
  return written === undefined || member === undefined ? written : `${written}#${member}`;
}

function isBlank(point: unknown): boolean {
  return (
    point === null ||
    (Array.isArray(point) && (point[0] == null || point[1] === null || Number.isNaN(point[0] + point[1])))
  );
}

function hasAltitudes(points: unknown): boolean {
  if (Array.isArray(points)) return points.some((point) => point.length > 2);
  return (points instanceof PointList ? points.first.length : (points as FileCurve['points']).dimension) > 2;
}

function fitsDegrees({ points: { coordinates } }: Track): boolean {
  for (let at = 0; at < coordinates.length; at += 2) {
    const [x, y] = [coordinates[at], coordinates[at + 1]];
    if ((Math.abs(x) > 360 || Math.abs(y) > 90) && !isNoPosition(x, y)) return false;
  }
  return true;
}
