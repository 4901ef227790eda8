import { setTimeout as sleep } from 'node:timers/promises';
import { loadEnvironment, needsSetUp, readServerConfig, readSetUpConfig, type Environment } from './config.js';
import { TIMING } from './timing.js';

/** Within the 30 s that Kubernetes and compose.yaml allow. Redis or the catch-up finds what is unfinished by then. */
const GRACE_MS = 25_000;

/**
 * Resolves once the App is listening, which on the first start is after its operator has registered it. It then runs
 * until SIGTERM or SIGINT.
 * @throws ConfigError
 */
export async function serve(timing = TIMING): Promise<void> {
  const hasOwnSecret = Boolean(process.env.WEBHOOK_SECRET);
  const env = loadEnvironment();
  const start = async (registered: Environment = {}): Promise<void> => {
    const config = readServerConfig({ ...env, ...registered });
    // Loaded late, so that a wrong environment is named at once.
    const { startServer } = await import('./server.js');
    const server = await startServer(config, timing);
    const stop = (): void => {
      // A second signal ends the process at once.
      process.off('SIGTERM', stop).off('SIGINT', stop);
      void Promise.race([server.stop(), sleep(GRACE_MS)]).finally(() => process.exit(0));
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  };
  if (!needsSetUp(env)) return start();
  if (hasOwnSecret) {
    process.stderr.write(
      'warning: GitHub will choose the webhook secret. Unset WEBHOOK_SECRET before the next start.\n',
    );
  }
  const { setUp } = await import('./set-up/server.js');
  await setUp(readSetUpConfig(env), start);
}
