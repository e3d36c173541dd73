import { jsonText } from './json.js';
import { lineRow, typicalRows } from './line-rows.js';
import type { Line, Report, Space } from './report.js';
import { fieldsOf, type Row, rowsOf } from './rows.js';

/** What comes before and after the features. */
export const COLLECTION_START = '{"type":"FeatureCollection","features":[\n';
export const COLLECTION_END = '\n]}\n';

/** A report as a GeoJSON FeatureCollection, with a feature for each row or section, and one to a line. */
export function writeGeoJson(report: Report): string {
  const features = (typicalRows(report) ?? featureRows(report)).map((row) => featureText(row, report.space));
  return COLLECTION_START + features.join(',\n') + COLLECTION_END;
}

/** Those of clusters start with the centers. */
function featureRows(report: Report): Row[] {
  if (report.kind === 'sections') return sectionRows(report);
  const centers = (report.kind === 'clusters' ? report.clusters : []).map(({ points, members, radius }, at) =>
    lineRow({ cluster: at + 1, size: members.length, radius }, points),
  );
  return [...centers, ...rowsOf(report).rows];
}

/** A map needs each section once, and not every pass over it. */
function sectionRows({ sections, curveOf }: Report & { kind: 'sections' }): Row[] {
  return sections.map(({ id, span, length, unrecorded, passes }, at) => ({
    cells: { section: at + 1, length, passes: passes.length, id, span_from: span[0], span_to: span[1], unrecorded },
    lines: () => [curveOf?.(id, span)].flatMap((curve) => (curve ? [curve.points] : [])),
  }));
}

/** One row as a GeoJSON Feature. */
export function featureText(row: Row, space: Space): string {
  const lines = (row.lines?.() ?? [])
    .map(drawable)
    .flatMap((line) => (space === 'geographic' ? cutAtAntimeridian(line) : [line]));
  const geometry =
    lines.length > 1
      ? { type: 'MultiLineString', coordinates: lines }
      : lines[0]
        ? { type: 'LineString', coordinates: lines[0] }
        : null;
  return jsonText({
    type: 'Feature',
    properties: { ...Object.fromEntries(fieldsOf(row)), ...row.lastCells },
    geometry,
  });
}

/** GeoJSON needs two points in a line, and two or three numbers in a point. A series is drawn against its index. */
function drawable(line: Line): Line {
  const points = line.map((point, at) => (point.length === 1 ? [at, point[0]] : point.slice(0, 3)));
  return points.length > 1 ? points : [points[0], points[0]];
}

/** A GIS joins points in the plane, and would draw an edge across 180° the long way round. */
function cutAtAntimeridian(line: Line): Line[] {
  const parts: number[][][] = [[]];
  for (const [given, latitude] of line) {
    const longitude = Math.abs(given) <= 180 ? given : given - 360 * Math.round(given / 360);
    const last = parts[parts.length - 1].at(-1);
    if (last && Math.abs(longitude - last[0]) > 180) {
      const side = 180 * Math.sign(last[0]);
      const crossing = last[1] + (latitude - last[1]) * ((side - last[0]) / (longitude + 2 * side - last[0]) || 0);
      parts[parts.length - 1].push([side, crossing]);
      parts.push([[-side, crossing]]);
    }
    parts[parts.length - 1].push([longitude, latitude]);
  }
  return parts;
}
