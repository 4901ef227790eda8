import type { Job, Lane } from './jobs.js';

/**
 * How many jobs one process runs at once. Most of a job's time is spent waiting for GitHub. The backlog's few slots
 * keep its reviews from using up the 80 writes a minute.
 */
export const SLOTS: Readonly<Record<Lane, number>> = { webhook: 16, search: 4, backlog: 2 };
export const LANES = Object.keys(SLOTS) as readonly Lane[];

export interface Retry {
  readonly afterMs: number;
  readonly attempt: number;
}

/** Never rejects. A job that arrives for the same key cuts the wait of a retry short, and starts again from attempt 0. */
export type Handler = (job: Job, attempt: number) => Promise<Retry | undefined>;

export type QueueDepth = Record<'waiting' | 'active' | 'delayed', number>;

/** Numbers that all processes see. One that was never added to, or has expired, is 0. */
export interface Counters {
  /** Returns the new value. */
  increment(name: string, keepForMs: number): Promise<number>;
  read(names: readonly string[]): Promise<number[]>;
}

export interface Queue {
  readonly counters: Counters;
  add(job: Job): Promise<void>;
  /** Makes this process a worker. */
  work(handler: Handler): void;
  /** Rejects while the queue cannot be reached. */
  depth(): Promise<QueueDepth>;
  /** Resolves when no job is running here, and no webhook's job that only this process knows of is ready to run. */
  close(): Promise<void>;
}
