export { checkRadius, findOverlaps, findSections, piecesOf } from './plain.js';
export {
  type Overlap,
  type OverlapOptions,
  RADII_IN_A_STRETCH,
  searchOverlaps,
  type SharingOptions,
} from './overlaps.js';
export { Ruler } from './ruler.js';
export { searchSections, type Section, type SectionOptions, type SectionPass } from './sections.js';
export type { SharedStretch } from './shared-stretches.js';
export type { Chain } from './chain-sweep.js';
export { type Cover, coverOf } from './cover.js';
export { MeasuredCurve } from './measured-curve.js';
export { ShareComparer, type ShareOptions } from './share-comparer.js';
export { findSharePasses, type SharePass } from './share-passes.js';
export { type IndexedCurves, type ShareHit, ShareSearch, type ShareSearchOptions } from './share-search.js';
export { splitPositions } from './splits.js';
export { type SurveyOptions, Surveyor } from './surveyor.js';
