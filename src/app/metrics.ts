import { LRUCache } from 'lru-cache';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Votes } from '../review/votes.js';
import type { Queue } from './queue.js';

/** No label names a repository, a person or a file. */
export class Metrics {
  readonly registry = new Registry();
  readonly jobs = this.counter('jobs_total', 'Attempts at jobs, by how they ended.', ['kind', 'outcome']);
  readonly requests = this.counter('github_requests_total', 'Requests to GitHub.', ['route', 'status']);
  readonly posted = this.counter('findings_posted_total', 'Findings that were put in a review.', ['rule']);
  readonly fixed = this.counter('findings_fixed_total', 'Findings whose comment was retired.', ['rule']);
  private readonly votes = this.counter('votes_total', 'Reactions seen on comments.', ['rule', 'vote']);
  /** Each review sees the same comments again. By comment. */
  private readonly votesCounted = new LRUCache<number, Pick<Votes, 'up' | 'down'>>({ max: 100_000 });
  readonly latency = new Histogram({
    name: 'initlint_review_seconds',
    help: 'Time from a webhook to the finished check.',
    buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300],
    registers: [this.registry],
  });

  constructor(queue: Queue) {
    collectDefaultMetrics({ register: this.registry });
    new Gauge({
      name: 'initlint_queue_jobs',
      help: 'Jobs in the queue. Absent while Redis cannot be reached.',
      labelNames: ['state'],
      registers: [this.registry],
      async collect() {
        const depth = await queue.depth().catch(() => ({}));
        this.reset();
        for (const [state, count] of Object.entries<number>(depth)) this.set({ state }, count);
      },
    });
  }

  countVotes(seen: readonly Votes[]): void {
    for (const comment of seen.filter(({ up, down }) => up + down > 0)) {
      const counted = this.votesCounted.get(comment.commentId) ?? { up: 0, down: 0 };
      const highest = { up: Math.max(counted.up, comment.up), down: Math.max(counted.down, comment.down) };
      this.votesCounted.set(comment.commentId, highest);
      for (const rule of comment.rules) {
        for (const vote of ['up', 'down'] as const) this.votes.inc({ rule, vote }, highest[vote] - counted[vote]);
      }
    }
  }

  private counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name: `initlint_${name}`, help, labelNames, registers: [this.registry] });
  }
}
