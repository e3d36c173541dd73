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
    case 'distance':
      return { a: report.a, b: report.b, distance: report.distance, space: report.space };
    case 'summary':
      return { curves: report.curves, vertices: report.vertices, dimension: report.dimension, space: report.space };
  }
}
