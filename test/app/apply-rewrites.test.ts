import { describe, expect, it } from 'vitest';
import { checkRunEvent } from '../stand-in/events.js';
import type { Files } from '../stand-in/git.js';
import { Refusal } from '../stand-in/http.js';
import type { PullRequest } from '../stand-in/pull-request.js';
import type { CheckRun } from '../stand-in/repository.js';
import { BUG, classWith, MODELS, REWRITE, rewritable } from '../stand-in/samples.js';
import { countOf, SERVER_ERROR, useApp } from './support.js';

const app = useApp();

async function reviewed(changes: Files, contents = 'write') {
  const { github } = app.harness;
  const pull = github.createRepository(MODELS, github.install({ contents })).openPull(changes);
  return { pull, check: await app.harness.review(pull) };
}

function click({ repository }: PullRequest, check: CheckRun, login = 'maintainer') {
  const fields = { requested_action: { identifier: 'apply-rewrites' }, sender: { login } };
  return app.harness.send('check_run', checkRunEvent(repository, check, 'requested_action', fields));
}

describe('the Apply rewrites button', () => {
  it('makes one commit with the rewrites and no repair, and the new head is reviewed', async () => {
    const { pull, check } = await reviewed({ ...REWRITE, ...BUG });
    const { git } = pull.repository;
    const expected = pull.preview(pull.suggestions.filter((comment) => comment.path === 'Cart.cs'));
    expect(check.actions).toMatchObject([{ label: 'Apply rewrites' }]);
    await click(pull, check);
    await click(pull, check);

    expect(pull.heads).toHaveLength(2);
    expect(git.text(['rev-parse', `${pull.head}^`])).toBe(check.head_sha);
    expect(git.diff(check.head_sha, pull.head).map((file) => file.filename)).toEqual(['Cart.cs']);
    expect(pull.read('Cart.cs')).toEqual(expected['Cart.cs']);
    expect(check.output.summary).toMatch(new RegExp(`^\\*\\*Applied\\*\\* 1 rewrite in ${pull.head}[^]*Till\\.cs`));
    expect(pull.check).toMatchObject({ output: { title: '1 bug' }, actions: [] });
  });

  it.each([
    ['UTF-16 and CRLF', (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['a byte-order mark and CRLF', (text: string) => Buffer.from(`\uFEFF// é\r\n${text.replaceAll('\n', '\r\n')}`)],
    ['a code page and mixed endings', (text: string) => Buffer.from(`// é\r\n${text}`, 'latin1')],
  ])('keeps %s, and the mode', async (_, save) => {
    const plain = await reviewed(REWRITE);
    const { pull, check } = await reviewed({ 'Cart.cs': { mode: '100755', content: save(REWRITE['Cart.cs']) } });
    await click(pull, check);
    expect(pull.read('Cart.cs')).toEqual(save(plain.pull.preview()['Cart.cs'].toString()));
    expect(pull.repository.git.tree(pull.head)).toContainEqual(
      expect.objectContaining({ path: 'Cart.cs', mode: '100755' }),
    );
  });

  it.each<[BufferEncoding, number, number]>([
    ['utf8', 90, 0],
    ['utf16le', 12, 12],
  ])('finishes within the write limit, on files in %s', async (encoding, count, blobs) => {
    const { github } = app.harness;
    const names = Array.from({ length: count }, (_, index) => `Cart${index}`);
    const files = names.map((name) => [
      `${name}.cs`,
      Buffer.from(`\uFEFF${classWith(name, rewritable('Make'))}`, encoding),
    ]);
    const { pull, check } = await reviewed(Object.fromEntries(files));
    pull.repository.installation!.limits.writes = { count: 10, withinMs: 2000 };
    github.intercept('updateRef', (proceed) => ((pull.repository.installation!.limits.writes = undefined), proceed()));
    await click(pull, check);
    expect(pull.repository.git.diff(check.head_sha, pull.head)).toHaveLength(count);
    expect(pull.check).toMatchObject({ conclusion: 'success' });
    expect(
      github.requests.filter(({ operation, status }) => operation === 'createBlob' && status === 201),
    ).toHaveLength(blobs);
    if (blobs === 0) expect(countOf(github, 'createTree')).toBe(1);
  });

  it('commits once when GitHub moves the branch and answers 502', async () => {
    const { pull, check } = await reviewed(REWRITE);
    app.harness.github.intercept('updateRef', (proceed) => (proceed(), SERVER_ERROR));
    await click(pull, check);
    expect(pull.heads).toHaveLength(2);
    expect(check.output.summary).toContain('**Applied**');
  });

  const push = (pull: PullRequest) => pull.push({ 'README.md': 'Hello\n' });
  const protection = new Refusal(422, 'Protected branch update failed').response;
  it.each<[string, (pull: PullRequest) => unknown]>([
    ['`maintainer` may not push', (pull) => pull.repository.collaborators.clear()],
    ['has moved', push],
    ['has moved', (pull) => app.harness.github.intercept('createCommit', (proceed) => (push(pull), proceed()))],
    ['not a fast forward', (pull) => app.harness.github.intercept('updateRef', (proceed) => (push(pull), proceed()))],
    ['in a fork', (pull) => (pull.isFork = true)],
    ['is closed', (pull) => (pull.state = 'closed')],
    ['Protected branch', () => app.harness.github.intercept('updateRef', () => protection)],
  ])('commits nothing and says why: %s (%#)', async (reason, obstruct) => {
    const { pull, check } = await reviewed(REWRITE);
    obstruct(pull);
    await click(pull, check);
    expect(pull.read('Cart.cs').toString()).toBe(REWRITE['Cart.cs']);
    expect(check.output.summary?.split('\n')[0]).toContain(reason);
  });

  it('is not offered, and does nothing, without the permission', async () => {
    const { pull, check } = await reviewed(REWRITE, 'read');
    await click(pull, check);
    expect(check.actions).toEqual([]);
    expect(check.output.summary).toContain('no permission');
  });
});
