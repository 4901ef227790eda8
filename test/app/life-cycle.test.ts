import { describe, expect, it } from 'vitest';
import { checkRunEvent, pullRequestEvent, repositoryEvent } from '../stand-in/events.js';
import { nextId } from '../stand-in/http.js';
import { BUG, buggy, classWith, clean, MODELS, REWRITE, rewritable } from '../stand-in/samples.js';
import { expectOneReview, SERVER_ERROR, settings, useApp } from './support.js';

const app = useApp();
const PERSON = { login: 'maintainer', type: 'User' } as const;
const FIXED = { 'Till.cs': classWith('Till', clean('Make')) };

async function reviewed(...files: Parameters<typeof app.open>) {
  const pull = app.open(...files);
  await app.harness.review(pull);
  return pull;
}

describe('nothing is posted twice', () => {
  it('for deliveries that repeat, at once or later', async () => {
    const pull = app.open(REWRITE);
    await Promise.all([1, 2, 3].map(() => app.harness.deliver('pull_request', pullRequestEvent(pull, 'opened'))));
    await app.harness.idle();
    await app.harness.review(pull);
    expectOneReview(pull);
    expect(pull.repository.checkRuns).toHaveLength(1);
  });

  it('after a push that moves the lines', async () => {
    const pull = await reviewed(REWRITE);
    const { body } = pull.comments[0];
    pull.push({ 'Cart.cs': classWith('Cart', clean('One'), rewritable('Make')) });
    await app.harness.review(pull);
    expectOneReview(pull);
    expect(pull.suggestions).toMatchObject([{ line: 14, body, isMinimized: false }]);
  });

  it('after a rebase', async () => {
    const pull = await reviewed(REWRITE);
    pull.repository.commit({ 'README.md': 'Hello\n' });
    pull.forcePush(REWRITE);
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it.each([
    ['a new file', {}],
    ['an edited file', { 'Cart.cs': classWith('Cart', clean('A'), clean('B'), clean('C')) }],
  ])('after %s is renamed', async (_, base) => {
    const cart = classWith('Cart', clean('A'), clean('B'), clean('C'), rewritable('Make'));
    const pull = await reviewed({ 'Cart.cs': cart }, base);
    pull.push({ 'Cart.cs': null, 'Shop/Basket.cs': cart });
    await app.harness.review(pull);
    expectOneReview(pull);
    expect(pull.comments[0].isMinimized).toBe(false);
  });

  it('after a person resolved the comment', async () => {
    const pull = await reviewed(REWRITE);
    pull.comments[0].isResolved = true;
    pull.push({ 'README.md': 'Hello\n' });
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('on a re-run of the check or of its suite, for a fork too', async () => {
    const pull = Object.assign(app.open(REWRITE), { isFork: true });
    const check = await app.harness.review(pull);
    await app.harness.send('check_run', checkRunEvent(pull.repository, check, 'rerequested'));
    const check_suite = { head_sha: pull.head, pull_requests: [] };
    await app.harness.send('check_suite', repositoryEvent(pull.repository, 'rerequested', { check_suite }));
    expectOneReview(pull);
    expect(pull.repository.checkRuns).toHaveLength(3);
  });

  it('when a re-run finds more bugs than the first review had room for', async () => {
    const pull = await reviewed(
      { 'Till.cs': classWith('Till', buggy('A', 1), buggy('B', 2)) },
      settings('max-comments: 1'),
    );
    await app.harness.review(pull, 'reopened');
    expectOneReview(pull);
  });

  it.each([PERSON, { login: 'other[bot]', type: 'Bot' } as const])(
    'but a marker from $login counts for nothing',
    async (user) => {
      const [original, pull] = [await reviewed(REWRITE), app.open(REWRITE)];
      pull.comments.push({ ...original.comments[0], id: nextId(), user, commit_id: pull.head });
      await app.harness.review(pull);
      expectOneReview(pull, 2);
    },
  );
});

describe('a later push', () => {
  it('gets a review of only what is new', async () => {
    const pull = await reviewed(REWRITE);
    pull.push(BUG);
    await app.harness.review(pull);
    expect(pull.reviews).toHaveLength(2);
    expect(pull.comments.map((comment) => comment.path)).toEqual(['Cart.cs', 'Till.cs']);
  });

  it('hides the comment of a fixed finding, once, and counts it', async () => {
    const pull = await reviewed({ ...BUG, ...REWRITE });
    pull.push(FIXED);
    await app.harness.review(pull);
    expect(pull.comments).toMatchObject([{ isMinimized: true, isResolved: false }, { isMinimized: false }]);
    await app.harness.review(pull, 'reopened');
    expect(app.harness.github.requests.filter(({ body }) => body.query?.includes('minimizeComment'))).toHaveLength(1);
    expect(await app.harness.metrics()).toContain(
      'initlint_findings_fixed_total{rule="nested-initializer-on-null"} 1\n',
    );
  });

  it('withdraws the suggestion of a finding that was fixed elsewhere', async () => {
    const pull = await reviewed(BUG);
    pull.push({ 'Order.cs': MODELS['Order.cs'].replace('Lines { get; set; }', '$& = new List<int>();') });
    await app.harness.review(pull);
    expect(pull.comments).toMatchObject([{ line: 7, isMinimized: true }]);
    expect(pull.suggestions).toEqual([]);
  });

  it.each([
    ['resolves the thread where it may', false, { isResolved: true, isMinimized: false }],
    ['leaves a thread with replies open', true, { isResolved: false, isMinimized: true }],
  ])('%s', async (_, hasReply, state) => {
    const { github } = app.harness;
    const pull = github.createRepository(MODELS, github.install({ contents: 'write' })).openPull(BUG);
    await app.harness.review(pull);
    const [comment] = pull.comments;
    if (hasReply)
      pull.comments.push({ ...comment, id: nextId(), in_reply_to_id: comment.id, user: PERSON, body: 'Why?' });
    pull.push(FIXED);
    await app.harness.review(pull);
    expect(comment).toMatchObject(state);
  });

  it('is reviewed though GraphQL is down', async () => {
    const pull = await reviewed(BUG);
    app.harness.github.intercept('graphql', () => SERVER_ERROR, Infinity);
    pull.push({ ...FIXED, ...REWRITE });
    await app.harness.review(pull);
    expect(pull.comments.map((comment) => comment.path)).toEqual(['Till.cs', 'Cart.cs']);
    expect(app.harness.github.requests.filter(({ operation }) => operation === 'graphql')).toHaveLength(2);
  });

  it('back to a commit that has a check retires what came between', async () => {
    const pull = await reviewed(REWRITE);
    const first = pull.head;
    pull.push(BUG);
    await app.harness.review(pull);
    pull.moveTo(first);
    await app.harness.review(pull);
    expect(pull.comments).toMatchObject([{ isMinimized: false }, { isMinimized: true }]);
  });
});

describe('other events', () => {
  it('reviews anew when the base changes, and not when the title does', async () => {
    const repository = app.harness.github.createRepository(MODELS);
    repository.commit(REWRITE, 'stack');
    const pull = repository.openPull({ 'README.md': 'Hello\n' }, { baseRef: 'stack' });
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
    await app.harness.send('pull_request', pullRequestEvent(pull, 'edited', { changes: { title: { from: 'x' } } }));
    expect(repository.checkRuns).toHaveLength(1);

    pull.baseRef = 'main';
    await app.harness.send(
      'pull_request',
      pullRequestEvent(pull, 'edited', { changes: { base: { ref: { from: 'stack' } } } }),
    );
    expectOneReview(pull);
  });

  it('leaves a closed pull request alone, and reviews it when it is reopened', async () => {
    const pull = app.open(REWRITE);
    const opened = pullRequestEvent(pull, 'opened');
    pull.state = 'closed';
    await app.harness.send('pull_request', opened);
    expect(pull.check).toBeUndefined();
    pull.state = 'open';
    await app.harness.review(pull, 'reopened');
    expectOneReview(pull);
  });

  it('passes a merge group, once', async () => {
    const { repository, head } = app.open(REWRITE);
    const event = repositoryEvent(repository, 'checks_requested', { merge_group: { head_sha: head } });
    await app.harness.send('merge_group', event);
    await app.harness.send('merge_group', event);
    expect(repository.checkRuns).toMatchObject([{ name: 'initlint', head_sha: head, conclusion: 'success' }]);
  });

  it('ignores an action that it does not know', async () => {
    await app.harness.send('pull_request', pullRequestEvent(app.open(REWRITE), 'stacked'));
    expect(app.harness.github.requests).toEqual([]);
  });
});
