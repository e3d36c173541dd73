import type { Crew, Curve } from '@frechet-search/geometry';
import type { Claims } from './claims.js';
import { Lane } from './lane.js';
import { type Range, Stations } from './stations.js';
import { type Errand, type Findings, followedBy, freshRanges, type SurveyOptions, type Surveyor } from './surveyor.js';

/** A part of a curve from which sections are cut, with the lanes of all curves along it. */
export interface Reference {
  readonly slot: number;
  readonly stations: Stations;
  readonly range: Range;
  /** The fewest steps in a section. */
  readonly least: number;
  readonly lanes: readonly Lane[];
}

/** What a search for sections is asked for. */
export interface Survey extends Pick<SurveyOptions, 'gapsOf'> {
  readonly curves: ReadonlyMap<number, Curve>;
  readonly radius: number;
  readonly minLength: number;
  readonly minCurves: number;
}

/** What one round of the search goes by. */
export interface Round extends Pick<Errand, 'isGleaning'> {
  /** What needs no reference. Lanes are added to it. */
  readonly followed: Claims;
  readonly onCurve: () => void;
}

/** Curves are mixed within blocks that hold this share of those before them, by taking every so-manyth. */
const BLOCK_SHARE = 1 / 8;
const STRIDE = 16;

/** On several threads, a batch has this share of the curves that are done, and at most so many for each thread. */
const BATCH_SHARE = 1 / 128;
const LARGEST_BATCH = 32;

/** The slots, with the best references about first. Copies of a curve have one merit, and are kept out of one batch. */
export function inOrderOfMerit(crew: Crew<Surveyor>, slots: readonly number[]): number[] {
  const merits = crew.map('meritOf', slots);
  const ranked = [...slots.keys()].sort((a, b) => merits[b] - merits[a]);
  const mixed: number[] = [];
  while (mixed.length < slots.length) {
    const block = ranked.slice(mixed.length, Math.floor(mixed.length * (1 + BLOCK_SHARE)) + 1);
    for (let first = 0; first < STRIDE; first++)
      for (let at = first; at < block.length; at += STRIDE) mixed.push(slots[block[at]]);
  }
  return mixed;
}

/**
 * Parts of curves that between them run along every busy way. Each curve in turn adds only what no lane so far has
 * followed. So their length grows with the network of ways, and not with the number of curves on it. The crew surveys a
 * batch ahead, and a curve is surveyed again if one before it has changed what is fresh on it.
 */
export function findReferences(
  crew: Crew<Surveyor>,
  slots: readonly number[],
  survey: Survey,
  round: Round,
): Reference[] {
  const { followed, isGleaning } = round;
  const errandTo = (slot: number): Errand => ({ slot, followed: [...followed.of(slot)], isGleaning });
  const references: Reference[] = [];
  for (let done = 0; done < slots.length;) {
    const size = crew.size === 1 ? 1 : Math.ceil(Math.min(LARGEST_BATCH * crew.size, crew.size + BATCH_SHARE * done));
    const errands = slots.slice(done, (done += size)).map(errandTo);
    crew.map('survey', errands).forEach((ahead, at) => {
      round.onCurve();
      // More lanes make nothing fresh.
      if (ahead.fresh.length === 0) return;
      const { slot } = errands[at];
      const stations = new Stations(survey.curves.get(slot) as Curve, survey.radius, survey.gapsOf?.(slot));
      const least = stations.stepsIn(survey.minLength);
      const isCurrent = JSON.stringify(freshRanges(stations, least, errandTo(slot))) === JSON.stringify(ahead.fresh);
      const findings = isCurrent ? ahead : crew.map('survey', [errandTo(slot)])[0];
      references.push(...referencesIn(findings, { slot, stations, least }, survey, followed));
    });
  }
  return references;
}

/** Takes note of all lanes, and makes a reference of each range that enough curves pass. */
function referencesIn(
  { companies }: Findings,
  on: Omit<Reference, 'range' | 'lanes'>,
  { curves, minCurves }: Survey,
  followed: Claims,
): Reference[] {
  return companies.flatMap(({ core, range, lanes: plain }) => {
    const all = plain.map(
      ({ slot, reversed, from, lows, highs }) => new Lane(slot, curves.get(slot) as Curve, reversed, from, lows, highs),
    );
    for (const lane of all) followed.add(lane.slot, followedBy(lane, core));
    const lanes = all.filter(({ from, to }) => to - from >= on.least);
    // Short lanes count too: a reference gets no second look, in which it would hide them again.
    return new Set(all.map(({ slot }) => slot)).size < minCurves ? [] : { ...on, range, lanes };
  });
}
