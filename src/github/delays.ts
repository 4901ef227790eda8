/** How long initlint waits for GitHub of its own accord. Tests pass shorter times. */
export interface Delays {
  /** Before a job's second attempt. It doubles for each later one. */
  readonly firstRetryMs: number;
  /** Between the tries of one read. */
  readonly readRetriesMs: readonly number[];
  /** Between looks for a review that got no answer: GitHub goes on storing one after it has given up on answering. */
  readonly settlingMs: readonly number[];
  /** Between two tries at posting a review. */
  readonly writeIntervalMs: number;
  /** The least wait after a rate limit, whatever GitHub says. */
  readonly rateLimitMs: number;
  /** For this long, some of GitHub's servers may not have heard of a new token. */
  readonly newTokenMs: number;
}

export const DELAYS: Delays = {
  firstRetryMs: 500,
  readRetriesMs: [100, 500],
  settlingMs: [500, 1000, 2000],
  writeIntervalMs: 1000,
  rateLimitMs: 1000,
  newTokenMs: 5000,
};
