import { validate } from '@octokit/graphql-schema';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Allowance, Deferred } from '../../src/app/allowance.js';
import { merge, type Job } from '../../src/app/jobs.js';
import { MemoryQueue } from '../../src/app/memory-queue.js';
import type { Access } from '../../src/github/client.js';
import { RateLimits } from '../../src/github/rate-limits.js';
import { pullRequestEvent } from '../stand-in/events.js';
import type { GitHub } from '../stand-in/github.js';
import { Harness, startApp, until } from '../stand-in/harness.js';
import { spawnRedis } from '../stand-in/processes.js';
import { BUG, classWith, MODELS, REWRITE } from '../stand-in/samples.js';
import { hasTool } from '../support/tools.js';
import { countOf, expectOneReview, ownGitHub, SERVER_ERROR, settings } from './support.js';

const DAY_MS = 24 * 3_600_000;
const QUEUES = hasTool('redis-server', 'the catch-up on the shared queue') ? ['memory', 'Redis'] : ['memory'];

async function variablesFor(queue: string): Promise<Record<string, string>> {
  if (queue === 'memory') return {};
  const redis = await spawnRedis();
  onTestFinished(() => redis.stop('SIGKILL'));
  return { REDIS_URL: redis.url };
}

/** Starts the App, and with it a catch-up. */
async function start(github: GitHub, variables: Record<string, string> = {}): Promise<Harness> {
  const harness = new Harness(github, await startApp(github, variables));
  onTestFinished(() => harness.app.stop());
  return harness;
}

async function settled(harness: Harness) {
  const isAtRest = (metrics: string) => /"waiting"} 0\n.*"active"} 0\n.*"delayed"} [1-9]/.test(metrics);
  await until('all that is left is put off', async () => isAtRest(await harness.metrics()));
}

async function organization(size: number) {
  const github = await ownGitHub();
  const first = github.createRepository(MODELS);
  return {
    github,
    limits: first.installation!.limits,
    repositories: [first, ...github.copyRepository(first, size - 1)],
  };
}

