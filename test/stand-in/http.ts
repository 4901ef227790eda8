import type { IncomingHttpHeaders } from 'node:http';
import type { GitHub } from './github.js';
import type { Installation, Repository } from './repository.js';

export interface User {
  login: string;
  type: 'User' | 'Bot';
}

/** Who a token stands for. */
export interface Caller {
  user: User;
  permissions: Record<string, string>;
  installation?: Installation;
  issuedAt?: number;
}

export interface ApiRequest {
  github: GitHub;
  operation: string;
  url: URL;
  /** The API's root in the layout that this request used. */
  root: string;
  headers: IncomingHttpHeaders;
  params: Record<string, string>;
  body: any;
  caller: Caller;
  repository: Repository;
}

export interface ApiResponse {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export interface Route {
  /** Such as `GET /repos/:owner/:repo`. A last parameter written `*name` takes slashes too. */
  pattern: string;
  /** `jwt`, `nothing`, `token`, or a permission such as `checks:write`. */
  needs: string;
  handle(request: ApiRequest): ApiResponse;
}

export class Refusal extends Error {
  readonly response: ApiResponse;

  constructor(status: number, message: string, errors?: unknown[]) {
    super(message);
    this.response = { status, body: { message, ...(errors && { errors }), status: String(status) } };
  }
}

export function found<T>(value: T | undefined | false): T {
  if (!value) throw new Refusal(404, 'Not Found');
  return value;
}

export function ok(body: unknown): ApiResponse {
  return { status: 200, body };
}

/** One page of a list, with the `Link` header that leads to the next. */
export function paged<T>({ url }: ApiRequest, items: T[], wrap = (page: T[]): unknown => page): ApiResponse {
  const size = Math.min(Number(url.searchParams.get('per_page') ?? 30), 100);
  const page = Number(url.searchParams.get('page') ?? 1);
  const next = new URL(url);
  next.searchParams.set('page', String(page + 1));
  const headers: Record<string, string> = page * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return { status: 200, body: wrap(items.slice((page - 1) * size, page * size)), headers };
}

export function matchRoute(pattern: string, method: string, path: string): Record<string, string> | undefined {
  const source = pattern.replace(/:(\w+)/g, '(?<$1>[^/]+)').replace(/\*(\w+)/, '(?<$1>.+)');
  const match = new RegExp(`^${source}$`).exec(`${method} ${path}`);
  if (!match) return undefined;
  return Object.fromEntries(Object.entries(match.groups ?? {}).map(([key, text]) => [key, decodeURIComponent(text)]));
}

let lastId = 1000;

export function nextId(): number {
  return ++lastId;
}
