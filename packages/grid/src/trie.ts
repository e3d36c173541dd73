import { checkNonNegative } from '@frechet-search/geometry';

/** One step of a key: a cell, or any other list of numbers. It must not change once it is stored. */
export type Label = readonly number[];

/** A node of a {@link Trie}, for searches that choose their way as they go. */
export interface TrieNode<Value> {
  readonly label: Label;
  readonly children: readonly TrieNode<Value>[];
  /** The child with this label. */
  child(label: Label): TrieNode<Value> | undefined;
}

/** What a node, a number in its label and a stored key take in V8, rounded up. */
const NODE_BYTES = 320;
const NUMBER_BYTES = 8;
const KEY_BYTES = 48;

/** A node with more children than this keeps a table of them. */
const SCANNED = 8;

const LEAF: never[] = [];

class Node<Value> implements TrieNode<Value> {
  children: Node<Value>[] = LEAF;
  value: Value | undefined = undefined;
  /** The children by the hashes of their labels. */
  private table: Map<number, Node<Value>[]> | undefined = undefined;
  private place = 0;

  constructor(
    readonly label: Label,
    readonly parent?: Node<Value>,
  ) {}

  child(label: Label): Node<Value> | undefined {
    for (const child of this.table ? (this.table.get(hashOf(label)) ?? LEAF) : this.children) {
      if (sameLabel(child.label, label)) return child;
    }
    return undefined;
  }

  attach(label: Label): Node<Value> {
    const child = new Node(label, this);
    child.place = this.children.length;
    if (this.children === LEAF) this.children = [child];
    else this.children.push(child);
    if (this.children.length <= SCANNED) return child;
    for (const one of this.table ? [child] : this.children) {
      const hash = hashOf(one.label);
      (this.table ??= new Map()).set(hash, [one, ...(this.table.get(hash) ?? LEAF)]);
    }
    return child;
  }

  detach(child: Node<Value>) {
    const last = this.children.pop() as Node<Value>;
    if (last !== child) this.children[(last.place = child.place)] = last;
    if (this.children.length <= SCANNED) this.table = undefined;
    const hash = hashOf(child.label);
    const others = this.table?.get(hash)?.filter((one) => one !== child);
    if (others?.length) this.table?.set(hash, others);
    else this.table?.delete(hash);
  }
}

const NUMBER = new Float64Array(1);
const BITS = new Int32Array(NUMBER.buffer);

function hashOf(label: Label): number {
  let hash = 0;
  for (const value of label) {
    NUMBER[0] = value + 0;
    hash = Math.imul(hash ^ (hash >>> 15) ^ BITS[0], 0x9e3779b1) ^ BITS[1];
  }
  return hash >> 1;
}

/** Whether two labels, or two cells, are equal. */
export function sameLabel(a: Label, b: Label): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

const bytesOf = (label: Label) => NODE_BYTES + NUMBER_BYTES * label.length;

/** A map from sequences of labels to values. Past `maxBytes`, it drops the keys that were used longest ago. */
export class Trie<Value> {
  /** An estimate of the memory in use, which never exceeds `maxBytes`. */
  bytes = 0;
  /** How many keys the cap has dropped. */
  evictions = 0;
  private top = new Node<Value>([]);
  /** The nodes that end a key, least recently used first. */
  private readonly ends = new Set<Node<Value>>();

  constructor(readonly maxBytes: number) {
    checkNonNegative('maxBytes', maxBytes);
  }

  /** The number of keys. */
  get size(): number {
    return this.ends.size;
  }

  /** The node of the empty key. Nodes are valid until the trie next changes. */
  get root(): TrieNode<Value> {
    return this.top;
  }

  /** The value of a key. */
  get(key: readonly Label[]): Value | undefined {
    let node: Node<Value> | undefined = this.top;
    for (let depth = 0; node && depth < key.length; depth++) node = node.child(key[depth]);
    return node && this.valueAt(node);
  }

  /** The value of the key that ends at a node. */
  valueAt(node: TrieNode<Value>): Value | undefined {
    const end = node as Node<Value>;
    if (this.ends.delete(end)) this.ends.add(end);
    return end.value;
  }

  /** Stores a value, unless its key alone is larger than the cap. */
  set(key: readonly Label[], value: Value): void {
    if (key.reduce((bytes, label) => bytes + bytesOf(label), KEY_BYTES) > this.maxBytes) return;
    let node = this.top;
    for (const label of key) {
      const child = node.child(label);
      if (!child) this.bytes += bytesOf(label);
      node = child ?? node.attach(label);
    }
    node.value = value;
    if (!this.ends.delete(node)) this.bytes += KEY_BYTES;
    this.ends.add(node);
    if (this.bytes > this.maxBytes) this.evict(node);
  }

  /** Drops every key. */
  clear(): void {
    this.top = new Node([]);
    this.ends.clear();
    this.bytes = 0;
  }

  /** Frees an eighth at once: a Set that is emptied from the front is slow to start iterating. */
  private evict(newest: Node<Value>) {
    for (let node of this.ends) {
      if (node === newest || this.bytes <= 0.875 * this.maxBytes) return;
      this.ends.delete(node);
      this.bytes -= KEY_BYTES;
      this.evictions++;
      node.value = undefined;
      for (; node.parent && node.children.length === 0 && !this.ends.has(node); node = node.parent) {
        node.parent.detach(node);
        this.bytes -= bytesOf(node.label);
      }
    }
  }
}
