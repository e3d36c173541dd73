// An index on several threads: one changes it, and the others follow with a view of the same memory.
import type { SharedCollection } from '../collection.js';
import { CurveIndex } from '../curve-index.js';
import { type IndexParts, PARTS } from '../parts.js';

/** Says which state of an index a thread has. It is plain data. */
export interface ShareMark {
  /** Changes when the slots are given out afresh. */
  readonly numbering: number;
  readonly magnification: number;
  readonly slots: number;
  readonly version: number;
}

/** An index, or what is new in it, as a message to another thread. Only its ids and properties are copied. */
export interface SharedIndex {
  readonly mark: ShareMark;
  /** The slot of the first id. It is 0 if the message stands alone. */
  readonly first: number;
  readonly ids: readonly string[];
  readonly properties: readonly unknown[];
  readonly collection: SharedCollection;
}

const numberings = new WeakMap<readonly string[], number>();
let lastNumbering = 0;

const partsOf = <P>(index: CurveIndex<P>) => PARTS.get(index) as IndexParts<unknown>;

/** The message that brings a thread from the state `known` to the index as it is now, or nothing if it is there. */
export function shareIndex<P>(index: CurveIndex<P>, known?: ShareMark): SharedIndex | undefined {
  const { ids, properties, version, collection } = partsOf(index).catalog;
  if (!numberings.has(ids)) numberings.set(ids, ++lastNumbering);
  const { magnification } = collection.embedding;
  const mark = { numbering: numberings.get(ids) as number, magnification, slots: ids.length, version };
  const leadsOn = known?.numbering === mark.numbering && known.magnification === magnification;
  if (leadsOn && known.version === version) return undefined;
  const first = leadsOn ? known.slots : 0;
  return { mark, first, ids: ids.slice(first), properties: properties.slice(first), collection: collection.share() };
}

/** The index that a message shows, for searching only. `earlier` is the one that its `known` state was about, and is used up. */
export function followIndex<P>(
  { first, ids, properties, collection: shared }: SharedIndex,
  earlier?: CurveIndex<P>,
): CurveIndex<P> {
  const { space, normalize } = shared.embedding;
  const index = first > 0 && earlier ? earlier : new CurveIndex<P>({ space, normalize });
  const { catalog, searcher } = partsOf(index);
  const { collection } = catalog;
  for (const slot of collection.follow(shared)) if (slot < first) catalog.slots.delete(catalog.ids[slot]);
  ids.forEach((id, at) =>
    collection.store?.has(first + at) ? catalog.enter(id, first + at, properties[at]) : catalog.ids.push(id),
  );
  catalog.version++;
  searcher.dropStaleKeys();
  return index;
}
