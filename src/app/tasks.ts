import { LRUCache } from 'lru-cache';
import { applyRewrites } from '../github/apply-rewrites.js';
import { listCheckRuns, passMergeGroup, pullNumberIn } from '../github/check-runs.js';
import type { Access } from '../github/client.js';
import {
  findUnreviewed,
  listActiveRepositories,
  listInstallations,
  pullKey,
  type Reach,
  type Search,
} from '../github/discovery.js';
import type { Warn } from '../github/errors.js';
import type { Attempt, Tools } from '../github/inspect.js';
import { reviewPullRequest, tidyPullRequest } from '../github/review-pull-request.js';
import type { PooledAnalyzer } from '../runners/lazy-snapshot.js';
import type { Allowance } from './allowance.js';
import type { Installations } from './installations.js';
import { laneOf, type Job, type Task } from './jobs.js';
import type { Metrics } from './metrics.js';

const HOUR_MS = 3_600_000;
const CATCH_UP_REACH = { withinMs: 3 * 24 * HOUR_MS };

export interface TaskParts {
  readonly installations: Installations;
  readonly allowance: Allowance;
  readonly tools: Tools;
  readonly metrics: Metrics;
  readonly enqueue: (task: Task) => Promise<void>;
}

/** What each kind of job does. */
export class Tasks {
  /** Entries expire because a re-run in another process can leave a check unfinished again. */
  private readonly finished = new LRUCache<string, string>({ max: 50_000, ttl: 6 * HOUR_MS });
  private readonly backlogTools: Tools;

  constructor(private readonly parts: TaskParts) {
    this.backlogTools = { ...parts.tools, analyzer: oneAtATime(parts.tools.analyzer) };
  }

  /** Returns a word for how the job ended. */
  async run(job: Job, attempt: number, warn: Warn): Promise<string> {
    const { installations, allowance, tools, metrics, enqueue } = this.parts;
    if (job.kind === 'catch-up') {
      for (const installationId of await listInstallations(installations.appClient())) {
        await enqueue({ kind: 'scan-installation', installationId, reach: CATCH_UP_REACH });
      }
      return 'done';
    }
    const { installationId } = job;
    const access = await installations.access(installationId);
    if (job.kind === 'scan-installation') {
      const { reach, page = 1 } = job;
      const { repositories, hasMore } = await listActiveRepositories(this.search(access, reach), page);
      for (const repository of repositories)
        await enqueue({ kind: 'scan-repository', installationId, reach, ...repository });
      // Queued last, so that a page's repositories are searched before more are listed.
      if (hasMore) await enqueue({ ...job, page: page + 1 });
      return 'done';
    }

    const isBacklog = laneOf(job) === 'backlog';
    if (isBacklog && attempt === 0) await allowance.takeBacklogReview(access);
    const context = { ...(isBacklog ? this.backlogTools : tools), attempt, warn };
    const repository = { owner: job.owner, repo: job.repo };
    const review = { kind: 'review', installationId, ...repository } as const;
    switch (job.kind) {
      case 'review':
        return this.review(access, job, context);
      case 'tidy':
        for (const { rule } of await tidyPullRequest(access, job, context)) metrics.fixed.inc({ rule });
        return 'done';
      case 'scan-repository':
        for await (const number of findUnreviewed(this.search(access, job.reach), repository)) {
          await enqueue({ ...review, number, isUnannounced: true });
        }
        return 'done';
      case 'rerun-suite': {
        const runs = await listCheckRuns(access, repository, job.head);
        const numbers = new Set(runs.flatMap((run) => pullNumberIn(run.externalId) ?? []));
        for (const number of numbers) await enqueue({ ...review, number, isForced: true });
        return 'done';
      }
      case 'merge-group':
        await passMergeGroup(access, repository, job.head);
        return 'done';
      case 'apply-rewrites':
        if ((await applyRewrites(access, job, context)) === undefined) return 'declined';
        await enqueue({ ...review, number: job.number });
        return 'committed';
    }
  }

  private search(access: Access, reach: Reach): Search {
    return { access, reach, finished: this.finished, spend: () => this.parts.allowance.takeSearchRequest(access) };
  }

  private async review(access: Access, job: Extract<Job, { kind: 'review' }>, context: Attempt): Promise<string> {
    const { metrics, enqueue } = this.parts;
    const { installationId, owner, repo, number, isUnannounced } = job;
    const pull = { installationId, owner, repo, number };
    this.finished.delete(pullKey(access, job, number));
    const outcome = await reviewPullRequest(access, job, context);
    if (outcome.status === 'superseded') await enqueue({ kind: 'review', ...pull, isUnannounced });
    if (outcome.status !== 'reviewed') return outcome.status;
    if (outcome.isUntidy && access.limits.isPaused('graphql')) await enqueue({ kind: 'tidy', ...pull });
    if (!isUnannounced) metrics.latency.observe((Date.now() - job.queuedAt) / 1000);
    for (const { rule } of outcome.posted) metrics.posted.inc({ rule });
    for (const { rule } of outcome.fixed) metrics.fixed.inc({ rule });
    metrics.countVotes(outcome.votes);
    return outcome.status;
  }
}

/** The pool has at least two parser processes, so this leaves one for the webhooks' reviews. */
function oneAtATime(analyzer: PooledAnalyzer): PooledAnalyzer {
  let last: Promise<unknown> = Promise.resolve();
  return {
    analyze(...request) {
      const result = last.then(() => analyzer.analyze(...request));
      last = result.catch(() => undefined);
      return result;
    },
    close: () => analyzer.close(),
  };
}
