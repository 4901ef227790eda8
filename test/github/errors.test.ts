import { describe, expect, it } from 'vitest';
import { retryDelay } from '../../src/github/attempts.js';
import { DELAYS } from '../../src/github/delays.js';
import { rateLimitOf } from '../../src/github/rate-limits.js';

const failure = (status: number, message = '', headers = {}) =>
  Object.assign(new Error(message), { status, response: { headers } });

describe('rateLimitOf', () => {
  it.each([
    [403, 'You have exceeded a secondary rate limit', {}],
    [429, '', {}],
    [429, '', { 'retry-after': 'soon' }],
    [422, 'Validation Failed: {"resource":"PullRequestReview","code":"abuse"}', {}],
  ])('waits a minute after %i "%s", which gives no time', (status, message, headers) => {
    const before = Date.now();
    expect(rateLimitOf(failure(status, message, headers))?.until).toBeGreaterThanOrEqual(before + 60_000);
  });

  it.each([
    [403, 'Resource not accessible by integration', { 'x-ratelimit-remaining': '12' }],
    [422, 'Line could not be resolved', { 'x-ratelimit-remaining': '0' }],
  ])('does not take %i "%s" for one', (status, message, headers) => {
    expect(rateLimitOf(failure(status, message, headers))).toBeUndefined();
  });
});

describe('retryDelay', () => {
  it('doubles, and comes to an end', () => {
    const delays = Array.from({ length: 8 }, (_, attempt) => retryDelay(failure(502), attempt, DELAYS));
    expect(delays).toEqual([500, 1000, 2000, 4000, 8000, 16_000, 32_000, undefined]);
  });

  it('gives up at once on a refusal', () => {
    expect(retryDelay(failure(404), 0, DELAYS)).toBeUndefined();
  });
});
