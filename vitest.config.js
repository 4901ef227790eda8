import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/build.ts'],
    // Generous: tests start compilers and servers, and none of them measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
