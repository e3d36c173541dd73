// What a sync is to change. It is decided apart from the saving, and asks of the index only what `Holdings` offers.
import type { FileContent } from '@frechet-search/io';
import { freeId, type Renaming, withFileName } from './ids.js';
import type { Incoming } from './incoming.js';
import { type Holdings, marksOf, wholeMark } from './marks.js';
import { type Arrival, isHeld, matchCurves, type Sighting } from './match.js';
import type { SyncOptions } from './options.js';
import type { ReadFile } from './read-due.js';
import { type CurveEntry, earlierKey, type FileEntry, type SyncRecord } from './record.js';
import type { GoneFile } from './survey.js';

/** The changes to an index, and what the user should hear of. */
export class Plan {
  readonly added: Incoming[] = [];
  /** Each takes the place of the curve with its id. */
  readonly replaced: Incoming[] = [];
  readonly removed: string[] = [];
  readonly record = new Map<string, FileEntry>();

  readonly renamed: Renaming[] = [];
  /** The places of curves that another file has given already. */
  readonly copies: string[] = [];
  /** The ids of curves that were read, and stay out since the user removed them. */
  readonly leftOut: string[] = [];
  /** Curves that stay as they were, since their files are damaged or empty now. */
  readonly spared: { readonly id: string; readonly file: string }[] = [];
  /** Curves that stay though their files are gone. */
  readonly orphans: (GoneFile & { readonly id: string })[] = [];
}

/** What is known of the files. */
export interface Findings {
  readonly record: SyncRecord;
  readonly read: readonly ReadFile[];
  readonly gone: ReadonlyMap<string, GoneFile>;
}

/** Plans the changes that bring the curves in line with the files. */
export function planSync(findings: Findings, holdings: Holdings, options: SyncOptions): Plan {
  return new Planner(findings, holdings, options).run();
}

class Planner {
  private readonly plan = new Plan();
  /** Every id of the old record or the new one. That of a removed curve is not free either. */
  private readonly reserved = new Set<string>();
  /** The ids of the curves that are in some file now. */
  private readonly live = new Set<string>();
  /** The names in files that were not read. */
  private readonly names = new Set<string>();
  /** Where each curve of the new record was first seen, by its name and marks. */
  private readonly originals = new Map<string, { readonly id: string; readonly file: string }>();

  constructor(
    private readonly findings: Findings,
    private readonly holdings: Holdings,
    private readonly options: SyncOptions,
  ) {}

  run(): Plan {
    const { record, read, gone } = this.findings;
    const unsettled = new Set([...read.map(({ key }) => key), ...gone.keys()]);
    const standing = this.keepAllBut(unsettled);
    const former = [...unsettled].flatMap((key) => sightingsIn(key, record.get(key)?.curves ?? []));
    for (const { id } of former) this.reserved.add(id);

    const arrivals = new Map(read.map((file) => [file, arrivalsIn(file)]));
    const entries = this.settle(arrivals, matchCurves([...arrivals.values()].flat(), former, standing, this.holdings));
    for (const [file, curves] of arrivals)
      this.enterRead(
        file,
        curves.flatMap((arrival) => entries.get(arrival) ?? []),
      );
    for (const [key, absence] of gone) this.enterGone(key, absence);
    for (const file of read) this.enterDisplaced(file);
    this.removeUnrecorded(former);
    return this.plan;
  }

  private keepAllBut(unsettled: ReadonlySet<string>): CurveEntry[] {
    const standing: CurveEntry[] = [];
    for (const [key, file] of this.findings.record) {
      if (unsettled.has(key)) continue;
      this.plan.record.set(key, file);
      for (const entry of file.curves) {
        standing.push(this.note(key, entry));
        this.names.add(entry.name);
      }
    }
    return standing;
  }

  private note(key: string, entry: CurveEntry): CurveEntry {
    this.reserved.add(entry.id);
    this.live.add(entry.id);
    if (!this.originals.has(likenessOf(entry)))
      this.originals.set(likenessOf(entry), { id: entry.id, file: key + entry.member });
    return entry;
  }

