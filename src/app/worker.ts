import { LRUCache } from 'lru-cache';
import type { Logger } from 'probot';
import { retryDelay } from '../github/attempts.js';
import { RateLimited, statusOf } from '../github/errors.js';
import { messageOf } from '../util/errors.js';
import { Deferred } from './allowance.js';
import { keyOf, laneOf, type Job } from './jobs.js';
import type { Retry } from './queue.js';
import { Tasks, type TaskParts } from './tasks.js';
import type { Timing } from './timing.js';

const DAY_MS = 24 * 3_600_000;
/** A quarter of the webhooks' slots, so that a busy or slow installation leaves room for the others. */
const MAX_JOBS_PER_INSTALLATION = 4;
const BUSY_DELAY_MS = 250;

export interface WorkerParts extends TaskParts {
  readonly log: Logger;
  readonly timing: Timing;
}

/** Decides whether a job runs now, and what becomes of one that fails. */
export class Worker {
  private readonly running = new Map<number, number>();
  /** When work was last called off, by installation or by one of its repositories. */
  private readonly cancellations = new LRUCache<string, number>({ max: 100_000, ttl: DAY_MS });
  private readonly tasks: Tasks;

  constructor(private readonly parts: WorkerParts) {
    this.tasks = new Tasks(parts);
  }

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
    if (laneOf(job) !== 'webhook') return this.attempt(job, attempt);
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
    const { metrics, installations } = this.parts;
    const log = this.parts.log.child({ job: keyOf(job), attempt });
    // An error object holds its request, and so source code: only its message is logged.
    const warn = (what: string, error: unknown): void => log.warn({ error: messageOf(error) }, what);
    try {
      const outcome = await this.tasks.run(job, attempt, warn);
      metrics.jobs.inc({ kind: job.kind, outcome });
      log[job.kind === 'review' ? 'info' : 'debug']({ outcome, ms: Date.now() - job.queuedAt }, 'Job done');
      return undefined;
    } catch (error) {
      if (statusOf(error) === 401 && 'installationId' in job) installations.forget(job.installationId);
      const retry = this.retryOf(job, attempt, error);
      if (retry && error instanceof Deferred) {
        metrics.jobs.inc({ kind: job.kind, outcome: 'deferred' });
        return retry;
      }
      metrics.jobs.inc({ kind: job.kind, outcome: retry ? 'retried' : 'failed' });
      const details = { error: messageOf(error), status: statusOf(error), afterMs: retry?.afterMs };
      if (retry) log.warn(details, 'Job will be tried again');
      else log.error(details, 'Job failed');
      return retry;
    }
  }

  private retryOf(job: Job, attempt: number, error: unknown): Retry | undefined {
    // A large installation's first reviews take many turns of the limit, so waiting for one uses up no attempt.
    if (error instanceof RateLimited && error.until < job.queuedAt + DAY_MS) {
      return { afterMs: Math.max(error.until - Date.now(), 0), attempt };
    }
    const afterMs = retryDelay(error, attempt, this.parts.timing);
    return afterMs === undefined ? undefined : { afterMs, attempt: attempt + 1 };
  }
}
