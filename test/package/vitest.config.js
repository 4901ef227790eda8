import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because installing needs the registry and may compile the parser.
export default defineConfig({
  test: { include: ['test/package/*.install.ts'], testTimeout: 120_000, hookTimeout: 900_000 },
});
