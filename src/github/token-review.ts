/** A review with a plain token, as the command line and the Action run it: the App's code without its queue. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import { createPooledAnalyzer } from '../runners/pooled.js';
import { isLast, retryDelay } from './attempts.js';
import { NO_LOG, wellBehaved, type Access, type Client } from './client.js';
import { ignoreRefusal, isTransient, type Warn } from './errors.js';
import { createBlobCache } from './head-files.js';
import { reviewPullRequest, type Outcome, type ReviewRequest } from './review-pull-request.js';

/** Someone is waiting, so a longer rate limit is reported instead of sat out. */
const MAX_WAIT_MS = 120_000;

export interface Credentials {
  readonly token: string;
  /** By default, github.com's. */
  readonly apiUrl?: string;
}

export async function reviewWithToken(
  { token, apiUrl }: Credentials,
  request: ReviewRequest,
  warn: Warn,
): Promise<Outcome> {
  const baseUrl = apiUrl?.replace(/\/+$/, '');
  const client = wellBehaved(
    new Octokit({ auth: token, userAgent: 'initlint', log: NO_LOG, ...(baseUrl && { baseUrl }) }),
  );
  const tools = { analyzer: createPooledAnalyzer(), blobs: createBlobCache() };
  try {
    for (let attempt = 0; ; attempt++) {
      try {
        const outcome = await reviewPullRequest(await accessOf(client), request, { ...tools, attempt, warn });
        if (outcome.status !== 'superseded' || isLast(attempt)) return outcome;
      } catch (error) {
        const delay = isTransient(error) ? retryDelay(error, attempt) : undefined;
        if (delay === undefined || delay > MAX_WAIT_MS) throw error;
        warn(`Trying again in ${Math.ceil(delay / 1000)} s`, error);
        await sleep(delay);
      }
    }
  } finally {
    await tools.analyzer.close();
  }
}

/** A bot's token may not ask who it is. */
async function accessOf(client: Client): Promise<Access> {
  const user = await client.rest.users.getAuthenticated().catch(ignoreRefusal);
  return { client, scope: 'token', login: user?.data.login, mayWriteContents: false };
}
