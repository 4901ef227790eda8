import { describe, expect, it } from 'vitest';
import { compileAndRun, harmDone, hasDotnet } from '../support/compiler.js';
import { pullRequestEvent } from '../stand-in/events.js';
import type { PullRequest } from '../stand-in/pull-request.js';
import { BUG, buggy, classWith, clean, MODELS, REWRITE, rewritable } from '../stand-in/samples.js';
import { expectOneReview, settings, useApp } from './support.js';

const app = useApp();
const CART = REWRITE['Cart.cs'];

function run(pull: PullRequest, path: string, statement: string) {
  const main = `class Program { static void Main() { ${statement} } }`;
  return compileAndRun({ ...MODELS, 'Program.cs': main, [path]: pull.read(path).toString() });
}

describe('from webhook to suggestion', () => {
  it('posts one review with a suggestion for each finding, bugs first, and completes the check last', async () => {
    const pull = app.open({ ...REWRITE, ...BUG });
    const check = await app.harness.review(pull);

    expectOneReview(pull, 2);
    expect(pull.suggestions).toMatchObject([
      { path: 'Till.cs', start_line: null, line: 7, user: { login: 'initlint[bot]' } },
      { path: 'Cart.cs', start_line: 7, line: 9 },
    ]);
    expect(pull.comments[0].body).toContain(`/blob/${pull.head}/Order.cs#L7)`);
    expect(pull.comments[0].body).toContain('`nested-initializer-on-null` · Not useful? 👎');
    expect(check.output.title).toBe('1 bug and 1 possible rewrite');
    expect(check.output.summary).toMatch(/against `main`[^]*Till\.cs:7[^]*Cart\.cs:7/);
    expect(app.harness.github.requests.at(-1)?.operation).toBe('updateCheck');
  });

  it.skipIf(!hasDotnet)('leaves a program that does the same once the rewrite is accepted', async () => {
    const pull = app.open(REWRITE);
    const print = 'var order = Cart.Make(); System.Console.Write(order.Id + order.Name);';
    const before = await run(pull, 'Cart.cs', print);
    await app.harness.review(pull);
    pull.accept();

    expect(before.output).toBe('1Make');
    expect(harmDone(before, await run(pull, 'Cart.cs', print))).toEqual([]);
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
    expect(pull.comments).toHaveLength(1);
  });

  it.skipIf(!hasDotnet)("mends neighbouring places with a rule's one suggestion", async () => {
    const orders = `    public static object[] All =
    {
        new Order() { Id = 1 },
        // The rush order.
        new Order { Id = 2, Name = "\`\`\`" },
        new Order() { Id = 3 },
    };
`;
    const pull = app.open({ 'Cart.cs': classWith('Cart', orders) });
    const print = 'foreach (Order order in Cart.All) System.Console.Write(order.Id + order.Name);';
    const before = await run(pull, 'Cart.cs', print);
    await app.harness.review(pull);
    pull.accept();

    expect(pull.read('Cart.cs').toString()).toBe(classWith('Cart', orders.replaceAll('()', '')));
    expect(harmDone(before, await run(pull, 'Cart.cs', print))).toEqual([]);
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
    expect(pull.comments).toHaveLength(1);
  });

  it.skipIf(!hasDotnet)('leaves a program that no longer throws once the repair is accepted', async () => {
    const pull = app.open(BUG);
    const print = 'System.Console.Write(Till.Make().Lines[0]);';
    expect((await run(pull, 'Till.cs', print)).output).toContain('NullReferenceException');
    await app.harness.review(pull);
    pull.accept();

    expect(await run(pull, 'Till.cs', print)).toMatchObject({ errors: [], output: '1' });
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
    expect(pull.comments).toHaveLength(1);
  });

  it.each([
    ['clean C#', { 'Cart.cs': classWith('Cart', clean('One')) }],
    ['no C#', { 'README.md': 'Hello\n' }],
    ['a removed file', { 'Order.cs': null }],
  ])('gives a green check and no comment for %s', async (_, changes) => {
    const pull = app.open(changes);
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
    expect(pull.reviews).toEqual([]);
  });

  it('says nothing of code that the pull request did not change, though the base has moved on', async () => {
    const pull = app.open({ 'Cart.cs': classWith('Cart', rewritable('Make'), clean('One')) }, REWRITE);
    pull.repository.commit({ 'Cart.cs': classWith('Cart') });
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
  });

  it.each([
    ['on its line', 'Lines { get; set; } = new List<int>();'],
    ['in a constructor', 'Lines { get; set; }\n\n    public Order()\n    {\n        Lines = new List<int>();\n    }'],
  ])('comments where an initial value that untouched code needs is removed %s', async (_, declaration) => {
    const before = MODELS['Order.cs'].replace('Lines { get; set; }', declaration);
    const pull = app.open(
      { 'Order.cs': before.replace(/ = new List<int>\(\);(?=\n})|^ +Lines = .*\n/m, '') },
      { ...BUG, 'Order.cs': before },
    );
    await app.harness.review(pull);
    expectOneReview(pull);
    expect(pull.comments).toMatchObject([{ path: 'Order.cs', body: expect.stringContaining('/Till.cs#L7)') }]);
  });

  it('reads a fork from the base repository', async () => {
    const pull = Object.assign(app.open(BUG), { isFork: true });
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('follows every page of files', async () => {
    const notes = Object.fromEntries(Array.from({ length: 230 }, (_, index) => [`A/${index}.txt`, `${index}`]));
    const pull = app.open({ ...notes, ...REWRITE });
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('keeps a rewrite that crosses a deleted line to the check', async () => {
    const withoutSteps = REWRITE['Cart.cs'].replace(/order\.Id[^]*"Make";/, 'order.ToString();');
    const pull = app.open(REWRITE, { 'Cart.cs': withoutSteps });
    const check = await app.harness.review(pull);
    expect(pull.reviews).toEqual([]);
    expect(check.annotations).toMatchObject([{ path: 'Cart.cs', start_line: 7, annotation_level: 'notice' }]);
  });
});

describe('files as people save them', () => {
  it.each([
    ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text: string) => `\uFEFF${text}`],
    ['no final newline', (text: string) => text.trimEnd()],
    ['emoji and backticks', (text: string) => text.replace('"Make"', '"😀 ``` é"')],
  ])('commits the same suggestion with %s', async (_, save) => {
    const [plain, saved] = [app.open(REWRITE), app.open({ 'Cart.cs': save(CART) })];
    for (const pull of [plain, saved]) {
      await app.harness.review(pull);
      pull.accept();
    }
    expect(saved.read('Cart.cs').toString()).toBe(save(plain.read('Cart.cs').toString()));
  });

  const text = `${classWith('Till', buggy('Make'), rewritable('Other'))}// é\n`;
  it.each([
    ['mixed line endings', text.replace('\n', '\r\n')],
    ['a legacy code page', Buffer.from(text, 'latin1')],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('offers no suggestion that would damage %s, and still reports', async (_, bytes) => {
    const pull = app.open({ 'Till.cs': bytes });
    const check = await app.harness.review(pull);
    expect(check.output.title).toBe('1 bug and 1 possible rewrite');
    expect(pull.suggestions).toEqual([]);
    expect([...pull.reviews, ...pull.comments].map((post) => post.body).join()).toContain('```diff');
  });

  it('keeps an odd file name as text', async () => {
    const path = 'a b/C# (@team) [x](y).CS';
    const pull = app.open({ [path]: CART });
    const check = await app.harness.review(pull);
    expect(pull.suggestions).toMatchObject([{ path }]);
    expect(check.output.summary).toContain(`[\`${path}:7\`](`);
    expect(check.output.summary).toContain('/a%20b/C%23%20%28%40team%29%20%5Bx%5D%28y%29.CS#L7)');
  });

  it('names the files that it cannot read, and reviews the others', async () => {
    const pull = app.open({
      ...REWRITE,
      'Blob.cs': Buffer.alloc(64),
      'Huge.cs': '// x\n'.repeat(1_100_000),
      'Broken.cs': 'class { ( new',
    });
    const check = await app.harness.review(pull);
    expectOneReview(pull);
    expect(check.output.summary).toContain('`Blob.cs`: it is not text');
    expect(check.output.summary).toContain('`Huge.cs`: it is larger than 5 MB');
  });
});

describe('settings', () => {
  it('come from the default branch, not from the pull request', async () => {
    const off = (rule: string) => settings(`rules:\n  ${rule}: off\n`);
    const pull = app.open({ ...REWRITE, ...BUG, ...off('nested-initializer-on-null') }, off('use-object-initializer'));
    await app.harness.review(pull);
    expect(pull.comments).toMatchObject([{ path: 'Till.cs' }]);
  });

  it('keep an ignored file from even being read', async () => {
    const check = await app.harness.review(app.open({ 'samples/Cart.cs': CART }, settings('ignore: [samples]')));
    expect(check.conclusion).toBe('success');
    expect(app.harness.github.requests.map(({ operation }) => operation)).not.toContain('getBlob');
  });

  it('are named with their line when wrong, and the review goes on', async () => {
    const pull = app.open(REWRITE, settings('drafts: false\nmax-comments: "@team"\n'));
    const check = await app.harness.review(pull);
    expectOneReview(pull);
    expect(check.output.summary).toContain('`.github/initlint.yml:2`: `max-comments` is `@team`');
  });

  it.each([
    ['error', BUG, 'failure'],
    ['error', REWRITE, 'neutral'],
    ['suggestion', REWRITE, 'failure'],
    ['never', BUG, 'neutral'],
  ])('fail-on: %s decides the conclusion (%#)', async (failOn, changes, conclusion) => {
    expect(await app.harness.review(app.open(changes, settings(`fail-on: ${failOn}`)))).toMatchObject({ conclusion });
  });

  it('cap the comments, and let only bugs through while that many are open', async () => {
    const cart = classWith('Cart', rewritable('A', 1), rewritable('B', 2), rewritable('C', 3));
    const pull = app.open({ 'Cart.cs': cart, ...BUG }, settings('max-comments: 2'));
    const check = await app.harness.review(pull);
    expect(pull.comments.map((comment) => comment.path)).toEqual(['Till.cs', 'Cart.cs']);
    expect(pull.reviews[0].body).toContain('lists 2 more findings');
    expect(check.annotations).toHaveLength(2);

    pull.push({ 'Desk.cs': classWith('Desk', buggy('Other', 2)) });
    await app.harness.review(pull);
    expect(pull.comments.map((comment) => comment.path)).toEqual(['Till.cs', 'Cart.cs', 'Desk.cs']);
  });

  it('make a draft wait, with no check, unless drafts are on', async () => {
    const pull = Object.assign(app.open(REWRITE), { draft: true });
    await app.harness.send('pull_request', pullRequestEvent(pull, 'opened'));
    expect([pull.check, pull.reviews]).toEqual([undefined, []]);
    pull.draft = false;
    await app.harness.review(pull, 'ready_for_review');
    expectOneReview(pull);

    const eager = Object.assign(app.open(REWRITE, settings('drafts: true')), { draft: true });
    await app.harness.review(eager);
    expectOneReview(eager);
  });
});

describe('code that moves out of a deleted file', () => {
  it.each(['utf8', 'utf16le'] as const)(
    'gets no rewrite, whether or not GitHub has a patch for it (%s)',
    async (encoding) => {
      const old = Buffer.from(`\uFEFF${classWith('Cart', rewritable('Make'))}`, encoding);
      const others = Array.from({ length: 12 }, (_, index) => clean(`Other${index}`));
      const desk = classWith('Desk', rewritable('Make'), ...others, rewritable('Fresh', 2));
      const pull = app.open({ 'Cart.cs': null, 'Desk.cs': desk }, { 'Cart.cs': old });
      await app.harness.review(pull);
      expect(pull.comments.map(({ body }) => body)).toEqual([expect.stringContaining('"Fresh"')]);
    },
  );
});

it.each([
  [{ branch: 'develop' }, '', ['Till.cs']],
  [{ branch: 'develop', isFork: true }, '', ['Till.cs', 'Cart.cs']],
  [{ branch: 'develop' }, 'preset: all', ['Till.cs', 'Cart.cs']],
  [{ branch: 'develop' }, 'rules:\n  use-object-initializer: suggestion', ['Till.cs', 'Cart.cs']],
  [{ title: 'Revert "Tidy the cart"' }, '', ['Till.cs']],
  [{ title: 'Hotfix: the cart' }, '', ['Till.cs']],
  [{ title: 'Revert "Tidy the cart"' }, 'preset: all', ['Till.cs', 'Cart.cs']],
  [{ title: 'Revert the cart when a payment fails' }, '', ['Till.cs', 'Cart.cs']],
])('leaves the rewrites of a release, a hotfix or a revert to the check: %j %j', async (fields, yaml, paths) => {
  const pull = Object.assign(app.open({ ...REWRITE, ...BUG }, settings(yaml)), fields);
  const check = await app.harness.review(pull);
  expect(pull.comments.map(({ path }) => path)).toEqual(paths);
  expect(check.output.title).toContain('1 bug and 1 possible rewrite');
});
