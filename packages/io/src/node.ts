export { findSources } from './node/sources.js';
