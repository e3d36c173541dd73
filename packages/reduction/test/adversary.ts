import type { Point, Space } from './spaces.js';

/** When a decider that may say either "yes" or "no" says "yes". */
const tempers = {
  eager: () => true,
  reluctant: () => false,
  erratic: (radius: number) => Math.sin(1e4 * Math.log(radius)) > 0,
};

export interface Setting {
  readonly factor: number;
  readonly slack: number;
  readonly temper: keyof typeof tempers;
  readonly withNeighbours?: boolean;
}

interface Call {
  readonly subset: readonly Point[];
  readonly radius: number;
  readonly accepted: boolean;
}

/** Options with a decider that returns the farthest item it may, with a record of all that is asked of them. */
export function adversary({ distance }: Space, items: readonly Point[], setting: Setting) {
  const { factor, slack, temper, withNeighbours } = setting;
  const work = { distances: 0, neighbourCalls: 0, subsets: [] as (readonly Point[])[] };
  const calls: Call[] = [];

  const options = {
    items,
    factor,
    slack,
    distance(a: Point, b: Point) {
      work.distances++;
      return distance(a, b);
    },
    makeDecider(subset: readonly Point[]) {
      work.subsets.push(subset);
      return (query: Point, radius: number) => {
        let obliged = false;
        let worst: Point | undefined;
        let farthest = -1;
        for (const item of subset) {
          const away = distance(query, item);
          obliged ||= away <= radius;
          if (away <= factor * radius && away > farthest) [worst, farthest] = [item, away];
        }
        const answer = obliged || tempers[temper](radius) ? worst : undefined;
        calls.push({ subset, radius, accepted: answer !== undefined });
        return answer;
      };
    },
    neighbours: withNeighbours
      ? (subset: readonly Point[]) => (item: Point, radius: number) => {
          work.neighbourCalls++;
          return subset.filter((other) => distance(item, other) <= radius);
        }
      : undefined,
  };

  return { options, work, takeCalls: () => calls.splice(0) };
}
