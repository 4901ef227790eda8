import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { readServerConfig } from '../../src/app/config.js';
import { startServer } from '../../src/app/server.js';
import type { Timing } from '../../src/app/timing.js';
import { pullRequestEvent } from './events.js';
import type { Files } from './git.js';
import { GitHub } from './github.js';
import type { PullRequest } from './pull-request.js';
import type { CheckRun } from './repository.js';

const PATIENCE_MS = 110_000;
const MAX_PAUSE_MS = 80;

/** The App's waits, cut short: nothing on loopback needs time to settle. */
export const QUICK: Timing = {
  firstRetryMs: 10,
  readRetriesMs: [1, 5],
  settlingMs: [5, 10, 20],
  writeIntervalMs: 10,
  rateLimitMs: 10,
  newTokenMs: 50,
  lockMs: 15_000,
  relayRetryMs: 50,
};

export interface App {
  readonly url: string;
  stop(): Promise<void>;
}

export async function until(what: string, isTrue: () => unknown, patienceMs = PATIENCE_MS) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const askedAt = performance.now();
    if (await isTrue()) return;
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`);
    // A question that is slow to answer is asked less often, or it would take the processor from what it waits for.
    await sleep(Math.min(20 + 4 * (performance.now() - askedAt), MAX_PAUSE_MS));
  }
}

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The variables that point an App at the stand-in, and at nothing else. */
export async function environmentFor(github: GitHub): Promise<Record<string, string>> {
  return {
    APP_ID: String(github.app.id),
    PRIVATE_KEY: github.privateKey,
    WEBHOOK_SECRET: github.webhookSecret,
    GHE_HOST: new URL(github.url).host,
    GHE_PROTOCOL: 'http',
    HOST: '127.0.0.1',
    PORT: String(await freePort()),
    NO_SMEE_SETUP: 'true',
    LOG_LEVEL: process.env.LOG_LEVEL ?? 'silent',
    LOG_FORMAT: 'json',
  };
}

/** The real App, in this process. */
export async function startApp(github: GitHub, variables: Record<string, string> = {}, timing = QUICK): Promise<App> {
  const env = { ...(await environmentFor(github)), ...variables };
  const server = await startServer(readServerConfig(env), timing);
  return { url: `http://${env.HOST}:${env.PORT}`, stop: () => server.stop() };
}

/** Starts the stand-in and the App, and connects them. */
export async function startHarness(variables: Record<string, string> = {}, timing = QUICK): Promise<Harness> {
  const github = await GitHub.start();
  const harness = new Harness(github, await startApp(github, variables, timing));
  await harness.idle();
  return harness;
}

export class Harness {
  constructor(
    readonly github: GitHub,
    readonly app: App,
  ) {
    github.webhookUrl = `${app.url}/api/github/webhooks`;
  }

  /** A pull request that makes these changes, in a new repository that holds `base`. No webhook is sent. */
  open(changes: Files, base: Files = {}): PullRequest {
    return this.github.createRepository(base).openPull(changes);
  }

  /** Sends the `pull_request` webhook, and waits for the App's work and its finished check. */
  async review(pull: PullRequest, action = pull.heads.length > 1 ? 'synchronize' : 'opened'): Promise<CheckRun> {
    await this.send('pull_request', pullRequestEvent(pull, action));
    if (pull.check?.status !== 'completed') throw new Error('The App finished no check on the head commit.');
    return pull.check;
  }

  /** Sends a webhook, and waits until the App has nothing left to do. */
  async send(event: string, payload: object) {
    await this.deliver(event, payload);
    await this.idle();
  }

  async deliver(event: string, payload: object) {
    const response = await this.github.deliver(event, payload);
    const answer = await response.text();
    if (!response.ok) throw new Error(`The App answered ${response.status}: ${answer}`);
  }

  async metrics(): Promise<string> {
    // While git blocks this process, a kept connection could time out unnoticed.
    return (await fetch(`${this.app.url}/metrics`, { headers: { connection: 'close' } })).text();
  }

  async idle(patienceMs?: number) {
    const isEmpty = async () => (await this.metrics()).match(/^initlint_queue_jobs\S+ 0$/gm)?.length === 3;
    await until('the queue is empty', isEmpty, patienceMs);
  }

  async stop() {
    await this.app.stop();
    await this.github.stop();
  }
}
