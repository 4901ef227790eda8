import { afterAll, describe, expect, it } from 'vitest';
import { GitHub } from '../stand-in/github.js';

const github = await GitHub.start();
afterAll(() => github.stop());

const lines = Array.from({ length: 30 }, (_, index) => `line ${index + 1}\n`).join('');
const token = github.createToken({ user: { login: 'a[bot]', type: 'Bot' }, permissions: { pull_requests: 'write' } });
const range = (start_line: number, line: number) => ({ start_line, line, start_side: 'RIGHT' });

/** Lines 5 and 25 change, so the hunks show 2 to 8 and 22 to 28. */
async function post(...comments: object[]) {
  const changed = lines.replace('line 5', 'five').replace('line 25', 'twenty-five');
  const pull = github.createRepository({ 'A.cs': lines }).openPull({ 'A.cs': changed });
  const body = '```suggestion\nnew\n```';
  const response = await fetch(`${github.url}/repos/acme/${pull.repository.name}/pulls/1/reviews`, {
    method: 'POST',
    headers: { authorization: `token ${token}` },
    body: JSON.stringify({ event: 'COMMENT', comments: comments.map((each) => ({ path: 'A.cs', body, ...each })) }),
  });
  return { pull, status: response.status };
}

describe('the stand-in', () => {
  it.each([
    ['outside a hunk', { line: 9 }],
    ['across hunks', range(8, 22)],
    ['on a range of one line', range(5, 5)],
    ['on another file', { path: 'B.cs', line: 5 }],
    ['that is too long', { line: 5, body: 'x'.repeat(65_537) }],
  ])('refuses a whole review for one comment %s', async (_, comment) => {
    const { pull, status } = await post({ line: 2 }, comment);
    expect([status, pull.reviews, pull.comments]).toEqual([422, [], []]);
  });

  it.each([
    ['deleted lines', [range(4, 5)]],
    ['one suggestion per line', [range(5, 6), range(6, 7)]],
    ['changes nothing', [{ line: 5, body: '```suggestion\nfive\n```' }]],
  ])('takes a suggestion that it will not commit: %s', async (reason, comments) => {
    const { pull } = await post(...comments);
    expect(() => pull.accept()).toThrow(reason);
  });

  it('commits a suggestion, and moves the other comments', async () => {
    const { pull } = await post(range(5, 7), { line: 25 });
    pull.accept([pull.comments[0]]);
    expect(pull.read('A.cs').toString()).toContain('line 4\nnew\nline 8\n');
    expect(pull.comments.map((comment) => comment.line)).toEqual([null, 23]);
  });
});
