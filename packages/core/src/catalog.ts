import { describeValue, FrechetError, InvalidCurveError, InvalidOptionError } from '@frechet-search/geometry';
import { momentTest } from '@frechet-search/trips';
import type { Collection } from './collection.js';
import type { Found } from './searcher.js';
import { matcherFor } from './store/where.js';
import type { Choice, CurveRecord, Match, Properties } from './types.js';

/** A curve weighs its coordinates and this many numbers more, for its id and its signature. */
const CURVE_WEIGHT = 32;

/** The ids and properties of a collection's slots. */
export class Catalog<P> {
  /** In the order in which the curves were added, which is also the order of their slots. */
  readonly slots = new Map<string, number>();
  /** An id stays at its slot until the array is replaced, so that work in progress can keep the array. */
  ids: string[] = [];
  /** As long as the last slot that has properties needs. */
  properties: (P | undefined)[] = [];
  /** What the user keeps with the index as a whole. */
  metadata: Properties = {};
  /** Changes whenever the curves do. */
  version = 0;
  private weight = 0;
  private removedWeight = 0;

  constructor(readonly collection: Collection) {}

  /** Validates and stores a curve. If it throws, nothing has changed. */
  add(record: CurveRecord<P>): void {
    const { id, points, times, properties } = checkRecord(record, this.slots.size);
    if (this.slots.has(id)) throw duplicate(id);
    this.enter(id, this.collection.add(points, { id }, times), properties);
  }

  /** Names the collection's newest slot. */
  enter(id: string, slot: number, properties: P | undefined): void {
    this.slots.set(id, slot);
    this.ids.push(id);
    this.weight += this.weightOf(slot);
    this.version++;
    if (properties === undefined) return;
    while (this.properties.length < slot) this.properties.push(undefined);
    this.properties.push(properties);
  }

  /** The slot of a curve that must be there. */
  slotOf(id: string): number {
    const slot = this.slots.get(id);
    if (slot !== undefined) return slot;
    throw new FrechetError('UNKNOWN_ID', `The index has no curve with the id ${describeValue(id)}.`);
  }

  /** Removes a curve, and returns whether there was one. Once half the memory is dead, it is given back. */
  remove(id: string): boolean {
    const slot = this.slots.get(id);
    if (slot === undefined) return false;
    this.slots.delete(id);
    if (slot < this.properties.length) this.properties[slot] = undefined;
    this.collection.store?.remove(slot);
    this.removedWeight += this.weightOf(slot);
    this.version++;
    if (2 * this.removedWeight > this.weight) this.compact();
    return true;
  }

  /** A query's choice of curves, as a test of slots. With `byStart` false, its times are left for the caller to hold against passes. */
  accepting(options: Choice<P>, byStart = true): ((slot: number) => boolean) | undefined {
    const { ids, properties, collection } = this;
    const { filter, where } = options;
    const isInTime = byStart ? momentTest(options) : undefined;
    if (!filter && !where && !isInTime) return undefined;
    const matches = where && matcherFor(where);
    return (slot) => {
      if (
        matches?.(properties[slot]) === false ||
        isInTime?.(collection.timesOf(slot)?.find(Number.isFinite)) === false
      )
        return false;
      const answer: unknown = filter ? filter(ids[slot], properties[slot]) : true;
      if (answer instanceof Promise)
        throw new InvalidOptionError('INVALID_OPTION', 'filter', 'filter must answer at once, not with a promise.');
      return Boolean(answer);
    };
  }

  private compact() {
    const { slots, properties } = this;
    this.collection.compact();
    this.ids = [...slots.keys()];
    if (properties.length > 0) this.properties = Array.from(slots.values(), (slot) => properties[slot]);
    this.ids.forEach((id, slot) => slots.set(id, slot));
    this.weight -= this.removedWeight;
    this.removedWeight = 0;
  }

  private weightOf(slot: number): number {
    return CURVE_WEIGHT + this.collection.original(slot).coordinates.length;
  }
}

/** The error for an id that is taken. */
export function duplicate(id: string): InvalidCurveError {
  return new InvalidCurveError('DUPLICATE_ID', { id }, 'the index already has a curve with this id.');
}

/** Throws unless a record is an object with an id. Errors name it by its `number` among the curves. */
export function checkRecord<P>(record: CurveRecord<P>, number: number): CurveRecord<P> {
  if (typeof record !== 'object' || record === null || Array.isArray(record)) {
    const reason = `expected { id, points }, not ${describeValue(record)}.`;
    throw new InvalidCurveError('INVALID_CURVE', `curve number ${number}`, reason);
  }
  if (typeof record.id === 'string') return record;
  throw new InvalidCurveError(
    'INVALID_ID',
    `curve number ${number}`,
    `its id must be a string, not ${describeValue(record.id)}.`,
  );
}

/** What a search found, with the id in place of the slot. */
export function toMatch(found: Found, ids: readonly string[]): Match {
  const match = plainMatch(found, ids);
  return found.share === undefined ? match : { ...match, share: found.share };
}

function plainMatch({ slot, distance, reversed, span, period }: Found, ids: readonly string[]): Match {
  const id = ids[slot];
  if (reversed === undefined) return span ? { id, distance, span, ...period } : { id, distance };
  return span ? { id, distance, reversed, span, ...period } : { id, distance, reversed };
}
