import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { expectOneReview, SERVER_ERROR, settings } from '../app/support.js';
import { pullRequestEvent } from '../stand-in/events.js';
import type { Files } from '../stand-in/git.js';
import { GitHub } from '../stand-in/github.js';
import { BIN, runNode } from '../stand-in/processes.js';
import type { PullRequest } from '../stand-in/pull-request.js';
import { BUG, classWith, clean, MODELS, REWRITE } from '../stand-in/samples.js';

const github = await GitHub.start();
const folder = mkdtempSync(join(tmpdir(), 'initlint-action-'));
afterAll(async () => {
  await github.stop();
  rmSync(folder, { recursive: true });
});

const open = (changes: Files, base: Files = {}) => github.createRepository({ ...MODELS, ...base }).openPull(changes);
const permissions = (level: string) => ({ contents: 'read', pull_requests: level, checks: level });

describe('initlint review', () => {
  const tokenFor = (level: string) =>
    github.createToken({ user: { login: 'maintainer', type: 'User' }, permissions: permissions(level) });
  const env = { GITHUB_TOKEN: tokenFor('write'), GITHUB_API_URL: github.url };
  const nameOf = (pull: PullRequest) => `acme/${pull.repository.name}#${pull.number}`;
  const review = (pull: PullRequest, flags: string[] = [], variables = {}) =>
    runNode([BIN, 'review', nameOf(pull), ...flags], { ...env, ...variables });

  it.each(['', '/api/v3/'])("posts the review once, with no check, on a person's token (API at '%s')", async (path) => {
    const pull = open(BUG);
    const variables = { GITHUB_API_URL: github.url + path };
    github.intercept('createReview', (proceed) => (proceed(), SERVER_ERROR));
    expect(await review(pull, [], variables)).toEqual({
      code: 1,
      output: expect.stringContaining('Posted a review with 1 comment.'),
    });
    expect(await review(pull, [], variables)).toEqual({
      code: 1,
      output: expect.stringContaining('Posted nothing new.'),
    });
    expect([pull.reviews.length, pull.suggestions.length, pull.check]).toEqual([1, 1, undefined]);

    pull.accept();
    expect(await review(pull, [], variables)).toEqual({ code: 0, output: 'No findings. Posted nothing new.\n' });
  });

  it('prints the review and writes nothing with --dry-run, for a closed pull request too', async () => {
    const pull = Object.assign(open(REWRITE), { state: 'closed' });
    github.requests.length = 0;
    const { code, output } = await review(pull, ['--dry-run']);
    expect([code, output]).toEqual([
      1,
      expect.stringMatching(/^Cart\.cs:7-9\n[^]*```suggestion[^]*Would post a review/),
    ]);
    expect(github.requests.filter(({ operation }) => /^(create|update|delete)/.test(operation))).toEqual([]);
  });

  it("leaves a person's own pending review alone", async () => {
    const pull = open(BUG);
    const user = { login: 'maintainer', type: 'User' } as const;
    pull.reviews.push({ id: 1, user, body: 'Half a thought', state: 'PENDING', commit_id: pull.head });
    expect(await review(pull)).toEqual({ code: 2, output: expect.stringContaining('one pending review') });
    expect(pull.reviews).toMatchObject([{ body: 'Half a thought' }]);
  });

  it.each([
    [{ GITHUB_TOKEN: '' }, 'GITHUB_TOKEN is not set'],
    [{ GITHUB_TOKEN: 'wrong' }, 'does not accept GITHUB_TOKEN'],
    [{ GITHUB_TOKEN: tokenFor('read') }, 'GitHub refused the review'],
    [{ GITHUB_API_URL: 'not a URL' }, 'GITHUB_API_URL must be a URL'],
  ])('names what is wrong with its environment (%#)', async (variables, message) => {
    expect(await review(open(BUG), [], variables)).toEqual({ code: 2, output: expect.stringContaining(message) });
  });

  it.each([
    ['acme/shop', 'Write OWNER/REPO#N'],
    ['acme/..#1', 'Write OWNER/REPO#N'],
    ['acme/absent#1', 'acme/absent#1 does not exist'],
  ])('names what is wrong with %s', async (target, message) => {
    expect(await runNode([BIN, 'review', target], env)).toEqual({ code: 2, output: expect.stringContaining(message) });
  });
});

describe('the Action', () => {
  const { runs } = parse(readFileSync('action.yml', 'utf8'));
  const entryPoint = resolve(runs.steps.at(-1).run.replace('node ', ''));
  const summaryPath = join(folder, 'summary.md');

  function runAction(event: object, level = 'write') {
    const user = { login: 'github-actions[bot]', type: 'Bot' } as const;
    writeFileSync(join(folder, 'event.json'), JSON.stringify(event));
    writeFileSync(summaryPath, '');
    return runNode([entryPoint], {
      GITHUB_TOKEN: github.createToken({ user, permissions: permissions(level) }),
      GITHUB_API_URL: github.url,
      GITHUB_EVENT_PATH: join(folder, 'event.json'),
      GITHUB_STEP_SUMMARY: summaryPath,
    });
  }

  it('posts the review and the check once, and retires what is fixed', async () => {
    const pull = open(BUG);
    expect(await runAction(pullRequestEvent(pull, 'opened'))).toEqual({ code: 0, output: '1 bug.\n' });
    await runAction(pullRequestEvent(pull, 'opened'));
    expectOneReview(pull);
    expect(readFileSync(summaryPath, 'utf8')).toContain('Till.cs:7');

    pull.push({ 'Till.cs': classWith('Till', clean('Make')) });
    await runAction(pullRequestEvent(pull, 'synchronize'));
    expect(pull.comments).toMatchObject([{ isMinimized: true }]);
  });

  it("falls back to annotations on a fork's read-only token, and fails the step as fail-on says", async () => {
    const pull = Object.assign(open(BUG, settings('fail-on: error')), { isFork: true });
    const result = await runAction(pullRequestEvent(pull, 'opened'), 'read');
    expect(result).toEqual({ code: 1, output: expect.stringMatching(/^::error file=Till\.cs,line=7,/) });
    expect(pull.reviews).toEqual([]);
  });

  it('passes on an event without a pull request', async () => {
    expect(await runAction({ ref: 'refs/heads/main' })).toEqual({
      code: 0,
      output: expect.stringContaining('nothing to review'),
    });
  });
});
