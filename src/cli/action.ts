/** The entry point of action.yml. */
import { appendFileSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { repositoryNamed } from '../github/discovery.js';
import { messageOf } from '../util/errors.js';
import { githubReport } from './reporters/github.js';
import { printable } from './reporters/terminal.js';
import { reviewFromEnvironment } from './review-command.js';

const pullRequestEvent = z.object({
  repository: z.object({ full_name: z.string() }),
  pull_request: z.object({ number: z.int() }),
});

/** Returns the exit code: 1 where `fail-on` says so, else 0. */
async function runAction({ GITHUB_EVENT_PATH, GITHUB_STEP_SUMMARY }: NodeJS.ProcessEnv): Promise<number> {
  if (!GITHUB_EVENT_PATH) throw new Error('GITHUB_EVENT_PATH is not set. Outside a workflow, use `initlint review`.');
  const { data: event } = pullRequestEvent.safeParse(JSON.parse(readFileSync(GITHUB_EVENT_PATH, 'utf8')));
  if (!event) {
    process.stdout.write('The event has no pull request, so there is nothing to review.\n');
    return 0;
  }
  const name = { ...repositoryNamed(event.repository.full_name), number: event.pull_request.number };
  const outcome = await reviewFromEnvironment({ ...name, isForced: true });
  if (outcome.status !== 'reviewed') {
    process.stdout.write(
      `Not reviewed: the pull request is ${outcome.status === 'draft' ? 'a draft' : outcome.status}.\n`,
    );
    return 0;
  }
  const { analysis, report, hasCheck } = outcome;
  // A fork's token is read-only, and annotations need no token.
  if (!hasCheck) process.stdout.write(githubReport(analysis));
  if (GITHUB_STEP_SUMMARY) appendFileSync(GITHUB_STEP_SUMMARY, `## initlint: ${report.title}\n\n${report.summary}\n`);
  process.stdout.write(`${report.title}.\n`);
  return report.conclusion === 'failure' ? 1 : 0;
}

process.exitCode = await runAction(process.env).catch((error: unknown) => {
  process.stdout.write(`::error title=initlint::${printable(messageOf(error)).replaceAll('%', '%25')}\n`);
  return 2;
});
