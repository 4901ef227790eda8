import { copyFileSync, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { run } from 'probot';
import { needsSetUp, readServerConfig } from './config.js';
import { startServer } from './server.js';

/** Within the 30 s that Kubernetes and compose.yaml allow. Redis or the catch-up finds what is unfinished by then. */
const GRACE_MS = 25_000;

/**
 * Resolves once the App is listening; it then runs until SIGTERM or SIGINT.
 * @throws ConfigError
 */
export async function serve(): Promise<void> {
  if (existsSync('.env')) process.loadEnvFile('.env');
  if (needsSetUp(process.env)) return setUp();
  const server = await startServer(readServerConfig(process.env));
  const stop = (): void => {
    // A second signal ends the process at once.
    process.off('SIGTERM', stop).off('SIGINT', stop);
    void Promise.race([server.stop(), sleep(GRACE_MS)]).finally(() => process.exit(0));
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
}

/** Probot's page that registers the App. It reads the permissions from app.yml in the working folder. */
async function setUp(): Promise<void> {
  if (!existsSync('app.yml')) copyFileSync(new URL('../../app.yml', import.meta.url), 'app.yml');
  await run(() => {}, { env: { ...process.env, REDIS_URL: undefined } });
}
