import { Header } from 'tar';
import { describe, expect, it } from 'vitest';
import type { Files } from '../stand-in/git.js';
import { Refusal } from '../stand-in/http.js';
import { BUG, buggy, classWith, clean, MODELS } from '../stand-in/samples.js';
import { countOf as countIn, expectOneReview, SERVER_ERROR, useApp } from './support.js';

const app = useApp();

function classes(count: number, prefix: string, member = clean): Files {
  const names = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  return Object.fromEntries(names.map((name) => [`${prefix}/${name}.cs`, classWith(name, member('Make'))]));
}

const countOf = (operation: string) => countIn(app.harness.github, operation);

describe('the rest of the repository', () => {
  it('costs fewer than 25 requests for 2,000 files with five changed, and no archive the second time', async () => {
    const { requests } = app.harness.github;
    const pull = app.open(classes(5, 'Changed', buggy), classes(2000, 'Base'));
    await app.harness.review(pull);
    expectOneReview(pull, 5);
    expect(requests.length).toBeLessThan(25);
    expect([countOf('getTarball'), countOf('getBlob')]).toEqual([1, 5]);

    requests.length = 0;
    pull.push(BUG);
    await app.harness.review(pull);
    expect(pull.comments).toHaveLength(6);
    expect([countOf('getTarball'), countOf('getBlob')]).toEqual([0, 1]);
  });

  it.each([
    ['in one query', 7, false, 0],
    ['in the archive where that query fails', 7, true, 1],
    ['in the archive where they are over a tenth of all', 12, false, 1],
  ])('gives the other files that are new since the last review %s', async (_, count, fails, archives) => {
    const { github } = app.harness;
    const pull = app.open(classes(1, 'Changed', buggy), classes(80, 'Base'));
    await app.harness.review(pull);
    github.requests.length = 0;
    if (fails) github.intercept('graphql', () => SERVER_ERROR);
    const others = Array.from({ length: count }, (_, index) => [`Other${index}.props`, `<Project n="${index}" />`]);
    pull.push({ ...BUG, ...Object.fromEntries(others) });
    const check = await app.harness.review(pull);
    expect(pull.comments).toHaveLength(2);
    expect(check.output.summary).not.toContain('did not serve');
    expect([countOf('getTarball'), countOf('getBlob')]).toEqual([archives, 1]);
  });

  it('gives many changed files in one archive', async () => {
    const pull = app.open({ ...classes(120, 'Changed'), ...BUG });
    await app.harness.review(pull);
    expectOneReview(pull);
    expect([countOf('getTarball'), countOf('getBlob')]).toEqual([1, 0]);
  });

  it('is read from the archive when the tree is truncated', async () => {
    const pull = app.open(BUG, classes(20, 'Base'));
    pull.repository.maxTreeEntries = 5;
    const check = await app.harness.review(pull);
    expectOneReview(pull);
    expect(check.output.summary).not.toContain('missing files');
  });

  it('is said to be incomplete when the tree is truncated and the archive leaves files out', async () => {
    const pull = app.open(BUG, { ...classes(20, 'Base'), '.gitattributes': 'Order.cs export-ignore\n' });
    pull.repository.maxTreeEntries = 5;
    expect((await app.harness.review(pull)).output.summary).toContain('missing files');
  });

  it.each([
    ['rewrites line endings', '*.cs text eol=crlf\n', 1],
    ['leaves a file out', 'Order.cs export-ignore\n', 2],
  ])('is what was committed, though the archive %s', async (_, attributes, blobs) => {
    const pull = app.open(BUG, { ...classes(20, 'Base'), '.gitattributes': attributes });
    await app.harness.review(pull);
    expectOneReview(pull);
    expect(countOf('getBlob')).toBe(blobs);
  });

  it.each([
    ['refused', new Refusal(404, 'Not Found').response],
    ['failing', SERVER_ERROR],
    ['not an archive', { status: 200, body: Buffer.alloc(2000, 'junk') }],
  ])('is read as blobs when the archive is %s', async (_, response) => {
    app.harness.github.intercept('getTarball', () => response, Infinity);
    const pull = app.open(BUG, classes(20, 'Base'));
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('comes in batches where the archive leaves out hundreds of files, whatever their encoding', async () => {
    const saved = {
      'tests/Marked.cs': '\uFEFFclass Marked { }',
      'tests/Wide.cs': Buffer.from('\uFEFFclass Wide { }', 'utf16le'),
    };
    const pull = app.open(BUG, { ...classes(450, 'tests'), ...saved, '.gitattributes': '/tests export-ignore\n' });
    const check = await app.harness.review(pull);
    expectOneReview(pull);
    expect(check.output.summary).not.toContain('missing files');
    expect([countOf('graphql'), countOf('getBlob')]).toEqual([5, 2]);
    expect(app.harness.github.requests.length).toBeLessThan(25);
  });

  it.each([
    ['another project', { 'tests/Tests.csproj': MODELS['Shop.csproj'] }, 'src/Shop.csproj', 1],
    ['the same project', {}, 'Shop.csproj', 0],
  ])('is enough without hundreds of files only if they are not needed: %s', async (_, more, project, comments) => {
    app.harness.github.intercept('graphql', () => SERVER_ERROR, Infinity);
    const base = { [project]: MODELS['Shop.csproj'], 'src/Order.cs': MODELS['Order.cs'], ...more };
    const files = { ...base, ...classes(250, 'tests'), '.gitattributes': '/tests export-ignore\n' };
    const pull = app.harness.open({ 'src/Till.cs': BUG['Till.cs'] }, files);
    expect((await app.harness.review(pull)).output.summary).toContain('missing files');
    expect(pull.comments).toHaveLength(comments);
    expect(app.harness.github.requests.length).toBeLessThan(25);
  });

  it('is read without the archive while that is rate-limited, and no other call waits', async () => {
    app.harness.github.intercept('downloadTarball', () => ({
      status: 429,
      body: {},
      headers: { 'retry-after': '3600' },
    }));
    const pull = app.open(BUG, classes(20, 'Base'));
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('waits for a rate-limited archive where nothing else lists the files', async () => {
    app.harness.github.intercept('downloadTarball', () => ({ status: 429, body: {}, headers: { 'retry-after': '1' } }));
    const pull = app.open(BUG);
    pull.repository.maxTreeEntries = 0;
    await app.harness.review(pull);
    expectOneReview(pull);
  });

  it('does not include what a link points to', async () => {
    const link = { mode: '120000', content: 'Hidden/Order.txt' };
    const pull = app.open(BUG, { ...classes(20, 'Base'), 'Order.cs': link, 'Hidden/Order.txt': MODELS['Order.cs'] });
    pull.repository.maxTreeEntries = 5;
    expect(await app.harness.review(pull)).toMatchObject({ conclusion: 'success' });
  });

  it.each([
    ['root/Order.cs', 'neutral'],
    ['root/../Order.cs', 'success'],
    ['root//Order.cs', 'success'],
  ])('takes the archive entry %s only if it lies inside', async (path, conclusion) => {
    const content = Buffer.from(MODELS['Order.cs'].padEnd(512));
    const header = new Header({ path, type: 'File', size: content.length });
    header.encode();
    const body = Buffer.concat([header.block!, content, Buffer.alloc(1024)]);
    app.harness.github.intercept('downloadTarball', () => ({ status: 200, body }));
    const pull = app.open(BUG);
    pull.repository.maxTreeEntries = 0;
    expect(await app.harness.review(pull)).toMatchObject({ conclusion });
  });

  it('is not taken from what another installation has read', async () => {
    await app.harness.review(app.open(BUG));
    const first = countOf('getBlob');
    await app.harness.review(app.open(BUG));
    expect([first, countOf('getBlob')]).toEqual([3, 6]);
  });
});
