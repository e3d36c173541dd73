// Which curve that was just read is which curve from before. The surest evidence is used first.
import { bareName, isNamedAfter, withFileName } from './ids.js';
import type { Incoming } from './incoming.js';
import { type Holdings, isSameRide, isVersionOf, marksOf, overlapInTime, wholeMark } from './marks.js';
import { type CurveEntry, plainKey } from './record.js';

/** A curve as one file has or had it. One that came into the index by `build` or `add` has an empty key. */
export interface Sighting extends CurveEntry {
  readonly key: string;
  /** How many curves of the same name come before it in its file. */
  readonly namesakes: number;
}

/** A curve that was just read. Its id is the one that `build` would give it. */
export interface Arrival extends Sighting {
  readonly curve: Incoming;
}

/** Curves are paired if this is equal, and not undefined. */
type Trait = (curve: Sighting) => string | undefined;

const text = (...parts: readonly (string | number)[]) => parts.join('\0');
const fileOf = ({ key, member }: Sighting) => plainKey(key) + member;
const isNameless = (curve: Sighting) => isNamedAfter(curve.name, fileOf(curve));
/** What stays of a name when a file is renamed, or the curves in it are numbered anew. */
const kinOf = (curve: Sighting) => (isNameless(curve) ? '' : bareName(curve.name));

const UNCHANGED: readonly Trait[] = [
  (curve) => text(fileOf(curve), curve.name, wholeMark(curve)),
  (curve) => text(fileOf(curve), kinOf(curve), curve.points, curve.times),
  (curve) => text(curve.name, curve.points, curve.times),
  (curve) => text(kinOf(curve), curve.points, curve.times),
];

const EDITED: readonly Trait[] = [
  (curve) => (curve.times ? text(fileOf(curve), kinOf(curve), curve.start) : undefined),
  (curve) => text(fileOf(curve), curve.name, curve.namesakes),
  (curve) => text(fileOf(curve), kinOf(curve), curve.start),
  (curve) => text(fileOf(curve), curve.points, curve.times),
];

/** Whether the index still has a curve as it was recorded. The user may have removed it, and given its id to another. */
export function isHeld(holdings: Holdings, entry: CurveEntry): boolean {
  const content = holdings.content(entry.id);
  return content !== undefined && isSameRide(marksOf(content), entry);
}

/**
 * Pairs arrivals with the `former` curves of files that were read again or are gone, and with the index's curves that
 * no file accounts for. The `standing` curves are those of all other files.
 */
export function matchCurves(
  arrivals: readonly Arrival[],
  former: readonly Sighting[],
  standing: readonly CurveEntry[],
  holdings: Holdings,
): Map<Arrival, Sighting> {
  const matching = new Matching(arrivals, standing);
  const present = former.filter(({ id }) => holdings.has(id));
  for (const trait of UNCHANGED) matching.pair(present, trait);
  if (matching.open.size === 0) return matching.pairs;

  const accountedFor = new Set(former.map(({ id }) => id));
  const wanted = new Set([...matching.open].flatMap(likelyIds));
  for (const entry of present)
    if (wanted.has(entry.id) && !matching.isClaimed(entry.id) && !isHeld(holdings, entry))
      accountedFor.delete(entry.id);
  const strays = holdings.ids().filter((id) => !accountedFor.has(id) && !matching.isClaimed(id));
  adopt(matching, strays, wanted, holdings);

  for (const trait of UNCHANGED) matching.pair(former, trait);
  const mayBeEdit = editJudge(arrivals, former, holdings);
  for (const trait of EDITED) matching.pair(former, trait, mayBeEdit);
  // A recording that was both renamed and changed.
  matching.pair(
    former,
    ({ times, start }) => (times ? start : undefined),
    ({ curve }, { id }) => isVersionOf(curve.content(), holdings.content(id)),
  );
  return matching.pairs;
}

/**
 * Tells whether a curve may be an edit of the one that had its place in its file. As a rule it is, however it differs.
 * But the place proves nothing once the file has been gone, and little where several curves go by one name.
 */
