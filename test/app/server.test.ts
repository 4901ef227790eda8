import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Probot } from 'probot';
import { describe, expect, it, onTestFinished } from 'vitest';
import initlint from '../../src/index.js';
import { pullRequestEvent } from '../stand-in/events.js';
import { GitHub } from '../stand-in/github.js';
import { environmentFor, Harness, until } from '../stand-in/harness.js';
import { AppProcess, BIN, runNode, spawnApp } from '../stand-in/processes.js';
import { BUG, MODELS, REWRITE } from '../stand-in/samples.js';
import { expectOneReview, SERVER_ERROR, useApp } from './support.js';

const app = useApp();

async function ownGitHub() {
  const github = await GitHub.start();
  onTestFinished(() => github.stop());
  return github;
}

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

  it('logs JSON with no source text and no secret, even at the finest level', async () => {
    const github = await ownGitHub();
    const server = await spawnApp(github, { LOG_LEVEL: 'trace' });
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

  it('goes from its first start, through the manifest, to a first review', async () => {
    const github = await ownGitHub();
    const folder = mkdtempSync(join(tmpdir(), 'initlint-set-up-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, '.env'), readFileSync('.env.example'));
    const { GHE_HOST, GHE_PROTOCOL, HOST, PORT, NO_SMEE_SETUP } = await environmentFor(github);
    const start = async () => {
      const server = new AppProcess({ GHE_HOST, GHE_PROTOCOL, HOST, PORT, NO_SMEE_SETUP }, folder);
      onTestFinished(() => server.stop());
      return server.listening();
    };

    const first = await start();
    const page = await (await fetch(`${first.url}/probot`)).text();
    const manifest = JSON.parse(/name="manifest"[^>]* value='([^']*)'/.exec(page)![1]);
    expect(manifest).toMatchObject({ public: false, default_events: expect.arrayContaining(['pull_request']) });
    expect(manifest.default_permissions).toEqual(github.install().permissions);
    const registered = await fetch(`${manifest.redirect_url}?code=abc`, { redirect: 'manual' });
    expect(registered.headers.get('location')).toBe(`${github.url}/apps/initlint/installations/new`);
    await first.stop();

    const harness = new Harness(github, await start());
    await harness.idle();
    github.webhookUrl = manifest.hook_attributes.url;
    const pull = harness.open(REWRITE, MODELS);
    await harness.review(pull);
    expectOneReview(pull);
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
