export { Presenter, type PresentOptions, reportOn } from './presenter.js';
export {
  type Found,
  ownIds,
  type Query,
  type Searchable,
  search,
  type SearchName,
  type SearchOptions,
  segmentsOf,
  usualRadiusFor,
} from './search.js';
export { momentsOf, type WrittenMoments } from './moments.js';