function editJudge(arrivals: readonly Arrival[], former: readonly Sighting[], holdings: Holdings) {
  const familyOf = (curve: Sighting) => text(fileOf(curve), kinOf(curve));
  const crowded = new Set<string>();
  for (const curves of [arrivals, former.filter(({ wasGone }) => !wasGone)]) {
    const seen = new Set<string>();
    for (const family of curves.map(familyOf)) (seen.has(family) ? crowded : seen).add(family);
  }
  return (arrival: Arrival, before: Sighting): boolean => {
    if (before.wasGone)
      return isSameRide(arrival, before) || isVersionOf(arrival.curve.content(), holdings.content(before.id));
    if (!arrival.times || !before.times || !crowded.has(familyOf(arrival))) return true;
    if (arrival.start === before.start || arrival.points === before.points) return true;
    return overlapInTime(arrival.curve.content(), holdings.content(before.id));
  };
}

/** The ids that `build` or `add` may have given to a curve, in any company. */
function likelyIds(arrival: Arrival): string[] {
  return [arrival.id, withFileName(arrival.name, fileOf(arrival)), arrival.name];
}

/** Nothing says which file a stray came from, so a name alone is never reason enough to replace it. */
function adopt(matching: Matching, ids: readonly string[], wanted: ReadonlySet<string>, holdings: Holdings) {
  const sizes = new Set(Array.from(matching.open, ({ curve }) => curve.vertices));
  const strays = ids.flatMap((id): Sighting[] => {
    const content = (wanted.has(id) || sizes.has(holdings.describe(id)?.vertices ?? 0)) && holdings.content(id);
    return content ? [{ ...marksOf(content), id, name: id, key: '', member: '', namesakes: 0 }] : [];
  });
  const byLikelyId = (accept: (arrival: Arrival, stray: Sighting) => boolean) => {
    for (const choice of [0, 1, 2])
      matching.pair(
        strays,
        ({ id }) => id,
        accept,
        (arrival) => likelyIds(arrival)[choice],
      );
  };
  byLikelyId((arrival, stray) => isSameRide(arrival, stray) && arrival.properties === stray.properties);
  const traits: Trait[] = [
    (curve) => text(curve.points, bareName(curve.name), curve.properties),
    (curve) => text(curve.points, bareName(curve.name)),
    (curve) => (curve.times ? text(curve.points, curve.times) : undefined),
    (curve) => (curve.key === '' || isNameless(curve) ? text(curve.points, curve.properties) : undefined),
  ];
  for (const trait of traits) matching.pair(strays, trait, isSameRide);
  byLikelyId(({ curve }, { id }) => isVersionOf(curve.content(), holdings.content(id)));
}

class Matching {
  readonly pairs = new Map<Arrival, Sighting>();
  readonly open: Set<Arrival>;
  private readonly paired = new Set<Sighting>();
  /** The curve that each id stands for from now on. Files share an id only while they agree on that. */
  private readonly claims: Map<string, string>;

  constructor(arrivals: readonly Arrival[], standing: readonly CurveEntry[]) {
    this.open = new Set(arrivals);
    this.claims = new Map(standing.map((entry) => [entry.id, wholeMark(entry)]));
  }

  isClaimed(id: string): boolean {
    return this.claims.has(id);
  }

  /** Gives each open arrival the first free candidate that has its trait and is accepted. */
  pair(
    candidates: readonly Sighting[],
    trait: Trait,
    accept: (arrival: Arrival, candidate: Sighting) => boolean = () => true,
    traitOfArrival: (arrival: Arrival) => string | undefined = trait,
  ): void {
    if (this.open.size === 0) return;
    const buckets = new Map<string | undefined, Set<Sighting>>();
    for (const candidate of candidates) {
      const value = this.paired.has(candidate) ? undefined : trait(candidate);
      if (value !== undefined) buckets.set(value, (buckets.get(value) ?? new Set()).add(candidate));
    }
    if (buckets.size === 0) return;
    for (const arrival of this.open) {
      const bucket = buckets.get(traitOfArrival(arrival));
      const mark = wholeMark(arrival);
      for (const candidate of bucket ?? []) {
        if ((this.claims.get(candidate.id) ?? mark) !== mark || !accept(arrival, candidate)) continue;
        bucket?.delete(candidate);
        this.open.delete(arrival);
        this.paired.add(candidate);
        this.pairs.set(arrival, candidate);
        this.claims.set(candidate.id, mark);
        break;
      }
    }
  }
}
