import { defineConfig } from 'vitest/config';

// These tests download packages, so they stay out of `npm test`.
export default defineConfig({
  test: {
    include: ['acceptance/*.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});
