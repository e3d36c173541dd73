import { CurveIndex } from '@frechet-search/core';
import { CREDIT, SKETCH } from '@frechet-search/example-data';
import { loadRoutes } from '@frechet-search/example-data/node';
import { writeReport } from '@frechet-search/io';
import type { Flags } from '../flags.js';
import { print, printNotice } from '../print.js';

const space = 'geographic';

/** Searches Berlin's transit routes with a sketch, and prints the five nearest and the time taken. */
export function example({ format }: Flags): void {
  const start = performance.now();
  const index = CurveIndex.from(loadRoutes(), { space });
  const built = performance.now();
  const found = index.nearest(SKETCH, { k: 5 });
  const searched = performance.now();

  const matches = found.map((match) => ({ ...match, properties: index.get(match.id)?.properties }));
  const report = writeReport({ kind: 'matches', space, results: [{ query: 'sketch', matches }] }, format);
  const routes = `${index.size.toLocaleString('en-US')} transit routes of Berlin and Brandenburg`;
  const task = `Searched ${routes} with a rough sketch of ${SKETCH.length} points.`;
  const time = `The search took ${(searched - built).toFixed(1)} ms, after ${((built - start) / 1000).toFixed(1)} s to load and index the routes.`;

  if (format === 'table') {
    print(`${task}\n\n${report}\n${time}\n${CREDIT}\n`);
  } else {
    // Another program will read the output, so the sentences stay out of it.
    print(report);
    [task, time, CREDIT].forEach(printNotice);
  }
}
