import { createHmac, createVerify, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { lazy } from '../../src/util/memoize.js';
import { askGit, Git, type Files } from './git.js';
import { found, matchRoute, nextId, Refusal, type ApiRequest, type ApiResponse, type Caller } from './http.js';
import { Limits } from './limits.js';
import type { PullRequest } from './pull-request.js';
import type { Relay } from './relay.js';
import { Repository, type Installation } from './repository.js';
import { appRoutes } from './routes/app.js';
import { checkRoutes } from './routes/checks.js';
import { contentRoutes } from './routes/content.js';
import { graphqlRoutes } from './routes/graphql.js';
import { pullRoutes } from './routes/pulls.js';
import { registrationRoutes } from './routes/registration.js';

const ROUTES = {
  ...appRoutes,
  ...checkRoutes,
  ...contentRoutes,
  ...graphqlRoutes,
  ...pullRoutes,
  ...registrationRoutes,
};
const LEAST_PERMISSIONS = { pull_requests: 'write', checks: 'write', contents: 'read', metadata: 'read' };
/** Slow to make, so the stand-ins of one process share them. */
const appKeys = lazy(() => generateKeyPairSync('rsa', { modulusLength: 2048 }));

export type Operation = keyof typeof ROUTES;
/** Stands between a request and its route, which `proceed` runs. */
export type Interceptor = (proceed: () => ApiResponse, request: ApiRequest) => ApiResponse | Promise<ApiResponse>;

/** A GitHub on loopback, backed by git, that refuses what GitHub refuses. */
export class GitHub {
  readonly app = { id: 4242, slug: 'initlint' };
  readonly webhookSecret = randomUUID();
  readonly keys = appKeys();
  readonly privateKey = this.keys.privateKey.export({ type: 'pkcs1', format: 'pem' }) as string;
  readonly installations: Installation[] = [];
  readonly repositories: Repository[] = [];
  readonly tokens = new Map<string, Caller>();
  /** Every answered request, with when it arrived and how long the answer took. */
  readonly requests: { operation: string; status: number; at: number; ms: number; body: any }[] = [];
  readonly registration = {
    owner: 'acme',
    isPublic: true,
    permissions: { ...LEAST_PERMISSIONS } as Record<string, string>,
    events: ['pull_request', 'check_run', 'check_suite'],
    /** Good for one conversion. */
    code: undefined as string | undefined,
  };
  /** Oldest first. A delivery that got no answer has the code 0. */
  readonly deliveries: { event: string; status: string; status_code: number; delivered_at: string }[] = [];
  /** GitHub refuses a token until its servers have all heard of it. Only tests that ask wait for that. */
  newTokens = { refusedForMs: 0, status: 401 };
  /** Stands for a public host, though it is on loopback. */
  relay: Relay | undefined;
  webhookUrl = '';
  private interceptors: { operation: Operation | '*'; times: number; intercept: Interceptor }[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), 'initlint-github-'));
  private readonly server = createServer((request, response) => void this.answer(request, response));

  static async start(): Promise<GitHub> {
    const github = new GitHub();
    // Git runs synchronously, and an idle connection must outlast that.
    github.server.keepAliveTimeout = 600_000;
    await once(github.server.listen(0, '127.0.0.1'), 'listening');
    return github;
  }

  /** The API is served both here, as on github.com, and under /api/v3, as on GitHub Enterprise Server. */
  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async stop() {
    this.server.closeAllConnections();
    await once(this.server.close(), 'close');
    rmSync(this.folder, { recursive: true, force: true });
  }

  install(more: Record<string, string> = {}, account = 'acme'): Installation {
    const { owner, isPublic, permissions } = this.registration;
    if (!isPublic && account !== owner) throw new Error(`A private App of ${owner} cannot be installed on ${account}.`);
    const limits = new Limits();
    this.installations.push({
      id: nextId(),
      account,
      limits,
      permissions: { ...permissions, ...more },
      state: 'active',
    });
    return this.installations.at(-1)!;
  }

  /** A repository whose `main` holds these files. */
  createRepository(files: Files = {}, installation = this.install()): Repository {
    const name = `shop${this.repositories.length || ''}`;
    const repository = new Repository(new Git(join(this.folder, name)), 'acme', name, this.url, installation);
    repository.commit(files);
    this.repositories.push(repository);
    return repository;
  }

  /** More repositories like this one, in its installation. They share its objects, so thousands cost little. */
  copyRepository({ git, owner, name, branches, installation }: Repository, count: number): Repository[] {
    const copies = Array.from({ length: count }, (_, index) => {
      const copy = new Repository(git, owner, `${name}-${this.repositories.length + index}`, this.url, installation);
      copy.branches.set('main', branches.get('main')!);
      return copy;
    });
    this.repositories.push(...copies);
    const size = this.repositories.filter((each) => each.installation === installation).length;
    installation!.limits.hourly = Math.min(5000 + 50 * Math.max(size - 20, 0), 12_500);
    return copies;
  }

  /** A pull request between two revisions of a repository on disk, which is only read. */
  importPull(folder: string, base: string, head = 'HEAD'): PullRequest {
    const commitOf = (revision: string) =>
      askGit(folder, 'rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`);
    const repository = this.createRepository();
    repository.git.borrowFrom(folder);
    repository.branches.set('main', commitOf(base));
    return repository.openPull(commitOf(head));
  }

  createToken(caller: Caller): string {
    const token = `ghs_${randomUUID()}`;
    this.tokens.set(token, caller);
    return token;
  }

  intercept(operation: Operation | '*', intercept: Interceptor, times = 1) {
    this.interceptors.push({ operation, intercept, times });
  }

  clearInterceptors() {
    this.interceptors = [];
  }

  /** Sends a signed webhook. */
  async deliver(event: string, payload: object, secret?: string): Promise<Response> {
    const delivery = {
      event,
      status: 'failed to connect to host',
      status_code: 0,
      delivered_at: new Date().toISOString(),
    };
    this.deliveries.push(delivery);
    const response = await fetch(this.webhookUrl, { method: 'POST', ...this.sign(event, payload, secret) });
    const status = response.ok ? 'OK' : `Invalid HTTP Response: ${response.status}`;
    Object.assign(delivery, { status, status_code: response.status });
    return response;
  }

  sign(event: string, payload: object, secret: string = this.webhookSecret) {
    const body = JSON.stringify(payload);
    const headers = {
      connection: 'close',
      'content-type': 'application/json',
      'user-agent': 'GitHub-Hookshot/stand-in',
      'x-github-event': event,
      'x-github-delivery': randomUUID(),
      'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
    };
    return { headers, body };
  }

  private async answer(incoming: IncomingMessage, outgoing: ServerResponse) {
    const at = performance.now();
    const request = { github: this, operation: 'unknown', headers: incoming.headers } as ApiRequest;
    const response = await this.route(incoming, request).catch((error) => refusalOf(error));
    const budget = limitsOf(request)?.headers;
    outgoing.writeHead(response.status, {
      'content-type': 'application/json; charset=utf-8',
      ...budget,
      ...response.headers,
    });
    outgoing.end(response.body instanceof Uint8Array ? response.body : JSON.stringify(response.body));
    const { operation, body } = request;
    this.requests.push({ operation, status: response.status, at, ms: performance.now() - at, body });
  }

  private async route(incoming: IncomingMessage, request: ApiRequest): Promise<ApiResponse> {
    const body = await text(incoming);
    if (!incoming.headers['user-agent']) throw new Refusal(403, 'Request forbidden by administrative rules.');
    request.url = new URL(incoming.url!, this.url);
    const prefix = /^\/api\/v3(?=\/(?!graphql))|^\/api(?=\/graphql$)/.exec(request.url.pathname)?.[0] ?? '';
    for (const [operation, route] of Object.entries(ROUTES)) {
      const params = matchRoute(route.pattern, incoming.method!, request.url.pathname.slice(prefix.length));
      if (!params) continue;
      Object.assign(request, { operation, params, root: this.url + prefix, body: parseBody(body, incoming) });
      this.authorize(request, route.needs);
      const limited = limitsOf(request)?.charge(incoming.method!);
      if (limited) return limited;
      const proceed = () => {
        try {
          return route.handle(request);
        } catch (error) {
          return refusalOf(error);
        }
      };
      const interceptor = this.interceptors.find((each) => each.times > 0 && [operation, '*'].includes(each.operation));
      if (!interceptor) return proceed();
      interceptor.times--;
      return interceptor.intercept(proceed, request);
    }
    throw new Refusal(404, 'Not Found');
  }

  private authorize(request: ApiRequest, needs: string) {
    const credential = request.headers.authorization?.replace(/^(token|bearer) /i, '') ?? '';
    if (needs === 'nothing') return;
    if (needs === 'jwt') return this.verifyJwt(credential);
    const caller = this.tokens.get(credential);
    if (!caller || caller.installation?.state === 'deleted') throw new Refusal(401, 'Bad credentials');
    const { refusedForMs, status } = this.newTokens;
    if (Date.now() < (caller.issuedAt ?? 0) + refusedForMs) {
      throw new Refusal(status, status === 401 ? 'Bad credentials' : 'Resource not accessible by integration');
    }
    request.caller = caller;
    if (caller.installation?.state === 'suspended') throw new Refusal(403, 'This installation has been suspended');
    if (needs === 'token') return;
    const { owner, repo } = request.params;
    request.repository = found(this.repositories.find((each) => each.owner === owner && each.name === repo));
    found(!caller.installation || caller.installation === request.repository.installation);
    const [permission, level] = needs.split(':');
    if (![level, 'write'].includes(caller.permissions[permission])) {
      throw new Refusal(403, 'Resource not accessible by integration');
    }
  }

  private verifyJwt(jwt: string) {
    const [header, claims, signature = ''] = jwt.split('.');
    const verifier = createVerify('RSA-SHA256').update(`${header}.${claims}`);
    if (!verifier.verify(this.keys.publicKey, signature, 'base64url')) {
      throw new Refusal(401, 'A JSON web token could not be decoded');
    }
    const { iss, exp } = JSON.parse(Buffer.from(claims, 'base64url').toString());
    const secondsLeft = exp - Date.now() / 1000;
    if (Number(iss) !== this.app.id || secondsLeft < 0 || secondsLeft > 600) throw new Refusal(401, 'Bad credentials');
  }
}

/** GraphQL has a budget of its own. */
function limitsOf({ caller, operation }: ApiRequest): Limits | undefined {
  return operation === 'graphql' ? undefined : caller?.installation?.limits;
}

function parseBody(body: string, { headers }: IncomingMessage): unknown {
  const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  return isForm ? Object.fromEntries(new URLSearchParams(body)) : JSON.parse(body || '{}');
}

function refusalOf(error: unknown): ApiResponse {
  return error instanceof Refusal ? error.response : { status: 500, body: { message: `Stand-in fault: ${error}` } };
}
