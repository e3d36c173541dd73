import { prepareCurve, type PreparedCurve } from '@frechet-search/distance';
import type { Curve } from '@frechet-search/geometry';
import { NearSpans } from './near-spans.js';
import { Ruler } from './ruler.js';
import { Slicer } from './slicer.js';

/** A curve with what a `ShareComparer` works out about it, each part when it is first needed. */
export class MeasuredCurve {
  #prepared: PreparedCurve | undefined;
  #nearSpans: NearSpans | undefined;
  #slicer: Slicer | undefined;
  #ruler: { readonly radius: number; readonly ruler: Ruler } | undefined;

  constructor(
    readonly curve: Curve,
    prepared?: PreparedCurve,
  ) {
    this.#prepared = prepared;
  }

  get prepared(): PreparedCurve {
    return (this.#prepared ??= prepareCurve(this.curve));
  }

  /** @internal */
  get nearSpans(): NearSpans {
    return (this.#nearSpans ??= new NearSpans(this.curve));
  }

  /** @internal */
  get slicer(): Slicer {
    return (this.#slicer ??= new Slicer(this.curve));
  }

  rulerAt(radius: number): Ruler {
    if (this.#ruler?.radius !== radius) this.#ruler = { radius, ruler: new Ruler(this.curve, radius) };
    return this.#ruler.ruler;
  }
}
