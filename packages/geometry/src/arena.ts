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

  /** The arena that another thread shared, for reading. */
  static from({ count, pages, places }: SharedArena): Arena {
    return Object.assign(new Arena(), { count, pages: [...pages], places });
  }

  /** Moves the blocks to shared memory, a page at a time. Views that were taken before keep the old pages alive. */
  share(): SharedArena {
    for (let page = 0; page < this.pages.length; page++) this.pages[page] = toShared(this.pages[page]);
    this.places = toShared(this.places);
    return { count: this.count, pages: [...this.pages], places: this.places };
  }

  /** Makes a block and returns its number. */
  allocate(length: number): number {
    const room = this.pages.at(-1)?.length ?? 0;
    if (this.used + length > room) {
      this.pages.push(new Float64Array(Math.max(length, Math.min(LARGEST_PAGE, 2 * room || FIRST_PAGE))));
      this.used = 0;
    }
    const places = (this.places = withRoom(this.places, 3 * this.count + 3));
    places[3 * this.count] = this.pages.length - 1;
    places[3 * this.count + 1] = this.used;
    places[3 * this.count + 2] = length;
    this.used += length;
    return this.count++;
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
