export default {
  // Relative addresses let the page be served from any folder.
  base: './',
  logLevel: 'warn',
  worker: { format: 'es' },
  build: { target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 1000 },
};
