// Installs what the Action needs, at the lock file's versions, and builds. It runs no install script, so it needs no compiler.
import { execSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

const FOR_THE_SERVICE = ['@probot/get-private-key', 'bullmq', 'ioredis', 'probot', 'prom-client', 'smee-client'];

const original = readFileSync('package.json', 'utf8');
const manifest = JSON.parse(original);
for (const name of FOR_THE_SERVICE) delete manifest.dependencies[name];
manifest.devDependencies = { esbuild: manifest.devDependencies.esbuild };

// npm cannot be asked for a part of a manifest, but it leaves out what the lock file has beyond it.
writeFileSync('package.json', JSON.stringify(manifest));
try {
  execSync('npm ci --include=dev --ignore-scripts --prefer-offline --no-audit --no-fund', { stdio: 'inherit' });
} finally {
  writeFileSync('package.json', original);
}
await import('./build.js');