  /** Unchanged curves go first and new ones last, so that any can turn out to be a copy of one that was there before. */
  private settle(arrivals: ReadonlyMap<ReadFile, readonly Arrival[]>, pairs: ReadonlyMap<Arrival, Sighting>) {
    const entries = new Map<Arrival, CurveEntry>();
    for (const takesChanged of [false, true]) {
      for (const [file, curves] of arrivals) {
        const isEdited = file.stamp !== this.findings.record.get(file.key)?.stamp;
        const isInDoubt = doubtsAbout(file);
        for (const arrival of curves) {
          const before = pairs.get(arrival);
          if (!before || (wholeMark(arrival) !== wholeMark(before)) !== takesChanged) continue;
          const entry = this.follow(arrival, before, { isEdited, isWhole: !isInDoubt(arrival), file });
          if (entry) entries.set(arrival, this.note(file.key, entry));
        }
      }
    }
    for (const arrival of [...arrivals.values()].flat())
      if (!entries.has(arrival)) entries.set(arrival, this.note(arrival.key, this.admit(arrival)));
    return entries;
  }

  /** The entry for a curve that is known, or nothing if it has to be taken as a new one after all. */
  private follow(
    arrival: Arrival,
    before: Sighting,
    { isEdited, isWhole, file }: { isEdited: boolean; isWhole: boolean; file: ReadFile },
  ): CurveEntry | undefined {
    const { holdings, plan } = this;
    const { id } = before;
    const entry = entryOf(arrival, id);
    if (wholeMark(arrival) === wholeMark(before) || this.live.has(id)) {
      if (!holdings.has(id) && !this.live.has(id)) plan.leftOut.push(id);
    } else if (isHeld(holdings, before)) {
      const isShorter = arrival.curve.vertices < (holdings.describe(id)?.vertices ?? 0);
      if (isEdited && !isWhole && isShorter) {
        plan.spared.push({ id, file: file.name + arrival.member });
        return { ...entryOf({ ...before, name: arrival.name, member: arrival.member }, id), wasGone: before.wasGone };
      }
      // A copy that was half written at the last sync has become the same as its original.
      const original = this.originalOf(arrival);
      if (original !== undefined && holdings.has(original)) return undefined;
      plan.replaced.push({ ...arrival.curve, id });
    } else if (!isEdited || arrival.points === before.points) plan.leftOut.push(id);
    else if (holdings.has(id)) return undefined;
    else plan.added.push({ ...arrival.curve, id });
    return entry;
  }

  /** The id of the same curve, by the same name, in another file. */
  private originalOf(arrival: Arrival): string | undefined {
    const original = this.originals.get(likenessOf(arrival));
    return original?.file === arrival.key + arrival.member ? undefined : original?.id;
  }

  private admit(arrival: Arrival): CurveEntry {
    const { curve, name } = arrival;
    const file = arrival.key + arrival.member;
    const original = this.originalOf(arrival);
    if (original !== undefined) {
      this.plan.copies.push(curve.place);
      return entryOf(arrival, original);
    }
    const wanted = this.names.has(name) ? withFileName(arrival.id, file) : arrival.id;
    const id = freeId(wanted, file, (other) => this.reserved.has(other) || this.holdings.has(other));
    if (id !== name) this.plan.renamed.push({ name, id, place: curve.place });
    this.plan.added.push({ ...curve, id });
    return entryOf(arrival, id);
  }

  /** A file's recorded curves that no file has now. */
  private lostFrom(key: string): CurveEntry[] {
    return (this.findings.record.get(key)?.curves ?? []).filter(({ id }) => !this.live.has(id));
  }

  private enterRead(file: ReadFile, entries: readonly CurveEntry[]) {
    const { key, name, stamp = '', shaping, contents } = file;
    const spared = this.lostFrom(key).filter(doubtsAbout(file));
    for (const { id, member } of spared) if (this.holdings.has(id)) this.plan.spared.push({ id, file: name + member });
    const howMet = this.options.skipInvalid ? 'skipped' : 'reported';
    const fault = contents.some(isFaulty) ? howMet : undefined;
    this.plan.record.set(key, { stamp, shaping, fault, curves: [...entries, ...spared] });
  }

