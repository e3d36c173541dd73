import { alone, type Crew, type Curve, type PieceIndex, type Span } from '@frechet-search/geometry';
import FlatQueue from 'flatqueue';
import { Claims } from './claims.js';
import { longestRanges } from './longest-ranges.js';
import { Matcher } from './matcher.js';
import { OpenReference, type Part } from './open-reference.js';
import { RADII_IN_A_STRETCH, type SharingOptions } from './overlaps.js';
import { findReferences, inOrderOfMerit, type Reference, type Survey } from './references.js';
import { sectionSpan } from './section-span.js';
import type { Range } from './stations.js';
import { type SurveyOptions, Surveyor } from './surveyor.js';

/** What {@link searchSections} takes. */
export interface SectionOptions extends Omit<SharingOptions, 'accept'>, SurveyOptions {
  /** How many curves must pass a section, its own among them. Default 3. */
  readonly minCurves?: number;
  /** Threads to share the work, whose surveyors have the same curves and options. They change no result. */
  readonly crew?: Crew<Surveyor>;
  /** Is told now and then how much of the work is done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** A stretch of a curve that is within the radius of a section. */
export interface SectionPass {
  readonly slot: number;
  readonly span: Span;
  readonly reversed: boolean;
}

/** A stretch of one curve that many pass. */
export interface Section {
  readonly slot: number;
  readonly span: Span;
  readonly length: number;
  /** By slot, and then in order along the curve. The section itself is one of them. */
  readonly passes: SectionPass[];
}

/** A section is taken if this share of the passes that it seemed to have are true. If not, it is weighed again. */
const ENOUGH = 0.9;

/** A lane that ends within so many steps of a range may not truly cover it. */
const DOUBTFUL_STEPS = 3;

/** The share of a range that a pass gives up where another is in its way. */
const GIVING_WAY = 1 / 16;

/**
 * The stretches that many of `curves` share, by length times passes. They are known by their slots in `pieces`, and
 * `radius` must be above 0. No two passes overlap. The best choice is NP-hard, so this takes the best that is left,
 * again and again.
 */
export function searchSections(
  pieces: PieceIndex,
  curves: ReadonlyMap<number, Curve>,
  radius: number,
  options: SectionOptions = {},
): Section[] {
  const { minLength = RADII_IN_A_STRETCH * radius, minCurves = 3, k = Infinity, gapsOf, onProgress } = options;
  const { crew = alone(new Surveyor(pieces, curves, radius, options)) } = options;
  const survey = { curves, radius, minLength, minCurves, gapsOf };
  const ordered = inOrderOfMerit(crew, [...curves.keys()]);
  // Each round counts every curve once as it finds the references, and once more as it uses them up.
  const total = 4 * curves.size;
  let done = 0;
  const claims = new Claims();
  const sections: Section[] = [];
  let references: Reference[] = [];
  // An odd curve makes a poor reference, and hides those that it followed. So others get a second look at what is left.
  for (const isGleaning of [false, true]) {
    if (sections.length >= k) break;
    const followed = claims.copy();
    for (const { slot, stations, range } of references) followed.add(slot, stations.spanOf(range));
    references = findReferences(crew, ordered, survey, {
      followed,
      isGleaning,
      onCurve: () => onProgress?.(++done, total),
    });
    const chooser = new Chooser(references, claims, survey, options);
    for (let section; sections.length < k && (section = chooser.next());) {
      sections.push(section);
      onProgress?.(done + Math.floor(chooser.shareDone * (curves.size - 1)), total);
    }
    done += curves.size;
  }
  onProgress?.(total, total);
  return sections.sort((a, b) => b.length * b.passes.length - a.length * a.passes.length);
}

/** Hands out sections, the best first as far as lanes can tell. */
class Chooser {
  readonly #survey: Survey;
  readonly #clockOf: SectionOptions['clockOf'];
  readonly #claims: Claims;
  /** By the score that each had when it was last looked at. Claims can only have lowered it since. */
  readonly #queue = new FlatQueue<OpenReference>();
  /** One for each direction. */
  readonly #matchers: Matcher[];
  /** The steps of the references, at first and now. */
  readonly #size: number;
  #left = 0;

