import { toShared, withRoom } from './buffers.js';

/** Pages double in size between these lengths, so a small index stays small and a large one wastes little. */
const FIRST_PAGE = 1 << 9;
const LARGEST_PAGE = 1 << 20;

/** An arena as a message to another thread. */
export interface SharedArena {
  readonly count: number;
  readonly pages: readonly Float64Array[];
  readonly places: Int32Array;
}

/** Blocks of numbers, packed into a few large pages outside the JavaScript heap. Blocks are numbered from 0. */
export class Arena {
  /** The number of blocks. */
  count = 0;
  private pages: Float64Array[] = [];
  /** For each block: its page, its offset and its length. */
  private places: Int32Array = new Int32Array(0);
  private used = 0;
  /** Once it is shared, new pages are too. Copying them later would leave as much freed memory with the process. */
  isShared = false;

  /** The arena that another thread shared, for reading. */
  static from({ count, pages, places }: SharedArena): Arena {
    return Object.assign(new Arena(), { count, pages: [...pages], places });
  }

  /** Moves the blocks to shared memory, a page at a time. Views that were taken before keep the old pages alive. */
  share(): SharedArena {
    this.isShared = true;
    for (let page = 0; page < this.pages.length; page++) this.pages[page] = toShared(this.pages[page]);
    this.places = toShared(this.places);
    return { count: this.count, pages: [...this.pages], places: this.places };
  }

  /** An arena whose first blocks lie end to end in `page`, which is not copied. */
  static over(page: Float64Array, lengths: Iterable<number>): Arena {
    const arena = new Arena();
    arena.pages.push(page);
    for (const length of lengths) arena.allocate(length);
    return arena;
  }

  /** Makes a block and returns its number. A block of length 0 can be given its memory later, by {@link place}. */
  allocate(length: number): number {
    this.places = withRoom(this.places, 3 * this.count + 3);
    if (length > 0) this.place(this.count, length);
    return this.count++;
  }

  /** Gives a block new memory. */
  place(block: number, length: number): void {
    const room = this.pages.at(-1)?.length ?? 0;
    if (this.used + length > room) {
      const bytes = 8 * Math.max(length, Math.min(LARGEST_PAGE, 2 * room || FIRST_PAGE));
      this.pages.push(new Float64Array(this.isShared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)));
      this.used = 0;
    }
    this.places[3 * block] = this.pages.length - 1;
    this.places[3 * block + 1] = this.used;
    this.places[3 * block + 2] = length;
    this.used += length;
  }

  /** Makes a block that holds a copy of `numbers`, and returns its number. */
  store(numbers: Float64Array): number {
    const block = this.allocate(numbers.length);
    this.pageOf(block).set(numbers, this.offsetOf(block));
    return block;
  }

  pageOf(block: number): Float64Array {
    return this.pages[this.places[3 * block]];
  }

  offsetOf(block: number): number {
    return this.places[3 * block + 1];
  }

  lengthOf(block: number): number {
    return this.places[3 * block + 2];
  }

  /** The block's numbers. They are not copied. */
  view(block: number): Float64Array {
    return this.pageOf(block).subarray(this.offsetOf(block), this.offsetOf(block) + this.lengthOf(block));
  }
}
