// The paper's preprocessing. It tries every key on every curve; this walks only the prefixes that some curve can follow.
import { ROUND, spend } from '@frechet-search/geometry';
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
type Branches = Map<number, Progress[]>;

/** What comes after the pairs with one first cell, by their last cell and then by their bridge. */
type Pairs<Below> = Map<number, Map<number, Below>>;

/** What a walk reports. Either may throw, to stop it. */
export interface Watcher {
  /** Is told the number of keys now and then, and at the end. */
  onKeys(keys: number): void;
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
  private visits = 0;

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
      const node = this.afterFirst(live, surroundings.mark(number), edges - 1);
      this.watcher.onProgress?.(++done, branches.size);
      return node;
    });
    return packer.finish(packer.node(children));
  }

  /** The node below a pair's first cell. `edgesLeft` does not count this pair's edge. */
  private afterFirst(live: readonly Progress[], first: Listed, edgesLeft: number): PackedNode {
    const children = edgesLeft === 0 ? this.lastPairs(live, first) : this.innerPairs(live, first, edgesLeft);
    this.watcher.onKeys(this.packer.size);
    return this.packer.node(children);
  }

  private innerPairs(live: readonly Progress[], first: Listed, edgesLeft: number): number[] {
    const pairs: Pairs<Progress[]> = new Map();
    for (const progress of live) {
      spend(ROUND);
      for (const last of this.cellsAhead(progress, edgesLeft))
        this.follower.follow(progress, first, last, edgesLeft, (next, bridge) =>
          enter(bridgesOf(pairs, last), bridge, next),
        );
    }
    return this.childrenOfPairs(pairs, (next, last) => this.afterPair(next, last, edgesLeft));
  }

  /** Most of the work is here. Keys end, so one curve is enough for each. */
  private lastPairs(live: readonly Progress[], first: Listed): number[] {
    const { follower, surroundings } = this;
    const pairs: Pairs<number> = new Map();
    const visit = ++this.visits;
    for (const progress of live) {
      for (const last of surroundings.ofEnd(progress.course)) {
        if (last.settledIn === visit) continue;
        follower.follow(progress, first, last, 0, (next, bridge) => {
          if (!follower.ends(next, last)) return;
          const bridges = bridgesOf(pairs, last);
          if (!bridges.has(bridge)) bridges.set(bridge, next.course.slot);
          if (bridge === NO_BRIDGE) last.settledIn = visit;
        });
      }
    }
    return this.childrenOfPairs(pairs, (slot) => this.packer.node([], slot));
  }

  private childrenOfPairs<Below>(pairs: Pairs<Below>, nodeOf: (below: Below, last: Listed) => PackedNode): number[] {
    return childrenOf(pairs, (number, bridges) => {
      const last = this.surroundings.mark(number);
      if (bridges.has(NO_BRIDGE)) return nodeOf(bridges.get(NO_BRIDGE) as Below, last);
      return this.packer.node(childrenOf(bridges, (_, below) => nodeOf(below, last)));
    });
  }

  /** The node below a whole pair. A key may end here, which is how shorter queries get theirs. */
  private afterPair(live: readonly Progress[], last: Listed, edgesLeft: number): PackedNode {
    const { follower, surroundings, packer } = this;
    const slot = live.find((progress) => follower.ends(progress, last))?.course.slot ?? NO_VALUE;
    const edgesAfter = (first: Listed) => edgesLeft - 1 - (first === last ? 0 : costOfLeap(last, first, follower));
    const mayLeap = last.isRim || (follower.bridgeCount > 0 && edgesLeft > 1);
    const branches: Branches = new Map();
    for (const progress of live) {
      spend(ROUND);
      for (const first of mayLeap ? this.cellsAhead(progress, edgesLeft) : [last])
        if (edgesAfter(first) >= 0) enter(branches, first.number, follower.leap(progress, last, first));
    }
    const children = childrenOf(branches, (number, next) => {
      const first = surroundings.mark(number);
      return this.afterFirst(next, first, edgesAfter(first));
    });
    return packer.node(children, slot);
  }

  /** The cells near the part of a curve that is still to come, from which so many more edges may follow it to its end. */
  private cellsAhead({ course, places }: Progress, edgesLeft: number): Listed[] {
    const marks: Listed[] = [];
    for (const { mark, edge } of this.surroundings.along(course)) {
      if (edge < places[0] || !canFinish(course, edge, edgesLeft + 1)) break;
      if (mark.isRim || canFinish(course, edge, edgesLeft)) marks.push(mark);
    }
    return marks;
  }
}

function bridgesOf<Below>(pairs: Pairs<Below>, { number }: Listed): Map<number, Below> {
  let bridges = pairs.get(number);
  if (!bridges) pairs.set(number, (bridges = new Map()));
  return bridges;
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
