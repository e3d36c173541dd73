import { reportOn } from '@frechet-search/answers';
import { CurveIndex } from '@frechet-search/core';
import { CREDIT, SKETCH } from '@frechet-search/example-data';
import { loadRoutes } from '@frechet-search/example-data/node';
import { distanceText, writeColumns, writeReport } from '@frechet-search/report';
import { type Flags, METHODS } from '../flags.js';
import { print, printNotice } from '../print.js';

const space = 'geographic';
const WARM_UP = 200;

/** Searches Berlin's transit routes with a sketch, and prints the five nearest, the time taken, and each method's answer. */
export function example({ format }: Flags): void {
  const start = performance.now();
  const index = CurveIndex.from(loadRoutes(), { space });
  const built = performance.now();
  const found = index.nearest(SKETCH, { k: 5 });
  const searched = performance.now();

  const matches = found.map((match) => ({ ...match, properties: index.describe(match.id)?.properties }));
  const report = writeReport({ kind: 'matches', ...reportOn(index), results: [{ query: 'sketch', matches }] }, format);
  const routes = `${index.size.toLocaleString('en-US')} transit routes of Berlin and Brandenburg`;
  const task = `Searched ${routes} with a rough sketch of ${SKETCH.length} points.`;
  const time = `The search took ${(searched - built).toFixed(1)} ms, after ${((built - start) / 1000).toFixed(1)} s to load and index the routes.`;

  if (format === 'table') {
    print(`${task}\n\n${report}\n${time}\n\n${compareMethods(index)}\n${CREDIT}\n`);
  } else {
    // Another program will read the output, so the sentences stay out of it.
    print(report);
    [task, time, CREDIT].forEach(printNotice);
  }
}

function compareMethods(index: CurveIndex): string {
  const rows = METHODS.map((method) => {
    // Other sketches build what the method needs and warm the compiler, so that the times are this sketch's own.
    for (let shift = 1; shift <= WARM_UP; shift++)
      index.nearest(SKETCH.map(([x, y]) => [x, y + shift / 5000]).reverse(), { method });
    const times = [0, 1].map(() => {
      const start = performance.now();
      index.nearest(SKETCH, { method });
      return `${(performance.now() - start).toFixed(2)} ms`;
    });
    const {
      matches: [{ id, distance }],
      factor,
    } = index.explain(SKETCH, { method });
    return [
      method,
      id,
      distanceText(distance, space),
      factor === 1 ? 'exact' : `within ${factor} × the nearest`,
      ...times,
    ];
  });
  const headings = ['Method', 'Answer', 'Distance', 'Guarantee', 'First time', 'Again'];
  return writeColumns(['left', 'left', 'right', 'left', 'right', 'right'], [headings, ...rows]);
}
