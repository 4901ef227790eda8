/** The entry point of action.yml. */
import { appendFileSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { repositoryNamed } from '../github/discovery.js';
import { passMergeGroupWithToken } from '../github/token-review.js';
import { messageOf } from '../util/errors.js';
import { githubReport } from './reporters/github.js';
import { printable } from './reporters/terminal.js';
import { credentialsFromEnvironment, printWarning, reviewFromEnvironment } from './review-command.js';

const workflowEvent = z.object({
  action: z.string().optional(),
  repository: z.object({ full_name: z.string() }),
  pull_request: z.object({ number: z.int() }).optional(),
  changes: z.object({ base: z.unknown().optional() }).optional(),
  merge_group: z.object({ head_sha: z.string() }).optional(),
});

/** Returns the exit code: 1 where `fail-on` says so, else 0. */
async function runAction({ GITHUB_EVENT_PATH, GITHUB_STEP_SUMMARY }: NodeJS.ProcessEnv): Promise<number> {
  if (!GITHUB_EVENT_PATH) throw new Error('GITHUB_EVENT_PATH is not set. Outside a workflow, use `initlint review`.');
  const { data: event } = workflowEvent.safeParse(JSON.parse(readFileSync(GITHUB_EVENT_PATH, 'utf8')));
  if (event?.merge_group) {
    await passMergeGroupWithToken(
      credentialsFromEnvironment(),
      repositoryNamed(event.repository.full_name),
      event.merge_group.head_sha,
      printWarning,
    );
    process.stdout.write('Each pull request in this merge group has its own review.\n');
    return 0;
  }
  if (!event?.pull_request) {
    process.stdout.write('The event has no pull request, so there is nothing to review.\n');
    return 0;
  }
  const name = { ...repositoryNamed(event.repository.full_name), number: event.pull_request.number };
  // A new title needs no review, unless its run has cancelled the one that was reviewing.
  const isForced = event.action !== 'edited' || event.changes?.base !== undefined;
  const outcome = await reviewFromEnvironment({ ...name, isForced });
  if (outcome.status === 'up-to-date') {
    process.stdout.write(`Reviewed already, with the conclusion ${outcome.conclusion}.\n`);
    return outcome.conclusion === 'failure' ? 1 : 0;
  }
  if (outcome.status === 'superseded') throw new Error('The pull request kept changing while it was being reviewed.');
  if (outcome.status !== 'reviewed') {
    process.stdout.write(`Not reviewed: the pull request is ${outcome.status === 'draft' ? 'a draft' : 'closed'}.\n`);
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
  const line = `::error title=initlint::${printable(messageOf(error)).replaceAll('%', '%25')}\n`;
  // After a cancellation, a request under way would keep the process alive.
  process.stdout.write(line, () => process.exit(2));
  return 2;
});
