import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root: string = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  // Tests run against the sources, and may use any package without depending on it.
  resolve: {
    alias: [
      { find: /^@emquad\/test-support\/(.+)$/, replacement: `${root}tools/test-support/src/$1.ts` },
      { find: '@emquad/core/internal/png', replacement: `${root}packages/core/src/png.ts` },
      { find: /^@emquad\/([\w-]+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@emquad\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,apps,tools}/*/test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
