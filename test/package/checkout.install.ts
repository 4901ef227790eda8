import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { flagged, Folder } from '../cli/folder.js';
import { pullRequestEvent } from '../stand-in/events.js';
import { GitHub } from '../stand-in/github.js';
import { Child } from '../stand-in/processes.js';
import { runBare } from './bare-machine.js';

function freshClone() {
  const clone = new Folder();
  clone.git('clone', '--quiet', resolve('.'), '.');
  return clone;
}

describe('a clone of the last commit, with no compiler', () => {
  it('installs with no engine warning, and plays the demo', () => {
    const { path } = freshClone();
    runBare(path, 'npm', 'ci', '--engine-strict', '--prefer-offline', '--no-audit', '--no-fund');
    expect(runBare(path, 'npm', 'run', 'demo')).toContain('nested-initializer-on-null');
  });

  it("runs the Action's steps, and installs nothing for the service or for development", async () => {
    const clone = freshClone();
    const [install, review] = parse(readFileSync(clone.at('action.yml'), 'utf8')).runs.steps;
    runBare(clone.path, 'sh', '-c', install.run);
    expect(['probot', 'typescript'].filter((name) => existsSync(clone.at(`node_modules/${name}`)))).toEqual([]);
    expect(clone.git('status', '--porcelain')).toBe('');

    const github = await GitHub.start();
    onTestFinished(() => github.stop());
    const pull = github.createRepository({}).openPull({ 'A.cs': flagged() });
    clone.write({ 'event.json': JSON.stringify(pullRequestEvent(pull, 'opened')) });
    const permissions = { contents: 'read', pull_requests: 'write', checks: 'write' };
    const env = {
      GITHUB_TOKEN: github.createToken({ user: { login: 'github-actions[bot]', type: 'Bot' }, permissions }),
      GITHUB_API_URL: github.url,
      GITHUB_EVENT_PATH: clone.at('event.json'),
    };
    const step = new Child('sh', ['-c', review.run], env, clone.path);
    expect([await step.exited, pull.suggestions.length], step.output).toEqual([0, 1]);
  });
});
