import { execFileSync } from 'node:child_process';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasTool } from '../support/tools.js';
import { checkRunEvent, pullRequestEvent } from '../stand-in/events.js';
import { GitHub, type Operation } from '../stand-in/github.js';
import { Harness, QUICK, until } from '../stand-in/harness.js';
import { spawnApp, spawnRedis, type AppProcess } from '../stand-in/processes.js';
import { BUG, classWith, clean, MODELS, REWRITE } from '../stand-in/samples.js';
import { expectOneReview, SERVER_ERROR } from './support.js';

const hasPgrep = hasTool('pgrep', 'the tests that signal a parser process');
const hasRedis = hasTool('redis-server', 'the tests of the shared queue');

async function start(variables: Record<string, string> = {}, timing = QUICK) {
  const github = await GitHub.start();
  onTestFinished(() => github.stop());
  const spawn = async (more: Record<string, string> = {}) => {
    const server = await spawnApp(github, { ...variables, ...more }, timing);
    onTestFinished(() => server.stop('SIGKILL'));
    return server;
  };
  return { github, spawn };
}

/** Holds back the answer to an operation, which has taken effect, until `release`. */
function hold(github: GitHub, operation: Operation) {
  const state = { isReached: false, isReleased: false };
  github.intercept(operation, async (proceed) => {
    const response = proceed();
    state.isReached = true;
    await until('it is released', () => state.isReleased);
    return response;
  });
  return {
    reached: () => until(`${operation} is called`, () => state.isReached),
    release: () => (state.isReleased = true),
  };
}

