import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { Files } from '../stand-in/git.js';
import { startHarness, type Harness } from '../stand-in/harness.js';
import type { PullRequest } from '../stand-in/pull-request.js';
import { MODELS } from '../stand-in/samples.js';

/** One App and one stand-in for a file of tests. `harness` is set once they run. */
export function useApp() {
  const context = {
    harness: undefined as unknown as Harness,
    open: (changes: Files, base: Files = {}) => context.harness.open(changes, { ...MODELS, ...base }),
  };
  beforeAll(async () => void (context.harness = await startHarness()));
  afterEach(() => {
    context.harness.github.clearInterceptors();
    context.harness.github.requests.length = 0;
  });
  afterAll(() => context.harness.stop());
  return context;
}

export function expectOneReview(pull: PullRequest, comments = 1) {
  expect(pull.reviews.map((review) => review.state)).toEqual(['COMMENTED']);
  expect(pull.comments).toHaveLength(comments);
  expect(pull.check).toMatchObject({ status: 'completed', conclusion: 'neutral' });
  expect(pull.repository.checkRuns.filter((run) => run.status !== 'completed')).toEqual([]);
}

export function settings(yaml: string): Files {
  return { '.github/initlint.yml': yaml };
}

export const SERVER_ERROR = { status: 502, body: { message: 'Server Error' } };
