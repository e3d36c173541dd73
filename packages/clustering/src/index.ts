export { type Centered, Clusterer, type ClusteredCurves, type ClusterOptions, type Objective } from './clusterer.js';
export { searchClusters } from './clusters.js';
export { typicalLine, type TypicalOptions } from './typical.js';
export { checkMaxVertices, findTypical } from './plain.js';
