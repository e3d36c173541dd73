import { CurveStore } from '@frechet-search/direct-search';
import { Arena, type Curve, describeValue, InvalidCurveError, reusedMemory } from '@frechet-search/geometry';
import { Embedding } from './embedding.js';
import type { CurveRecord, IndexOptions } from './types.js';

const givenMemory = /* @__PURE__ */ reusedMemory();
const embeddedMemory = /* @__PURE__ */ reusedMemory();

/** Everything that an index stores, by slot: ids, properties, the user's points, and the curves to search. */
export class Catalog<P> {
  readonly embedding: Embedding;
  readonly slots = new Map<string, number>();
  readonly ids: string[] = [];
  /** As long as the last slot that has properties needs. */
  readonly properties: (P | undefined)[] = [];
  /** Made with the first curve, which decides the dimension. */
  store: CurveStore | undefined;
  /** The user's points, unless they are the very curves that are searched. */
  private readonly originals = new Arena();

  constructor(options: IndexOptions) {
    this.embedding = new Embedding(options);
  }

  /** Validates and stores a curve. If it throws, nothing has changed. */
  add(record: CurveRecord<P>): void {
    const { id, points, properties } = this.checkRecord(record);
    const name = { id };
    const given = this.embedding.read(points, name, givenMemory);
    const curve = this.embedding.embed(given, name, embeddedMemory);
    if (!this.store) {
      this.embedding.fit(given);
      this.store = new CurveStore(curve.dimension);
    }
    const slot = this.store.add(curve);
    if (curve !== given) this.originals.store(given.coordinates);
    this.slots.set(id, slot);
    this.ids.push(id);
    if (properties === undefined) return;
    while (this.properties.length < slot) this.properties.push(undefined);
    this.properties.push(properties);
  }

  /** The user's points in a slot. They are not copied. */
  original(slot: number): Curve {
    if (this.originals.count === 0) return (this.store as CurveStore).curve(slot);
    return { dimension: this.embedding.dimension as number, coordinates: this.originals.view(slot) };
  }

  private checkRecord(record: CurveRecord<P>): CurveRecord<P> {
    if (typeof record !== 'object' || record === null || Array.isArray(record)) {
      const reason = `expected { id, points }, not ${describeValue(record)}.`;
      throw new InvalidCurveError('INVALID_CURVE', `curve number ${this.slots.size}`, reason);
    }
    const { id } = record;
    if (typeof id !== 'string') {
      const reason = `its id must be a string, not ${describeValue(id)}.`;
      throw new InvalidCurveError('INVALID_ID', `curve number ${this.slots.size}`, reason);
    }
    if (this.slots.has(id))
      throw new InvalidCurveError('DUPLICATE_ID', { id }, 'the index already has a curve with this id.');
    return record;
  }
}
