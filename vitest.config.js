import { defineConfig } from 'vitest/config';

/** These change no global state and start no built code, so their files share workers and import src/ once in each. */
const PURE_TESTS = ['test/{syntax,project,semantics,rules,generated,review,structure}/**/*.test.ts'];

// Generous: tests start compilers and servers, and none of them measures time.
const TIME_LIMITS = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    globalSetup: ['test/support/shared-compiler.ts'],
    projects: [
      { test: { name: 'pure', include: PURE_TESTS, isolate: false, ...TIME_LIMITS } },
      {
        test: {
          name: 'built',
          include: ['test/**/*.test.ts'],
          exclude: PURE_TESTS,
          globalSetup: ['test/support/build.ts'],
          ...TIME_LIMITS,
        },
      },
    ],
  },
});
