/**
 * 1,000 deliveries, a tenth of them repeats, for 200 pull requests over 50 installations, all on loopback. GitHub fails
 * 5% of requests, half of those after acting on them, and a worker is killed halfway and started again.
 */
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { pullRequestEvent } from '../../test/stand-in/events.js';
import { GitHub } from '../../test/stand-in/github.js';
import { until } from '../../test/stand-in/harness.js';
import type { AppProcess } from '../../test/stand-in/processes.js';
import type { PullRequest } from '../../test/stand-in/pull-request.js';
import { buggy, classWith, clean, MODELS, rewritable } from '../../test/stand-in/samples.js';
import { Fleet, percentile } from './fleet.js';
import type { Answer, Delivery } from './sender.js';

const INSTALLATIONS = 50;
const PULLS = 200;
const DELIVERIES = 1000;
const PER_SECOND = 10;
const COMMENTS_PER_PULL = 2;
const MAX_DRAIN_MS = 300_000;

const github = await GitHub.start();
const { pulls, steps } = prepare();
const fleet = await Fleet.start(github);
const sender = fork(new URL('sender.ts', import.meta.url), [`${fleet.apps[0].url}/healthz`]);

try {
  await Promise.all([once(sender, 'message'), fleet.harness.idle()]);
  process.exitCode = (await measure()) ? 0 : 1;
} finally {
  sender.kill();
  await fleet.stop();
  await github.stop();
}

/** Each step opens a pull request or pushes to one. Git's answers are worked out now, so that it costs no time later. */
function prepare() {
  const repositories = Array.from({ length: INSTALLATIONS }, () => github.createRepository(MODELS));
  const pulls = Array.from({ length: PULLS }, (_, index) => {
    const cart = classWith('Cart', rewritable('Make', index), buggy('Fill', index));
    return Object.assign(repositories[index % INSTALLATIONS].openPull({ 'Cart.cs': cart }), { state: 'closed' });
  });
  const heads = new Map(pulls.map((pull) => [pull, pull.head]));
  const steps = Array.from({ length: DELIVERIES * 0.9 }, (_, index) => {
    // Twenty pull requests are active at a time, so pushes catch up with running reviews.
    const pull = pulls[Math.floor(index / 90) * 20 + ((index % 90) % 20)];
    const { git } = pull.repository;
    const desk = { 'Desk.cs': classWith('Desk', clean(`Step${index}`)) };
    const head = index % 90 < 20 ? pull.head : git.commit(heads.get(pull), desk, 'Push');
    heads.set(pull, head);
    pull.files(head);
    for (const type of ['commit', 'tree']) git.has(head, type);
    for (const { sha } of git.tree(head)) if (git.has(sha, 'blob')) git.blob(sha);
    return { pull: pull as PullRequest, head };
  });
  return { pulls, steps };
}

function failRequests() {
  const dice = fc.sample(fc.noBias(fc.nat(39)), { seed: 1, numRuns: 100_000 });
  github.intercept(
    '*',
    (proceed) => {
      const roll = dice.pop() ?? 2;
      if (roll === 0) proceed();
      return roll < 2 ? { status: 502, body: { message: 'Server Error' } } : proceed();
    },
    Infinity,
  );
}

async function send(): Promise<Answer[]> {
  const answers: Answer[] = [];
  sender.on('message', (answer: Answer) => answers.push(answer));
  const sent: Delivery[] = [];
  let restarted;
  const start = performance.now();
  for (let index = 0; index < DELIVERIES; index++) {
    await sleep(start + (index * 1000) / PER_SECOND - performance.now());
    if (index === DELIVERIES / 2) restarted = fleet.killAndRestartWorker();
    sent.push(index % 10 === 9 ? sent[index - 1 - (index % 7)] : nextDelivery());
    sender.send(sent[index]);
  }
  await restarted;
  await until('every delivery is answered', () => answers.length === DELIVERIES);
  return answers;
}

function nextDelivery(): Delivery {
  const { pull, head } = steps.shift()!;
  const action = pull.state === 'open' ? 'synchronize' : 'opened';
  if (action === 'synchronize') pull.moveTo(head);
  else Object.assign(pull, { state: 'open', updatedAt: new Date() });
  return { url: github.webhookUrl, ...github.sign('pull_request', pullRequestEvent(pull, action)) };
}

/** Of an App process and its parser processes. */
function megabytes({ process: { pid } }: AppProcess): number {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' }).trim().split('\n');
  const own = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === pid || parent === pid);
  return Math.round(own.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024);
}

async function measure(): Promise<boolean> {
  failRequests();
  const memory: number[][] = [];
  const sampler = setInterval(() => memory.push(fleet.apps.map(megabytes)), 10_000);
  const answers = await send().finally(() => clearInterval(sampler));
  const sentAt = performance.now();
  await fleet.harness.idle(MAX_DRAIN_MS);

  const times = answers.filter(({ status }) => status === 200).map(({ ms }) => ms);
  const time = (share: number) => `${percentile(times, share).toFixed(1)} ms`;
  const lost = pulls.filter((pull) => pull.comments.length < COMMENTS_PER_PULL || pull.check?.conclusion !== 'neutral');
  const doubled = pulls.filter((pull) => pull.reviews.length > 1 || pull.comments.length > COMMENTS_PER_PULL);
  const failed = github.requests.filter(({ status }) => status >= 500);
  console.log(`Deliveries: ${times.length} of ${DELIVERIES} answered with 200, at ${PER_SECOND} a second`);
  console.log(`Answer time: median ${time(0.5)}, 99th percentile ${time(0.99)}, longest ${time(1)}`);
  console.log(`Requests to GitHub: ${github.requests.length}, of which ${failed.length} failed`);
  console.log(`Queue empty ${((performance.now() - sentAt) / 1000).toFixed(1)} s after the last delivery`);
  console.log(`Pull requests: ${PULLS}, ${lost.length} lost, ${doubled.length} doubled`);
  fleet.apps.forEach((_, index) =>
    console.log(`MB of process ${index + 1}, every 10 s: ${memory.map((row) => row[index]).join(' ')}`),
  );
  return lost.length + doubled.length === 0;
}
