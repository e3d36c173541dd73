/**
 * A node of a {@link PackedTrie}. Above 0 it is an address. Below 0 it is a node with no children, and holds its value.
 */
export type PackedNode = number;

/** The node of a key that is not there. */
export const NO_NODE: PackedNode = 0;

/** The value of a node at which no key ends. */
export const NO_VALUE = -1;

/** A node is its number of children, its value, and then a label and a node for each child, by rising label. */
const HEADER = 2;

/** A trie is written in pages of this many numbers, so that it is copied only once. */
const PAGE = 2 ** 16;

/** A trie that never changes, in one array. Labels and values are whole numbers from 0 up. Reading allocates nothing. */
export class PackedTrie {
  constructor(
    private readonly numbers: Int32Array,
    readonly root: PackedNode,
    /** The number of keys. */
    readonly size: number,
  ) {}

  /** The memory that it takes. */
  get bytes(): number {
    return this.numbers.byteLength;
  }

  /** The child with this label, or {@link NO_NODE}. */
  child(node: PackedNode, label: number): PackedNode {
    if (node <= 0) return NO_NODE;
    const { numbers } = this;
    const first = node + HEADER;
    // Labels mostly follow each other with no gaps, and then the first probe is right.
    let high = Math.min(numbers[node] - 1, label - numbers[first]);
    for (let low = 0, probe = high; low <= high; probe = (low + high) >> 1) {
      const found = numbers[first + 2 * probe];
      if (found === label) return numbers[first + 2 * probe + 1];
      if (found < label) low = probe + 1;
      else high = probe - 1;
    }
    return NO_NODE;
  }

  /** The value of the key that ends at a node, or {@link NO_VALUE}. */
  valueAt(node: PackedNode): number {
    return node > 0 ? this.numbers[node + 1] : ~node;
  }

  /** How many children a node has. */
  childCount(node: PackedNode): number {
    return node > 0 ? this.numbers[node] : 0;
  }

  /** The label of a child, by its place among the children. */
  labelAt(node: PackedNode, place: number): number {
    return this.numbers[node + HEADER + 2 * place];
  }

  /** A child, by its place among the children. */
  childAt(node: PackedNode, place: number): PackedNode {
    return this.numbers[node + HEADER + 2 * place + 1];
  }
}

/** Writes a {@link PackedTrie} from its leaves up. */
export class TriePacker {
  /** The number of keys so far. */
  size = 0;
  private readonly pages = [new Int32Array(PAGE)];
  /** The address 0 is {@link NO_NODE}. */
  private length = 1;

  /** Makes a node. `children` has a label and a node for each child, by rising label. */
  node(children: readonly number[], value = NO_VALUE): PackedNode {
    if (value !== NO_VALUE) this.size++;
    if (children.length === 0) return ~value;
    const address = this.length;
    this.write(children.length / 2);
    this.write(value);
    for (const number of children) this.write(number);
    return address;
  }

  /** The trie under a node. */
  finish(root: PackedNode): PackedTrie {
    const numbers = new Int32Array(this.length);
    this.pages.forEach((page, at) => numbers.set(page.subarray(0, this.length - at * PAGE), at * PAGE));
    return new PackedTrie(numbers, root, this.size);
  }

  private write(number: number) {
    if (this.length % PAGE === 0) this.pages.push(new Int32Array(PAGE));
    this.pages[this.pages.length - 1][this.length++ % PAGE] = number;
  }
}