function parserProcessesOf(server: AppProcess): number[] {
  return execFileSync('pgrep', ['-P', String(server.process.pid)], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map(Number);
}

describe('one process', () => {
  it('finishes the review in hand on SIGTERM, and takes no new delivery', async () => {
    const { github, spawn } = await start();
    const server = await spawn();
    const harness = new Harness(github, server);
    await harness.idle();
    const pull = harness.open(REWRITE, MODELS);
    const files = hold(github, 'listFiles');
    await harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await files.reached();
    server.process.kill('SIGTERM');
    await until('it stops listening', () =>
      fetch(`${server.url}/readyz`).then(
        () => false,
        () => true,
      ),
    );
    files.release();
    expect(await server.exited).toBe(0);
    expectOneReview(pull);
  });

  it.each<Operation>(['listFiles', 'createReview'])('catches up after SIGKILL during %s', async (operation) => {
    const { github, spawn } = await start();
    const server = await spawn();
    const harness = new Harness(github, server);
    const pull = harness.open(REWRITE, MODELS);
    const request = hold(github, operation);
    await harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await request.reached();
    await server.stop('SIGKILL');
    request.release();
    await new Harness(github, await spawn()).idle();
    expectOneReview(pull);
  });

  it.skipIf(!hasPgrep).each([
    ['dies', 'SIGKILL'],
    ['hangs', 'SIGSTOP'],
  ])('reviews though its parser process %s', async (_, signal) => {
    const { github, spawn } = await start({}, { ...QUICK, parserTimeoutMs: 5000 });
    const server = await spawn();
    const harness = new Harness(github, server);
    await harness.review(harness.open(BUG, MODELS));
    const pull = harness.open(REWRITE, MODELS);
    const blob = hold(github, 'getBlob');
    await harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await blob.reached();
    for (const id of parserProcessesOf(server)) process.kill(id, signal);
    blob.release();
    await harness.idle();
    expectOneReview(pull);
  });
});

describe.skipIf(!hasRedis)('web and worker processes on Redis', () => {
  async function startCluster(workerCount: number, timing = QUICK) {
    const redis = await spawnRedis();
    onTestFinished(() => redis.stop('SIGKILL'));
    const { github, spawn } = await start({ REDIS_URL: redis.url }, timing);
    const harness = new Harness(github, await spawn({ INITLINT_ROLE: 'web' }));
    const spawnWorker = () => spawn({ INITLINT_ROLE: 'worker' });
    const workers = await Promise.all(Array.from({ length: workerCount }, spawnWorker));
    await harness.idle();
    return { redis, github, harness, workers, spawnWorker };
  }

  it('review each pull request once, through repeats, retries and pushes', async () => {
    const { github, harness } = await startCluster(2);
    const pulls = [1, 2, 3, 4, 5, 6].map(() => harness.open(REWRITE, MODELS));
    github.intercept('createCheck', () => SERVER_ERROR, 4);
    github.intercept('createReview', (proceed) => (proceed(), SERVER_ERROR), 2);
    const deliveries = [...pulls, ...pulls, ...pulls].map((pull) => pullRequestEvent(pull, 'opened'));
    await Promise.all(deliveries.map((event) => harness.deliver('pull_request', event)));
    await harness.idle();
    for (const pull of pulls) expectOneReview(pull);

    const [pull] = pulls;
    const check = hold(github, 'updateCheck');
    await harness.deliver('check_run', checkRunEvent(pull.repository, pull.check!, 'rerequested'));
    await check.reached();
    pull.push({ 'Desk.cs': classWith('Desk', clean('One')) });
    await harness.deliver('pull_request', pullRequestEvent(pull, 'synchronize'));
    check.release();
    await harness.idle();
    expectOneReview(pull);
  });

  it('use new permissions at once, though only the web process heard of them', async () => {
    const { harness } = await startCluster(1);
    const pull = harness.open(REWRITE, MODELS);
    expect((await harness.review(pull)).actions).toEqual([]);
    const installation = pull.repository.installation!;
    installation.permissions.contents = 'write';
    await harness.send('installation', { action: 'new_permissions_accepted', installation });
    expect((await harness.review(pull, 'reopened')).actions).toHaveLength(1);
  });

  it('run the jobs that format v1 queued', async () => {
    const { redis, harness, spawnWorker } = await startCluster(0);
    const pulls = [1, 2, 3].map(() => Object.assign(harness.open(REWRITE, MODELS), { updatedAt: new Date(0) }));
    const [one, two, three] = pulls.map(({ repository }) => ({
      installationId: repository.installation!.id,
      queuedAt: Date.now(),
    }));
    const jobs = {
      'review/acme/shop/1': { kind: 'review', ...one, owner: 'acme', repo: 'shop', number: 1, isForced: false },
      'scan-repository/acme/shop1/latest': {
        kind: 'scan-repository',
        ...two,
        owner: 'acme',
        repo: 'shop1',
        reach: { latest: 10 },
      },
      [`scan-installation/${three.installationId}/latest`]: {
        kind: 'scan-installation',
        ...three,
        reach: { latest: 10 },
      },
      'catch-up': { kind: 'catch-up', queuedAt: Date.now() },
    };
    const connection = new Redis(redis.url);
    const tickets = new Queue('initlint', { connection, defaultJobOptions: { removeOnComplete: true } });
    for (const [key, job] of Object.entries(jobs)) {
      await connection.rpush(`initlint:jobs:${key}`, JSON.stringify(job));
      await tickets.add(
        'ticket',
        { key, attempt: 0, seen: 0 },
        { deduplication: { id: key, keepLastIfActive: true, replace: true } },
      );
    }
    await tickets.close();
    connection.disconnect();
    await spawnWorker();
    await harness.idle();
    for (const pull of pulls) expectOneReview(pull);
  });

  it('wait out a rate limit as told', async () => {
    const { github, harness, workers } = await startCluster(1);
    github.intercept('createReview', () => ({ status: 429, body: {}, headers: { 'retry-after': '2' } }));
    const pull = harness.open(REWRITE, MODELS);
    await harness.review(pull);
    expectOneReview(pull);
    const [first, second] = github.requests.filter(({ operation }) => operation === 'createReview');
    expect(second.at - first.at).toBeGreaterThan(1900);
    expect(await (await fetch(`${workers[0].url}/metrics`)).text()).toContain('outcome="retried"} 1\n');
  });

  it("hand a killed worker's job to another", async () => {
    const { github, harness, workers, spawnWorker } = await startCluster(1, { ...QUICK, lockMs: 2000 });
    const pull = harness.open(REWRITE, MODELS);
    const review = hold(github, 'createReview');
    await harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await review.reached();
    await workers[0].stop('SIGKILL');
    review.release();
    // Without the catch-up, only the queue can know of the job.
    github.intercept('listInstallations', () => ({ status: 200, body: [] }));
    await spawnWorker();
    await harness.idle();
    expectOneReview(pull);
  });

  it('finish the job in hand on SIGTERM, and leave later ones to another', async () => {
    const { github, harness, workers, spawnWorker } = await startCluster(1);
    const [running, later] = [harness.open(REWRITE, MODELS), harness.open(REWRITE, MODELS)];
    const files = hold(github, 'listFiles');
    await harness.deliver('pull_request', pullRequestEvent(running, 'opened'));
    await files.reached();
    workers[0].process.kill('SIGTERM');
    files.release();
    expect(await workers[0].exited).toBe(0);
    expectOneReview(running);

    await harness.deliver('pull_request', pullRequestEvent(later, 'opened'));
    expect(await harness.metrics()).toContain('initlint_queue_jobs{state="waiting"} 1');
    await spawnWorker();
    await harness.idle();
    expectOneReview(later);
  });

  it('fail deliveries and readiness while Redis is away, and go on when it is back', async () => {
    const { redis, github, harness } = await startCluster(1);
    const pull = harness.open(REWRITE, MODELS);
    const readiness = async () => (await fetch(`${harness.app.url}/readyz`)).status;
    await redis.stop('SIGKILL');
    expect((await github.deliver('pull_request', pullRequestEvent(pull, 'opened'))).status).toBe(500);
    expect(await readiness()).toBe(503);

    const restarted = await spawnRedis(redis.port);
    onTestFinished(() => restarted.stop('SIGKILL'));
    await until('it is ready', async () => (await readiness()) === 200);
    await harness.review(pull);
    expectOneReview(pull);
  });
});
