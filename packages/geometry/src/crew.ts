// How a long job hands out its work. The job is written once, and runs the same on one thread or on many.

/** The tasks of a job: functions of one argument, from plain data to plain data. */
export type Tasks<Hand> = { [Name in keyof Hand]: (item: never) => unknown };

/** Threads that each have a `Hand` of their own. A task's result must not depend on which hand did it. */
export interface Crew<Hand extends Tasks<Hand>> {
  /** How many threads there are. A job may use this to size its batches, and for nothing that changes its result. */
  readonly size: number;
  /** The result of a task for each item, in order. `onDone` is told now and then how many are done. */
  map<Name extends keyof Hand>(
    name: Name,
    items: readonly Parameters<Hand[Name]>[0][],
    onDone?: (count: number) => void,
  ): ReturnType<Hand[Name]>[];
  /** Has every hand do a task before any later one, to keep what they know in step. */
  tell<Name extends keyof Hand>(name: Name, item: Parameters<Hand[Name]>[0]): void;
}

/** The crew of the calling thread alone. */
export function alone<Hand extends Tasks<Hand>>(hand: Hand): Crew<Hand> {
  return {
    size: 1,
    map: (name, items, onDone) =>
      items.map((item, at) => {
        const result = hand[name](item) as ReturnType<Hand[typeof name]>;
        onDone?.(at + 1);
        return result;
      }),
    tell: (name, item) => void hand[name](item),
  };
}
