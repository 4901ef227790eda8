/** GitHub's rate limits, for one installation. */
import type { ApiResponse } from './http.js';

const CONTENT_CREATION =
  'You have exceeded a secondary rate limit and have been temporarily blocked from content creation.';

export class Limits {
  /** REST requests. A test ends before the hour does. */
  hourly = 5000;
  used = 0;
  resetsAt = Date.now() + 3_600_000;
  /** GitHub takes 80 a minute. Tests work faster than that, so only those that ask get the limit. */
  writes?: { count: number; withinMs: number };
  private writtenAt: number[] = [];

  get headers(): Record<string, string> {
    return {
      'x-ratelimit-resource': 'core',
      'x-ratelimit-limit': String(this.hourly),
      'x-ratelimit-remaining': String(this.hourly - this.used),
      'x-ratelimit-reset': String(Math.ceil(this.resetsAt / 1000)),
    };
  }

  /** Counts a REST request, or returns the answer that refuses it. */
  charge(method: string): ApiResponse | undefined {
    const now = Date.now();
    if (now >= this.resetsAt) Object.assign(this, { used: 0, resetsAt: now + 3_600_000 });
    if (this.used >= this.hourly) return { status: 403, body: { message: 'API rate limit exceeded for installation' } };
    this.used++;
    if (method === 'GET' || !this.writes) return undefined;
    const { count, withinMs } = this.writes;
    this.writtenAt = this.writtenAt.filter((at) => at > now - withinMs);
    if (this.writtenAt.length < count) return void this.writtenAt.push(now);
    const headers = { 'retry-after': String(Math.ceil(withinMs / 1000)) };
    return { status: 403, body: { message: CONTENT_CREATION }, headers };
  }
}
