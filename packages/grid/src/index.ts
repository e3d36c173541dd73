export { aimCells, CellSet, edgeCells, type Scale, vertexCells } from './cell-set.js';
export { CellsNear } from './cells-near.js';
export { type Cell, Grid } from './grid.js';
export { type Label, sameLabel, Trie, type TrieNode } from './trie.js';
export { ListedCells, UNLISTED } from './listed-cells.js';
export { NO_NODE, NO_VALUE, type PackedNode, PackedTrie, TriePacker } from './packed-trie.js';
