import { generateKeyPairSync } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { diagnose } from '../../src/app/doctor/index.js';
import type { GitHub } from '../stand-in/github.js';
import { environmentFor, freePort } from '../stand-in/harness.js';
import { ok } from '../stand-in/http.js';
import { BIN, runNode, spawnRedis } from '../stand-in/processes.js';
import { hasTool } from '../support/tools.js';
import { emptyFolder, ownGitHub, SERVER_ERROR } from './support.js';

const hasRedis = hasTool('redis-server', "the doctor's test of Redis");
const otherKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
  type: 'pkcs1',
  format: 'pem',
});

function delivered(github: GitHub, ...codes: number[]) {
  for (const status_code of codes) {
    github.deliveries.push({
      event: 'pull_request',
      status: 'Said so',
      status_code,
      delivered_at: '2026-01-02T03:04:05Z',
    });
  }
}

/** No test sends anything to the webhook address: the doctor only reads it. */
async function healthy() {
  const github = await ownGitHub();
  github.webhookUrl = 'https://lint.example.com/api/github/webhooks';
  github.install();
  delivered(github, 200);
  return { github, env: await environmentFor(github) };
}

async function linesOf(level: string, env: Record<string, string>) {
  const results = (await diagnose(env)).filter((result) => result.level === level);
  return results.map((result) => ('remedy' in result ? `${result.text} → ${result.remedy}` : result.text));
}

