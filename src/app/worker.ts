import { LRUCache } from 'lru-cache';
import type { Logger } from 'probot';
import { applyRewrites } from '../github/apply-rewrites.js';
import { retryDelay } from '../github/attempts.js';
import { listCheckRuns, passMergeGroup, pullNumberIn } from '../github/check-runs.js';
import { listInstallations, listRepositories, listUnreviewed } from '../github/discovery.js';
import { RateLimited, statusOf } from '../github/errors.js';
import type { Attempt, Tools } from '../github/inspect.js';
import { reviewPullRequest, type Outcome } from '../github/review-pull-request.js';
import { messageOf } from '../util/errors.js';
import type { Installations } from './installations.js';
import { keyOf, type Job, type Task } from './jobs.js';
import type { Metrics } from './metrics.js';
import type { Retry } from './queue.js';

const DAY_MS = 24 * 3_600_000;
const CATCH_UP_REACH = { withinMs: 3 * DAY_MS };
/** A quarter of the queue's slots, so that a busy or slow installation leaves room for the others. */
const MAX_JOBS_PER_INSTALLATION = 4;
const BUSY_DELAY_MS = 250;

export interface WorkerParts {
  readonly installations: Installations;
  readonly tools: Tools;
  readonly metrics: Metrics;
  readonly log: Logger;
  readonly enqueue: (task: Task) => Promise<void>;
}

/** Carries out jobs, and decides what becomes of one that fails. */
export class Worker {
  private readonly running = new Map<number, number>();
  /** When work was last called off, by installation or by one of its repositories. */
  private readonly cancellations = new LRUCache<string, number>({ max: 100_000, ttl: DAY_MS });

  constructor(private readonly parts: WorkerParts) {}

  /** Drops the work that is queued or running. In other processes it ends when GitHub refuses their requests. */
  cancel(installationId: number, repository = ''): void {
    this.cancellations.set(`${installationId}:${repository}`, Date.now());
    this.parts.installations.withdraw(installationId);
  }

  async handle(job: Job, attempt: number): Promise<Retry | undefined> {
    if (!('installationId' in job)) return this.attempt(job, attempt);
    const id = job.installationId;
    const scopes = [`${id}:`, ...('repo' in job ? [`${id}:${job.owner}/${job.repo}`] : [])];
    if (scopes.some((scope) => (this.cancellations.get(scope) ?? 0) >= job.queuedAt)) return undefined;
    const running = this.running.get(id) ?? 0;
    if (running >= MAX_JOBS_PER_INSTALLATION) return { afterMs: BUSY_DELAY_MS, attempt };
    this.running.set(id, running + 1);
    const retry = await this.attempt(job, attempt);
    const left = (this.running.get(id) ?? 1) - 1;
    if (left > 0) this.running.set(id, left);
    else this.running.delete(id);
    return retry;
  }

  private async attempt(job: Job, attempt: number): Promise<Retry | undefined> {
    const { tools, metrics, installations } = this.parts;
    const log = this.parts.log.child({ job: keyOf(job), attempt });
    // An error object holds its request, and so source code: only its message is logged.
    const warn = (what: string, error: unknown): void => log.warn({ error: messageOf(error) }, what);
    try {
      const outcome = await this.run(job, { ...tools, attempt, warn });
      metrics.jobs.inc({ kind: job.kind, outcome });
      log[job.kind === 'review' ? 'info' : 'debug']({ outcome, ms: Date.now() - job.queuedAt }, 'Job done');
      return undefined;
    } catch (error) {
      if (statusOf(error) === 401 && 'installationId' in job) installations.forget(job.installationId);
      const retry = retryOf(job, attempt, error);
      metrics.jobs.inc({ kind: job.kind, outcome: retry ? 'retried' : 'failed' });
      const details = { error: messageOf(error), status: statusOf(error), afterMs: retry?.afterMs };
      if (retry) log.warn(details, 'Job will be tried again');
      else log.error(details, 'Job failed');
      return retry;
    }
  }

  private async run(job: Job, context: Attempt): Promise<string> {
    const { installations, enqueue } = this.parts;
    if (job.kind === 'catch-up') {
      for (const installationId of await listInstallations(installations.appClient())) {
        await enqueue({ kind: 'scan-installation', installationId, reach: CATCH_UP_REACH });
      }
      return 'done';
    }
    const access = await installations.access(job.installationId);
    if (job.kind === 'scan-installation') {
      for (const repository of await listRepositories(access))
        await enqueue({ ...job, ...repository, kind: 'scan-repository' });
      return 'done';
    }
    const repository = { owner: job.owner, repo: job.repo };
    const review = (number: number, isForced = false): Promise<void> =>
      enqueue({ kind: 'review', installationId: job.installationId, ...repository, number, isForced });
    switch (job.kind) {
      case 'review': {
        const outcome = await reviewPullRequest(access, job, context);
        if (outcome.status === 'superseded') await review(job.number);
        this.record(job, outcome);
        return outcome.status;
      }
      case 'scan-repository':
        for (const number of await listUnreviewed(access, repository, job.reach)) await review(number);
        return 'done';
      case 'rerun-suite': {
        const runs = await listCheckRuns(access, repository, job.head);
        for (const number of new Set(runs.flatMap((run) => pullNumberIn(run.externalId) ?? [])))
          await review(number, true);
        return 'done';
      }
      case 'merge-group':
        await passMergeGroup(access, repository, job.head);
        return 'done';
      case 'apply-rewrites':
        if ((await applyRewrites(access, job, context)) === undefined) return 'declined';
        await review(job.number);
        return 'committed';
    }
  }

  private record(job: Job, outcome: Outcome): void {
    if (outcome.status !== 'reviewed') return;
    const { metrics } = this.parts;
    metrics.latency.observe((Date.now() - job.queuedAt) / 1000);
    for (const { rule } of outcome.posted) metrics.posted.inc({ rule });
    for (const { rule } of outcome.fixed) metrics.fixed.inc({ rule });
  }
}

function retryOf(job: Job, attempt: number, error: unknown): Retry | undefined {
  // A large installation's first reviews take many turns of the limit, so waiting for one uses up no attempt.
  if (error instanceof RateLimited && error.until < job.queuedAt + DAY_MS) {
    return { afterMs: Math.max(error.until - Date.now(), 0), attempt };
  }
  const afterMs = retryDelay(error, attempt);
  return afterMs === undefined ? undefined : { afterMs, attempt: attempt + 1 };
}
