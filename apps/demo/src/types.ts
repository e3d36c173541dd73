// What passes between the page and its workers.
import type {
  ExplainedStep,
  Match,
  Method,
  OverlapMatch,
  Period,
  Route,
  SectionPass,
  Space,
  Span,
} from '@frechet-search/core';

export type Point = number[];

/** The west, south, east and north edges. */
export type Bounds = [number, number, number, number];

export interface Settings {
  readonly method: Method;
  readonly epsilon: number;
  readonly k: number;
  readonly either: boolean;
  readonly partial: boolean;
  /** From 0 to 1. Without it, all of the curves must match. */
  readonly minShare?: number;
}

export type ViewName = 'matches' | 'shared' | 'passes' | 'groups' | 'sections';

/** What the views other than the matches take. A number that is left out is picked for the user. */
export interface Limits {
  readonly radius?: number;
  readonly minLength?: number;
  readonly minCurves?: number;
  readonly minShare?: number;
  readonly either?: boolean;
}

/** All that the user has chosen, but for the query. */
export interface Choices {
  readonly view: ViewName;
  readonly settings: Settings;
  readonly limits: Limits;
}

/** A stored curve, or a stretch of one. */
export interface Part {
  readonly id: string;
  readonly span?: Span;
}

/** A sketch in the map's coordinates, or something stored. */
export type Query = Point[] | Part;

/** What a list says of a curve, or of a stretch of one. */
export interface Card extends Period {
  readonly name: string;
  readonly length: number;
}

/** Is told how much of some long work is done, from 0 to 1. */
export type OnShare = (share: number) => void;

export interface Dataset {
  readonly title: string;
  readonly credit: string;
  readonly size: number;
  readonly space: Space;
  readonly dimension: number;
  readonly bounds: Bounds;
  /** A sketch to start with. */
  readonly sample: Point[];
  readonly notices: string[];
}

/** The x and y of each curve's points, as offsets from one origin. */
export interface PackedLines {
  readonly origin: Point;
  readonly parts: Float32Array[];
}

export interface Answer {
  readonly matches: (Match & { readonly points: Point[] })[];
  readonly ms: number;
  readonly curvesCompared: number;
  readonly steps: ExplainedStep[];
}

export interface SharedAnswer {
  readonly radius: number;
  readonly overlaps: OverlapMatch[];
}

export interface PassesAnswer {
  readonly radius: number;
  /** The query's length. */
  readonly length: number;
  readonly passes: SectionPass[];
}

export interface GroupsAnswer {
  readonly radius: number;
  /** Largest first. Members are newest first, and the period is from the first one's start to the last one's. */
  readonly groups: (Period & Pick<Route, 'center' | 'members' | 'medianDuration'>)[];
  /** How many curves are in no group but their own. */
  readonly alone: number;
}

/** One moment of the walk: where the two walkers are on the map, and in the diagram from 0 to 1. */
export interface Moment {
  readonly leash: [Point, Point];
  readonly inDiagram: Point;
}

export interface Detail {
  readonly distance: number;
  readonly walk: Moment[];
  readonly worst: Moment;
  /** Row by row from the top: the distance of each pair of points, over the Fréchet distance. */
  readonly diagram: { readonly width: number; readonly height: number; readonly ratios: Float32Array };
}

/** A file of the user's, and its path from the folder that was dropped. */
export interface DroppedFile {
  readonly path: string;
  readonly file: File;
}