describe('initlint doctor', () => {
  it('answers each question in a line, and writes nothing', async () => {
    const { github, env } = await healthy();
    const folder = emptyFolder();
    const { code, output } = await runNode([BIN, 'doctor'], env, folder);
    expect(output.replaceAll(github.url, 'GITHUB')).toMatchInlineSnapshot(`
      "ok    The key works: GITHUB/api/v3 knows it as the App initlint (4242).
      ok    The App has every permission that it needs.
      ok    The App subscribes to every event that it needs.
      note  Without contents (write) there is no "Apply rewrites" button, and fixed threads stay unresolved.
            Optional: add it at GITHUB/organizations/acme/settings/apps/initlint/permissions
      note  Without the merge_group event, a merge queue that requires the check stalls.
            Optional: add it, with merge_queues (read), at GITHUB/organizations/acme/settings/apps/initlint/permissions
      ok    Webhooks go to https://lint.example.com/api/github/webhooks.
      ok    The server accepted the latest delivery, last pull_request at 2026-01-02T03:04:05Z.
      ok    The App is installed on acme (all repositories).
      ok    Redis is not used: REDIS_URL is not set, so run one process only.

      Nothing to mend.
      "
    `);
    expect([code, readdirSync(folder)]).toEqual([0, []]);
    expect(github.requests.map(({ operation }) => operation).sort()).toEqual([
      'getApp',
      'getHook',
      'listDeliveries',
      'listInstallations',
    ]);
  });

  it('ends with 1 before the App is registered', async () => {
    expect(await runNode([BIN, 'doctor'], {})).toEqual({
      code: 1,
      output: expect.stringMatching(/^FAIL {2}The App is not registered.*\n +Run `initlint serve`/),
    });
  });

  type Damage = (github: GitHub, env: Record<string, string>) => unknown;
  it.each<[string, Damage, RegExp]>([
    ['no secret', (_, env) => delete env.WEBHOOK_SECRET, /WEBHOOK_SECRET is not set.* → Set it/],
    ['a broken key', (_, env) => (env.PRIVATE_KEY = 'junk'), /no usable private key/],
    [
      "another App's key",
      (_, env) => (env.PRIVATE_KEY = String(otherKey)),
      /does not accept the key for APP_ID 4242.* → .*generate a private key/,
    ],
    ['no GitHub', async (_, env) => (env.GHE_HOST = `127.0.0.1:${await freePort()}`), /ECONNREFUSED.* → .*GHE_HOST/],
    ['a wrong queue variable', (_, env) => (env.INITLINT_ROLE = 'web'), /needs REDIS_URL/],
    [
      'a missing permission',
      (github) => (github.registration.permissions.checks = 'read'),
      /missing: checks \(write\)\. → .*organizations\/acme\/settings\/apps\/initlint\/permissions/,
    ],
    ['a missing event', (github) => github.registration.events.shift(), /Events are missing: pull_request\. → Add/],
    [
      'a webhook to localhost',
      (github) => (github.webhookUrl = 'http://localhost:3000/'),
      /cannot reach\. → Set the webhook URL/,
    ],
    [
      'a relay that nobody listens to',
      (github) => (github.webhookUrl = 'https://smee.io/abc'),
      /→ Set WEBHOOK_PROXY_URL/,
    ],
    [
      'another relay',
      (github, env) => (env.WEBHOOK_PROXY_URL = `${github.url}/channel`),
      /names another address\. → Set the webhook URL/,
    ],
    ['no webhook', (github) => (github.webhookUrl = ''), /no webhook URL/],
    [
      'a webhook without a secret',
      (github) => github.intercept('getHook', () => ok({ url: github.webhookUrl })),
      /has no secret/,
    ],
    [
      'a wrong secret',
      (github) => delivered(github, 400, 400),
      /^2 of the latest 3 deliveries failed with 400.* → Make WEBHOOK_SECRET/,
    ],
    ['a wrong path', (github) => delivered(github, 404), /failed with 404.* → .*ending in \/api\/github\/webhooks/],
    ['a server that is down', (github) => delivered(github, 0), /failed with no answer.* → Start the server/],
    ['no installation', (github) => github.installations.pop(), /not installed anywhere\. → .*installations\/new/],
    [
      'a suspended installation',
      (github) => (github.installations[0].state = 'suspended'),
      /on acme is suspended\. → Unsuspend/,
    ],
    [
      'permissions that were not accepted',
      (github) => delete github.installations[0].permissions.checks,
      /on acme has not accepted checks \(write\)/,
    ],
    [
      'an answer that fails',
      (github) => github.intercept('listDeliveries', () => SERVER_ERROR, 3),
      /did not tell how the latest deliveries ended/,
    ],
    [
      'no Redis',
      async (_, env) => (env.REDIS_URL = `redis://:hunter2@127.0.0.1:${await freePort()}`),
      /^Redis at redis:\/\/127\S+ does not answer: connect ECONNREFUSED \S+ → Start Redis/,
    ],
  ])('names %s, and its remedy', async (_, damage, line) => {
    const { github, env } = await healthy();
    await damage(github, env);
    expect(await linesOf('fail', env)).toEqual([expect.stringMatching(line)]);
  });

  it.each<[string, Damage, RegExp]>([
    [
      'a failure that has passed',
      (github) => delivered(github, 502, 200),
      /1 of the latest 3 deliveries failed with 502/,
    ],
    ['no delivery yet', (github) => github.deliveries.pop(), /no recent delivery/],
    [
      'events that the checks permission implies',
      (github) => github.registration.events.splice(1),
      /not listed: check_run, check_suite/,
    ],
    [
      'a path that a proxy may change',
      (github) => (github.webhookUrl = 'https://example.com/lint'),
      /set WEBHOOK_PATH to \/lint/,
    ],
  ])('only notes %s', async (_, damage, line) => {
    const { github, env } = await healthy();
    await damage(github, env);
    expect(await linesOf('fail', env)).toEqual([]);
    expect(await linesOf('note', env)).toContainEqual(expect.stringMatching(line));
  });

  it.skipIf(!hasRedis)('says that Redis answers', async () => {
    const redis = await spawnRedis();
    onTestFinished(() => redis.stop('SIGKILL'));
    expect(await linesOf('ok', { REDIS_URL: redis.url })).toEqual([`Redis at ${redis.url} answers.`]);
  });
});
