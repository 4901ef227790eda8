// Bundles src/ into dist/. Loading its hundreds of modules one by one would take longer than checking a small change.
import { cpSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

const ENTRIES = ['index', 'cli/main', 'cli/action', 'app/serve', 'runners/processes/worker'];

rmSync('dist', { recursive: true, force: true });
buildSync({
  entryPoints: ENTRIES.map((entry) => `src/${entry}.ts`),
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
});
// The table is read piece by piece, from beside the code that the entries share.
cpSync('src/semantics/library/table', 'dist/chunks/table', { recursive: true });
