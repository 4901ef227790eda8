/** The work cannot go on now, and may succeed if it starts again. */
export class TryLater extends Error {}

/** GitHub has told us to wait. */
export class RateLimited extends TryLater {
  constructor(readonly until: number) {
    super(`GitHub's rate limit is reached until ${new Date(until).toISOString()}.`);
  }
}

/** Told of a failure that costs the review nothing essential. */
export type Warn = (what: string, error: unknown) => void;

interface FailedRequest extends Error {
  readonly status: number;
  readonly response?: { readonly headers: Readonly<Record<string, string | number | undefined>> };
}

const DEFAULT_WAIT_MS = 60_000;
const LEAST_WAIT_MS = 1000;

function isFailedRequest(error: unknown): error is FailedRequest {
  return error instanceof Error && 'status' in error && typeof error.status === 'number';
}

/** Octokit reports a network fault or a time-out as 500. */
export function statusOf(error: unknown): number | undefined {
  return isFailedRequest(error) ? error.status : undefined;
}

export function isServerFault(error: unknown): boolean {
  return (statusOf(error) ?? 0) >= 500;
}

export function isTransient(error: unknown): boolean {
  return error instanceof TryLater || isServerFault(error);
}

/** GitHub understood the request and will not do it. */
export function isRefusal(error: unknown): boolean {
  const status = statusOf(error) ?? 0;
  return status > 401 && status < 500;
}

/** For `catch`: makes a refusal undefined, and throws anything else on. */
export function ignoreRefusal(error: unknown): undefined {
  if (!isRefusal(error)) throw error;
  return undefined;
}

/** GitHub says "too fast" with a 403, a 429 or even a 422, and says in one of two headers for how long. */
export function rateLimitOf(error: unknown): RateLimited | undefined {
  if (!isFailedRequest(error) || ![403, 422, 429].includes(error.status)) return undefined;
  const headers = error.response?.headers ?? {};
  const after = (ms: number): RateLimited =>
    new RateLimited(Date.now() + (Number.isFinite(ms) ? Math.max(ms, LEAST_WAIT_MS) : DEFAULT_WAIT_MS));
  if (headers['retry-after'] !== undefined) return after(Number(headers['retry-after']) * 1000);
  if (error.status !== 422 && String(headers['x-ratelimit-remaining']) === '0') {
    return after(Number(headers['x-ratelimit-reset']) * 1000 - Date.now() + LEAST_WAIT_MS);
  }
  const isLimit = error.status === 429 || /rate limit|\babuse\b|submitted too quickly/i.test(error.message);
  return isLimit ? after(DEFAULT_WAIT_MS) : undefined;
}
