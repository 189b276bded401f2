import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that the built folder works under any path of any static host.
  base: './',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  // HarfBuzz alone is over the default limit.
  build: { chunkSizeWarningLimit: 1000 },
});