describe('the cost of a catch-up', () => {
  it('is one request for a hundred repositories with no recent pull request', async () => {
    const { github, repositories } = await organization(5000);
    for (const repository of repositories.slice(0, 300)) repository.openIssues = 2;
    repositories[7].openPull(REWRITE).updatedAt = new Date(Date.now() - 4 * DAY_MS);
    const missed = repositories[4999].openPull(REWRITE);
    await (await start(github)).idle();
    expectOneReview(missed);
    expect(['listRepositories', 'graphql', 'listPulls'].map((each) => countOf(github, each))).toEqual([50, 3, 1]);
  });

  it('is as low when the App is installed on many repositories at once', async () => {
    const github = await ownGitHub();
    const harness = await start(github);
    await harness.idle();
    const repositories = github.copyRepository(github.createRepository(MODELS), 300);
    const pull = Object.assign(repositories[299].openPull(REWRITE), { updatedAt: new Date(0) });
    await harness.send('installation', { action: 'created', installation: pull.repository.installation, repositories });
    expectOneReview(pull);
    expect(countOf(github, 'listPulls')).toBe(1);
  });

  it('does not include a look at a finished check twice, nor a review of a draft that waits', async () => {
    const { github, repositories } = await organization(2);
    const [waiting] = [true, true, false].map((draft) => repositories[0].openPull(REWRITE, { draft }));
    repositories[1].commit(settings('drafts: true'));
    const wanted = repositories[1].openPull(REWRITE, { draft: true });
    vi.useFakeTimers({ toFake: ['setInterval', 'Date'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const harness = await start(github);
    for (let round = 0; round < 2; round++) {
      await harness.idle();
      github.requests.length = 0;
      await vi.advanceTimersByTimeAsync(15 * 60_000);
    }
    await harness.idle();
    expectOneReview(wanted);
    expect(waiting.check).toBeUndefined();
    expect(['listPulls', 'getContent', 'listChecks', 'getPull'].map((each) => countOf(github, each))).toEqual([
      2, 1, 0, 0,
    ]);
  });
});

describe.each(QUEUES)('a catch-up, on the queue in %s,', (queue) => {
  it('stops under a tenth of the budget, in all workers together, and then leaves its jobs be', async () => {
    const { github, limits, repositories } = await organization(300);
    for (const repository of repositories) repository.openIssues = 1;
    github.intercept('graphql', () => SERVER_ERROR, Infinity);
    limits.hourly = 1000;
    const variables = await variablesFor(queue);
    if (queue === 'Redis') await start(github, variables);
    const harness = await start(github, variables);
    await settled(harness);
    expect(limits.used).toBeGreaterThan(80);
    expect(limits.used).toBeLessThan(100);

    const deferrals = async () => (await harness.metrics()).match(/^.*outcome="deferred".*/gm);
    const before = await deferrals();
    const pull = repositories[0].openPull(REWRITE);
    await harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await until('the check is finished', () => pull.check?.conclusion);
    expect(await deferrals()).toEqual(before);
  });

  it('yields below the reserve, where webhooks are still served', async () => {
    const { github, limits, repositories } = await organization(3);
    const [missed, pushed] = repositories.map((repository) => repository.openPull(REWRITE));
    limits.used = 4000;
    const harness = await start(github, await variablesFor(queue));
    await settled(harness);
    expect(limits.used).toBe(4001);

    await harness.deliver('pull_request', pullRequestEvent(pushed, 'opened'));
    await until('the check is finished', () => pushed.check?.conclusion);
    expect(missed.check).toBeUndefined();
  });

  it("holds up no webhook's review, not even of a pull request that it has found itself", async () => {
    const { github, repositories } = await organization(12);
    const pulls = repositories.map((repository) => repository.openPull(REWRITE));
    const pushed = pulls.at(-1)!;
    github.intercept(
      'getPull',
      async (proceed, { repository }) => {
        if (repository !== pushed.repository) await until('the pushed one is reviewed', () => pushed.check?.conclusion);
        return proceed();
      },
      Infinity,
    );
    const harness = await start(github, await variablesFor(queue));
    await until('all are found', () => countOf(github, 'listChecks') >= pulls.length);
    await harness.send('pull_request', pullRequestEvent(pushed, 'opened'));
    for (const pull of pulls) expectOneReview(pull);
  });

  it('never reviews a pull request side by side with a webhook', async () => {
    const { github, repositories } = await organization(1);
    const pull = repositories[0].openPull(REWRITE);
    const other = github.createRepository(MODELS).openPull(BUG);
    other.state = 'closed';
    let isPosting = false;
    github.intercept('createReview', async (proceed) => {
      isPosting = true;
      await until('a later webhook has had its turn', () => other.check?.conclusion);
      return proceed();
    });
    const harness = await start(github, await variablesFor(queue));
    await until('the catch-up posts', () => isPosting);
    await harness.deliver('pull_request', pullRequestEvent(pull, 'reopened'));
    other.state = 'open';
    await harness.send('pull_request', pullRequestEvent(other, 'opened'));
    expectOneReview(pull);
  });
});

describe('the allowance', () => {
  const access = () => ({ scope: 'installation-1', limits: new RateLimits() }) as Access;

  it('gives 120 reviews in any hour', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    const allowance = new Allowance(new MemoryQueue().counters);
    for (let review = 0; review < 120; review++) await allowance.takeBacklogReview(access());
    vi.setSystemTime(64 * 60_000);
    await expect(allowance.takeBacklogReview(access())).rejects.toEqual(new Deferred(65 * 60_000));
    vi.setSystemTime(65 * 60_000);
    await expect(allowance.takeBacklogReview(access())).resolves.toBeUndefined();
  });

  it('holds back below the reserve only until the budget is renewed', async () => {
    const allowance = new Allowance(new MemoryQueue().counters);
    const low = access();
    low.limits.budget = { limit: 5000, remaining: 1000, resetsAt: Date.now() + 60_000 };
    await expect(allowance.takeSearchRequest(low)).rejects.toMatchObject({ until: low.limits.budget.resetsAt });
    low.limits.budget = { ...low.limits.budget, resetsAt: Date.now() - 1 };
    await expect(allowance.takeSearchRequest(low)).resolves.toBeUndefined();
  });
});

it('a new round does not start a round again that is under way', () => {
  const round: Job = { kind: 'scan-installation', installationId: 1, reach: { withinMs: 1 }, queuedAt: 0 };
  expect(merge({ ...round, page: 30 }, round)).toMatchObject({ page: 30 });
});

it("every GraphQL operation fits GitHub's schema", async () => {
  const github = await ownGitHub();
  const files = Object.fromEntries([...'ABCDEFGH'].map((name) => [`${name}.cs`, classWith(name)]));
  const base = { ...MODELS, ...files, '.gitattributes': '?.cs export-ignore' };
  const pulls = ['read', 'write'].map((contents) =>
    github.createRepository(base, github.install({ contents })).openPull(BUG),
  );
  github.copyRepository(pulls[0].repository, 1)[0].openIssues = 1;
  const harness = await start(github);
  await harness.idle();
  for (const pull of pulls) {
    pull.push({ 'Till.cs': null });
    await harness.review(pull);
  }
  const queries = github.requests.filter(({ operation }) => operation === 'graphql').map(({ body }) => body.query);
  const byName = new Map<string, string>(queries.map((query) => [query.split(/\W/)[1], query]));
  expect([...byName.keys()].sort()).toEqual(['Blobs', 'LatestPulls', 'Minimize', 'Resolve', 'Threads']);
  expect([...byName.values()].flatMap((query) => validate(query))).toEqual([]);
});
