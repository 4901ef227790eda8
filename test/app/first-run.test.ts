import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { githubAt, mayReach } from '../../src/app/addresses.js';
import { readServerConfig } from '../../src/app/config.js';
import { pullRequestEvent } from '../stand-in/events.js';
import { environmentFor, Harness, startApp, until } from '../stand-in/harness.js';
import { confirmOnGitHub, formOn, register, setUpLinkOf } from '../stand-in/operator.js';
import { AppProcess, BIN, runNode } from '../stand-in/processes.js';
import { Relay } from '../stand-in/relay.js';
import { MODELS, REWRITE } from '../stand-in/samples.js';
import { countOf, emptyFolder, expectOneReview, ownGitHub, SERVER_ERROR } from './support.js';

async function githubWithRelay() {
  const github = await ownGitHub();
  const relay = (github.relay = await Relay.start());
  onTestFinished(() => relay.stop());
  return { github, relay };
}

/** `initlint serve` in a folder of its own, with no App yet. */
async function firstStart(variablesFor: (relay: Relay) => Record<string, string>, files: Record<string, string> = {}) {
  const { github, relay } = await githubWithRelay();
  const folder = emptyFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const { GHE_HOST, GHE_PROTOCOL, HOST, PORT, NO_SMEE_SETUP } = await environmentFor(github);
  const env = { GHE_HOST, GHE_PROTOCOL, HOST, PORT, NO_SMEE_SETUP, ...variablesFor(relay) };
  const server = new AppProcess(env, folder);
  onTestFinished(() => server.stop());
  const saved = () => readFileSync(join(folder, '.env'), 'utf8');
  return { github, relay, folder, env, server, saved, link: await setUpLinkOf(server) };
}

const onChannel = (relay: Relay) => ({ WEBHOOK_PROXY_URL: relay.createChannel() });
const pageAt = async (link: URL | string, headers = {}) => (await fetch(link, { headers })).text();

describe("the README's three steps", () => {
  it('lead from an empty folder to a suggestion, with no restart, and the doctor finds nothing to mend', async () => {
    const { github, folder, env, server } = await firstStart(onChannel);
    github.newTokens.refusedForMs = 1000;
    expect(await register(server, 'acme')).toBe(`${github.url}/apps/initlint/installations/new`);
    expect(github.registration).toMatchObject({ owner: 'acme', isPublic: false });

    const repository = github.createRepository(MODELS, github.install());
    const { installation } = repository;
    await github.deliver('installation', { action: 'created', installation, repositories: [repository] });
    const pull = repository.openPull(REWRITE);
    await github.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await server.until('the check is finished', () => pull.check?.conclusion);
    expectOneReview(pull);
    expect(pull.preview()['Cart.cs'].toString()).toContain('new Order\n');

    expect(readdirSync(folder)).toEqual(['.env']);
    expect(statSync(join(folder, '.env')).mode & 0o777).toBe(0o600);
    expect(await runNode([BIN, 'doctor'], env, folder)).toEqual({
      code: 0,
      output: expect.stringContaining('Nothing to mend.'),
    });
  });
});

