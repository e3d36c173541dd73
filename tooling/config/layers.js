/** A package may import only from the rows above its own. */
export const ROWS = [
  ['packages/memory'],
  ['packages/geometry'],
  ['packages/reduction', 'packages/distance', 'packages/grid', 'packages/geo'],
  ['packages/segment-query', 'packages/direct-search', 'packages/overlap', 'packages/clustering', 'packages/trips'],
  ['packages/ann', 'packages/report'],
  ['packages/core', 'packages/io'],
  ['packages/postgres', 'packages/answers'],
  ['packages/sync'],
  ['packages/server'],
  ['apps/demo'],
  ['apps/cli'],
];
