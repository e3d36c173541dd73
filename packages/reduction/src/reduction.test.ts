import { forSeeds, Random } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { adversary, type Setting } from '../test/adversary.js';
import { line, type Point, type Space, spaces } from '../test/spaces.js';
import { Reduction } from './index.js';

const TEMPERS = ['eager', 'reluctant', 'erratic'] as const;
const USUAL: Setting = { factor: 1.5, slack: 0.1, temper: 'erratic', withNeighbours: true };
const promised = ({ factor, slack }: Setting) => factor * (1 + slack);
const evenlySpaced = (count: number): Point[] => Array.from({ length: count }, (_, position) => [position]);

/** A reduction over the worst decider, whose answers are measured against brute force. */
function againstAdversary(space: Space, items: readonly Point[], setting: Setting) {
  const { options, work, takeCalls } = adversary(space, items, setting);
  const reduction = new Reduction<Point, Point>(options);
  function ask(query: Point) {
    const answer = reduction.nearest(query);
    if (answer === undefined || !items.includes(answer)) throw new Error(`No stored item for the query ${query}.`);
    const found = space.distance(query, answer);
    const best = items.reduce((least, item) => Math.min(least, space.distance(query, item)), Infinity);
    return { answer, found, best, ratio: found === best ? 1 : found / best, calls: takeCalls() };
  }
  return { ask, work };
}

describe('the factor', () => {
  for (const space of spaces) {
    it.each(TEMPERS)(`holds on ${space.name} from 1e-9 to 1e9, with the worst %s decider`, (temper) => {
      const descents = { clusters: 0, representatives: 0 };
      forSeeds(40, (random) => {
        const items = Array.from({ length: random.integer(2, 120) }, () => space.draw(random, 9));
        for (let copies = random.pick([0, 5, 40]); copies > 0; copies--) items.push([...random.pick(items)]);
        const setting = {
          factor: random.pick([1, 1.1, 3, 20]),
          slack: random.pick([0.001, 0.1, 1, 30]),
          temper,
          withNeighbours: random.next() < 0.5,
        };
        const { ask } = againstAdversary(space, items, setting);
        for (let round = 0; round < 10; round++) {
          for (const query of [space.draw(random, 9), space.draw(random, 15), [...random.pick(items)]]) {
            const { ratio, calls } = ask(query);
            expect(ratio).toBeLessThanOrEqual(promised(setting));
            for (let i = 1; i < calls.length; i++) {
              if (calls[i].subset === calls[i - 1].subset) continue;
              descents[calls[i - 1].accepted ? 'clusters' : 'representatives']++;
            }
          }
        }
      });
      expect(descents.clusters).toBeGreaterThan(0);
      expect(descents.representatives).toBeGreaterThan(0);
    });
  }

  it('is nearly reached, so the slack is spent on the step', () => {
    const setting: Setting = { ...USUAL, temper: 'reluctant' };
    const { ask } = againstAdversary(line, evenlySpaced(2000), setting);
    const worst = Math.max(...Array.from({ length: 300 }, (_, step) => ask([-1000 - step]).ratio));
    expect(worst).toBeLessThanOrEqual(promised(setting));
    expect(worst).toBeGreaterThan(setting.factor * (1 + 0.9 * setting.slack));
  });

  it.each([0.01, 0.1, 1])('holds on both sides of either end of the ladder, at slack %d', (slack) => {
    const setting: Setting = { factor: 1, slack, temper: 'reluctant' };
    // The twins are told apart only inside their cluster, and the outliers only among the representatives.
    const items = [[-1e7], [-3e4], ...evenlySpaced(40), [1e-2], [1e-3], [1e-4], [200], [1e5], [1e6]];
    const { ask } = againstAdversary(line, items, setting);
    for (let offset = 1e-6; offset < 1e9; offset *= 1.05) {
      for (const query of [offset, -offset]) expect(ask([query]).ratio).toBeLessThanOrEqual(1 + slack);
    }
  });

  it.each([Number.MIN_VALUE, 1e-10, 0.1, 1e300, Infinity])(
    'holds where radii under- and overflow, at slack %d',
    (slack) => {
      const tiny = [0, 1, 2, 3, 7, 50, 1e3, 1e9].map((units) => units * Number.MIN_VALUE);
      const huge = [1e300, 1e307, Number.MAX_VALUE / 2, Number.MAX_VALUE];
      const values = [...tiny, 1, ...huge].flatMap((value) => [value, -value]);
      forSeeds(60, (random) => {
        const pool = random.pick([tiny, huge, values]);
        const items = Array.from({ length: random.integer(1, 30) }, () => [random.pick(pool)]);
        const setting = { factor: random.pick([1, 2, 1e300]), slack, temper: random.pick(TEMPERS) };
        const { ask } = againstAdversary(line, items, setting);
        for (const value of values) {
          const { found, best, calls } = ask([value]);
          // A product, not a ratio: the distance found may overflow where the promise does.
          expect(found).toBeLessThanOrEqual(best && best * setting.factor * (1 + Math.max(slack, 1e-10)));
          expect(calls.every(({ radius }) => Number.isFinite(radius))).toBe(true);
        }
      });
    },
  );

  it('holds when all items but one are the same point, wherever that one is', () => {
    for (let odd = 0; odd < 50; odd++) {
      const items = Array.from({ length: 50 }, (_, position) => [position === odd ? 1 : 0]);
      const { ask } = againstAdversary(line, items, USUAL);
      for (const value of [0, 0.1, 0.9, 1, 1e9]) expect(ask([value]).ratio).toBeLessThanOrEqual(promised(USUAL));
    }
  });
});

