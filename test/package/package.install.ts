import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { flagged, Folder } from '../cli/folder.js';
import { pullRequestEvent } from '../stand-in/events.js';
import { GitHub } from '../stand-in/github.js';
import { environmentFor } from '../stand-in/harness.js';
import { register } from '../stand-in/operator.js';
import { Child } from '../stand-in/processes.js';
import { Relay } from '../stand-in/relay.js';
import { runBare } from './bare-machine.js';

const CHECKOUT = resolve('.');

const SOURCES: Record<string, (folder: string) => string[]> = {
  'npm pack, with --ignore-scripts': (folder) => [
    '--ignore-scripts',
    join(folder, runBare(CHECKOUT, 'npm', 'pack', '--silent', '--pack-destination', folder).trim()),
  ],
  'a git URL, at the last commit': () => [`git+${pathToFileURL(CHECKOUT).href}`],
};

describe.each(Object.entries(SOURCES))('installed with no compiler from %s', (_, sourceIn) => {
  const folder = mkdtempSync(join(tmpdir(), 'initlint-install-'));
  const bin = join(folder, 'node_modules/.bin/initlint');
  let github: GitHub;

  beforeAll(async () => {
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    runBare(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...sourceIn(folder));
    github = await GitHub.start();
  });
  afterAll(async () => {
    await github?.stop();
    rmSync(folder, { recursive: true, force: true });
  });

  async function run(args: string[], env = {}) {
    const child = new Child(bin, args, env);
    return { code: await child.exited, output: child.output };
  }

  it('holds only what is needed', () => {
    const entries = readdirSync(join(folder, 'node_modules/initlint')).filter(
      (name) => !/^(node_modules|README\.md)$/.test(name),
    );
    expect(entries.sort()).toEqual(['.env.example', 'LICENSE', 'app.yml', 'bin', 'dist', 'package.json', 'schema']);
  });

  it('checks files', async () => {
    const { path } = new Folder({ 'A.cs': flagged(), '.github/initlint.yml': 'preset: all' });
    expect(await run(['check', path])).toEqual({ code: 1, output: expect.stringContaining('redundant-parentheses') });
  });

  it('reviews a pull request with a token', async () => {
    const pull = github.createRepository({}).openPull({ 'A.cs': flagged() });
    const user = { id: 1, login: 'developer', type: 'User' };
    const token = github.createToken({
      user,
      permissions: { contents: 'read', pull_requests: 'write', metadata: 'read' },
    });
    const target = `${pull.repository.toJSON().full_name}#${pull.number}`;
    const { code } = await run(['review', target], { GITHUB_TOKEN: token, GITHUB_API_URL: `${github.url}/api/v3` });
    expect([code, pull.suggestions.length]).toEqual([1, 1]);
  });

  it('goes from its set-up page to a review, with webhooks through a relay', async () => {
    const relay = (github.relay = await Relay.start());
    onTestFinished(() => relay.stop());
    const env = { ...(await environmentFor(github)), APP_ID: '', PRIVATE_KEY: '', WEBHOOK_SECRET: '' };
    const app = new Child(bin, ['serve'], { ...env, WEBHOOK_PROXY_URL: relay.createChannel() });
    onTestFinished(() => app.stop());
    await register(app, 'acme');
    const pull = github.createRepository({}).openPull({ 'A.cs': flagged() });
    // Too old for the catch-up, so that only the webhook can bring the review.
    pull.updatedAt = new Date(0);
    await github.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await app.until('the check is finished', () => pull.check?.conclusion);
    expect(pull.suggestions).toHaveLength(1);
  });

  it('exports the app and a typed API', () => {
    const program = [
      "import app, { check, type Finding } from 'initlint';",
      `const findings: readonly Finding[] = (await check({ 'A.cs': ${JSON.stringify(flagged())} })).findings;`,
      'console.log(typeof app, findings[0]?.rule);',
    ];
    writeFileSync(join(folder, 'use.ts'), program.join('\n'));
    const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    node(
      join(CHECKOUT, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'use.ts',
    );
    expect(node('use.js')).toBe('function redundant-parentheses\n');
  });

  it('falls back to WebAssembly without the native parser, unless that is asked for', async () => {
    rmSync(join(folder, 'node_modules/tree-sitter'), { recursive: true, force: true });
    const { path } = new Folder({ 'A.cs': flagged() });
    expect((await run(['--version'])).output).toContain('parser: WebAssembly');
    expect(await run(['check', path])).toEqual({ code: 1, output: expect.stringContaining('redundant-parentheses') });
    expect(await run(['check', path], { INITLINT_PARSER: 'native' })).toEqual({
      code: 2,
      output: expect.stringContaining('asks for the native parser, which does not load'),
    });
  });
});
