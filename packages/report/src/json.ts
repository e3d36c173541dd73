import { printable } from './printable.js';
import type { Report, ReportedGroup, Timing } from './report.js';
import { isoOf, splitDurations, timingFields, wayOf } from './timing.js';

/** A report as JSON, with distances at full precision. */
export function writeJson(report: Report): string {
  return `${jsonText(jsonData(report), 2)}\n`;
}

/** JSON that cannot act on a terminal, with whole numbers beyond a double as text. */
export function jsonText(value: unknown, indent?: number): string {
  const text = JSON.stringify(value, (_, inner) => (typeof inner === 'bigint' ? String(inner) : inner), indent);
  // JSON.stringify leaves some control characters raw. They occur only in strings, where `\uXXXX` means the same.
  return text.replace(/[^\n]+/g, printable);
}

/** The fields of a timing come last, in the units of {@link timingFields}. */
function timed<Item extends Timing & { splits?: readonly number[] }>({ start, end, length, splits, ...rest }: Item) {
  const parts = splits && { splits: splits.map(isoOf), splitDurations: splitDurations(splits) };
  return { ...rest, ...timingFields({ start, end, length }), ...parts };
}

function dated({ first, last, medianDuration, ...group }: ReportedGroup) {
  return { ...group, first: isoOf(first), last: isoOf(last), medianDuration: medianDuration && medianDuration / 1000 };
}

/** What a report's JSON holds. */
export function jsonData(report: Report): unknown {
  switch (report.kind) {
    case 'matches':
      return report.results.map((result) => ({ ...result, matches: result.matches.map(timed) }));
    case 'overlaps':
      return report.results.map(({ query, matches }) => ({
        query,
        matches: matches.map((overlap) => ({ ...overlap, stretches: overlap.stretches.map(timed) })),
      }));
    case 'sections':
      return report.sections.map((section) => ({
        ...section,
        passes: section.passes.map((pass) => timed({ ...pass, length: wayOf(section) })),
      }));
    case 'pairs':
      return report.pairs;
    case 'groups':
      return report.groups.filter(({ members }) => members.length >= (report.minSize ?? 0)).map(dated);
    case 'clusters':
      return report.clusters;
    case 'outliers':
      return report.outliers.map((one) => ({ ...one, properties: report.propertiesOf?.(one.id) }));
    case 'likeness': {
      const { a, b, distance, share, space } = report;
      return { a, b, distance, share, space };
    }
    case 'distance': {
      const { a, b, distance, reversed, span, worst, space } = report;
      return { a, b, distance, reversed, span, worst, space };
    }
    case 'summary':
      return {
        curves: report.curves,
        vertices: report.vertices,
        dimension: report.dimension,
        space: report.space,
        normalize: report.normalize,
      };
  }
}
