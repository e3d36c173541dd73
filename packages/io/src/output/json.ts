import { printable } from './printable.js';
import type { Report } from './report.js';

/** A report as JSON, with distances at full precision. */
export function writeJson(report: Report): string {
  // JSON.stringify leaves some control characters raw. They occur only in strings, where `\uXXXX` means the same.
  return `${JSON.stringify(content(report), undefined, 2).replace(/[^\n]+/g, printable)}\n`;
}

function content(report: Report): unknown {
  switch (report.kind) {
    case 'matches':
      return report.results;
    case 'pairs':
      return report.pairs;
    case 'groups':
      return report.groups;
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
