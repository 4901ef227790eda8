import { setTimeout as sleep } from 'node:timers/promises';
import type { Octokit } from '@octokit/rest';
import { isServerFault, rateLimitOf, statusOf, type RateLimited } from './errors.js';

/** What Probot's client and `@octokit/rest` have in common. */
export type Client = Pick<Octokit, 'rest' | 'paginate' | 'graphql' | 'hook'>;

/** One identity's access to GitHub. */
export interface Access {
  readonly client: Client;
  /** Nothing cached for one scope is used for another. */
  readonly scope: string;
  /** Undefined for a bot that cannot learn its own name, such as a workflow's token. */
  readonly login: string | undefined;
  readonly mayWriteContents: boolean;
}

export interface RepositoryName {
  readonly owner: string;
  readonly repo: string;
}

export interface Conduct {
  /** Once it aborts, no more requests are sent. */
  readonly signal?: AbortSignal;
  readonly onResponse?: (route: string, status: number) => void;
}

const REQUEST_TIMEOUT_MS = 30_000;
const READ_RETRY_DELAYS_MS = [100, 500];

/** Octokit's own log would hold request bodies, and those hold source code. */
export const NO_LOG = { debug: () => {}, info: () => {}, warn: () => {}, error: () => {} };

export function isOwn({ login }: Access, author: { readonly login: string } | null | undefined): boolean {
  const name = author?.login.toLowerCase() ?? '';
  return login === undefined ? name.endsWith('[bot]') : name === login.toLowerCase();
}

/**
 * Gives every request a time-out, retries reads, and sends nothing while a rate limit lasts. A write is never repeated
 * here: GitHub may have stored it though it answered 502, so the caller has to look first.
 */
export function wellBehaved(client: Client, { signal, onResponse }: Conduct = {}): Client {
  // GraphQL has a budget of its own.
  const limits: { rest?: RateLimited; graphql?: RateLimited } = {};
  client.hook.wrap('request', async (send, options) => {
    const route = `${options.method} ${options.url}`;
    const api = options.url.endsWith('/graphql') ? 'graphql' : 'rest';
    const settings = options.request;
    const retryDelays = options.method === 'GET' ? [...READ_RETRY_DELAYS_MS] : [];
    for (;;) {
      signal?.throwIfAborted();
      const limit = limits[api];
      if (limit && limit.until > Date.now()) throw limit;
      // Inner hooks are bound to this very object, so a copy would not reach them.
      options.request = { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS), ...settings };
      try {
        const response = await send(options);
        if (isBrokenOff(response)) throw Object.assign(new Error("GitHub's answer broke off."), { status: 502 });
        onResponse?.(route, response.status);
        return response;
      } catch (error) {
        onResponse?.(route, statusOf(error) ?? 0);
        const reached = rateLimitOf(error);
        if (reached) throw (limits[api] = reached);
        const delay = isServerFault(error) ? retryDelays.shift() : undefined;
        if (delay === undefined) throw error;
        await sleep(delay);
      }
    }
  });
  return client;
}

/** Octokit passes on JSON that it could not read as text, and pages through that as an empty list. */
function isBrokenOff({ status, headers, data }: { status: number; headers: object; data: unknown }): boolean {
  const isJson = 'content-type' in headers && String(headers['content-type']).startsWith('application/json');
  return isJson && status !== 204 && typeof data === 'string';
}
