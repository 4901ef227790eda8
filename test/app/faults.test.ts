import { describe, expect, it, onTestFinished } from 'vitest';
import { pullRequestEvent } from '../stand-in/events.js';
import type { Operation } from '../stand-in/github.js';
import { QUICK, startHarness, until } from '../stand-in/harness.js';
import { ok, Refusal } from '../stand-in/http.js';
import { BUG, buggy, classWith, clean, MODELS, REWRITE, rewritable } from '../stand-in/samples.js';
import { countOf, expectOneReview, SERVER_ERROR, useApp } from './support.js';

const app = useApp();
const BAD_ANCHOR = new Refusal(422, 'Unprocessable Entity', ['Line could not be resolved']).response;
const SECONDARY = 'You have exceeded a secondary rate limit and have been temporarily blocked from content creation.';

describe('a server error', () => {
  it.each<Operation>(['createReview', 'createCheck', 'updateCheck'])(
    'after %s took effect doubles nothing',
    async (operation) => {
      app.harness.github.intercept(operation, (proceed) => (proceed(), SERVER_ERROR));
      const pull = app.open(REWRITE);
      await app.harness.review(pull);
      expectOneReview(pull);
      expect(pull.repository.checkRuns).toHaveLength(1);
    },
  );

  it('after the review was stored doubles nothing, though the review is not listed at first', async () => {
    app.harness.github.intercept('createReview', (proceed) => {
      app.harness.github.intercept('listReviews', () => ok([]), 2);
      return (proceed(), SERVER_ERROR);
    });
    const pull = app.open(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('that leaves the review pending does not block the next', async () => {
    app.harness.github.intercept('createReview', (proceed, { body }) => {
      Object.assign(body, { event: undefined, comments: [] });
      return (proceed(), SERVER_ERROR);
    });
    const pull = app.open(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it.each<[Operation, number]>([
    ['createToken', 1],
    ['getPull', 3],
    ['getContent', 3],
    ['listFiles', 3],
    ['getBlob', 3],
    ['listComments', 3],
    ['createReview', 1],
    ['updateCheck', 1],
  ])('on %s, %i times, only delays the review', async (operation, times) => {
    app.harness.github.intercept(operation, () => SERVER_ERROR, times);
    const pull = app.open(BUG);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('that breaks off the list of comments is not taken for an empty list', async () => {
    const pull = app.open(REWRITE);
    await app.harness.review(pull);
    app.harness.github.intercept('listComments', () => ok(Buffer.alloc(0)));
    pull.push({ 'README.md': 'Hello\n' });
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it.each([1, Infinity])('that breaks off the tree, %d times, loses no bug', async (times) => {
    const halved = (body: unknown) => Buffer.from(JSON.stringify(body).slice(0, 200));
    app.harness.github.intercept('getTree', (proceed) => ok(halved(proceed().body)), times);
    const pull = app.open(BUG);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('on every listing of checks does not keep the review back', async () => {
    app.harness.github.intercept('listChecks', () => SERVER_ERROR, Infinity);
    const pull = app.open(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('on creating the check does not keep the review back', async () => {
    const pull = app.open(REWRITE);
    app.harness.github.intercept(
      'createCheck',
      (proceed) => (pull.reviews.length > 0 ? proceed() : SERVER_ERROR),
      Infinity,
    );
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it("on asking the App's own name doubles nothing", async () => {
    const harness = await startHarness();
    onTestFinished(() => harness.stop());
    harness.github.intercept('getApp', () => SERVER_ERROR, Infinity);
    const pull = harness.open(REWRITE, MODELS);
    await harness.review(pull);
    pull.push({ 'README.md': 'Hello\n' });
    await harness.review(pull);
    expectOneReview(pull);
  });

  it('on one file, every time, does not cost the others their review', async () => {
    const pull = app.open({ ...REWRITE, 'Lost.cs': classWith('Lost', clean('One')) });
    const lost = pull.files().find((file) => file.filename === 'Lost.cs')!.sha;
    app.harness.github.intercept(
      'getBlob',
      (proceed, { params }) => (params.sha === lost ? SERVER_ERROR : proceed()),
      Infinity,
    );
    const check = await app.harness.review(pull);
    expect(check.output.summary).toContain('`Lost.cs`: GitHub did not serve it');
    expectOneReview(pull);
  });
});

describe('a rate limit', () => {
  const resetIn = (seconds: number) => ({
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': `${Math.ceil(Date.now() / 1000) + seconds}`,
  });

  it.each<[string, Operation, number, string, () => Record<string, string>]>([
    ['primary', 'listFiles', 403, 'API rate limit exceeded', () => resetIn(2)],
    ['secondary, as 403', 'createReview', 403, SECONDARY, () => ({ 'retry-after': '2' })],
    ['secondary, as 429', 'createReview', 429, SECONDARY, () => ({ 'retry-after': '2' })],
  ])('(%s) is waited out as told', async (_, operation, status, message, headers) => {
    const { github } = app.harness;
    github.intercept(operation, () => ({ status, body: { message }, headers: headers() }));
    const pull = app.open(REWRITE);
    await app.harness.review(pull);

    expectOneReview(pull);
    const limited = github.requests.findIndex((request) => request.status === status);
    expect(github.requests[limited + 1].at - github.requests[limited].at).toBeGreaterThan(1900);
  });
});

describe("GraphQL's rate limit", () => {
  it.each(['RATE_LIMITED', 'RATE_LIMIT'])(
    '(%s) holds up no review, and fixed comments are hidden after it',
    async (type) => {
      const { github } = app.harness;
      const pull = app.open({ ...REWRITE, ...BUG });
      await app.harness.review(pull);
      const limit = { ...ok({ errors: [{ type, message: 'Slow down' }] }), headers: { 'retry-after': '3600' } };
      github.intercept('graphql', () => limit, Infinity);
      pull.push({ 'Cart.cs': null, 'Till.cs': null, 'Desk.cs': classWith('Desk', rewritable('Other', 7)) });
      await app.harness.deliver('pull_request', pullRequestEvent(pull, 'synchronize'));
      await until('the tidying waits', async () => (await app.harness.metrics()).includes('{state="delayed"} 1'));
      expect([pull.check?.conclusion, pull.comments.length, countOf(github, 'graphql')]).toEqual(['neutral', 3, 1]);

      // A new token ends the stand-in's limit, and a short one takes its place.
      github.clearInterceptors();
      github.intercept('graphql', () => ({ ...limit, headers: { 'retry-after': '1' } }));
      await app.harness.deliver('installation', { action: 'unsuspend', installation: pull.repository.installation });
      await app.harness.review(pull, 'reopened');
      expect(pull.comments.map(({ isMinimized }) => isMinimized)).toEqual([true, true, false]);
    },
  );
});

describe('a new token', () => {
  it.each([401, 403])('that is refused with %i at first costs no review, and no second token', async (status) => {
    const harness = await startHarness({}, { ...QUICK, newTokenMs: 2000 });
    onTestFinished(() => harness.stop());
    harness.github.newTokens = { refusedForMs: 500, status };
    const pull = harness.open(REWRITE, MODELS);
    await harness.review(pull);
    expectOneReview(pull);
    expect(countOf(harness.github, 'createToken')).toBe(1);
  });
});

describe('a rate limit that keeps coming back', () => {
  it('uses up no attempt', async () => {
    app.harness.github.intercept('getPull', () => ({ status: 429, body: {}, headers: { 'retry-after': '0' } }), 9);
    const pull = app.open(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });
});

describe('a refused review', () => {
  it('is sent again, since the diff may lag a push', async () => {
    app.harness.github.intercept('createReview', () => BAD_ANCHOR);
    const pull = app.open({ ...REWRITE, ...BUG });
    await app.harness.review(pull);
    expectOneReview(pull, 2);
  });

  it('loses only the comment with the bad anchor, whose finding goes in the body, once', async () => {
    const isBad = (comment: any) => comment.path === 'Till.cs' && comment.line === 12;
    app.harness.github.intercept(
      'createReview',
      (proceed, { body }) => (body.comments.some(isBad) ? BAD_ANCHOR : proceed()),
      Infinity,
    );
    const pull = app.open({ ...REWRITE, 'Till.cs': classWith('Till', buggy('A', 1), buggy('B', 2)) });
    await app.harness.review(pull);
    expect(pull.reviews[0].body).toContain('Till.cs:12');
    pull.push({ 'README.md': 'Hello\n' });
    await app.harness.review(pull);
    expectOneReview(pull, 2);
  });

  it('is not doubled when the refusal left its body behind', async () => {
    app.harness.github.intercept('createReview', (proceed, { body }) => ((body.comments = []), proceed(), BAD_ANCHOR));
    const pull = app.open(BUG);
    await app.harness.review(pull);
    expectOneReview(pull, 0);
    expect(pull.reviews[0].body).toContain('Till.cs:7');
  });

  it('on a locked conversation leaves the findings on the check', async () => {
    const pull = Object.assign(app.open(BUG), { locked: true });
    const check = await app.harness.review(pull);
    expect(check.output.summary).toContain('GitHub refused the review');
    expect(check.annotations).toMatchObject([{ path: 'Till.cs', annotation_level: 'failure' }]);
  });
});

describe('a pull request that changes', () => {
  it.each<Operation>(['listFiles', 'getBlob'])(
    'by a push during %s is reviewed at its new head only',
    async (operation) => {
      const pull = app.open(REWRITE);
      app.harness.github.intercept(operation, (proceed) => {
        pull.push({ 'Cart.cs': classWith('Cart', clean('One'), rewritable('Make')) });
        return proceed();
      });
      await app.harness.review(pull);
      expectOneReview(pull);
      expect(pull.comments).toMatchObject([{ original_commit_id: pull.head, line: 14 }]);
      expect(pull.repository.checkRuns[0].conclusion).toBe('skipped');
    },
  );

  it('by closing in mid-review gets no review', async () => {
    const pull = app.open(REWRITE);
    app.harness.github.intercept('getBlob', (proceed) => ((pull.state = 'closed'), proceed()));
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'skipped' });
    expect(pull.reviews).toEqual([]);
  });

  it.each<Operation>(['getPull', 'listFiles'])(
    'is waited for while %s still shows the last commit',
    async (operation) => {
      const pull = app.open({ 'Cart.cs': classWith('Cart', clean('One')) });
      let stale;
      app.harness.github.intercept(operation, (proceed) => (stale = proceed()));
      await app.harness.review(pull);
      pull.push(REWRITE);
      app.harness.github.intercept(operation, () => stale!, 2);
      await app.harness.review(pull);
      expectOneReview(pull);
    },
  );

  it('is reviewed at its newest head when deliveries come out of order', async () => {
    const pull = app.open({ 'README.md': 'Hello\n' });
    const late = pullRequestEvent(pull, 'opened');
    pull.push(REWRITE);
    await app.harness.review(pull);
    await app.harness.send('pull_request', late);
    expectOneReview(pull);
    expect(pull.repository.checkRuns).toHaveLength(1);
  });
});

describe('a diff that GitHub withholds', () => {
  it('is worked out from the merge base, and its bugs go in the body of the review', async () => {
    const pull = app.open(
      { 'Till.cs': classWith('Till', buggy('Old', 1), clean('One'), buggy('New', 2)) },
      { 'Till.cs': classWith('Till', buggy('Old', 1), clean('One')) },
    );
    pull.repository.commit({ 'Till.cs': classWith('Till') });
    pull.repository.withholdsPatch = () => true;
    const check = await app.harness.review(pull);
    expectOneReview(pull, 0);
    expect(pull.reviews[0].body).toContain('Till.cs:17');
    expect(check.annotations).toMatchObject([{ start_line: 17 }]);
  });

  it('is worked out for a UTF-16 file that is renamed and edited, and a mere rename is not read', async () => {
    const utf16 = (...members: string[]) => Buffer.from(`\uFEFF${classWith('Till', ...members)}`, 'utf16le');
    const old = [...'ABCDEFGH'].map(clean);
    const desk = classWith('Desk', buggy('Old'));
    const pull = app.open(
      { 'Till.cs': null, 'Shop/Till.cs': utf16(...old, buggy('New')), 'Desk.cs': null, 'Shop/Desk.cs': desk },
      { 'Till.cs': utf16(...old), 'Desk.cs': desk },
    );
    expect(pull.files()).toMatchObject([{ status: 'renamed' }, { status: 'renamed' }]);
    const check = await app.harness.review(pull);
    expect(check.annotations).toMatchObject([{ path: 'Shop/Till.cs', start_line: 47 }]);
    expect(check.output.summary).toContain('Reviewed 1 changed C# file');
  });

  it('past 3,000 files is named, and the listed files are reviewed', async () => {
    const notes = Object.fromEntries(Array.from({ length: 3004 }, (_, index) => [`Notes/${index}.txt`, 'x']));
    const pull = app.open({ ...REWRITE, ...notes });
    const check = await app.harness.review(pull);
    expectOneReview(pull);
    expect(check.output.summary).toContain('5 files went unreviewed');
  });

  it('altogether ends in a check that says so', async () => {
    const refusal = new Refusal(422, 'The diff could not be processed because too many files changed');
    app.harness.github.intercept('listFiles', () => refusal.response);
    const check = await app.harness.review(app.open(REWRITE));
    expect(check).toMatchObject({ conclusion: 'neutral', output: { title: 'Not reviewed' } });
    expect(check.output.summary).toContain('too many files changed');
  });
});

describe('one installation', () => {
  it('gets a new token when its own is no longer good', async () => {
    const pull = app.open({ 'README.md': 'Hello\n' });
    await app.harness.review(pull);
    app.harness.github.tokens.clear();
    pull.push(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it.each(['limited', 'slow'])('that is %s does not hold up another', async (trouble) => {
    const { github } = app.harness;
    const { repository } = app.open(REWRITE);
    while (repository.pulls.length < 20) repository.openPull(REWRITE);
    const other = app.open(REWRITE);
    const limit = { status: 429, body: { message: SECONDARY }, headers: { 'retry-after': '3600' } };
    github.intercept(
      'getPull',
      async (proceed, request) => {
        if (request.repository !== repository) return proceed();
        if (trouble === 'limited') return limit;
        await until('the other is reviewed', () => other.check?.conclusion);
        return proceed();
      },
      Infinity,
    );

    for (const pull of [...repository.pulls, other])
      await app.harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await until('the other is reviewed', () => other.check?.conclusion);
    expectOneReview(other);
    expect(github.requests.filter(({ status }) => status === 429).length).toBeLessThanOrEqual(4);

    // A new token ends the stand-in's limit, and a new event the wait.
    github.clearInterceptors();
    await app.harness.deliver('installation', {
      action: 'new_permissions_accepted',
      installation: repository.installation,
    });
    for (const pull of repository.pulls) await app.harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await app.harness.idle();
    for (const pull of repository.pulls) expectOneReview(pull);
  });
});
