/**
 * How long a push waits for its review while the App catches up on 5,000 repositories of one installation, and what
 * that catch-up costs. The same pushes are timed first with nothing to catch up on. GitHub takes 50 ms for each answer.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { pullRequestEvent } from '../../test/stand-in/events.js';
import { GitHub } from '../../test/stand-in/github.js';
import { until } from '../../test/stand-in/harness.js';
import type { PullRequest } from '../../test/stand-in/pull-request.js';
import { BUG, MODELS } from '../../test/stand-in/samples.js';
import { Fleet, percentile } from './fleet.js';

const REPOSITORIES = 5000;
const WITH_ISSUES_ONLY = 1000;
/** Each has a recent pull request whose webhook was missed. */
const WITH_UNREVIEWED_PULL = 100;
const PUSHES = 30;
const PUSH_INTERVAL_MS = 700;
const ANSWER_MS = 50;
const MAX_DELAY_MS = 1000;
const SEARCHES = ['listRepositories', 'listPulls'];

const github = await GitHub.start();
const first = github.createRepository(MODELS);
const { limits } = first.installation!;
// Every pull request has this head, so git works out its answers once.
const sample = Object.assign(first.openPull(BUG), { state: 'closed' });
const pushedTo = github.copyRepository(first, 2 * PUSHES);
const firstRequestAt = new Map<string, number>();
github.intercept(
  '*',
  async (proceed, { operation, params }) => {
    if (operation === 'getPull' && !firstRequestAt.has(params.repo)) firstRequestAt.set(params.repo, performance.now());
    await sleep(ANSWER_MS);
    return proceed();
  },
  Infinity,
);

try {
  const usual = await timePushes();
  const others = github.copyRepository(first, REPOSITORIES - github.repositories.length);
  const everyNth = (count: number) => others.filter((_, index) => index % Math.floor(others.length / count) === 0);
  for (const repository of everyNth(WITH_ISSUES_ONLY).slice(0, WITH_ISSUES_ONLY)) repository.openIssues = 1;
  const missed = everyNth(WITH_UNREVIEWED_PULL)
    .slice(0, WITH_UNREVIEWED_PULL)
    .map((repository) => repository.openPull(sample.head));
  github.requests.length = limits.used = 0;
  const busy = await timePushes(missed);

  const summary = (times: number[]) => `median ${percentile(times, 0.5)} ms, longest ${percentile(times, 1)} ms`;
  const countOf = (operation: string) => github.requests.filter((each) => each.operation === operation).length;
  const lost = missed.filter((pull) => pull.reviews.length !== 1).length;
  console.log(`From webhook to the review's first request, usually: ${summary(usual.started)}`);
  console.log(`  during the catch-up (${busy.overlapping} of ${PUSHES} pushes): ${summary(busy.started)}`);
  console.log(`From webhook to the finished check, usually: ${summary(usual.finished)}`);
  console.log(`  during the catch-up: ${summary(busy.finished)}`);
  console.log(`The catch-up took ${busy.seconds} s, and ${lost} of ${missed.length} missed pull requests stayed so`);
  console.log(`Searching: ${SEARCHES.map((each) => `${countOf(each)} ${each}`).join(', ')}`);
  console.log(`REST requests with ${missed.length + PUSHES} reviews: ${limits.used} of ${limits.hourly} an hour`);
  process.exitCode = lost === 0 && percentile(busy.started, 1) - percentile(usual.started, 0.5) < MAX_DELAY_MS ? 0 : 1;
} finally {
  await github.stop();
}

/** Starts the App, and so a catch-up, and opens pull requests at a steady pace from then on. */
async function timePushes(missed: PullRequest[] = []) {
  const fleet = await Fleet.start(github);
  const start = performance.now();
  const isCaughtUp = () => missed.every((pull) => pull.check?.conclusion);
  const catchingUp = until('it has caught up', isCaughtUp, 600_000).then(() => performance.now());
  try {
    const pushes = await Promise.all(
      pushedTo.splice(0, PUSHES).map(async (repository, index) => {
        await sleep(index * PUSH_INTERVAL_MS);
        const pull = repository.openPull(sample.head);
        const sentAt = performance.now();
        await fleet.harness.deliver('pull_request', pullRequestEvent(pull, 'opened'));
        await until('the check is finished', () => pull.check?.conclusion);
        pull.state = 'closed';
        return { sentAt, startedAt: firstRequestAt.get(repository.name)!, finishedAt: performance.now() };
      }),
    );
    const caughtUpAt = await catchingUp;
    await fleet.harness.idle();
    return {
      started: pushes.map(({ sentAt, startedAt }) => Math.round(startedAt - sentAt)),
      finished: pushes.map(({ sentAt, finishedAt }) => Math.round(finishedAt - sentAt)),
      overlapping: pushes.filter(({ sentAt }) => sentAt < caughtUpAt).length,
      seconds: Math.round((caughtUpAt - start) / 1000),
    };
  } finally {
    await fleet.stop();
  }
}
