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

export type ResponseHeaders = Readonly<Record<string, string | number | undefined>>;

interface FailedRequest extends Error {
  readonly status: number;
  readonly response?: { readonly headers: ResponseHeaders };
}

function isFailedRequest(error: unknown): error is FailedRequest {
  return error instanceof Error && 'status' in error && typeof error.status === 'number';
}

/** Octokit reports a network fault or a time-out as 500. */
export function statusOf(error: unknown): number | undefined {
  return isFailedRequest(error) ? error.status : undefined;
}

export function headersOf(error: unknown): ResponseHeaders {
  return (isFailedRequest(error) && error.response?.headers) || {};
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

/** An answer that was cut short counts as a server fault, and so is asked for again. */
export function brokenOff(): Error {
  return Object.assign(new Error("GitHub's answer broke off."), { status: 502 });
}
