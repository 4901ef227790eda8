import { Redis } from 'ioredis';
import { messageOf } from '../../util/errors.js';
import { failed, noted, passed, withoutPassword, type Diagnosis } from './result.js';

const TIMEOUT_MS = 3000;

export async function checkRedis(url: string): Promise<Diagnosis[]> {
  const name = `Redis at ${withoutPassword(url)}`;
  const options = {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
  };
  // A command fails with "Connection is closed", and only the event says why.
  let cause: unknown;
  let redis: Redis | undefined;
  try {
    redis = new Redis(url, options).on('error', (error) => (cause ??= error));
    await redis.connect();
    const policy = /^maxmemory_policy:(\S+)/m.exec(await redis.info('memory'))?.[1] ?? 'noeviction';
    if (policy === 'noeviction') return [passed(`${name} answers.`)];
    return [
      noted(`${name} answers, but may drop queued jobs: its maxmemory-policy is ${policy}.`, 'Set it to noeviction.'),
    ];
  } catch (error) {
    const remedy = 'Start Redis, or correct the address and password in REDIS_URL. One process needs no Redis.';
    return [failed(`${name} does not answer: ${messageOf(cause ?? error) || 'connection refused'}`, remedy)];
  } finally {
    redis?.disconnect();
  }
}
