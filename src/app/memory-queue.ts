import { keyOf, merge, type Job } from './jobs.js';
import { CONCURRENCY, type Handler, type Queue, type QueueDepth } from './queue.js';

interface Entry {
  readonly job: Job;
  readonly attempt: number;
  /** Set while a retry is not yet due. */
  timer?: NodeJS.Timeout;
}

/** The queue of a single process. What it holds when the process dies is found again by the catch-up. */
export class MemoryQueue implements Queue {
  private readonly waiting = new Map<string, Entry>();
  private readonly active = new Map<string, Promise<void>>();
  private handler: Handler | undefined;

  add(job: Job): Promise<void> {
    const key = keyOf(job);
    const older = this.waiting.get(key);
    clearTimeout(older?.timer);
    this.waiting.set(key, { job: older ? merge(older.job, job) : job, attempt: 0 });
    this.startReady();
    return Promise.resolve();
  }

  work(handler: Handler): void {
    this.handler = handler;
    this.startReady();
  }

  claim(): Promise<boolean> {
    return Promise.resolve(true);
  }

  depth(): Promise<QueueDepth> {
    const delayed = [...this.waiting.values()].filter((entry) => entry.timer).length;
    return Promise.resolve({ waiting: this.waiting.size - delayed, active: this.active.size, delayed });
  }

  async close(): Promise<void> {
    while (this.active.size > 0) await Promise.all(this.active.values());
    this.handler = undefined;
  }

  private startReady(): void {
    for (const [key, entry] of this.waiting) {
      if (!this.handler || this.active.size >= CONCURRENCY) return;
      if (entry.timer || this.active.has(key)) continue;
      this.waiting.delete(key);
      this.active.set(key, this.run(key, entry, this.handler));
    }
  }

  private async run(key: string, { job, attempt }: Entry, handler: Handler): Promise<void> {
    // Lets the webhook be answered first.
    await new Promise(setImmediate);
    const retry = await handler(job, attempt);
    const newer = this.waiting.get(key);
    if (retry && newer) this.waiting.set(key, { ...newer, job: merge(job, newer.job) });
    else if (retry) this.waiting.set(key, this.delayed({ job, attempt: retry.attempt }, retry.afterMs));
    this.active.delete(key);
    this.startReady();
  }

  private delayed(entry: Entry, afterMs: number): Entry {
    entry.timer = setTimeout(() => {
      entry.timer = undefined;
      this.startReady();
    }, afterMs).unref();
    return entry;
  }
}
