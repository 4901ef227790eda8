/** A review with a plain token, as the command line and the Action run it: the App's code without its queue. */
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import { createPooledAnalyzer } from '../runners/pooled.js';
import { isLast, retryDelay } from './attempts.js';
import { completeCheckRun, passMergeGroup, type StartedCheck } from './check-runs.js';
import { NO_LOG, wellBehaved, type Access, type Client, type Conduct, type RepositoryName } from './client.js';
import { DELAYS } from './delays.js';
import { ignoreRefusal, isTransient, type Warn } from './errors.js';
import { createBlobCache } from './head-files.js';
import { RateLimits } from './rate-limits.js';
import { reviewPullRequest, type Outcome, type ReviewRequest } from './review-pull-request.js';

/** Someone is waiting, so a longer rate limit is reported instead of sat out. */
const MAX_WAIT_MS = 120_000;
/** Owns the checks that a workflow's token makes. Any other App's check is not ours to finish. */
const WORKFLOW_APP = 'github-actions';
const CANCELLED = {
  conclusion: 'cancelled',
  title: 'Cancelled',
  summary: 'The run was cancelled before the review was done. Re-run it to try again.',
} as const;

export interface Credentials {
  readonly token: string;
  /** By default, github.com's. */
  readonly apiUrl?: string;
}

/** Once `signal` aborts, nothing more is posted, the check ends as cancelled, and this rejects with the reason. */
export async function reviewWithToken(
  credentials: Credentials,
  request: ReviewRequest,
  warn: Warn,
  signal: AbortSignal,
): Promise<Outcome> {
  const tools = { analyzer: createPooledAnalyzer(), blobs: createBlobCache() };
  let check: StartedCheck | undefined;
  const onCheckStarted = (started: StartedCheck): void => void (check = started);
  const reviewing = withToken(credentials, warn, signal, async (access, attempt) => {
    const outcome = await reviewPullRequest(access, request, { ...tools, attempt, warn, onCheckStarted });
    return outcome.status !== 'superseded' || isLast(attempt) ? outcome : undefined;
  });
  try {
    // A runner kills a cancelled step within seconds, so the work in hand is not waited for.
    return await Promise.race([reviewing, once(signal, 'abort').then(() => Promise.reject(signal.reason as Error))]);
  } catch (error) {
    if (check && signal.aborted) {
      await cancelCheck(check, credentials).catch((failure: unknown) => warn('Could not complete the check', failure));
    }
    throw error;
  } finally {
    await tools.analyzer.close();
  }
}

/** A token that may not write checks leaves it at that: the job's own result is a check too. */
export async function passMergeGroupWithToken(
  credentials: Credentials,
  repository: RepositoryName,
  commit: string,
  warn: Warn,
): Promise<void> {
  await withToken(credentials, warn, undefined, async (access) => {
    await passMergeGroup(access, repository, commit).catch((error: unknown) => {
      ignoreRefusal(error);
      warn('Could not write the check', error);
    });
    return true;
  });
}

/** With a client of its own, since the review's sends nothing any more. */
async function cancelCheck({ pull, id }: StartedCheck, credentials: Credentials): Promise<void> {
  const access = { ...pull.access, client: clientFor(credentials) };
  await completeCheckRun({ ...pull, access }, await id, CANCELLED);
}

/** Makes attempts at some work until one has a result, and waits between those that fail. */
async function withToken<Result>(
  credentials: Credentials,
  warn: Warn,
  signal: AbortSignal | undefined,
  work: (access: Access, attempt: number) => Promise<Result | undefined>,
): Promise<Result> {
  const limits = new RateLimits();
  const client = clientFor(credentials, { limits, signal });
  for (let attempt = 0; ; attempt++) {
    try {
      const result = await work(await accessOf(client, limits), attempt);
      if (result !== undefined) return result;
    } catch (error) {
      const delay = isTransient(error) ? retryDelay(error, attempt, DELAYS) : undefined;
      if (delay === undefined || delay > MAX_WAIT_MS) throw error;
      warn(`Trying again in ${Math.ceil(delay / 1000)} s`, error);
      await sleep(delay, undefined, { signal });
    }
  }
}

function clientFor({ token, apiUrl }: Credentials, conduct?: Conduct): Client {
  const baseUrl = apiUrl?.replace(/\/+$/, '');
  return wellBehaved(
    new Octokit({ auth: token, userAgent: 'initlint', log: NO_LOG, ...(baseUrl && { baseUrl }) }),
    conduct,
  );
}

/** A bot's token may not ask who it is. */
async function accessOf(client: Client, limits: RateLimits): Promise<Access> {
  const login = (await client.rest.users.getAuthenticated().catch(ignoreRefusal))?.data.login;
  return { client, scope: 'token', login, app: WORKFLOW_APP, mayWriteContents: false, limits, delays: DELAYS };
}
