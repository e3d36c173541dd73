import { type Curve, type CurveInput, InvalidCurveError, toCurve } from '@frechet-search/geometry';
import { InputError } from './errors.js';
import type { FoundCurve } from './formats/reader.js';
import { readerFor, splitName } from './formats/registry.js';
import { openContent } from './input/bytes.js';
import { textProperty } from './properties.js';
import type { FileCurve, NoticeHandler, Source, Space } from './types.js';
import { counted } from './wording.js';

/** The curves of one file. Their ids may still collide, and their dimensions may still differ. */
export interface CurveFile {
  readonly name: string;
  readonly curves: readonly FileCurve[];
  /** Whether the file says that its coordinates are longitude and latitude. */
  readonly geographic: boolean;
  /** Whether any curve came with more than longitude and latitude, and lost the rest. */
  readonly truncated: boolean;
}

/** Reads and validates one file. `space` is the one that the user stated, if any. */
export async function readFile(source: Source, space: Space | undefined, notify: NoticeHandler): Promise<CurveFile> {
  const content = await openContent(source);
  const read = await readerFor(content);
  const curves: (Omit<FileCurve, 'id'> & { id?: string })[] = [];
  const skipped = new Map<string, number>();
  let geographic = false;
  let truncated = false;

  await read(content, {
    skip: (noun) => skipped.set(noun, (skipped.get(noun) ?? 0) + 1),
    curve(found) {
      if (found.projection !== undefined && space !== 'euclidean') throw unsupportedProjection(found);
      const onGlobe = space ? space === 'geographic' : found.geographic === true;
      const id = idOf(found);
      const points = validate({ ...found, id }, onGlobe);
      const properties = found.properties && Object.keys(found.properties).length > 0 ? found.properties : undefined;
      curves.push({ id, points, properties, place: found.place });
      geographic ||= found.geographic === true;
      truncated ||= onGlobe && Array.isArray(found.points) && found.points.some((point) => point.length > 2);
    },
  });

  const { name } = source;
  const skips = [...skipped].map(([noun, count]) => counted(count, noun));
  if (skips.length > 0) notify(`${name}: skipped ${skips.join(', ')}. Only lines are curves.`);
  const { stem } = splitName(name);
  const idAt = (index: number) => (curves.length === 1 ? stem : `${stem}#${index + 1}`);
  const named = curves.map((curve, index) => ({ ...curve, id: curve.id ?? idAt(index) }));
  return { name, curves: named, geographic, truncated };
}

function idOf({ id, properties, member }: FoundCurve): string | undefined {
  const written = id ?? textProperty(properties, 'id') ?? textProperty(properties, 'name');
  return written === undefined || member === undefined ? written : `${written}#${member}`;
}

function validate({ id, points, place }: FoundCurve, onGlobe: boolean): Curve {
  const name = id === undefined ? 'the curve' : { id };
  try {
    return toCurve(points as CurveInput, onGlobe ? { name, dimension: 2, truncate: true } : { name });
  } catch (cause) {
    if (!(cause instanceof InvalidCurveError)) throw cause;
    const point = Array.isArray(points) && cause.point !== undefined ? points[cause.point] : undefined;
    const hint = Array.isArray(point) && point.some(isQuotedNumber) ? ' Write numbers without quotes.' : '';
    throw new InputError('INVALID_CURVE', place, cause.message + hint, { cause });
  }
}

function isQuotedNumber(value: unknown): boolean {
  return typeof value === 'string' && Number.isFinite(parseFloat(value));
}

function unsupportedProjection({ place, projection }: FoundCurve): InputError {
  const reason =
    `the coordinates are in ${JSON.stringify(projection)}, not in longitude and latitude. ` +
    'Convert the file to WGS84, or set the space to euclidean to measure in its own units.';
  return new InputError('UNSUPPORTED_PROJECTION', place, reason);
}
