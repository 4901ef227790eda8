import { generateKeyPairSync } from 'node:crypto';
import { request } from 'node:http';
import { Probot } from 'probot';
import { describe, expect, it } from 'vitest';
import initlint from '../../src/index.js';
import { pullRequestEvent } from '../stand-in/events.js';
import { environmentFor, Harness, QUICK, until } from '../stand-in/harness.js';
import { BIN, runNode, spawnApp } from '../stand-in/processes.js';
import { BUG, MODELS, REWRITE } from '../stand-in/samples.js';
import { expectOneReview, ownGitHub, SERVER_ERROR, useApp } from './support.js';

const app = useApp();

describe('the webhook route', () => {
  it('answers before the review is done', async () => {
    const pull = app.open(REWRITE);
    let isAnswered = false;
    app.harness.github.intercept('getPull', (proceed) => until('it is answered', () => isAnswered).then(proceed));
    const response = await app.harness.github.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    isAnswered = true;
    await app.harness.idle();
    expect(response.status).toBe(200);
    expectOneReview(pull);
  });

  it.each([
    ['a wrong signature', 'development', {}, 'signature does not match'],
    ['an event of no installation', undefined, { installation: undefined }, 'names no installation'],
  ])('refuses %s', async (_, secret, fields, message) => {
    const event = pullRequestEvent(app.open(REWRITE), 'opened', fields);
    const response = await app.harness.github.deliver('pull_request', event, secret);
    expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(message)]);
    await app.harness.idle();
    expect(app.harness.github.requests).toEqual([]);
  });

  it.each([
    ['announced', { 'content-length': String(26 * 2 ** 20) }, 1],
    ['chunked', {}, 25 * 2 ** 20 + 1],
  ])('refuses a body past the cap, %s, without waiting for its end', async (_, headers, size) => {
    const status = await new Promise((resolve, reject) => {
      const sending = request(app.harness.github.webhookUrl, { method: 'POST', headers }, (response) => {
        resolve(response.statusCode);
        sending.destroy();
      });
      sending.on('error', reject).write(Buffer.alloc(size));
    });
    expect(status).toBe(413);
  });
});

describe('operation', () => {
  it('has health, readiness and metrics routes that name no repository', async () => {
    await app.harness.review(app.open(BUG));
    for (const path of ['/healthz', '/readyz']) expect((await fetch(app.harness.app.url + path)).status).toBe(200);
    const metrics = await app.harness.metrics();
    expect(metrics).toContain('initlint_findings_posted_total{rule="nested-initializer-on-null"} 1\n');
    expect(metrics).toMatch(/initlint_github_requests_total\{route="POST \S+\/reviews",status="200"\} \d/);
    expect(metrics).toMatch(/initlint_review_seconds_count [1-9]/);
    expect(metrics).not.toContain('acme');
  });

  it('counts every page of a list under its own route', async () => {
    const notes = Object.fromEntries(Array.from({ length: 150 }, (_, index) => [`Notes/${index}.txt`, 'x']));
    const count = async (list: string) => {
      const row = `route="GET /repos/{owner}/{repo}/pulls/{pull_number}/${list}",status="200"} `;
      return parseInt((await app.harness.metrics()).split(row)[1] ?? '0');
    };
    const [files, reviews] = [await count('files'), await count('reviews')];
    await app.harness.review(app.open(notes));
    expect([await count('files'), await count('reviews')]).toEqual([files + 2, reviews + 1]);
    expect(await app.harness.metrics()).toContain('route="GET /app/installations"');
  });

  it('logs JSON with no source text and no secret, even at the finest level', async () => {
    const github = await ownGitHub();
    const server = await spawnApp(github, { LOG_LEVEL: 'trace' }, QUICK);
    const harness = new Harness(github, server);
    github.intercept('createReview', (proceed) => (proceed(), SERVER_ERROR));
    github.intercept('updateCheck', () => SERVER_ERROR);
    await harness.review(harness.open(REWRITE, MODELS));
    await github.deliver('pull_request', { action: 'opened', body: 'new Order' }, 'wrong');
    await server.stop();

    const entries = server.output
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(entries).toContainEqual(expect.objectContaining({ job: 'review/acme/shop/1', outcome: 'reviewed' }));
    expect(server.output).toContain('signature does not match');
    for (const secret of ['new Order', 'ghs_', 'PRIVATE KEY', github.webhookSecret]) {
      expect(server.output).not.toContain(secret);
    }
  });
});

describe('initlint serve', () => {
  const curveKey = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
    type: 'pkcs8',
    format: 'pem',
  });
  it.each([
    [{ WEBHOOK_SECRET: '' }, 'WEBHOOK_SECRET is not set'],
    [{ APP_ID: '' }, 'APP_ID is not set'],
    [{ APP_ID: '', PRIVATE_KEY: '', NODE_ENV: 'production' }, 'APP_ID is not set'],
    [{ PRIVATE_KEY: '' }, 'Neither PRIVATE_KEY nor PRIVATE_KEY_PATH is set'],
    [{ PRIVATE_KEY: 'not a key' }, 'PRIVATE_KEY gives no usable private key'],
    [{ PRIVATE_KEY: '-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----' }, 'no usable private key'],
    [{ PRIVATE_KEY: String(curveKey) }, 'not an RSA key'],
    [{ PRIVATE_KEY: '', PRIVATE_KEY_PATH: 'absent.pem' }, 'absent.pem'],
    [{ PORT: 'eighty' }, 'PORT must be a number'],
    [{ INITLINT_ROLE: 'web' }, 'needs REDIS_URL'],
  ])('will not start with a wrong environment (%#)', async (variables, message) => {
    const result = await runNode([BIN, 'serve'], { ...(await environmentFor(app.harness.github)), ...variables });
    expect(result).toEqual({ code: 2, output: expect.stringContaining(message) });
  });

  it('says so when its port is taken', async () => {
    const github = await ownGitHub();
    const env = { ...(await environmentFor(github)), PORT: new URL(github.url).port };
    expect(await runNode([BIN, 'serve'], env)).toEqual({ code: 2, output: expect.stringContaining('already in use') });
  });
});

describe('the default export', () => {
  it("reviews when it is loaded into a Probot of the host's own", async () => {
    const github = await ownGitHub();
    const probot = new Probot({ appId: github.app.id, privateKey: github.privateKey, baseUrl: github.url });
    await probot.load(initlint);
    const pull = github.createRepository(MODELS).openPull(REWRITE);
    await probot.receive({ id: '1', name: 'pull_request', payload: pullRequestEvent(pull, 'opened') as any });
    await until('the check is finished', () => pull.check?.conclusion);
    expectOneReview(pull);
  });
});