/**
 * On sorted points of a line a ball and a cluster are runs. The sample has one item in each ninth. A cluster holds at
 * most four of them, so it spans at most six ninths, and the pivot's ball holds five, so it removes three whole ninths.
 * Each level thus keeps about 2/3, and bisects rungs from scale / (8κn) up to 8 scale / loss.
 */
function mostCalls(count: number, { factor, slack }: Setting): number {
  const levels = Math.ceil(Math.log(count) / Math.log(3 / 2));
  const leastLoss = Math.log1p(slack) / 64 / (levels * (levels + 1));
  const rungs = Math.log((8 * factor * count * 8) / leastLoss) / ((62 / 64) * Math.log1p(slack)) + 3;
  return levels * Math.ceil(Math.log2(rungs + 1));
}

describe('the cost', () => {
  for (const order of ['sorted', 'shuffled']) {
    it.each([9, 300])(`is logarithmic in n on ${order} items that span ±%d decades`, (decades) => {
      const random = new Random(decades);
      for (const count of [16, 256, 4096]) {
        const items = Array.from({ length: count }, () => [10 ** random.between(-decades, decades)]);
        if (order === 'sorted') items.sort((a, b) => a[0] - b[0]);
        const { ask } = againstAdversary(line, items, USUAL);
        const queries: Point[] = [[0], [10 ** (decades + 5)]];
        for (let round = 0; round < 20; round++) queries.push(line.draw(random, decades), random.pick(items));
        for (const query of queries) {
          const { ratio, calls } = ask(query);
          expect(ratio).toBeLessThanOrEqual(promised(USUAL));
          expect(calls.length).toBeLessThanOrEqual(mostCalls(count, USUAL));
        }
      }
    });
  }

  it('is one sample and one decider for ordinary queries, and nothing before the first', () => {
    const items = evenlySpaced(10_000);
    const { ask, work } = againstAdversary(line, items, USUAL);
    expect(work).toEqual({ distances: 0, neighbourCalls: 0, subsets: [] });
    for (const value of [-1e6, -3, 17.1, 5000.5, 1e5]) ask([value]);
    expect(work.distances).toBe((9 * 8) / 2);
    expect(work.neighbourCalls).toBe(0);
    expect(work.subsets).toHaveLength(1);
    expect(work.subsets[0]).toBe(items);
  });

  it('is one look at the neighbours for a stored item, however often it is asked for', () => {
    const items = evenlySpaced(10_000);
    const { ask, work } = againstAdversary(line, items, USUAL);
    for (let round = 0; round < 3; round++) expect(ask([1234]).answer).toBe(items[1234]);
    expect(work.neighbourCalls).toBe(1);
    expect(work.subsets).toHaveLength(1);
  });

  it('does not grow with the number of copies of a stored item', () => {
    const [few, many] = [10, 500].map((copies) => {
      const items = [...evenlySpaced(5000), ...Array.from({ length: copies }, () => [77])];
      const { ask, work } = againstAdversary(line, items, USUAL);
      expect(ask([77]).answer).toEqual([77]);
      return work.neighbourCalls;
    });
    expect(many).toBe(few);
  });

  it('is no decider at all for one item, or for copies of one', () => {
    for (const count of [1, 2, 1000]) {
      const { ask, work } = againstAdversary(
        line,
        Array.from({ length: count }, () => [4]),
        USUAL,
      );
      expect(ask([9]).answer).toEqual([4]);
      expect(work.subsets).toEqual([]);
    }
  });
});

it.each(spaces)('asks the same radii and gives the same answers in any order of queries, on $name', (space) => {
  forSeeds(10, (random) => {
    const items = Array.from({ length: 150 }, () => space.draw(random, 9));
    const queries = Array.from({ length: 30 }, () => space.draw(random, 10));
    const forwards = queries.map(againstAdversary(space, items, USUAL).ask);
    const backwards = queries
      .toReversed()
      .map(againstAdversary(space, items, USUAL).ask)
      .reverse();
    const working = ({ answer, calls }: (typeof forwards)[number]) => [answer, calls.map(({ radius }) => radius)];
    expect(backwards.map(working)).toEqual(forwards.map(working));
  });
});
