/** Some fixes in a row, cut between every two for which `isCut` holds. */
export function cutWhere(fixes: readonly number[], isCut: (before: number, fix: number) => boolean): number[][] {
  const runs: number[][] = [];
  let start = 0;
  for (let at = 1; at < fixes.length; at++)
    if (isCut(fixes[at - 1], fixes[at])) runs.push(fixes.slice(start, (start = at)));
  return [...runs, fixes.slice(start)];
}
