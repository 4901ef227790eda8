import { defineConfig } from 'vitest/config';

/** The cases of the parser and of every rule again, on the WebAssembly build. They expect exact findings and fixes. */
export default defineConfig({
  test: {
    include: ['test/{syntax,rules}/**/*.test.ts'],
    env: { INITLINT_PARSER: 'wasm' },
    globalSetup: ['test/support/shared-compiler.ts'],
    isolate: false,
    testTimeout: 120_000,
  },
});
