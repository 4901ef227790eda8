import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { pullRequestEvent } from '../stand-in/events.js';
import { startApp, startHarness, until, Harness } from '../stand-in/harness.js';
import { GitHub } from '../stand-in/github.js';
import { MODELS, REWRITE } from '../stand-in/samples.js';
import { expectOneReview, useApp } from './support.js';

const app = useApp();
const DAY_MS = 24 * 3_600_000;

describe('installing', () => {
  it.each([
    ['installation', 'created', 'repositories'],
    ['installation', 'created', 'unnamed'],
    ['installation_repositories', 'added', 'repositories_added'],
  ])('(%s.%s, %s) reviews the ten most recently updated pull requests', async (event, action, field) => {
    const repository = app.harness.github.createRepository(MODELS);
    for (let age = 0; age < 12; age++) repository.openPull(REWRITE).updatedAt = new Date(Date.now() - age * DAY_MS);
    await app.harness.send(event, { action, installation: repository.installation, [field]: [repository] });
    expect(repository.pulls.map((pull) => pull.reviews.length)).toEqual([...Array(10).fill(1), 0, 0]);
  });
});

describe('losing access', () => {
  it.each([
    ['installation', 'suspend'],
    ['installation', 'deleted'],
    ['installation_repositories', 'removed'],
  ])('(%s.%s) stops running and queued work, though the token is still good', async (event, action) => {
    const { github } = app.harness;
    const { repository } = app.open(REWRITE);
    while (repository.pulls.length < 6) repository.openPull(REWRITE);
    let [isReading, isTold] = [false, false];
    github.intercept(
      'listFiles',
      async (proceed) => {
        isReading = true;
        await until('the App is told', () => isTold);
        return proceed();
      },
      Infinity,
    );
    for (const pull of repository.pulls) await app.harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
    await until('a review is under way', () => isReading);
    await app.harness.deliver(event, {
      action,
      installation: repository.installation,
      repositories_removed: [repository],
    });
    isTold = true;
    await app.harness.idle();
    expect(repository.pulls.flatMap((pull) => pull.reviews)).toEqual([]);

    await app.harness.send('installation', { action: 'unsuspend', installation: repository.installation });
    for (const pull of repository.pulls) expectOneReview(pull);
  });

  it('without a webhook ends the job at the first refusal', async () => {
    const pull = app.open(REWRITE);
    pull.repository.installation!.state = 'suspended';
    await app.harness.send('pull_request', pullRequestEvent(pull, 'opened'));
    expect(app.harness.github.requests).toMatchObject([{ operation: 'createToken', status: 403 }]);
  });
});

describe('the catch-up at start', () => {
  it('reviews what is open, recent and without a finished check for its head and base', async () => {
    const github = await GitHub.start();
    const restart = async () => {
      const harness = new Harness(github, await startApp(github));
      await harness.idle();
      await harness.app.stop();
    };
    const repository = github.createRepository(MODELS);
    const [missed, old, closed, retargeted] = [1, 2, 3, 4].map(() => repository.openPull(REWRITE));
    old.updatedAt = new Date(Date.now() - 4 * DAY_MS);
    closed.state = 'closed';
    await restart();
    expectOneReview(missed);
    expect([old.check, closed.check]).toEqual([undefined, undefined]);

    repository.commit({ 'README.md': 'Hello\n' }, 'next');
    retargeted.baseRef = 'next';
    await restart();
    await github.stop();
    expect(repository.checkRuns.map((run) => run.external_id).sort()).toEqual(['1:main', '4:main', '4:next']);
  });
});

describe('the catch-up every 15 minutes', () => {
  it('reviews a pull request whose delivery was missed', async () => {
    vi.useFakeTimers({ toFake: ['setInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const harness = await startHarness();
    const pull = harness.open(REWRITE, MODELS);
    await vi.advanceTimersByTimeAsync(15 * 60_000);
    vi.useRealTimers();
    await harness.idle();
    await harness.stop();
    expectOneReview(pull);
  });
});
