import { ERROR, Outline } from './outline.js';
import { errorAround, QUERY_VERTEX, type Staircase } from './staircase.js';

/** One side of a comparison: an outline that gains detail where it is asked to. */
export class Refiner {
  outline!: Outline;
  private readonly first = new Outline();
  private readonly second = new Outline();
  private tolerances = new Float64Array(64);
  private asked = false;

  /** Starts from an outline, which is never changed. */
  start(outline: Outline): void {
    this.outline = outline;
  }

  /** Asks for errors within `tolerance` on one edge. Below 0, that is every vertex of the curve there. */
  ask(edge: number, tolerance: number): void {
    const { outline } = this;
    if (outline.records[edge * outline.stride + ERROR] <= tolerance) return;
    if (tolerance < 0 && outline.vertexOf(edge + 1) - outline.vertexOf(edge) <= 1) return;
    if (!this.asked) {
      this.asked = true;
      if (this.tolerances.length < outline.edges) this.tolerances = new Float64Array(2 * outline.edges);
      const { tolerances } = this;
      for (let other = 0; other < outline.edges; other++) tolerances[other] = Infinity;
    }
    if (tolerance < this.tolerances[edge]) this.tolerances[edge] = tolerance;
  }

  /** Asks for errors within `tolerance` on every edge. */
  askAll(tolerance: number): void {
    for (let edge = 0; edge < this.outline.edges; edge++) this.ask(edge, tolerance);
  }

  /** Forgets what was asked. */
  cancel(): void {
    this.asked = false;
  }

  /** Carries out what was asked, and returns whether anything changed. */
  apply(): boolean {
    if (!this.asked) return false;
    this.asked = false;
    this.outline = (this.outline === this.first ? this.second : this.first).refine(this.outline, this.tolerances);
    return true;
  }
}

/** An offending error shrinks to between these shares of itself: enough to make progress, too little to waste work. */
const FINEST = 1 / 3;
const COARSEST = 1 / 2;

/**
 * Asks for detail at each step of a settled path whose gap and errors together exceed `goal`. Returns the largest
 * tolerance asked for.
 */
export function askAlong(path: Staircase, goal: number, query: Refiner, curve: Refiner): number {
  const { sides, vertices, edges, gaps, costs } = path;
  const { stride } = path.query;
  let largest = 0;
  for (let step = path.first; step < path.end; step++) {
    if (costs[step] <= goal) continue;
    const own = sides[step] === QUERY_VERTEX ? query : curve;
    const other = sides[step] === QUERY_VERTEX ? curve : query;
    const vertex = vertices[step];
    const ownError = errorAround(own.outline.records, vertex * stride, stride);
    const otherError = other.outline.records[edges[step] * stride + ERROR];
    const error = Math.max(ownError, otherError);
    const tolerance = Math.min(COARSEST * error, Math.max(FINEST * error, Math.abs(goal - gaps[step]) / 2));
    if (vertex > 0) own.ask(vertex - 1, tolerance);
    own.ask(vertex, tolerance);
    other.ask(edges[step], tolerance);
    if (tolerance > largest) largest = tolerance;
  }
  return largest;
}
