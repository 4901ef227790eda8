import { execFileSync, spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { flagged, Folder } from '../cli/folder.js';
import { hasTool } from '../support/tools.js';

const hasChromium = hasTool('chromium', "the tests of the demo's page");

function demo(...args: string[]) {
  const env = { ...process.env, NO_COLOR: '1' };
  return spawnSync('npm', ['run', '--silent', 'demo', '--', ...args], { encoding: 'utf8', env });
}

function branchWith(files: Record<string, string>) {
  const folder = Folder.repository({ 'Old.cs': flagged('Old') });
  folder.git('switch', '--quiet', '--create', 'topic');
  folder.commit(files);
  return folder;
}

describe('npm run demo', () => {
  it('reviews the sample, commits the suggestions, and ends with only its question open', () => {
    const { status, stdout } = demo();
    const [, review, commit, recheck] = stdout.split(/^[234]\. .*$/m);
    expect(status).toBe(0);
    expect(review).toMatch(
      /nested-initializer-on-null[^]*member-not-copied[^]*use-object-initializer[^]*Check: neutral/,
    );
    expect(commit).toMatch(/^ +\+ +Lines = (\[|new )[^]*^ +- +guest\.IsGuest/m);
    expect(recheck).toMatch(/no new comment[^]*Check: neutral.*1 question/);
  });

  it("reviews a branch of the user's repository without changing it", () => {
    const folder = branchWith({ 'New.cs': flagged('New') });
    const state = () => [folder.git('status', '--porcelain'), folder.git('for-each-ref'), folder.git('count-objects')];
    const before = state();
    const { stdout } = demo(folder.path, '--base', 'main');
    expect(stdout).toMatch(/New\.cs:4[^]*commits 1 suggestion[^]*Check: success/);
    expect(stdout).not.toContain('Old.cs');
    expect(state()).toEqual(before);
  });

  it('explains a wrong call', () => {
    const { path } = branchWith({});
    expect(demo(path)).toMatchObject({ status: 2, stderr: expect.stringContaining('give a path and --base together') });
    expect(demo(path, '--base', 'nope')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot compare HEAD with nope'),
    });
  });
});

describe.skipIf(!hasChromium)('the page', () => {
  async function open(...args: string[]): Promise<{ page: Page; requests: string[] }> {
    const file = new Folder().at('review.html');
    expect(demo(...args, '--html', file).status).toBe(0);
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 400, height: 800 } });
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    return { page, requests };
  }

  it('puts each comment under its line, needs no other file, and fits a phone', async () => {
    const { page, requests } = await open();
    const linesAbove = await page.locator('section > .row:has(+ article)').allTextContents();
    expect(linesAbove).toEqual([
      expect.stringContaining('Lines = {'),
      expect.stringContaining('guest.Email = email;'),
      expect.stringContaining('bool IsGuest'),
    ]);
    expect(await page.locator('figure').last().locator('.removed').count()).toBe(3);
    expect(await page.locator('.checks .neutral').last().textContent()).toContain('After accepting');
    expect(await page.locator('main').innerText()).not.toContain('initlint:v1');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(400);
    expect(requests).toHaveLength(1);
  });

  it('shows markup in code and file names as text', async () => {
    const markup = '</span><img src=x><script>document.title = 1</script> &amp; ```';
    const folder = branchWith({ '<img src=y>.cs': flagged().replace('static', `/* ${markup} */ static`) });
    const { page } = await open(folder.path, '--base', 'main');
    expect(await page.locator('img, script').count()).toBe(0);
    expect(await page.locator('h2').textContent()).toBe('<img src=y>.cs');
    expect(await page.locator('figure .added').textContent()).toContain(markup);
  });
});
