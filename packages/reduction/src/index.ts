export type { Decider, ReductionOptions } from './options.js';
export { Reduction } from './reduction.js';
