// Counts keys without listing them, by Knuth's estimate of a tree's size from random paths. Many paths go at once, and
// those that die are replaced by copies of the others.
import { enterBall, ROUND, spend } from '@frechet-search/geometry';
import { type CellSet, type Grid, sameLabel } from '@frechet-search/grid';
import { canFinish, type Course } from './course.js';
import { costOfLeap, type Follower, type Mark, markOf, type Progress } from './follower.js';

/** How many paths go at once, in a first look and in one that decides. */
const FEW_PATHS = 200;
const MANY_PATHS = 4000;

/** A step takes time for each edge of its curve. So the paths of the second look have at most this many edges in all. */
const MOST_EDGES = 500_000;

/** The first look is not this many times too low. */
const FIRST_ERROR = 30;

/** The share of the paths whose keys are tried on all curves. */
const SHARE_COMPARED = 1 / 5;

/**
 * Paths that are far along their curves, or have many edges left, weigh little, and are the likeliest to lead to keys. So
 * each kind gets an equal share of the paths, with a curve cut into this many parts.
 */
const STRATA = 8;

interface Pair {
  readonly first: Mark;
  readonly last: Mark;
  readonly bridge: number;
}

/** The start of a key, and a curve that follows it. */
interface Path {
  readonly progress: Progress;
  readonly pairs: readonly Pair[];
  /** The cell that it has got to. */
  readonly mark: Mark;
  readonly edgesLeft: number;
  /** How many of its kind it stands for. */
  readonly weight: number;
}

/** About how many cells have their centers in a ball. */
export function cellsInBall({ dimension, width }: Grid, radius: number): number {
  let count = dimension % 2 ? (2 * radius) / width : 1;
  for (let axes = 2 + (dimension % 2); axes <= dimension; axes += 2)
    count *= (2 * Math.PI * (radius / width) ** 2) / axes;
  return count;
}

/** About how many keys `enumerateKeys` would list. It is rough far below `limit`. The same curves give the same number. */
export function estimateKeys(
  courses: readonly Course[],
  cells: CellSet,
  follower: Follower,
  edges: number,
  limit: number,
): number {
  const first = sampleKeys(courses, new Sampler(cells, follower, FEW_PATHS), edges);
  const usualEdges = courses.reduce((sum, course) => sum + course.edges, 0) / courses.length;
  const paths = Math.min(MANY_PATHS, Math.floor(MOST_EDGES / usualEdges));
  if (paths < 2 * FEW_PATHS || (first > 0 && FIRST_ERROR * first <= limit)) return first;
  return sampleKeys(courses, new Sampler(cells, follower, paths), edges);
}

function sampleKeys(courses: readonly Course[], sampler: Sampler, edges: number): number {
  const { follower, count } = sampler;
  const ended: Path[] = [];
  let paths = Array.from({ length: count }, (_, at) => courses[Math.floor((at * courses.length) / count)]).flatMap(
    (course) => sampler.start(course, edges, courses.length / count),
  );
  while (paths.length > 0) {
    spend(ROUND * paths.length);
    paths = sampler.renew(paths).flatMap((path) => sampler.follow(path));
    ended.push(...paths.filter(({ progress, mark }) => follower.ends(progress, mark)));
    paths = sampler.renew(paths.filter(({ edgesLeft }) => edgesLeft > 0)).flatMap((path) => sampler.leap(path));
  }
  // A key that several curves follow is stored once.
  const sharers = ({ pairs }: Path) => courses.filter((course) => stores(follower, course, pairs, edges)).length;
  return sampler
    .draw(ended, Math.ceil(SHARE_COMPARED * count))
    .reduce((sum, path) => sum + path.weight / Math.max(1, sharers(path)), 0);
}

function stores(follower: Follower, course: Course, pairs: readonly Pair[], edges: number): boolean {
  let progress = follower.start(course, pairs[0].first);
  for (let at = 0; progress && at < pairs.length; at++) {
    const { first, last, bridge } = pairs[at];
    const before: Progress | undefined = at > 0 ? follower.leap(progress, pairs[at - 1].last, first) : progress;
    progress = undefined;
    if (before)
      follower.follow(before, first, last, edges - at - 1, (next, label) => label === bridge && (progress = next));
  }
  return progress !== undefined && follower.ends(progress, pairs[pairs.length - 1].last);
}

/** Takes the steps of the walk at random. Each gives no path where the curve cannot follow. */
class Sampler {
  /** A ball of this radius holds the whole of any cell whose center is in reach. */
  private readonly radius: number;
  private state = 1;

  constructor(
    private readonly cells: CellSet,
    readonly follower: Follower,
    /** How many paths go at once. */
    readonly count: number,
  ) {
    this.radius = follower.reach + cells.grid.diagonal / 2;
  }

