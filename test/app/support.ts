import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import type { Files } from '../stand-in/git.js';
import { GitHub } from '../stand-in/github.js';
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

export async function ownGitHub(): Promise<GitHub> {
  const github = await GitHub.start();
  onTestFinished(() => github.stop());
  return github;
}

export function emptyFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'initlint-empty-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function countOf({ requests }: GitHub, operation: string): number {
  return requests.filter((request) => request.operation === operation).length;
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

export const FORBIDDEN = { status: 403, body: { message: 'Resource not accessible by integration' } };
export const SERVER_ERROR = { status: 502, body: { message: 'Server Error' } };