  constructor(references: readonly Reference[], claims: Claims, survey: Survey, { clockOf }: SectionOptions) {
    this.#claims = claims;
    this.#survey = survey;
    this.#clockOf = clockOf;
    this.#matchers = [new Matcher(survey.radius), new Matcher(survey.radius)];
    for (const reference of references) this.#enter(OpenReference.of(reference));
    this.#size = this.#left;
  }

  get shareDone(): number {
    return 1 - this.#left / this.#size;
  }

  next(): Section | undefined {
    const queue = this.#queue;
    for (let open; (open = queue.pop());) {
      const left = open.without(this.#claims);
      const range = left[0] === open ? open.best(this.#survey.minCurves) : undefined;
      if (!range) {
        this.#left -= open.size;
        for (const part of left[0] === open ? [] : left) this.#enter(part);
        continue;
      }
      const rank = -range.score * open.reference.stations.stepLength;
      const section = rank <= (queue.peekValue() ?? 0) ? this.#take(open, range) : undefined;
      queue.push(open, rank);
      if (section) return section;
    }
    return undefined;
  }

  #enter(open: OpenReference) {
    this.#left += open.size;
    this.#queue.push(open, -Infinity);
  }

  /** Proves and claims the passes over a range. If too few are true, it claims none, and corrects the parts that failed. */
  #take(open: OpenReference, range: Range): Section | undefined {
    const { slot, stations } = open.reference;
    const parts = open.partsOver(range);
    const span = sectionSpan(open.reference, range, parts, this.#survey.minLength, this.#clockOf?.(slot));
    this.#matchers.forEach((matcher, reversed) => matcher.setStretch(stations.curve, span, reversed > 0));
    this.#claims.add(slot, span);
    const passes: SectionPass[] = [{ slot, span, reversed: false }];
    const failed: Part[] = [];
    // A lane may be a step or two too long. Those that end here go first, since they may spare the proofs of the rest.
    const isDoubtful = ({ lane }: Part) =>
      lane.from > range.from - DOUBTFUL_STEPS || lane.to < range.to + DOUBTFUL_STEPS;
    const isLost = () => failed.length > (1 - ENOUGH) * (parts.length + 1);
    for (const part of parts.sort((a, b) => +isDoubtful(b) - +isDoubtful(a))) {
      if (!isDoubtful(part) && isLost()) break;
      const pass = this.#claimPass(part, range);
      if (pass) passes.push(pass);
      else failed.push(part);
    }
    const curves = new Set(passes.map((pass) => pass.slot)).size;
    if (curves >= this.#survey.minCurves && !isLost()) {
      passes.sort((a, b) => a.slot - b.slot || a.span[0] - b.span[0]);
      return { slot, span, length: stations.ruler.lengthOf([span]), passes };
    }
    for (const pass of passes) this.#claims.undo(pass.slot);
    open.narrow(new Map(failed.map((part) => [part, this.#corrected(open.reference, part, range)])));
    return undefined;
  }

  #claimPass({ slot, lane }: Part, range: Range): SectionPass | undefined {
    const { curve, reversed } = lane;
    const bounds = this.#claims.freePart(slot, lane.boundsOf(range));
    const span = this.#matchers[+reversed].spanIn(curve, bounds, this.#clockOf?.(slot));
    if (span) this.#claims.add(slot, span);
    return span && { slot, span, reversed };
  }

  /** The ranges of a part that do match. If that was known already, another pass was in its way, and it gives way. */
  #corrected({ stations, least }: Reference, part: Part, failed: Range): Range[] {
    // Giving way by single steps would take as many tries as the range is long.
    const way = Math.ceil(GIVING_WAY * (failed.to - failed.from));
    if (part.isProved)
      return [
        { from: part.from, to: failed.to - way },
        { from: Math.max(failed.from + way, failed.to - least), to: part.to },
      ];
    const { lane } = part;
    const holds = (range: Range) =>
      this.#matchers[0]
        .setStretch(stations.curve, stations.spanOf(range), lane.reversed)
        .holds(lane.curve, lane.boundsOf(range));
    return longestRanges(part, least, holds);
  }
}
