// The answers to a query, one for each view that has a query.
import type { NearestOptions } from '@frechet-search/core';
import type { Answer, Limits, OnShare, PassesAnswer, Query, Settings, SharedAnswer } from '../types.js';
import { figureOf, lengthOf } from './figures.js';
import type { Library } from './library.js';
import { radiusFor } from './radius.js';

/** Timing a long query on hundreds of curves takes seconds, so the worker stops this often to read its messages. */
const PAUSE_EVERY_MS = 100;

/** A stored curve would be its own best answer. */
function others(query: Query) {
  return Array.isArray(query) ? undefined : (id: string) => id !== query.id;
}

function optionsOf({ method, epsilon, k, either, partial, minShare }: Settings, query: Query): NearestOptions {
  if (method !== 'direct') return { method, epsilon };
  return { epsilon, k, partial, minShare, direction: either ? 'either' : 'forward', filter: others(query) };
}

/** The nearest curves, with their lines on the map. */
export function findMatches(library: Library, query: Query, settings: Settings): Answer {
  const { points } = figureOf(library, query);
  const start = performance.now();
  const { matches, curvesCompared, steps } = library.index.explain(points, optionsOf(settings, query));
  const ms = performance.now() - start;
  const drawn = matches.map((match) => ({ ...match, points: figureOf(library, match).drawn }));
  return { matches: drawn, ms, curvesCompared, steps };
}

/** The curves that share stretches with the query. */
export function findShared(library: Library, query: Query, limits: Limits): SharedAnswer {
  const { radius = radiusFor(library, query), minLength, minShare, either } = limits;
  const options = { minLength, minShare, direction: either ? 'either' : 'forward', filter: others(query) } as const;
  return { radius, overlaps: library.index.overlaps(figureOf(library, query).points, radius, options) };
}

/** Every pass of every curve over the whole query, or nothing if the signal is aborted meanwhile. */
export async function findPasses(
  library: Library,
  query: Query,
  limits: Limits,
  { onShare, signal }: { onShare: OnShare; signal: AbortSignal },
): Promise<PassesAnswer | undefined> {
  const { index } = library;
  const { radius = radiusFor(library, query), minShare, either } = limits;
  const { points } = figureOf(library, query);
  let share = 0;
  const onProgress = (done: number, total: number) => (share = done / total);
  const passes: PassesAnswer['passes'] = [];
  let lastPause = performance.now();
  for (const pass of index.eachPass(points, radius, {
    minShare,
    direction: either ? 'either' : 'forward',
    onProgress,
  })) {
    passes.push(pass);
    if (performance.now() - lastPause < PAUSE_EVERY_MS) continue;
    onShare(share);
    await new Promise((resume) => setTimeout(resume));
    if (signal.aborted) return undefined;
    lastPause = performance.now();
  }
  return { radius, length: lengthOf(library, points), passes };
}
