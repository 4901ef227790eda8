import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because it needs the packages that `npm run restore:projects` installs, and builds with MSBuild.
export default defineConfig({
  test: {
    include: ['test/projects/*.check.ts'],
    globalSetup: ['test/support/build.ts'],
    testTimeout: 120_000,
    hookTimeout: 900_000,
  },
});
