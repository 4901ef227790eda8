import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because installing needs the registry.
export default defineConfig({
  test: { include: ['test/package/*.install.ts'], testTimeout: 600_000, hookTimeout: 900_000 },
});
