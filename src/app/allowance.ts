/** What work that no webhook asked for may cost an installation, so that most of its budget is left for pushes. */
import type { Access } from '../github/client.js';
import { RateLimited } from '../github/errors.js';
import type { Counters } from './queue.js';

/** Of the hourly budget. Under a tenth, with room for the requests that are retried. */
const SEARCH_SHARE = 0.09;
/** With less than this share of the budget left, the work waits for the next hour. */
const RESERVE_SHARE = 0.25;
/** Each takes two or three of the 500 writes that GitHub allows in an hour. */
const BACKLOG_REVIEWS_PER_HOUR = 120;
/** Where GitHub names no budget. It is the most that an installation gets on github.com. */
const ASSUMED_BUDGET = 12_500;
/** Use is counted in slices of time. The current slice and the twelve before it cover any hour. */
const SLICE_MS = 5 * 60_000;
const SLICES = 13;

/** initlint's own choice to wait, where `RateLimited` is GitHub's. */
export class Deferred extends RateLimited {}

export class Allowance {
  constructor(private readonly counters: Counters) {}

  /** @throws Deferred */
  takeSearchRequest(access: Access): Promise<void> {
    return this.take(access, 'search', (access.limits.budget?.limit ?? ASSUMED_BUDGET) * SEARCH_SHARE);
  }

  /** @throws Deferred */
  takeBacklogReview(access: Access): Promise<void> {
    return this.take(access, 'backlog', BACKLOG_REVIEWS_PER_HOUR);
  }

  private async take({ scope, limits }: Access, what: string, perHour: number): Promise<void> {
    limits.throwIfPaused('rest');
    const { budget } = limits;
    if (budget && budget.remaining < budget.limit * RESERVE_SHARE && budget.resetsAt > Date.now()) {
      throw new Deferred(budget.resetsAt);
    }
    const now = Math.floor(Date.now() / SLICE_MS);
    const oldest = now - SLICES + 1;
    const nameOf = (slice: number): string => `${what}:${scope}:${slice}`;
    const used = await this.counters.read(Array.from({ length: SLICES }, (_, index) => nameOf(oldest + index)));
    if (used.reduce((sum, count) => sum + count) >= perHour) {
      const firstUsed = oldest + used.findIndex((count) => count > 0);
      throw new Deferred((firstUsed + SLICES) * SLICE_MS);
    }
    await this.counters.increment(nameOf(now), SLICES * SLICE_MS);
  }
}
