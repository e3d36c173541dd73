// What `add` makes of curves whose names the index knows.
import { bareName, freeId, type Renaming, withFileName } from './ids.js';
import type { Incoming } from './incoming.js';
import { type Holdings, isSameRide, type Marks, marksOf } from './marks.js';

/** Curves that are to be added, sorted out. */
export interface Newcomers {
  /** Those that the index lacks, each with a free id. */
  readonly fresh: Incoming[];
  readonly renamed: Renaming[];
  /** Those that it has, with the id that they have there. One that is not exact has more or fewer points there. */
  readonly known: { readonly id: string; readonly place: string; readonly isExact: boolean }[];
}

/** What sync remembers of a curve. */
export interface Recall {
  /** The id of the stored curve that sync made of this one, if its file has not changed since. */
  versionOf(curve: Incoming): string | undefined;
  /** The ids that it had before it was removed. */
  formerIds(curve: Incoming): readonly string[];
}

/** A curve is known if the index has one with its name, its points and its times, or if sync has put it in. */
export function sortNewcomers(curves: readonly Incoming[], holdings: Holdings, recall?: Recall): Newcomers {
  const storedIdOf = finderOf(curves, holdings);
  const known: Newcomers['known'] = [];
  const returning = new Map<string, Incoming>();
  const others: Incoming[] = [];
  for (const curve of curves) {
    const same = storedIdOf(curve);
    const former = same === undefined ? recall?.formerIds(curve).find((id) => !returning.has(id)) : undefined;
    if (former !== undefined) {
      returning.set(former, { ...curve, id: former });
      continue;
    }
    const id = same ?? recall?.versionOf(curve);
    if (id === undefined) others.push(curve);
    else known.push({ id, place: curve.place, isExact: same !== undefined });
  }
  const { fresh, renamed } = withFreeIds(others, (id) => holdings.has(id) || returning.has(id));
  return { fresh: [...returning.values(), ...fresh], renamed, known };
}

/** The curves, of which those whose ids are taken get others. */
export function withFreeIds(curves: readonly Incoming[], isTaken: (id: string) => boolean): Omit<Newcomers, 'known'> {
  const given = new Set(curves.map(({ id }) => id));
  const renamed: Renaming[] = [];
  const fresh = curves.map((curve) => {
    const { id: name, place } = curve;
    const id = freeId(name, fileIn(place), (other) => isTaken(other) || (other !== name && given.has(other)));
    given.add(id);
    if (id !== name) renamed.push({ name, id, place });
    return { ...curve, id };
  });
  return { fresh, renamed };
}

/** "a.jsonl" for "a.jsonl, line 3". The name itself may have a comma. */
export function fileIn(place: string): string {
  return /^.*?\.\w+(?=, |$)/s.exec(place)?.[0] ?? place.split(', ')[0];
}

function finderOf(curves: readonly Incoming[], holdings: Holdings): (curve: Incoming) => string | undefined {
  const kindOf = (id: string, trait: number | string | undefined) => `${trait} ${bareName(id)}`;
  // In front of an id, `bareName` does not know the name of a file that has no extension.
  const kindsOf = ({ id, place }: Incoming, trait: number | string) =>
    [id, withFileName(id, fileIn(place))].map((form) => kindOf(form, trait));
  const sizes = new Set(curves.flatMap((curve) => kindsOf(curve, curve.vertices)));
  const stored = new Map<string, (Marks & { id: string })[]>();
  for (const id of holdings.ids()) {
    const content = sizes.has(kindOf(id, holdings.describe(id)?.vertices)) && holdings.content(id);
    if (!content) continue;
    const marks = marksOf(content);
    const alike = stored.get(kindOf(id, marks.points)) ?? [];
    alike.push({ ...marks, id });
    stored.set(kindOf(id, marks.points), alike);
  }
  return (curve) => {
    if (stored.size === 0) return undefined;
    const marks = marksOf(curve.content());
    return kindsOf(curve, marks.points)
      .flatMap((kind) => stored.get(kind) ?? [])
      .find((other) => isSameRide(marks, other))?.id;
  };
}
