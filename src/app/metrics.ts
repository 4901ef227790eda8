import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Queue } from './queue.js';

/** No label names a repository, a person or a file. */
export class Metrics {
  readonly registry = new Registry();
  readonly jobs = this.counter('jobs_total', 'Attempts at jobs, by how they ended.', ['kind', 'outcome']);
  readonly requests = this.counter('github_requests_total', 'Requests to GitHub.', ['route', 'status']);
  readonly posted = this.counter('findings_posted_total', 'Findings that were put in a review.', ['rule']);
  readonly fixed = this.counter('findings_fixed_total', 'Findings whose comment was retired.', ['rule']);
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

  private counter<Label extends string>(name: string, help: string, labelNames: Label[]): Counter<Label> {
    return new Counter({ name: `initlint_${name}`, help, labelNames, registers: [this.registry] });
  }
}
