import { CurveStore, type SharedStore } from '@frechet-search/direct-search';
import type { LiftedCurve } from '@frechet-search/geo';
import { type Curve, type CurveName, vertexCount } from '@frechet-search/geometry';
import { Arena, reusedMemory, type SharedArena } from '@frechet-search/memory';
import type { TimedCurve } from './comparison.js';
import { Embedding, type EmbeddingState } from './embedding.js';
import { magnitudeOf } from './magnification.js';
import { readTimes } from '@frechet-search/trips';
import type { Points, Times } from './types.js';

const givenMemory = /* @__PURE__ */ reusedMemory();
const embeddedMemory = /* @__PURE__ */ reusedMemory();

/** A collection as a message to another thread. */
export interface SharedCollection {
  readonly embedding: EmbeddingState;
  readonly store: SharedStore | undefined;
  readonly originals: SharedArena;
  readonly times: SharedArena;
  readonly bulge: number;
}

/** The geometry of an index, by slot: the user's points, and the curves that are searched in their place. */
export class Collection {
  /** Made with the first curve, which decides the dimension. */
  store: CurveStore | undefined;
  /** On the globe, how far splitting long edges has moved any curve. */
  bulge = 0;
  /** The user's points, where they are not the very curves that are searched, or were adopted. */
  private originals = new Arena();
  /** A block for each slot up to the last that has times. It is empty where a curve has none. */
  times = new Arena();

  constructor(readonly embedding: Embedding) {}

  /** The collection that another thread shared, for reading. */
  static from(shared: SharedCollection): Collection {
    const { space, normalize } = shared.embedding;
    const collection = new Collection(new Embedding({ space, normalize }));
    collection.follow(shared);
    return collection;
  }

  /** Shows a state of another thread's collection, whose slots so far are the same. Returns those emptied since the last. */
  follow({ embedding, store, originals, times, bulge }: SharedCollection): number[] {
    this.embedding.restore(embedding.dimension, embedding.origin).fitMagnitude(embedding.magnitude);
    this.originals = Arena.from(originals);
    this.times = Arena.from(times);
    this.bulge = bulge;
    return store ? (this.store ??= new CurveStore(store.dimension)).follow(store) : [];
  }

  /**
   * Fills an empty collection with valid points whose signatures are known. Each curve is prepared when it is first
   * needed. If the curves need magnifying, their signatures are of no use: it stays empty, and returns false.
   */
  adopt(originals: Arena, signatures: Float64Array, bulge: number): boolean {
    const { embedding } = this;
    // A signature holds its curve's extremes on every axis.
    if (!embedding.geographic) embedding.fitMagnitude(magnitudeOf(signatures));
    if (embedding.magnification !== 1) return false;
    const load = (slot: number) =>
      embedding.embed(
        { dimension: embedding.dimension as number, coordinates: originals.view(slot) },
        'a stored curve',
      );
    this.originals = originals;
    this.bulge = bulge;
    this.store = CurveStore.deferred(embedding.geographic ? 3 : (embedding.dimension as number), signatures, load);
    return true;
  }

  /** Moves the curves to shared memory. The result shows them as they are now, whatever changes later. */
  share(): SharedCollection {
    const { embedding, bulge } = this;
    const store = this.store?.share();
    if (embedding.isIdentity) this.originals = new Arena();
    return { embedding: embedding.state, store, originals: this.originals.share(), times: this.times.share(), bulge };
  }

  /** Validates and stores a curve, and returns its slot. If it throws, nothing has changed. */
  add(points: Points, name: CurveName, givenTimes?: Times): number {
    const { embedding } = this;
    const given = embedding.read(points, name, givenMemory);
    const times = readTimes(givenTimes, vertexCount(given), name);
    const { magnification } = embedding;
    embedding.fitSize(given);
    if (this.store && embedding.magnification !== magnification) this.embedAgain(this.store);
    const curve = embedding.embed(given, name, embeddedMemory);
    if (!this.store) {
      embedding.fit(given);
      this.store = new CurveStore(curve.dimension);
    }
    if (!embedding.isIdentity) this.originals.store(given.coordinates);
    this.bulge = Math.max(this.bulge, curve.bulge ?? 0);
    const slot = this.store.add(curve);
    storeTimes(this.times, slot, times);
    return slot;
  }

  /** Frees the memory of removed curves. The others keep their order, and get the slots 0, 1, 2, … again. */
  compact(): void {
    const { store, originals } = this;
    if (!store) return;
    this.originals = new Arena();
    if (!this.embedding.isIdentity) for (const slot of store.slots()) this.originals.store(originals.view(slot));
    const times = new Arena();
    store.slots().forEach((old, slot) => storeTimes(times, slot, this.timesOf(old)));
    this.times = times;
    store.compact();
  }

  /** The times of the user's points in a slot, if there are any. They are not copied. */
  timesOf(slot: number): Float64Array | undefined {
    return slot < this.times.count && this.times.lengthOf(slot) > 0 ? this.times.view(slot) : undefined;
  }

  /** The user's points in a slot. They are not copied. */
  original(slot: number): Curve {
    if (slot >= this.originals.count) return (this.store as CurveStore).curve(slot);
    return { dimension: this.embedding.dimension as number, coordinates: this.originals.view(slot) };
  }

  /** The curve that is searched in a slot, or with `discrete`, just the user's own vertices of it. */
  embedded(slot: number, discrete: boolean): LiftedCurve {
    const curve = (this.store as CurveStore).curve(slot);
    const original = this.original(slot);
    if (vertexCount(curve) === vertexCount(original)) return curve;
    return this.embedding.embed(original, 'a stored curve', undefined, discrete);
  }

  /** {@link embedded}, with its times. */
  timed(slot: number, discrete: boolean): TimedCurve {
    return { ...this.embedded(slot, discrete), times: this.timesOf(slot) };
  }

  /** Fills the store afresh at a new magnification. Slots stay, and so does the store itself, which others hold. */
  private embedAgain(store: CurveStore) {
    const { embedding } = this;
    const curves = Array.from({ length: store.slotCount }, (_, slot) => this.original(slot));
    const kept = new Set(store.slots());
    for (const slot of kept) store.remove(slot);
    store.compact();
    this.originals = new Arena();
    curves.forEach((curve, slot) => {
      if (!embedding.isIdentity) this.originals.store(curve.coordinates);
      store.add(embedding.embed(curve, 'a stored curve'));
      if (!kept.has(slot)) store.remove(slot);
    });
  }
}

function storeTimes(arena: Arena, slot: number, times: Float64Array | undefined) {
  if (!times) return;
  while (arena.count < slot) arena.allocate(0);
  arena.store(times);
}