describe('the set-up page', () => {
  it('makes a relay channel for a laptop, and the next start needs only the .env, whose other lines are kept', async () => {
    const example = `${readFileSync('.env.example', 'utf8')}MY_OWN=kept`;
    const laptop = (relay: Relay) => ({ NO_SMEE_SETUP: '', INITLINT_SMEE_URL: relay.url });
    const { github, relay, folder, env, server, saved, link } = await firstStart(laptop, { '.env': example });
    await pageAt(link);
    await register(server, 'acme');
    expect(relay.channels).toEqual([github.webhookUrl]);
    expect(parseEnv(saved())).toMatchObject({ APP_ID: '4242', WEBHOOK_PROXY_URL: github.webhookUrl, MY_OWN: 'kept' });
    expect(saved().match(/^#.*/gm)).toEqual(example.match(/^#.*/gm));
    await server.stop();

    const second = await new AppProcess(env, folder).listening();
    onTestFinished(() => second.stop());
    await new Harness(github, second).idle();
    github.webhookUrl = relay.channels[0];
    const pull = github.createRepository(MODELS).openPull(REWRITE);
    await github.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await second.until('the check is finished', () => pull.check?.conclusion);
    expectOneReview(pull);
  });

  it("names a public server's own address, and makes no channel", async () => {
    const { relay, link } = await firstStart((relay) => ({ NO_SMEE_SETUP: '', INITLINT_SMEE_URL: relay.url }));
    const { manifest } = formOn(
      await pageAt(link, { 'x-forwarded-proto': 'https', 'x-forwarded-host': 'lint.example.com' }),
    );
    expect(manifest.hook_attributes.url).toBe('https://lint.example.com/api/github/webhooks');
    expect(manifest.redirect_url).toMatch(/^https:\/\/lint\.example\.com\/probot\/setup\//);
    expect(relay.channels).toEqual([]);
  });

  it("takes INITLINT_PUBLIC_URL, GH_ORG and the folder's app.yml", async () => {
    const variables = { INITLINT_PUBLIC_URL: 'https://lint.example.com/', GH_ORG: 'acme', WEBHOOK_PATH: '/hook' };
    const { github, server, link } = await firstStart(() => variables, { 'app.yml': `name: "Acme's <lint> & more"` });
    expect(link.origin).toBe('https://lint.example.com');
    const local = server.url + link.pathname + link.search;
    expect(formOn(await pageAt(local))).toMatchObject({
      action: `${github.url}/organizations/acme/settings/apps/new`,
      manifest: {
        name: "Acme's <lint> & more",
        public: false,
        hook_attributes: { url: 'https://lint.example.com/hook' },
      },
    });
    expect(formOn(await pageAt(`${local}&org=`)).action).toBe(`${github.url}/settings/apps/new`);
    expect(await pageAt(`${local}&org=<b>`)).toContain('&#60;b>&#34; is no organization');
  });

  it('offers no manifest that GitHub would refuse', async () => {
    const { link } = await firstStart(() => ({}));
    const page = await pageAt(link);
    expect(page).toMatch(/GitHub cannot send webhooks to http:\/\/127[^]*INITLINT_PUBLIC_URL[^]*WEBHOOK_PROXY_URL/);
    expect(page).not.toContain('<form');
  });

  it('does nothing for someone without the link, and stays open after a failed registration', async () => {
    const { github, folder, server, link } = await firstStart(onChannel);
    const callback = await confirmOnGitHub(formOn(await pageAt(link)));
    const wrongKey = '0'.repeat(32);
    const paths = [
      '/',
      '/probot',
      `/probot?key=${wrongKey}`,
      `/probot/setup${callback.search}`,
      `/probot/setup/${wrongKey}${callback.search}`,
    ];
    const body = JSON.stringify({ appId: '1', pem: 'key', webhook_secret: 'secret' });
    const answers = [
      ...paths.map((path) => fetch(server.url + path)),
      fetch(`${server.url}/probot/import`, { method: 'POST', body }),
    ];
    for (const answer of await Promise.all(answers)) {
      expect([answer.status, await answer.text()]).toEqual([
        403,
        expect.not.stringContaining(link.searchParams.get('key')!),
      ]);
    }
    expect(countOf(github, 'convertManifest')).toBe(0);

    github.intercept('convertManifest', () => SERVER_ERROR);
    expect(await pageAt(callback)).toContain('Reload this page');
    expect(existsSync(join(folder, '.env'))).toBe(false);
    expect((await fetch(callback, { redirect: 'manual' })).status).toBe(302);
    expect((await fetch(link)).status).toBe(404);
  });

  it('does not start on a wrong app.yml', async () => {
    const folder = emptyFolder();
    writeFileSync(join(folder, 'app.yml'), 'default_events: all');
    expect(await runNode([BIN, 'serve'], { NO_SMEE_SETUP: 'true' }, folder)).toEqual({
      code: 2,
      output: expect.stringMatching(/app\.yml is no App manifest[^]*default_events/),
    });
  });
});

describe('WEBHOOK_PROXY_URL', () => {
  it('outlasts a relay that is down at first, a lost connection and posts that GitHub did not send', async () => {
    const { github, relay } = await githubWithRelay();
    relay.refusals = 2;
    github.webhookUrl = relay.createChannel();
    const app = await startApp(github, { WEBHOOK_PROXY_URL: github.webhookUrl });
    onTestFinished(() => app.stop());
    await until('it listens', () => relay.listeners.size === 1);
    const [first] = relay.listeners.keys();
    first.destroy();
    await until('it listens again', () => relay.listeners.size === 1 && !relay.listeners.has(first));

    const [forged, pull] = [1, 2].map(() => github.createRepository(MODELS).openPull(REWRITE));
    await fetch(github.webhookUrl, { method: 'POST' });
    await github.deliver('pull_request', pullRequestEvent(forged, 'opened'), 'wrong secret');
    await github.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await until('the check is finished', () => pull.check?.conclusion);
    expectOneReview(pull);
    expect(forged.check).toBeUndefined();
  });
});

describe('addresses', () => {
  it.each([
    ['', 'https://api.github.com', 'https://github.com'],
    ['octo.ghe.com', 'https://api.octo.ghe.com', 'https://octo.ghe.com'],
    ['api.octo.ghe.com', 'https://api.octo.ghe.com', 'https://octo.ghe.com'],
    ['git.example.com', 'https://git.example.com/api/v3', 'https://git.example.com'],
  ])("GHE_HOST='%s' has its API at %s", async (GHE_HOST, apiUrl, webUrl) => {
    const config = readServerConfig({ ...(await environmentFor(await ownGitHub())), GHE_HOST, GHE_PROTOCOL: '' });
    expect([config.probot.baseUrl, config.github.webUrl]).toEqual([apiUrl, webUrl]);
  });

  it.each([
    ['lint.example.com', true, true],
    ['203.0.113.7', true, true],
    ['localhost:3000', false, false],
    ['[::1]', false, false],
    ['192.168.1.20', false, true],
    ['laptop.local', false, true],
    ['buildbox', false, true],
  ])('%s can be reached by github.com: %s, and by an Enterprise Server: %s', (host, fromCloud, fromServer) => {
    const sources = [githubAt(), githubAt('git.example.com')];
    expect(sources.map((github) => mayReach(github, `http://${host}/`))).toEqual([fromCloud, fromServer]);
  });
});
