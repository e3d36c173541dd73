/** Points or boxes to index, each with an integer of the caller's. */
export interface BoxEntries {
  readonly axes: number;
  /** Numbers for each entry: `axes` for a point, or `2 * axes` for a box, lows before highs. */
  readonly stride: number;
  readonly entries: Float64Array;
  readonly items: Int32Array;
}

/**
 * A balanced tree of bounding boxes, as plain data. Node 1 is the root, node `i` has the children `2i` and `2i + 1`,
 * and the nodes from `leaves` on are leaves. `entries` and `items` are in the order of the leaves.
 */
export interface BoxTree extends BoxEntries {
  readonly leaves: number;
  /** Node `i` has its lows at `2 * axes * i`, and its highs after them. */
  readonly boxes: Float64Array;
}

const LEAF_SIZE = 12;
const SPREAD_SAMPLES = 24;

/** The position of a leaf's first entry. Its entries end where those of `node + 1` start. */
export function leafStart(tree: Pick<BoxTree, 'leaves' | 'items'>, node: number): number {
  // The share comes first: it is exact, and keeps V8 from guessing that the product is a small integer.
  return (((node - tree.leaves) / tree.leaves) * tree.items.length) | 0;
}

/** Packs one or more entries into a tree, halving them along their widest axis at every node. */
export function buildBoxTree(source: BoxEntries): BoxTree {
  const { axes, stride } = source;
  const count = source.items.length;
  let leaves = 1;
  while (leaves * LEAF_SIZE < count) leaves *= 2;

  const order = partition(source, leaves);
  const entries = new Float64Array(count * stride);
  const items = new Int32Array(count);
  for (let place = 0; place < count; place++) {
    items[place] = source.items[order[place]];
    for (let k = 0; k < stride; k++) entries[place * stride + k] = source.entries[order[place] * stride + k];
  }
  const tree = { axes, stride, entries, items, leaves, boxes: new Float64Array(4 * axes * leaves) };
  for (let node = 2 * leaves - 1; node >= 1; node--) {
    if (node >= leaves) enclose(tree, node, entries, stride, leafStart(tree, node), leafStart(tree, node + 1));
    else enclose(tree, node, tree.boxes, 2 * axes, 2 * node, 2 * node + 2);
  }
  return tree;
}

function enclose(
  { axes, boxes }: BoxTree,
  node: number,
  parts: Float64Array,
  stride: number,
  from: number,
  to: number,
) {
  for (let axis = 0; axis < axes; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = from * stride + axis; at < to * stride; at += stride) {
      low = Math.min(low, parts[at]);
      high = Math.max(high, parts[at + stride - axes]);
    }
    boxes[2 * axes * node + axis] = low;
    boxes[2 * axes * node + axes + axis] = high;
  }
}

/** The entries in the order of the leaves. Nodes are split depth first, so that small ones work within the cache. */
function partition(source: BoxEntries, leaves: number): Int32Array {
  const { items } = source;
  const order = new Int32Array(items.length).map((_, index) => index);
  const keys = new Float64Array(items.length);
  const startOf = (leaf: number) => leafStart({ leaves, items }, leaves + leaf);
  for (let leaf = 0; leaf < leaves; leaf += 2) {
    for (let size = leaf === 0 ? leaves : leaf & -leaf; size > 1; size >>= 1) {
      const from = startOf(leaf);
      const to = startOf(leaf + size);
      readKeys(source, order, keys, from, to, widestAxis(source, order, from, to));
      select(keys, order, from, to - 1, startOf(leaf + (size >> 1)));
    }
  }
  return order;
}

function readKeys(source: BoxEntries, order: Int32Array, keys: Float64Array, from: number, to: number, axis: number) {
  const { axes, stride, entries } = source;
  for (let place = from; place < to; place++) {
    const at = order[place] * stride + axis;
    keys[place] = entries[at] + entries[at + stride - axes];
  }
}

/** The axis along which a sample of the entries varies most. */
function widestAxis({ axes, stride, entries }: BoxEntries, order: Int32Array, from: number, to: number): number {
  const step = Math.ceil((to - from) / SPREAD_SAMPLES);
  let widest = 0;
  let most = -1;
  for (let axis = 0; axis < axes; axis++) {
    const origin = entries[order[from] * stride + axis];
    let sum = 0;
    let squares = 0;
    let samples = 0;
    for (let place = from; place < to; place += step, samples++) {
      const offset = entries[order[place] * stride + axis] - origin;
      sum += offset;
      squares += offset * offset;
    }
    const spread = squares - (sum / samples) * sum;
    if (spread > most) {
      most = spread;
      widest = axis;
    }
  }
  return widest;
}

/** Hoare's selection, on two arrays at once. The pivot's place is hashed, so that no common order is a bad case. */
function select(keys: Float64Array, order: Int32Array, first: number, last: number, rank: number) {
  while (first < last) {
    const pivot = keys[first + ((Math.imul(first + 3 * last, 0x9e3779b1) >>> 1) % (last - first + 1))];
    let low = first;
    let high = last;
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low > high) break;
      const key = keys[low];
      const item = order[low];
      keys[low] = keys[high];
      order[low++] = order[high];
      keys[high] = key;
      order[high--] = item;
    }
    if (rank <= high) last = high;
    else if (rank >= low) first = low;
    else return;
  }
}
