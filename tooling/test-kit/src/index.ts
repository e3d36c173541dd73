export { forSeeds, type Points, Random } from './random.js';
export {
  between,
  freeInterval,
  pointAlong,
  pointDistance,
  referenceDistance,
  type ReferenceOptions,
  referenceRanking,
  stretch,
} from './reference.js';
