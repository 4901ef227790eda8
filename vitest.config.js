import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These start no built code, so they need no build. */
const PURE_TESTS = [
  'test/{syntax,project,semantics,rules,generated,review,structure}/**/*.test.ts',
  'test/engine/!(on-disk|pooled).test.ts',
];

const SHARED = {
  // Files share workers and import src/ once in each, so a test must undo what it changes in its process.
  isolate: false,
  // Generous: tests start compilers and servers, and none of them measures time.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    // One more than there are cores, since some tests sit out a rate limit or a lock.
    maxWorkers: availableParallelism() + 1,
    globalSetup: ['test/support/shared-compiler.ts'],
    projects: [
      { test: { name: 'pure', include: PURE_TESTS, ...SHARED } },
      {
        test: {
          name: 'built',
          include: ['test/**/*.test.ts'],
          exclude: PURE_TESTS,
          globalSetup: ['test/support/build.ts'],
          ...SHARED,
        },
      },
    ],
  },
});