  start(course: Course, edges: number, weight: number): Path[] {
    return this.cellNear(course, 0, 0).flatMap(([mark, choices]) => {
      const progress = this.follower.start(course, mark);
      return progress ? { progress, pairs: [], mark, edgesLeft: edges - 1, weight: weight * choices } : [];
    });
  }

  follow({ progress, pairs, mark: first, edgesLeft, weight }: Path): Path[] {
    const { course } = progress;
    const drawn =
      edgesLeft === 0 ? this.cellNear(course, course.edges, course.edges) : this.cellAhead(progress, edgesLeft + 1);
    return drawn.flatMap(([last, choices]) => {
      const ways: [Progress, number][] = [];
      this.follower.follow(progress, first, last, edgesLeft, (next, bridge) => ways.push([next, bridge]));
      if (ways.length === 0) return [];
      const [next, bridge] = ways[Math.floor(this.random() * ways.length)];
      const key = [...pairs, { first, last, bridge }];
      return { progress: next, pairs: key, mark: last, edgesLeft, weight: weight * choices * ways.length };
    });
  }

  /** Starts the next pair at the same cell, and also at another. */
  leap(path: Path): Path[] {
    const { follower } = this;
    const to = (first: Mark, cost: number, choices: number): Path[] => {
      const edgesLeft = path.edgesLeft - 1 - cost;
      const progress = edgesLeft >= 0 && follower.leap(path.progress, path.mark, first);
      return progress ? [{ ...path, progress, mark: first, edgesLeft, weight: path.weight * choices }] : [];
    };
    const others = this.cellAhead(path.progress, path.edgesLeft + 1).filter(
      ([{ cell }]) => !sameLabel(cell, path.mark.cell),
    );
    return [
      ...to(path.mark, 0, 1),
      ...others.flatMap(([first, choices]) => to(first, costOfLeap(path.mark, first, follower), choices)),
    ];
  }

  /** A full count of paths that stand for the same as these. */
  renew(paths: readonly Path[]): Path[] {
    const strata = new Map<string, Path[]>();
    for (const path of paths) {
      const { places, course } = path.progress;
      const kind = `${path.edgesLeft} ${path.mark.isRim} ${Math.floor((STRATA * places[0]) / course.edges)}`;
      if (!strata.get(kind)?.push(path)) strata.set(kind, [path]);
    }
    return [...strata.values()].flatMap((stratum) => this.draw(stratum, Math.ceil(this.count / strata.size)));
  }

  /** So many paths of equal weight, each of which is drawn as often as its weight says. */
  draw(paths: readonly Path[], count: number): Path[] {
    const weight = paths.reduce((sum, path) => sum + path.weight, 0) / count;
    const drawn: Path[] = [];
    let due = this.random();
    for (const path of paths) for (due += path.weight / weight; due >= 1; due--) drawn.push({ ...path, weight });
    return drawn;
  }

  private cellAhead({ course, places }: Progress, edges: number): [Mark, number][] {
    let from = places[0];
    while (!canFinish(course, from, edges)) from++;
    return this.cellNear(course, from, course.edges);
  }

  /**
   * A random cell near the curve between two of its vertices, if it is in G1, with the number of cells that it stands for.
   * Half of all draws are round vertices, since G1 may hold little else of a long edge.
   */
  private cellNear({ points }: Course, from: number, to: number): [Mark, number][] {
    const { cells, radius } = this;
    const { dimension } = cells.grid;
    const parts = 2 * (to - from) + 1;
    const endsOf = (part: number) => [(from + (part >> 1)) * dimension, (from + ((part + 1) >> 1)) * dimension];
    const [start, end] = endsOf(Math.floor(this.random() * parts));
    const position = this.random();
    const point = this.inBall(dimension).map(
      (offset, axis) => points[start + axis] + position * (points[end + axis] - points[start + axis]) + radius * offset,
    );
    const cell = cells.locate(point);
    if (!cell) return [];
    // How likely the point was is the share of each part that is within the radius of it.
    let likelihood = 0;
    for (let part = 0; part < parts; part++) {
      const [a, b] = endsOf(part);
      const entry = enterBall(points, a, b, point, 0, dimension, radius);
      if (entry <= 1)
        likelihood += Math.max(0, 1 - entry - enterBall(points, b, a, point, 0, dimension, radius)) / parts;
    }
    return likelihood > 0 ? [[markOf(cell, cells), cellsInBall(cells.grid, radius) / likelihood]] : [];
  }

  /** A uniform point of the unit ball. */
  private inBall(dimension: number): Float64Array {
    const normal = () => Math.sqrt(-2 * Math.log(this.random())) * Math.cos(2 * Math.PI * this.random());
    const direction = Float64Array.from({ length: dimension }, normal);
    const scale = this.random() ** (1 / dimension) / Math.hypot(...direction);
    return direction.map((value) => value * scale);
  }

  /** Park and Miller's generator: a number above 0 and below 1. */
  private random(): number {
    return (this.state = (this.state * 48_271) % 2_147_483_647) / 2_147_483_647;
  }
}
