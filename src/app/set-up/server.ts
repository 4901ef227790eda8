/** The server of the first start, on which the operator registers the App. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { messageOf } from '../../util/errors.js';
import { ConfigError, type Environment, type SetUpConfig } from '../config.js';
import { requireWritableEnvFile, saveVariables } from './env-file.js';
import { messagePage, offerPage } from './page.js';
import { Registration, SetUpProblem, type Registered } from './registration.js';

const PAGE_PATH = '/probot';
/** The key follows in the path, to which GitHub adds its own query. */
const CALLBACK_PATH = '/probot/setup/';
const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
  // The App takes over the port, and a kept connection would still lead here.
  connection: 'close',
};

/**
 * Serves the page until the App is registered, saves its credentials and calls `start` with them.
 * Only someone who can read this process's output has the key to the page. An address proves nothing: behind a
 * reverse proxy, every request comes from this machine.
 */
export async function setUp(config: SetUpConfig, start: (variables: Environment) => Promise<void>): Promise<void> {
  requireWritableEnvFile();
  const registration = new Registration(config);
  const key = randomBytes(16).toString('hex');
  const server = createServer();
  const registering = new Promise<[Registered, ServerResponse]>((resolve) => {
    server.on('request', (request: IncomingMessage, response: ServerResponse) => {
      route(request, key, registration, config).then(
        (result) => (typeof result === 'string' ? reply(response, 200, result) : resolve([result, response])),
        (error: unknown) =>
          reply(response, error instanceof SetUpProblem ? error.status : 500, messagePage(messageOf(error))),
      );
    });
  });
  await once(server.listen(config.port, config.host), 'listening').catch((error: unknown) => {
    throw new ConfigError(`The set-up page cannot start (${messageOf(error)}). Change HOST or PORT.`);
  });
  process.stdout.write(
    `initlint is not registered with GitHub yet. Open this link, and keep it to yourself:\n\n  ${siteUrlOf(config)}${PAGE_PATH}?key=${key}\n\n`,
  );

  const [{ variables, installUrl }, response] = await registering;
  server.close();
  try {
    saveVariables(variables);
    await start(variables);
  } catch (error) {
    reply(response, 500, messagePage(`The App is registered, but initlint could not go on: ${messageOf(error)}`));
    throw error;
  }
  process.stdout.write(`Registered, and saved in .env. Install the App at ${installUrl}\n`);
  // Only now, so that the installation's webhook finds the App listening.
  response.writeHead(302, { ...HEADERS, location: installUrl }).end();
}

/** Returns a page, or the credentials once GitHub has given them. */
async function route(
  request: IncomingMessage,
  key: string,
  registration: Registration,
  config: SetUpConfig,
): Promise<string | Registered> {
  const { pathname, searchParams: query } = new URL(request.url ?? '/', 'http://localhost');
  if (pathname === '/ping') return 'PONG';
  const isCallback = pathname.startsWith(CALLBACK_PATH);
  if (request.method !== 'GET' || !isSame(isCallback ? pathname.slice(CALLBACK_PATH.length) : query.get('key'), key)) {
    throw new SetUpProblem(403, 'This page is for the operator. Open the link that initlint printed when it started.');
  }
  if (!isCallback) {
    const organization = (query.get('org') ?? config.organization ?? '').trim();
    return offerPage({
      key,
      ...(await registration.offer(browserUrlOf(request, config), CALLBACK_PATH + key, organization)),
    });
  }
  const code = query.get('code');
  if (!code) throw new SetUpProblem(400, 'GitHub sent no code. Go back, and register the App again.');
  return registration.complete(code);
}

function reply(response: ServerResponse, status: number, body: string): void {
  response.writeHead(status, HEADERS).end(body);
}

function isSame(given: string | null, key: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === key.length && timingSafeEqual(bytes, Buffer.from(key));
}

function siteUrlOf({ publicUrl, host, port }: SetUpConfig): string {
  const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host;
  return publicUrl ?? `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** The headers are the operator's own, since the request has the key. */
function browserUrlOf({ headers }: IncomingMessage, config: SetUpConfig): string {
  const forwarded = (name: string): string | undefined =>
    headers[`x-forwarded-${name}`]?.toString().split(',')[0]?.trim();
  return config.publicUrl ?? `${forwarded('proto') ?? 'http'}://${forwarded('host') ?? headers.host}`;
}
