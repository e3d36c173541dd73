export { DEFAULT_LIMITS, type Limits } from './limits.js';
export { openApi, serve, type ServeOptions, type Service } from './serve.js';
