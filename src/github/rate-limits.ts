/** GitHub's ways of saying "too fast", and what it has said so far to one identity. */
import { messageOf } from '../util/errors.js';
import { headersOf, RateLimited, statusOf, type ResponseHeaders } from './errors.js';

/** Each is limited apart from the others. Archives come from a host of their own. */
export type Resource = 'rest' | 'graphql' | 'archive';

const DEFAULT_WAIT_MS = 60_000;
/** GitHub's clock and ours may differ. */
const RESET_MARGIN_MS = 1000;

export class RateLimits {
  /** The hourly budget of REST requests. Undefined until GitHub has told; an Enterprise Server may have none. */
  budget: { readonly limit: number; readonly remaining: number; readonly resetsAt: number } | undefined;
  private readonly reached = new Map<Resource, RateLimited>();

  note(headers: ResponseHeaders): void {
    const [limit = NaN, remaining = NaN, reset = NaN] = ['limit', 'remaining', 'reset'].map((name) =>
      Number(headers[`x-ratelimit-${name}`]),
    );
    if (Number.isFinite(limit + remaining + reset)) this.budget = { limit, remaining, resetsAt: reset * 1000 };
  }

  pause(resource: Resource, told: RateLimited, leastMs: number): RateLimited {
    const limit = new RateLimited(Math.max(told.until, Date.now() + leastMs));
    this.reached.set(resource, limit);
    return limit;
  }

  isPaused(resource: Resource): boolean {
    return (this.reached.get(resource)?.until ?? 0) > Date.now();
  }

  throwIfPaused(resource: Resource): void {
    const limit = this.reached.get(resource);
    if (limit && this.isPaused(resource)) throw limit;
  }
}

/** A limit can come as a 403, a 429 or even a 422. */
export function rateLimitOf(error: unknown): RateLimited | undefined {
  const status = statusOf(error) ?? 0;
  if (![403, 422, 429].includes(status)) return undefined;
  const headers = headersOf(error);
  const isLimit =
    status === 429 ||
    headers['retry-after'] !== undefined ||
    (status === 403 && isSpent(headers)) ||
    /rate limit|\babuse\b|submitted too quickly/i.test(messageOf(error));
  return isLimit ? waitAsTold(headers) : undefined;
}

/** GraphQL answers 200, with an error in the body whose type has had two spellings. */
export function graphqlLimitOf({
  data,
  headers,
}: {
  data: unknown;
  headers: ResponseHeaders;
}): RateLimited | undefined {
  const errors = (data as { errors?: { type?: string; message?: string }[] } | undefined)?.errors ?? [];
  const isLimit = errors.some(({ type, message }) => /rate.limit/i.test(`${type} ${message}`));
  return isLimit ? waitAsTold(headers) : undefined;
}

function isSpent(headers: ResponseHeaders): boolean {
  return String(headers['x-ratelimit-remaining']) === '0';
}

function waitAsTold(headers: ResponseHeaders): RateLimited {
  const untilReset = isSpent(headers)
    ? Number(headers['x-ratelimit-reset']) * 1000 - Date.now() + RESET_MARGIN_MS
    : NaN;
  const ms = headers['retry-after'] === undefined ? untilReset : Number(headers['retry-after']) * 1000;
  return new RateLimited(Date.now() + (Number.isFinite(ms) ? ms : DEFAULT_WAIT_MS));
}
