import { Queue as BullQueue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { keyOf, merge, type Job } from './jobs.js';
import { CONCURRENCY, type Handler, type Queue, type QueueDepth } from './queue.js';

/** BullMQ's job only says which key has work. The jobs themselves wait in a list, since BullMQ cannot merge them. */
interface Ticket {
  readonly key: string;
  readonly attempt: number;
  /** How many of the list's jobs the last attempt had seen. */
  readonly seen: number;
}

const NAME = 'initlint';
const LIST_TTL_SECONDS = 24 * 3600;
const COMMAND_TIMEOUT_MS = 5000;
/** A killed worker's jobs go to another after its locks have lapsed and a check has noticed. */
const RECOVERY = { lockDuration: 15_000, lockRenewTime: 3000, stalledInterval: 3000, maxStalledCount: 3 };

/** The queue that any number of web and worker processes share. */
export class RedisQueue implements Queue {
  private readonly redis: Redis;
  private readonly tickets: BullQueue<Ticket>;
  private worker: { readonly jobs: Worker<Ticket>; readonly connection: Redis } | undefined;

  constructor(
    private readonly url: string,
    private readonly onError: (error: Error) => void,
  ) {
    // GitHub waits 10 s for a webhook's answer. Failing before that lets the delivery be recorded as failed.
    this.redis = new Redis(url, { commandTimeout: COMMAND_TIMEOUT_MS, maxRetriesPerRequest: 1 }).on('error', onError);
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    this.tickets = new BullQueue<Ticket>(NAME, { connection: this.redis, defaultJobOptions });
    this.tickets.on('error', onError);
  }

  async add(job: Job): Promise<void> {
    const key = keyOf(job);
    await this.redis.rpush(listOf(key), JSON.stringify(job));
    await Promise.all([this.redis.expire(listOf(key), LIST_TTL_SECONDS), this.issue({ key, attempt: 0, seen: 0 }, 0)]);
  }

  work(handler: Handler): void {
    const connection = new Redis(this.url, { maxRetriesPerRequest: null }).on('error', this.onError);
    const options = { connection, concurrency: CONCURRENCY, ...RECOVERY };
    const jobs = new Worker<Ticket>(NAME, ({ data }) => this.run(data, handler, connection), options);
    this.worker = { jobs: jobs.on('error', this.onError), connection };
  }

  async claim(name: string, ms: number): Promise<boolean> {
    return (await this.redis.set(`${NAME}:claim:${name}`, '', 'PX', ms, 'NX')) === 'OK';
  }

  async depth(): Promise<QueueDepth> {
    await this.redis.ping();
    const { waiting = 0, active = 0, delayed = 0 } = await this.tickets.getJobCounts('waiting', 'active', 'delayed');
    return { waiting, active, delayed };
  }

  async close(): Promise<void> {
    await this.worker?.jobs.close();
    await this.tickets.close();
    this.worker?.connection.disconnect();
    this.redis.disconnect();
  }

  /** A key has one ticket at a time. One that is issued while it runs takes its turn afterwards. */
  private async issue(ticket: Ticket, delay: number): Promise<void> {
    const deduplication = { id: ticket.key, keepLastIfActive: true, replace: true };
    await this.tickets.add('ticket', ticket, { delay, deduplication });
  }

  /** Jobs leave the list only once they are done, so a crash loses none. */
  private async run({ key, attempt, seen }: Ticket, handler: Handler, redis: Redis): Promise<void> {
    const jobs = (await redis.lrange(listOf(key), 0, -1)).map((text) => JSON.parse(text) as Job);
    if (jobs.length === 0) return;
    const retry = await handler(jobs.reduce(merge), jobs.length === seen ? attempt : 0);
    if (!retry) return void (await redis.ltrim(listOf(key), jobs.length, -1));
    const hasNewer = (await redis.llen(listOf(key))) > jobs.length;
    await this.issue({ key, attempt: retry.attempt, seen: jobs.length }, hasNewer ? 0 : Math.ceil(retry.afterMs));
  }
}

function listOf(key: string): string {
  return `${NAME}:jobs:${key}`;
}