  private enterGone(key: string, absence: GoneFile) {
    const file = this.findings.record.get(key);
    const curves = this.lostFrom(key);
    if (!file || !this.keepsOrphans(curves, absence)) return;
    // Should it come back, its entry no longer lists all that it holds.
    const entry = { ...file, stamp: curves.length < file.curves.length ? '' : file.stamp, curves };
    const isReported = absence.isInScope || this.options.prune;
    this.plan.record.set(
      key,
      isReported ? { ...entry, isGone: true, curves: curves.map((curve) => ({ ...curve, wasGone: true })) } : entry,
    );
  }

  /** The curves of a file that was gone are not lost by the next file of that name. They wait for a prune. */
  private enterDisplaced(file: ReadFile) {
    const isInDoubt = doubtsAbout(file);
    const curves = this.lostFrom(file.key).filter((entry) => entry.wasGone && !isInDoubt(entry));
    if (!this.keepsOrphans(curves, { isInScope: true })) return;
    const key = earlierKey(file.key);
    const earlier = this.plan.record.get(key)?.curves ?? [];
    this.plan.record.set(key, { stamp: '', shaping: file.shaping, isGone: true, curves: [...earlier, ...curves] });
  }

  /** Reports curves whose file is gone as kept, unless they are to be pruned. Returns whether any are kept. */
  private keepsOrphans(curves: readonly CurveEntry[], absence: GoneFile): boolean {
    if (this.options.prune && absence.isInScope && !absence.emptyFolder) return false;
    for (const { id } of curves) if (this.holdings.has(id)) this.plan.orphans.push({ ...absence, id });
    return curves.length > 0;
  }

  private removeUnrecorded(former: readonly CurveEntry[]) {
    const done = new Set([...this.plan.record.values()].flatMap(({ curves }) => curves.map(({ id }) => id)));
    for (const entry of former) {
      if (done.has(entry.id) || !isHeld(this.holdings, entry)) continue;
      done.add(entry.id);
      this.plan.removed.push(entry.id);
    }
  }
}

const likenessOf = (entry: CurveEntry) => `${wholeMark(entry)} ${entry.name}`;

/** A file that is not about curves has no fault. */
const isFaulty = ({ isWhole, failure }: FileContent<Incoming>) => !isWhole && failure?.code !== 'UNKNOWN_FORMAT';

function entryOf({ name, member, points, times, properties, start }: CurveEntry, id: string): CurveEntry {
  return { id, name, member, points, times, properties, start };
}

function sightingsIn<Entry extends CurveEntry>(key: string, entries: readonly Entry[]): (Entry & Sighting)[] {
  const counts = new Map<string, number>();
  return entries.map((entry) => {
    const name = `${entry.member}\0${entry.name}`;
    const namesakes = counts.get(name) ?? 0;
    counts.set(name, namesakes + 1);
    return { ...entry, key, namesakes };
  });
}

function arrivalsIn({ key, name, contents }: ReadFile): Arrival[] {
  const entries = contents.flatMap((content) => {
    const member = content.name.slice(name.length);
    return content.curves.map((curve) => ({
      ...marksOf(curve.content()),
      id: curve.id,
      name: curve.name,
      member,
      curve,
    }));
  });
  return sightingsIn(key, entries);
}

/** Tells whether a curve's file, or an archive round that, is damaged or empty. It may be only half written. */
function doubtsAbout({ name, contents }: ReadFile): (entry: CurveEntry) => boolean {
  const doubtful = contents.filter(({ isWhole, isArchive, hadCurves }) => !isWhole || (!isArchive && !hadCurves));
  const members = new Set(doubtful.map((content) => content.name.slice(name.length)));
  return ({ member }) =>
    members.size > 0 && member.split('/').some((_, depth, steps) => members.has(steps.slice(0, depth + 1).join('/')));
}
