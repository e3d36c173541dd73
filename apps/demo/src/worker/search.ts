// The worker that holds the index, so that the page never waits for a search.
import { type Match, pointsBetween } from '@frechet-search/core';
import { writeReport } from '@frechet-search/report';
import { expose, transfer } from 'comlink';
import type {
  Answer,
  Dataset,
  Detail,
  DroppedFile,
  Limits,
  OnShare,
  PackedLines,
  Part,
  Query,
  Settings,
} from '../types.js';
import { findMatches, findPasses, findShared } from './answers.js';
import { describeMatch } from './detail.js';
import { cardOf, figureOf, thinned } from './figures.js';
import { type Library, openExample, openFiles, openServed } from './library.js';

let library: Library;
let timing: AbortController | undefined;

function use(opened: Library): Dataset {
  library = opened;
  // The first query packs the index, which is no part of the time that the page reports.
  library.index.nearest(library.plane.lift(library.dataset.sample));
  return library.dataset;
}

function curveOf(id: string, span?: readonly [number, number]) {
  const { index } = library;
  const { points = [], properties } = index.get(id) ?? {};
  return { points: span ? pointsBetween(points, span, { space: index.space }) : points, properties };
}

const api = {
  openExample: async () => use(await openExample()),
  openServed: async (url: string, name: string) => use(await openServed(url, name)),
  openFiles: async (files: DroppedFile[], trips: boolean, onShare: OnShare) =>
    use(await openFiles(files, { trips }, onShare)),

  /** Hands over the lines for the base layer. This works once for each dataset. */
  takeLines: (): PackedLines =>
    transfer(
      library.lines,
      library.lines.parts.map(({ buffer }) => buffer),
    ),

  /** A copy of the index, for the worker that does the long work. */
  toBytes(): Uint8Array {
    const bytes = library.index.toBytes();
    return transfer(bytes, [bytes.buffer]);
  },

  /** Whether a part is there. An address may have been made for other curves. */
  has: ({ id, span }: Part): boolean => (span?.[1] ?? 0) <= (library.index.describe(id)?.vertices ?? 0) - 1,

  cards: (parts: Part[]) => parts.map((part) => cardOf(library, part)),
  lines: (parts: Part[]) => parts.map((part) => figureOf(library, part).drawn),
  thinLines: (parts: Part[]) => parts.map((part) => thinned(figureOf(library, part).drawn)),
  usualRadius: () => library.index.usualRadius(),

  search: (query: Query, settings: Settings) => findMatches(library, query, settings),
  shared: (query: Query, limits: Limits) => findShared(library, query, limits),
  passes: (query: Query, limits: Limits, onShare: OnShare) =>
    findPasses(library, query, limits, { onShare, signal: (timing = new AbortController()).signal }),
  abandonPasses: () => timing?.abort(),

  detail(query: Query, match: Part & Pick<Match, 'reversed'>): Detail {
    const { points, drawn } = figureOf(library, query);
    const walked = match.reversed ? { points: points.toReversed(), drawn: drawn.toReversed() } : { points, drawn };
    return describeMatch(walked, figureOf(library, match), library.index.space);
  },

  toGeoJson(query: Query, { matches }: Answer): string {
    const named = matches.map(({ id, distance, reversed, span, share }) => ({
      id,
      distance,
      reversed,
      span,
      share,
      properties: curveOf(id).properties,
    }));
    const results = [{ query: Array.isArray(query) ? 'sketch' : query.id, matches: named }];
    return writeReport({ kind: 'matches', space: library.index.space, curveOf, results }, 'geojson');
  },
};

export type SearchApi = typeof api;

expose(api);
