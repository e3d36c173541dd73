import type { Curve } from '@frechet-search/geometry';
import type { Cell } from '@frechet-search/grid';
import { type SegmentOracle, TOO_FAR } from '@frechet-search/segment-query';

/** The first and last cell near a stored vertex that one query edge passes: (c_j1, c_j2) in Section 2.1. */
export interface CellPair {
  readonly first: Cell;
  readonly last: Cell;
}

/** The cell pair of each edge of a query, by constraint 1(b). An edge is shot along when it is first asked for. */
export class CellPairs {
  /** The number of edges. A query of one point has one, with no length. */
  readonly edges: number;
  /** The query's coordinates, with a lone point doubled. */
  readonly points: Float64Array;
  /** Whether the oracle has proved that no stored curve is within δ. */
  tooFar = false;
  private readonly known: (CellPair | null | undefined)[] = [];

  constructor(
    readonly oracle: SegmentOracle,
    query: Curve,
  ) {
    this.points = withAnEdge(query);
    this.edges = this.points.length / query.dimension - 1;
  }

  /** An edge's pair, or null if no stored vertex can be matched to the edge. */
  of(edge: number): CellPair | null {
    const known = this.known[edge];
    return known === undefined ? (this.known[edge] = this.shoot(edge)) : known;
  }

  /** The pairs of all edges. */
  all(): (CellPair | null)[] {
    const pairs = [];
    for (let edge = 0; edge < this.edges; edge++) pairs.push(this.of(edge));
    return pairs;
  }

  private shoot(edge: number): CellPair | null {
    const { oracle, points } = this;
    const { grid, slack } = oracle;
    const start = edge * grid.dimension;
    const end = start + grid.dimension;
    const first = oracle.shoot(points, start, end);
    const last = first === null || first === TOO_FAR ? first : oracle.shoot(points, end, start);
    if (last === TOO_FAR) this.tooFar = true;
    if (first === null || first === TOO_FAR || last === null || last === TOO_FAR) return null;
    // Constraint 1(b)(ii). Exact shots are always in order.
    const crossed =
      slack > 0 && grid.enter(first, points, start, end, slack) + grid.enter(last, points, end, start, slack) > 1;
    return crossed ? null : { first, last };
  }
}

/** A curve's coordinates, with a lone point doubled. */
export function withAnEdge({ dimension, coordinates }: Curve): Float64Array {
  return coordinates.length > dimension ? coordinates : Float64Array.of(...coordinates, ...coordinates);
}
