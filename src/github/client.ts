import { setTimeout as sleep } from 'node:timers/promises';
import type { Octokit } from '@octokit/rest';
import { DELAYS, type Delays } from './delays.js';
import { brokenOff, headersOf, isServerFault, statusOf } from './errors.js';
import { graphqlLimitOf, rateLimitOf, RateLimits, type Resource } from './rate-limits.js';

/** What Probot's client and `@octokit/rest` have in common. */
export type Client = Pick<Octokit, 'rest' | 'paginate' | 'graphql' | 'hook'>;

/** One identity's access to GitHub. */
export interface Access {
  readonly client: Client;
  /** Nothing cached for one scope is used for another. */
  readonly scope: string;
  /** Undefined for a bot that cannot learn its own name, such as a workflow's token. */
  readonly login: string | undefined;
  /** The slug of the App that owns this identity's check runs, where that is known. */
  readonly app: string | undefined;
  readonly mayWriteContents: boolean;
  readonly limits: RateLimits;
  readonly delays: Delays;
}

export interface RepositoryName {
  readonly owner: string;
  readonly repo: string;
}

/** A repository, as one identity reaches it. */
export interface Remote {
  readonly access: Access;
  readonly repository: RepositoryName;
}

export interface Conduct {
  /** Once it aborts, no more requests are sent. */
  readonly signal?: AbortSignal;
  readonly onResponse?: (route: string, status: number) => void;
  readonly limits?: RateLimits;
  readonly delays?: Delays;
  /** When GitHub made the client's token, if that was just now. */
  readonly issuedAt?: number;
}

const REQUEST_TIMEOUT_MS = 30_000;
const NEW_TOKEN_TRIES = 10;

/** Octokit's own log would hold request bodies, and those hold source code. */
export const NO_LOG = { debug: () => {}, info: () => {}, warn: () => {}, error: () => {} };

export function isOwn({ login }: Access, author: { readonly login: string } | null | undefined): boolean {
  const name = author?.login.toLowerCase() ?? '';
  return login === undefined ? name.endsWith('[bot]') : name === login.toLowerCase();
}

/**
 * Gives every request a time-out, retries reads, and sends nothing while a rate limit lasts. A write that got a 502 is
 * never repeated here: GitHub may have stored it, so the caller has to look first.
 */
export function wellBehaved(client: Client, conduct: Conduct = {}): Client {
  const { signal, onResponse, limits = new RateLimits(), delays = DELAYS, issuedAt = -Infinity } = conduct;
  client.hook.wrap('request', async (send, options) => {
    const route = `${options.method} ${templateOf(options.url)}`;
    const resource = resourceOf(route);
    const settings = options.request;
    const retryDelays = options.method === 'GET' ? [...delays.readRetriesMs] : [];
    for (;;) {
      signal?.throwIfAborted();
      limits.throwIfPaused(resource);
      const hasNewToken = Date.now() < issuedAt + delays.newTokenMs;
      // Inner hooks are bound to this very object, so a copy would not reach them.
      options.request = { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS), ...settings };
      let response;
      try {
        response = await send(options);
        if (isBrokenOff(response)) throw brokenOff();
      } catch (error) {
        const status = statusOf(error) ?? 0;
        onResponse?.(route, status);
        if (resource === 'rest') limits.note(headersOf(error));
        const limit = rateLimitOf(error);
        if (limit) throw limits.pause(resource, limit, delays.rateLimitMs);
        if (hasNewToken && (status === 401 || status === 403)) await sleep(delays.newTokenMs / NEW_TOKEN_TRIES);
        else if (isServerFault(error) && retryDelays.length > 0) await sleep(retryDelays.shift());
        else throw error;
        continue;
      }
      onResponse?.(route, response.status);
      if (resource === 'rest') limits.note(response.headers);
      const limit = resource === 'graphql' && graphqlLimitOf(response);
      if (limit) throw limits.pause(resource, limit, delays.rateLimitMs);
      return response;
    }
  });
  return client;
}

/** Octokit asks for the pages of a list by whole URLs, which name a repository. Other requests come as templates. */
function templateOf(url: string): string {
  if (!URL.canParse(url)) return url;
  return new URL(url).pathname
    .replace(/^.*?\/(repos\/[^/]+\/[^/]+|repositories\/\d+)(?=\/)/, '/repos/{owner}/{repo}')
    .replace(/^\/api(\/v3)?/, '')
    .replace(/\/pulls\/\d+/, '/pulls/{pull_number}');
}

function resourceOf(route: string): Resource {
  if (route.endsWith('/graphql')) return 'graphql';
  return route.includes('/tarball/') ? 'archive' : 'rest';
}

/** Octokit passes on JSON that it could not read as text, and pages through that as an empty list. */
function isBrokenOff({ status, headers, data }: { status: number; headers: object; data: unknown }): boolean {
  const isJson = 'content-type' in headers && String(headers['content-type']).startsWith('application/json');
  return isJson && status !== 204 && typeof data === 'string';
}
