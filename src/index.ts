import type { ApplicationFunctionOptions, Probot } from 'probot';

export * from './runners/api.js';

/** The Probot app. `initlint serve` adds a check of the environment, a cap on bodies and a graceful stop. */
export default async function initlint(app: Probot, options?: Partial<ApplicationFunctionOptions>): Promise<void> {
  // Loaded here so that a user of the engine alone does not pay for the service.
  const [{ readQueueConfig }, { startService }] = await Promise.all([
    import('./app/config.js'),
    import('./app/service.js'),
  ]);
  const service = await startService(app, readQueueConfig(process.env));
  try {
    options?.addHandler?.(service.routes);
  } catch {
    app.log.debug('Probot has no server, so the health and metrics routes are left out');
  }
}
