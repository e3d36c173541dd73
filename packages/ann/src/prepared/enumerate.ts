// The paper's preprocessing. It tries every key on every curve; this walks only the prefixes that some curve can follow.
import {
  type ListedCells,
  NO_NODE,
  NO_VALUE,
  type PackedNode,
  type PackedTrie,
  TriePacker,
} from '@frechet-search/grid';
import { canFinish, type Course } from './course.js';
import { costOfLeap, type Follower, NO_BRIDGE, type Progress } from './follower.js';
import { type Listed, Surroundings } from './surroundings.js';

/** The curves that can follow each label that may come next. */
type Branches<Entry = Progress> = Map<number, Entry[]>;

/** What a walk reports. Either may throw, to stop it. */
export interface Watcher {
  /** Is told the number of keys now and then, with the share of the work that is done or under way. */
  onKeys(keys: number, share: number): void;
  /** Is told how many of the keys' first cells are done. */
  onProgress?: (done: number, total: number) => void;
}

/**
 * Lists the keys of all queries of up to `edges` edges, each with the first curve that it stores. A key is, for each
 * pair that is not null: its first cell, its last cell, and the bridge that leads to it, if there is one.
 */
export function enumerateKeys(
  courses: readonly Course[],
  cells: ListedCells,
  follower: Follower,
  edges: number,
  watcher: Watcher,
): PackedTrie {
  return new Walk(follower, new Surroundings(cells, follower.reach), watcher).from(courses, edges);
}

/** Goes depth first with all curves together, so that keys come in order and none comes twice. */
class Walk {
  private readonly packer = new TriePacker();
  private share = 0;

  constructor(
    private readonly follower: Follower,
    private readonly surroundings: Surroundings,
    private readonly watcher: Watcher,
  ) {}

  from(courses: readonly Course[], edges: number): PackedTrie {
    const { follower, surroundings, packer } = this;
    const branches: Branches = new Map();
    for (const course of courses)
      for (const first of surroundings.ofStart(course)) enter(branches, first.number, follower.start(course, first));
    let done = 0;
    const children = childrenOf(branches, (number, live) => {
      this.share = (done + 1) / branches.size;
      const node = this.afterFirst(live, surroundings.mark(number), edges - 1);
      this.watcher.onProgress?.(++done, branches.size);
      return node;
    });
    return packer.finish(packer.node(children));
  }

  /** The node below a pair's first cell. `edgesLeft` does not count this pair's edge. */
  private afterFirst(live: readonly Progress[], first: Listed, edgesLeft: number): PackedNode {
    const { follower, surroundings, packer } = this;
    const branches = new Map<number, Branches>();
    for (const progress of live) {
      for (const last of this.lastCells(progress, edgesLeft)) {
        // One curve is enough for a key that ends here.
        if (edgesLeft === 0 && branches.get(last.number)?.has(NO_BRIDGE)) continue;
        follower.follow(progress, first, last, edgesLeft, (next, bridge) => {
          if (edgesLeft === 0 && !follower.ends(next, last)) return;
          if (!branches.has(last.number)) branches.set(last.number, new Map());
          enter(branches.get(last.number) as Branches, bridge, next);
        });
      }
    }
    const children = childrenOf(branches, (number, bridges) => {
      const below = (_: number, next: readonly Progress[]) =>
        this.afterPair(next, surroundings.mark(number), edgesLeft);
      const unbridged = bridges.get(NO_BRIDGE);
      return unbridged ? below(NO_BRIDGE, unbridged) : packer.node(childrenOf(bridges, below));
    });
    this.watcher.onKeys(packer.size, this.share);
    return packer.node(children);
  }

  /** The node below a whole pair. A key may end here, which is how shorter queries get theirs. */
  private afterPair(live: readonly Progress[], last: Listed, edgesLeft: number): PackedNode {
    const { follower, surroundings, packer } = this;
    const slot = live.find((progress) => follower.ends(progress, last))?.course.slot ?? NO_VALUE;
    if (edgesLeft === 0) return packer.node([], slot);
    const edgesAfter = (first: Listed) => edgesLeft - 1 - (first === last ? 0 : costOfLeap(last, first, follower));
    const mayLeap = last.isRim || (follower.bridgeCount > 0 && edgesLeft > 1);
    const branches: Branches = new Map();
    for (const progress of live) {
      for (const first of mayLeap ? this.cellsAhead(progress, edgesLeft + 1) : [last])
        if (edgesAfter(first) >= 0) enter(branches, first.number, follower.leap(progress, last, first));
    }
    const children = childrenOf(branches, (number, next) => {
      const first = surroundings.mark(number);
      return this.afterFirst(next, first, edgesAfter(first));
    });
    return packer.node(children, slot);
  }

  private lastCells(progress: Progress, edgesLeft: number): readonly Listed[] {
    return edgesLeft === 0 ? this.surroundings.ofEnd(progress.course) : this.cellsAhead(progress, edgesLeft + 1);
  }

  /** The cells near the part of a curve that is still to come, and that so many edges may follow to its end. */
  private cellsAhead({ course, places }: Progress, edges: number): Listed[] {
    const marks: Listed[] = [];
    for (const { mark, edge } of this.surroundings.along(course)) {
      if (edge < places[0] || !canFinish(course, edge, edges)) break;
      marks.push(mark);
    }
    return marks;
  }
}

function enter(branches: Branches, label: number, progress: Progress | undefined) {
  if (!progress) return;
  const live = branches.get(label);
  if (live) live.push(progress);
  else branches.set(label, [progress]);
}

/** Each label with its node, by rising label, for the branches that lead to a key. */
function childrenOf<Below>(
  branches: Map<number, Below>,
  nodeOf: (label: number, below: Below) => PackedNode,
): number[] {
  const children: number[] = [];
  for (const label of [...branches.keys()].sort((a, b) => a - b)) {
    const node = nodeOf(label, branches.get(label) as Below);
    if (node !== NO_NODE) children.push(label, node);
  }
  return children;
}
