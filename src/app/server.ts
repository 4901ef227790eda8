import type { IncomingMessage, ServerResponse } from 'node:http';
import { Probot, Server } from 'probot';
import type { ServerConfig } from './config.js';
import { startService, type Service } from './service.js';
import { TIMING } from './timing.js';

/** GitHub sends no larger event. */
const MAX_WEBHOOK_BYTES = 25 * 2 ** 20;
/** Longer than a load balancer's usual 60 s, or it would now and then send a delivery into a closing connection. */
const KEEP_ALIVE_MS = 65_000;
/** Probot attaches the whole event to an error, and a forged event would fill the log. */
const UNLOGGED = ['event', 'err.event', 'err.errors[*].event', 'err.aggregateErrors[*].event', 'req.headers'];

type Middleware = Awaited<ReturnType<Probot['getNodeMiddleware']>>;

export interface RunningServer {
  /** Stops taking requests, and lets running jobs finish. */
  stop(): Promise<void>;
}

export async function startServer(config: ServerConfig, timing = TIMING): Promise<RunningServer> {
  const { host, port, webhookPath, webhookProxy } = config;
  // A server takes a logger ready-made, and only a Probot builds one from the LOG_ variables.
  const { log: probotLog } = await new Probot(config.probot).ready();
  const log = probotLog.child({}, { redact: { paths: UNLOGGED, remove: true } });
  const server = new Server({
    ...{ host, port, webhookPath, log },
    Probot: GuardedProbot.defaults(config.probot),
  });
  let service: Service | undefined;
  let stopRelay: (() => Promise<void>) | undefined;
  await server.load(async (probot, { addHandler }) => {
    service = await startService(probot, config, timing);
    addHandler(service.routes);
    if (!webhookProxy) return;
    const { listenToRelay } = await import('./relay.js');
    stopRelay = await listenToRelay(webhookProxy, probot, timing.relayRetryMs);
  });
  const httpServer = await server.start().catch(async (error: unknown) => {
    await stopRelay?.();
    await service?.close();
    throw error;
  });
  httpServer.keepAliveTimeout = KEEP_ALIVE_MS;
  return {
    async stop() {
      await stopRelay?.();
      const stopped = server.stop();
      // A connection that was busy when the server closed would otherwise stay open, idle, for seconds.
      const sweeper = setInterval(() => httpServer.closeIdleConnections(), 50);
      await stopped.finally(() => clearInterval(sweeper));
      await service?.close();
    },
  };
}

class GuardedProbot extends Probot {
  override async getNodeMiddleware(): Promise<Middleware> {
    const receive = await super.getNodeMiddleware();
    return async (request: IncomingMessage, response: ServerResponse) => {
      if (request.method !== 'POST') return false;
      // An App that was registered through Probot's own set-up page has the site's root as its webhook address.
      if (request.url === '/') request.url = this.webhookPath;
      request.body = await readWithinCap(request);
      if (request.body !== undefined) return Boolean(await receive(request, response));
      response.writeHead(413, { connection: 'close' }).end('The body is larger than the 25 MB that GitHub sends.\n');
      return true;
    };
  }
}

/** Probot would buffer a body of any size before it checks the signature. */
async function readWithinCap(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers['content-length']) > MAX_WEBHOOK_BYTES) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_WEBHOOK_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
