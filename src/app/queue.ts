import type { Job } from './jobs.js';

/** How many jobs one process runs at once. Most of a job's time is spent waiting for GitHub. */
export const CONCURRENCY = 16;

export interface Retry {
  readonly afterMs: number;
  readonly attempt: number;
}

/** Never rejects. A job that arrives for the same key cuts the wait of a retry short, and starts again from attempt 0. */
export type Handler = (job: Job, attempt: number) => Promise<Retry | undefined>;

export type QueueDepth = Record<'waiting' | 'active' | 'delayed', number>;

export interface Queue {
  add(job: Job): Promise<void>;
  /** Makes this process a worker. */
  work(handler: Handler): void;
  /** True for just one of the processes that ask for this name within `ms`. */
  claim(name: string, ms: number): Promise<boolean>;
  /** Rejects while the queue cannot be reached. */
  depth(): Promise<QueueDepth>;
  /** Resolves when no job is running here, and none that only this process knows of is ready to run. */
  close(): Promise<void>;
}
