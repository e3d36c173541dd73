/** A function of a slot that works out each result once. */
export function remembered<Result>(resultFor: (slot: number) => Result): (slot: number) => Result {
  const results = new Map<number, Result>();
  return (slot) => {
    if (!results.has(slot)) results.set(slot, resultFor(slot));
    return results.get(slot) as Result;
  };
}
