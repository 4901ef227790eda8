import type { Delays } from './delays.js';
import { isRefusal, isServerFault, RateLimited } from './errors.js';

/** Attempts count from 0. Their delays double from half a second, and add up to about a minute. */
const LAST_ATTEMPT = 7;
const FIRST_TO_MAKE_DO = 2;

/** How long to wait before the next attempt, or undefined to give up. */
export function retryDelay(error: unknown, attempt: number, { firstRetryMs }: Delays): number | undefined {
  if (isRefusal(error) || isLast(attempt)) return undefined;
  return Math.max(firstRetryMs * 2 ** attempt, error instanceof RateLimited ? error.until - Date.now() : 0);
}

export function isLast(attempt: number): boolean {
  return attempt >= LAST_ATTEMPT;
}

/** By this attempt, a review without some file is better than waiting for it. */
export function makesDo(attempt: number): boolean {
  return attempt >= FIRST_TO_MAKE_DO;
}

/** For `catch`: turns a failure to read one thing into its absence, where trying again is unlikely to help. */
export function doingWithout(attempt: number): (error: unknown) => undefined {
  return (error) => {
    if (isRefusal(error) || (makesDo(attempt) && isServerFault(error))) return undefined;
    throw error;
  };
}
