import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

/** A smee server on loopback: what is posted to a channel goes to its listeners as a server-sent event. */
export class Relay {
  readonly channels: string[] = [];
  readonly listeners = new Map<ServerResponse, string>();
  /** How many more listeners get a 502. */
  refusals = 0;
  private readonly server = createServer((request, response) => void this.answer(request, response));

  static async start(): Promise<Relay> {
    const relay = new Relay();
    await once(relay.server.listen(0, '127.0.0.1'), 'listening');
    return relay;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  createChannel(): string {
    this.channels.push(`${this.url}/${randomUUID()}`);
    return this.channels.at(-1)!;
  }

  async stop() {
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
  }

  private async answer(request: IncomingMessage, response: ServerResponse) {
    if (request.url === '/new') return response.writeHead(307, { location: this.createChannel() }).end();
    if (request.method === 'GET') {
      if (this.refusals-- > 0) return response.writeHead(502).end();
      this.listeners.set(response, request.url!);
      response.on('close', () => this.listeners.delete(response));
      return response.writeHead(200, { 'content-type': 'text/event-stream' }).write('event: ready\ndata: {}\n\n');
    }
    const body = await json(request).catch(() => undefined);
    const event = `data: ${JSON.stringify({ ...request.headers, body, query: {}, timestamp: Date.now() })}\n\n`;
    for (const [listener, channel] of this.listeners) if (channel === request.url) listener.write(event);
    response.end();
  }
}
