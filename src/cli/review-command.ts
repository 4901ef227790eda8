import { mayFail } from '../engine/analysis.js';
import { statusOf } from '../github/errors.js';
import type { PullRequestName } from '../github/pull-request.js';
import type { Outcome, Reviewed, ReviewRequest } from '../github/review-pull-request.js';
import { reviewWithToken, type Credentials } from '../github/token-review.js';
import { counted } from '../util/counted.js';
import { messageOf } from '../util/errors.js';
import { notices } from './reporters/notices.js';
import { printable } from './reporters/terminal.js';

const NOT_REVIEWED = {
  closed: 'The pull request is closed. --dry-run shows what a review would say.',
  draft: 'The pull request is a draft, and `drafts` is off. --dry-run shows what a review would say.',
  'up-to-date': 'The pull request has been reviewed already.',
  superseded: 'The pull request kept changing while it was being reviewed.',
};

/** Returns the exit code: 1 with findings, else 0. */
export async function reviewCommand(target: string, { dryRun }: { dryRun: boolean }): Promise<number> {
  const request = { ...parseTarget(target), isForced: true, isDryRun: dryRun };
  const outcome = await reviewFromEnvironment(request);
  if (outcome.status === 'superseded') throw new Error(NOT_REVIEWED.superseded);
  if (outcome.status !== 'reviewed') {
    process.stdout.write(`${NOT_REVIEWED[outcome.status]}\n`);
    return 0;
  }
  process.stderr.write(notices(outcome.analysis, { withSkipped: true }));
  process.stdout.write(describe(outcome, dryRun));
  if (outcome.refusal) throw new Error(`GitHub refused the review: ${printable(outcome.refusal)}`);
  return outcome.analysis.findings.some(mayFail) ? 1 : 0;
}

export function credentialsFromEnvironment(): Credentials {
  const { GITHUB_TOKEN: token, GITHUB_API_URL: apiUrl } = process.env;
  if (!token) throw new Error('GITHUB_TOKEN is not set. It needs to read contents and to write pull requests.');
  if (apiUrl && !(/^https?:\/\//.test(apiUrl) && URL.canParse(apiUrl))) {
    throw new Error('GITHUB_API_URL must be a URL such as https://github.example.com/api/v3.');
  }
  return { token, apiUrl };
}

export function printWarning(what: string, error: unknown): void {
  process.stderr.write(`warning: ${what}: ${printable(messageOf(error))}\n`);
}

/** Reviews with GITHUB_TOKEN, and turns GitHub's terse refusals into advice. A signal ends the check as cancelled. */
export async function reviewFromEnvironment(request: ReviewRequest): Promise<Outcome> {
  const credentials = credentialsFromEnvironment();
  const cancellation = new AbortController();
  const cancel = (signal: NodeJS.Signals): void =>
    cancellation.abort(new Error(`The review was cancelled by ${signal}.`));
  process.once('SIGINT', cancel).once('SIGTERM', cancel);
  try {
    return await reviewWithToken(credentials, request, printWarning, cancellation.signal);
  } catch (error) {
    const name = `${request.owner}/${request.repo}#${request.number}`;
    if (statusOf(error) === 401) throw new Error('GitHub does not accept GITHUB_TOKEN.', { cause: error });
    if (statusOf(error) === 404)
      throw new Error(`${name} does not exist, or GITHUB_TOKEN cannot see it.`, { cause: error });
    throw error;
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
  }
}

function parseTarget(target: string): PullRequestName {
  const [, owner, repo, number] = /^(\w[\w.-]*)\/(?!\.+#)([\w.-]+)#([1-9]\d*)$/.exec(target) ?? [];
  if (!owner || !repo) throw new Error(`'${printable(target)}' does not name a pull request. Write OWNER/REPO#N.`);
  return { owner, repo, number: Number(number) };
}

function describe({ analysis, inline, posted, report, notes, refusal }: Reviewed, dryRun: boolean): string {
  const shown = dryRun ? inline : [];
  const comments = shown.map(({ place, body }) => {
    const lines = place.start < place.end ? `${place.start}-${place.end}` : place.end;
    // The last two lines are a blank one and the hidden marker.
    return [
      `${place.path}:${lines}`,
      ...body
        .split('\n')
        .slice(0, -2)
        .map((line) => `  ${line}`.trimEnd()),
      '',
    ];
  });
  const inComments = new Set(shown.flatMap((comment) => comment.findings));
  const others = analysis.findings
    .filter((finding) => !inComments.has(finding))
    .map(({ path, line, severity, rule, message }) => `${path}:${line}  ${severity}  ${rule}  ${message}`);
  const review = posted.length > 0 ? `a review with ${counted(inline.length, 'comment')}` : 'nothing new';
  const result = refusal ? '' : ` ${dryRun ? 'Would post' : 'Posted'} ${review}.`;
  return [...comments.flat(), ...others, ...notes, `${report.title}.${result}`]
    .map((line) => `${printable(line)}\n`)
    .join('');
}
