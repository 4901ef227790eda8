import { LRUCache } from 'lru-cache';
import { keyOf, laneOf, merge, type Job, type Lane } from './jobs.js';
import { LANES, SLOTS, type Counters, type Handler, type Queue, type QueueDepth } from './queue.js';

interface Entry {
  readonly job: Job;
  readonly attempt: number;
  /** Set while a retry is not yet due. */
  timer?: NodeJS.Timeout;
}

const MAX_COUNTERS = 200_000;

/** The queue of a single process. What it holds when the process dies is found again by the catch-up. */
export class MemoryQueue implements Queue {
  readonly counters = memoryCounters();
  private readonly waiting = new Map<string, Entry>();
  /** The waiting entries that are due and whose key is not running, in order. */
  private readonly ready: Record<Lane, Map<string, Entry>> = {
    webhook: new Map(),
    search: new Map(),
    backlog: new Map(),
  };
  private readonly freeSlots = { ...SLOTS };
  private readonly active = new Map<string, Promise<void>>();
  private openLanes = LANES;
  private handler: Handler | undefined;

  add(job: Job): Promise<void> {
    const key = keyOf(job);
    const older = this.waiting.get(key);
    clearTimeout(older?.timer);
    this.waiting.set(key, { job: older ? merge(older.job, job) : job, attempt: 0 });
    this.lineUp(key);
    return Promise.resolve();
  }

  work(handler: Handler): void {
    this.handler = handler;
    this.startReady();
  }

  depth(): Promise<QueueDepth> {
    const delayed = [...this.waiting.values()].filter((entry) => entry.timer).length;
    return Promise.resolve({ waiting: this.waiting.size - delayed, active: this.active.size, delayed });
  }

  async close(): Promise<void> {
    this.openLanes = ['webhook'];
    while (this.active.size > 0) await Promise.all(this.active.values());
    this.handler = undefined;
  }

  private lineUp(key: string): void {
    const entry = this.waiting.get(key);
    if (entry && !entry.timer && !this.active.has(key)) {
      for (const lane of LANES) {
        if (lane === laneOf(entry.job)) this.ready[lane].set(key, entry);
        else this.ready[lane].delete(key);
      }
    }
    this.startReady();
  }

  private startReady(): void {
    for (const lane of this.openLanes) {
      for (const [key, entry] of this.ready[lane]) {
        if (!this.handler || this.freeSlots[lane] === 0) break;
        this.freeSlots[lane]--;
        this.ready[lane].delete(key);
        this.waiting.delete(key);
        this.active.set(key, this.run(key, entry, this.handler));
      }
    }
  }

  private async run(key: string, { job, attempt }: Entry, handler: Handler): Promise<void> {
    // Lets the webhook be answered first.
    await new Promise(setImmediate);
    const retry = await handler(job, attempt);
    const newer = this.waiting.get(key);
    if (retry && newer) this.waiting.set(key, { ...newer, job: merge(job, newer.job) });
    else if (retry) this.waiting.set(key, this.delayed(key, { job, attempt: retry.attempt }, retry.afterMs));
    this.active.delete(key);
    this.freeSlots[laneOf(job)]++;
    this.lineUp(key);
  }

  private delayed(key: string, entry: Entry, afterMs: number): Entry {
    entry.timer = setTimeout(() => {
      entry.timer = undefined;
      this.lineUp(key);
    }, afterMs).unref();
    return entry;
  }
}

function memoryCounters(): Counters {
  const counts = new LRUCache<string, number>({ maxSize: MAX_COUNTERS, sizeCalculation: () => 1 });
  return {
    increment(name, keepForMs) {
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count, { ttl: keepForMs });
      return Promise.resolve(count);
    },
    read: (names) => Promise.resolve(names.map((name) => counts.get(name) ?? 0)),
  };
}
