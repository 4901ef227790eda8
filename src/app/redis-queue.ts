import { randomUUID } from 'node:crypto';
import { Queue as BullQueue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { keyOf, laneOf, merge, type Job, type Lane } from './jobs.js';
import { LANES, SLOTS, type Counters, type Handler, type Queue, type QueueDepth } from './queue.js';

/** BullMQ's job only says which key has work. The jobs themselves wait in a list, since BullMQ cannot merge them. */
interface Ticket {
  readonly key: string;
  readonly attempt: number;
  /** How many of the list's jobs the last attempt had seen. */
  readonly seen: number;
}

const NAME = 'initlint';
/** Stored names: tickets that an earlier release queued are all in the first. */
const QUEUE_NAMES: Record<Lane, string> = { webhook: NAME, search: `${NAME}-search`, backlog: `${NAME}-backlog` };
const LIST_TTL_SECONDS = 24 * 3600;
const COMMAND_TIMEOUT_MS = 5000;
const LOCKED_DELAY_MS = 200;
const RENEWALS_PER_LOCK = 5;
/** Sets a lock's time to live, if its holder is the one who asks. A time of 0 releases it. */
const EXPIRE_OWN_LOCK = "if redis.call('get', KEYS[1]) == ARGV[1] then redis.call('pexpire', KEYS[1], ARGV[2]) end";

/** The queue that any number of web and worker processes share. */
export class RedisQueue implements Queue {
  readonly counters: Counters;
  private readonly redis: Redis;
  private readonly tickets: Record<Lane, BullQueue<Ticket>>;
  private workers: { readonly lanes: readonly Worker<Ticket>[]; readonly connection: Redis } | undefined;

  constructor(
    private readonly url: string,
    /** A killed worker's jobs go to another once its locks have lapsed. */
    private readonly lockMs: number,
    private readonly onError: (error: Error) => void,
  ) {
    // GitHub waits 10 s for a webhook's answer. Failing before that lets the delivery be recorded as failed.
    this.redis = new Redis(url, { commandTimeout: COMMAND_TIMEOUT_MS, maxRetriesPerRequest: 1 }).on('error', onError);
    this.counters = redisCounters(this.redis);
    const options = { connection: this.redis, defaultJobOptions: { removeOnComplete: true, removeOnFail: true } };
    const open = (lane: Lane): BullQueue<Ticket> =>
      new BullQueue<Ticket>(QUEUE_NAMES[lane], options).on('error', onError);
    this.tickets = { webhook: open('webhook'), search: open('search'), backlog: open('backlog') };
  }

  async add(job: Job): Promise<void> {
    const key = keyOf(job);
    await this.redis.rpush(listOf(key), JSON.stringify(job));
    await Promise.all([
      this.redis.expire(listOf(key), LIST_TTL_SECONDS),
      this.issue(laneOf(job), { key, attempt: 0, seen: 0 }, 0),
    ]);
  }

  work(handler: Handler): void {
    const connection = new Redis(this.url, { maxRetriesPerRequest: null }).on('error', this.onError);
    const renewal = this.lockMs / RENEWALS_PER_LOCK;
    const recovery = {
      lockDuration: this.lockMs,
      lockRenewTime: renewal,
      stalledInterval: renewal,
      maxStalledCount: 3,
    };
    const lanes = LANES.map((lane) => {
      const options = { connection, concurrency: SLOTS[lane], ...recovery };
      const worker = new Worker<Ticket>(
        QUEUE_NAMES[lane],
        ({ data }) => this.run(lane, data, handler, connection),
        options,
      );
      return worker.on('error', this.onError);
    });
    this.workers = { lanes, connection };
  }

  async depth(): Promise<QueueDepth> {
    await this.redis.ping();
    const counts = await Promise.all(
      LANES.map((lane) => this.tickets[lane].getJobCounts('waiting', 'active', 'delayed')),
    );
    const total = (state: keyof QueueDepth): number => counts.reduce((sum, each) => sum + (each[state] ?? 0), 0);
    return { waiting: total('waiting'), active: total('active'), delayed: total('delayed') };
  }

  async close(): Promise<void> {
    await Promise.all(this.workers?.lanes.map((worker) => worker.close()) ?? []);
    await Promise.all(LANES.map((lane) => this.tickets[lane].close()));
    this.workers?.connection.disconnect();
    this.redis.disconnect();
  }

  /** A key has one ticket at a time in a lane. One that is issued while it runs takes its turn afterwards. */
  private async issue(lane: Lane, ticket: Ticket, delay: number): Promise<void> {
    const deduplication = { id: ticket.key, keepLastIfActive: true, replace: true };
    await this.tickets[lane].add('ticket', ticket, { delay, deduplication });
  }

  /** A pull request can have a ticket in two lanes, so a lock decides which of them runs. */
  private async run(lane: Lane, ticket: Ticket, handler: Handler, redis: Redis): Promise<void> {
    const [lock, holder] = [`${NAME}:lock:${ticket.key}`, randomUUID()];
    if (!(await redis.set(lock, holder, 'PX', this.lockMs, 'NX'))) return this.issue(lane, ticket, LOCKED_DELAY_MS);
    const expireIn = (ms: number): Promise<unknown> =>
      redis.eval(EXPIRE_OWN_LOCK, 1, lock, holder, ms).catch(this.onError);
    const renewals = setInterval(() => void expireIn(this.lockMs), this.lockMs / RENEWALS_PER_LOCK);
    try {
      await this.runLocked(lane, ticket, handler, redis);
    } finally {
      clearInterval(renewals);
      await expireIn(0);
    }
  }

  /** Jobs leave the list only once they are done, so a crash loses none. */
  private async runLocked(lane: Lane, ticket: Ticket, handler: Handler, redis: Redis): Promise<void> {
    const { key, attempt, seen } = ticket;
    const jobs = (await redis.lrange(listOf(key), 0, -1)).map((text) => JSON.parse(text) as Job);
    if (jobs.length === 0) return;
    const job = jobs.reduce(merge);
    if (laneOf(job) !== lane) return this.issue(laneOf(job), ticket, 0);
    const retry = await handler(job, jobs.length === seen ? attempt : 0);
    if (!retry) return void (await redis.ltrim(listOf(key), jobs.length, -1));
    const hasNewer = (await redis.llen(listOf(key))) > jobs.length;
    await this.issue(lane, { key, attempt: retry.attempt, seen: jobs.length }, hasNewer ? 0 : Math.ceil(retry.afterMs));
  }
}

function listOf(key: string): string {
  return `${NAME}:jobs:${key}`;
}

function redisCounters(redis: Redis): Counters {
  const keyFor = (name: string): string => `${NAME}:count:${name}`;
  return {
    async increment(name, keepForMs) {
      const [count] = await Promise.all([redis.incr(keyFor(name)), redis.pexpire(keyFor(name), keepForMs)]);
      return count;
    },
    read: async (names) => (await redis.mget(names.map(keyFor))).map(Number),
  };
}
