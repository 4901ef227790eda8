import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { expectOneReview, FORBIDDEN, SERVER_ERROR, settings } from '../app/support.js';
import { pullRequestEvent } from '../stand-in/events.js';
import type { Files } from '../stand-in/git.js';
import { GitHub } from '../stand-in/github.js';
import { BIN, Child, runNode } from '../stand-in/processes.js';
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

  it('prints no line that a runner would take as a command', async () => {
    const text = '@"\n::error::one\n \t::stop-commands::two\n\u200b::three ##[error]four"';
    const pull = open({ '::warning::Cart.cs': REWRITE['Cart.cs'].replace('"Make"', text) }, settings('preset: all'));
    const { output } = await review(pull, ['--dry-run']);
    expect(output).toMatch(/Cart\.cs[^]*one[^]*two[^]*three.*four/);
    expect(output).not.toMatch(/^[\s\u200b]*::|##\[/m);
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
  const script = join(folder, 'step.sh');
  writeFileSync(script, runs.steps.at(-1).run);
  const summaryPath = join(folder, 'summary.md');

  async function runAction(event: object, level = 'write') {
    const step = startStep(event, level);
    return { code: await step.exited, output: step.output };
  }

  /** As a runner does it. */
  function startStep(event: object, level = 'write') {
    const user = { login: 'github-actions[bot]', type: 'Bot' } as const;
    writeFileSync(join(folder, 'event.json'), JSON.stringify(event));
    writeFileSync(summaryPath, '');
    return new Child(
      'bash',
      ['--noprofile', '--norc', '-e', '-o', 'pipefail', script],
      {
        GITHUB_TOKEN: github.createToken({ user, permissions: permissions(level) }),
        GITHUB_API_URL: github.url,
        GITHUB_EVENT_PATH: join(folder, 'event.json'),
        GITHUB_STEP_SUMMARY: summaryPath,
      },
      process.cwd(),
    );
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

  it.each([
    ['write', [{ conclusion: 'success' }]],
    ['read', []],
  ])('lets a merge queue move on, with a token that may %s', async (level, checks) => {
    const { repository, head } = open(BUG);
    const event = { action: 'checks_requested', repository, merge_group: { head_sha: head } };
    expect(await runAction(event, level)).toMatchObject({ code: 0 });
    expect(repository.checkRuns).toMatchObject(checks.map((check) => ({ ...check, head_sha: head })));
  });

  it('reviews a new base, and after a new title only repeats its verdict', async () => {
    const pull = open(BUG, settings('fail-on: error'));
    const retitled = () => runAction(pullRequestEvent(pull, 'edited', { changes: { title: { from: 'Old' } } }));
    expect(await retitled()).toEqual({ code: 1, output: '1 bug.\n' });
    expect(await retitled()).toEqual({ code: 1, output: expect.stringContaining('Reviewed already') });
    pull.repository.branches.set((pull.baseRef = 'next'), pull.head);
    const changes = { base: { ref: { from: 'main' } } };
    expect(await runAction(pullRequestEvent(pull, 'edited', { changes }))).toEqual({
      code: 0,
      output: 'No findings.\n',
    });
    expect(pull.repository.checkRuns.map((run) => run.external_id)).toEqual(['1:main', '1:next']);
  });

  it.each<NodeJS.Signals>(['SIGINT', 'SIGTERM'])('completes its check when it is cancelled by %s', async (signal) => {
    const pull = open(BUG);
    const step = startStep(pullRequestEvent(pull, 'opened'));
    github.intercept('listFiles', async (proceed) => {
      await step.stop(signal);
      return proceed();
    });
    expect(await step.exited).toBe(2);
    expect([pull.check?.conclusion, pull.reviews]).toEqual(['cancelled', []]);
  });

  it("leaves an App's check alone", async () => {
    const pull = open(BUG);
    const token = github.createToken({
      user: { login: 'initlint[bot]', type: 'Bot' },
      permissions: permissions('write'),
    });
    await fetch(`${github.url}/repos/acme/${pull.repository.name}/check-runs`, {
      method: 'POST',
      headers: { authorization: `token ${token}` },
      body: JSON.stringify({ name: 'initlint', head_sha: pull.head, external_id: '1:main', status: 'in_progress' }),
    });
    expect(await runAction(pullRequestEvent(pull, 'opened'))).toEqual({ code: 0, output: '1 bug.\n' });
    expect(pull.repository.checkRuns.map(({ app, status }) => [app.slug, status])).toEqual([
      ['initlint', 'in_progress'],
      ['github-actions', 'completed'],
    ]);
  });

  it('fails when the settings cannot be read', async () => {
    github.intercept('getContent', () => FORBIDDEN);
    const result = await runAction(pullRequestEvent(open(BUG), 'opened'));
    expect(result).toEqual({ code: 2, output: expect.stringContaining('refused to give .github/initlint.yml') });
  });

  it('passes on an event without a pull request', async () => {
    expect(await runAction({ ref: 'refs/heads/main' })).toEqual({
      code: 0,
      output: expect.stringContaining('nothing to review'),
    });
  });
});
