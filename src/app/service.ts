import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Probot } from 'probot';
import { createBlobCache } from '../github/head-files.js';
import { createPooledAnalyzer } from '../runners/pooled.js';
import { messageOf } from '../util/errors.js';
import { Allowance } from './allowance.js';
import type { QueueConfig } from './config.js';
import { clientMakerOf, Installations } from './installations.js';
import type { Task } from './jobs.js';
import { MemoryQueue } from './memory-queue.js';
import { Metrics } from './metrics.js';
import type { Queue } from './queue.js';
import { TIMING, type Timing } from './timing.js';
import { listen } from './webhooks.js';
import { Worker } from './worker.js';

const CATCH_UP_INTERVAL_MS = 15 * 60_000;

export interface Service {
  /** Answers the health, readiness and metrics routes, and returns false for any other. */
  readonly routes: (request: IncomingMessage, response: ServerResponse) => Promise<boolean>;
  /** Lets running jobs finish. */
  close(): Promise<void>;
}

/** Puts the parts of the App together on a Probot instance. */
export async function startService(
  probot: Probot,
  { redisUrl, isWorker }: QueueConfig,
  timing = TIMING,
): Promise<Service> {
  const log = probot.log.child({ name: 'initlint' });
  const onQueueError = (error: unknown): void => log.error({ error: messageOf(error) }, 'The queue failed');
  const queue = await createQueue(redisUrl, timing, onQueueError);
  const metrics = new Metrics(queue);
  const { counters } = queue;
  const onResponse = (route: string, status: number): void => metrics.requests.inc({ route, status });
  const installations = new Installations(await clientMakerOf(probot), { counters, delays: timing, onResponse });
  const tools = { analyzer: createPooledAnalyzer({ timeoutMs: timing.parserTimeoutMs }), blobs: createBlobCache() };
  const enqueue = (task: Task): Promise<void> => queue.add({ ...task, queuedAt: Date.now() });
  const worker = new Worker({
    installations,
    allowance: new Allowance(counters),
    tools,
    metrics,
    log,
    enqueue,
    timing,
  });
  listen(probot, {
    enqueue,
    cancel: (installationId, repository) => worker.cancel(installationId, repository),
    refresh: (installationId) => installations.refresh(installationId),
  });

  const catchUpUnlessAnotherHas = async (): Promise<void> => {
    const round = `catch-up:${Math.floor(Date.now() / CATCH_UP_INTERVAL_MS)}`;
    if ((await counters.increment(round, CATCH_UP_INTERVAL_MS)) === 1) await enqueue({ kind: 'catch-up' });
  };
  let catchUps: NodeJS.Timeout | undefined;
  if (isWorker) {
    queue.work((job, attempt) => worker.handle(job, attempt));
    await enqueue({ kind: 'catch-up' }).catch(onQueueError);
    catchUps = setInterval(() => void catchUpUnlessAnotherHas().catch(onQueueError), CATCH_UP_INTERVAL_MS).unref();
  }

  return {
    routes: (request, response) => answer(request, response, queue, metrics),
    async close() {
      clearInterval(catchUps);
      await queue.close();
      await tools.analyzer.close();
    },
  };
}

async function createQueue(
  redisUrl: string | undefined,
  { lockMs }: Timing,
  onError: (error: Error) => void,
): Promise<Queue> {
  if (!redisUrl) return new MemoryQueue();
  const { RedisQueue } = await import('./redis-queue.js');
  return new RedisQueue(redisUrl, lockMs, onError);
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  queue: Queue,
  { registry }: Metrics,
): Promise<boolean> {
  const reply = (status: number, body: string, type = 'text/plain'): true => {
    response.writeHead(status, { 'content-type': type }).end(body);
    return true;
  };
  if (request.method !== 'GET' && request.method !== 'HEAD') return false;
  switch (request.url?.split('?')[0]) {
    case '/healthz':
      return reply(200, 'ok\n');
    case '/readyz':
      return queue.depth().then(
        () => reply(200, 'ready\n'),
        () => reply(503, 'Redis cannot be reached.\n'),
      );
    case '/metrics':
      return reply(200, await registry.metrics(), registry.contentType);
    default:
      return false;
  }
}
