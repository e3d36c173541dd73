import { type Span, vertexCount } from '@frechet-search/geometry';
import { Ruler } from '@frechet-search/overlap';
import { Faults, pickVertices } from '@frechet-search/trips';
import { type TimedCurve, userSpan } from './comparison.js';
import type { PassDoubts } from './types.js';

/** What is doubtful about the passes of one curve in the working space, at one radius. */
export class Doubts {
  /** The edges that lie on gaps. On the globe, one of the user's may be several here. */
  readonly gaps: readonly number[];
  readonly #faults: Faults | undefined;
  #rulers: readonly [whole: Ruler, recorded: Ruler] | undefined;

  constructor(
    private readonly curve: TimedCurve,
    private readonly radius: number,
  ) {
    const { times, positions } = curve;
    const own = positions?.flatMap((position, vertex) => (Number.isInteger(position) ? vertex : []));
    this.#faults = times && new Faults(own ? pickVertices({ points: curve }, own).points : curve, times, radius);
    const gaps = this.#faults?.gaps ?? [];
    this.gaps = own ? gaps.flatMap((gap) => edgesBetween(own[gap], own[gap + 1])) : gaps;
  }

  /** The fields of a pass over this span. */
  about(span: Span): PassDoubts {
    const unrecorded = this.#unrecorded(span);
    const estimated = this.#faults?.isEstimated(userSpan(this.curve, span));
    return { ...(unrecorded > 0 && { unrecorded }), ...(estimated && { estimated }) };
  }

  /** Whether the time of the whole curve is an estimate. */
  get isEstimated(): boolean {
    return Boolean(this.#faults?.isEstimated(userSpan(this.curve, [0, vertexCount(this.curve) - 1])));
  }

  #unrecorded(span: Span): number {
    if (!this.gaps.some((edge) => edge < span[1] && edge + 1 > span[0])) return 0;
    this.#rulers ??= [new Ruler(this.curve, this.radius), new Ruler(this.curve, this.radius, this.gaps)];
    const [whole, recorded] = this.#rulers.map((ruler) => ruler.lengthOf([span]));
    // Rounded, so that a pass that ends at a fix has nothing of the gap beside it.
    return Math.round(1e9 * (1 - recorded / whole)) / 1e9;
  }
}

const edgesBetween = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at);
