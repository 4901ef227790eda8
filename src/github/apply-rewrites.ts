/** The check's "Apply rewrites" button. */
import type { Fix } from '../engine/analysis.js';
import { applyFixesToBytes } from '../engine/apply-fixes.js';
import { paragraphs } from '../review/markdown.js';
import { counted } from '../util/counted.js';
import { messageOf } from '../util/errors.js';
import { groupBy } from '../util/group-by.js';
import { codeSpan } from '../util/markdown.js';
import { listCheckRuns } from './check-runs.js';
import type { Access } from './client.js';
import { readSettings } from './contents.js';
import { ignoreRefusal, isRefusal } from './errors.js';
import type { HeadFiles } from './head-files.js';
import { inspect, type Attempt } from './inspect.js';
import { readAgain, readPullRequest, type PullRequest, type PullRequestName } from './pull-request.js';
import { writeTree } from './write-tree.js';

export interface ApplyRequest extends PullRequestName {
  readonly checkRunId: number;
  /** The commit whose check was clicked. */
  readonly head: string;
  readonly sender: string;
}

type Result = { readonly commit: string; readonly count: number } | { readonly obstacle: string };

const APPLIED = '**Applied**';
const NOT_APPLIED = '**Rewrites not applied:**';
const MOVED = { obstacle: 'the branch has moved since this check ran.' };

/** Makes one commit and returns it, or says on the check why it cannot. */
export async function applyRewrites(
  access: Access,
  request: ApplyRequest,
  context: Attempt,
): Promise<string | undefined> {
  const pull = await readPullRequest(access, request);
  const runs = await listCheckRuns(access, pull.repository, request.head);
  const run = runs.find((each) => each.id === request.checkRunId);
  if (run?.summary.startsWith(APPLIED)) return undefined;

  const obstacle = await obstacleTo(pull, request);
  const result = obstacle ?? (await commitRewrites(pull, request.sender, context).catch(refusalAsObstacle));
  const note =
    'commit' in result
      ? `${APPLIED} ${counted(result.count, 'rewrite')} in ${result.commit}.`
      : `${NOT_APPLIED} ${result.obstacle}`;
  const report = run?.summary.startsWith(NOT_APPLIED) ? run.summary.replace(/^.*\n*/, '') : run?.summary;
  const output = { title: run?.title || 'Apply rewrites', summary: paragraphs(note, report) };
  await access.client.rest.checks
    .update({ ...pull.repository, check_run_id: request.checkRunId, output })
    .catch((error: unknown) => {
      // Another attempt would take its own commit for someone else's push.
      if (!('commit' in result)) throw error;
      context.warn('Could not note the commit on the check', error);
    });
  return 'commit' in result ? result.commit : undefined;
}

async function obstacleTo(pull: PullRequest, { head, sender }: ApplyRequest): Promise<Result | undefined> {
  const { client, mayWriteContents } = pull.access;
  if (!pull.isOpen) return { obstacle: 'the pull request is closed.' };
  if (pull.head.sha !== head) return MOVED;
  if (pull.isFromFork) return { obstacle: 'the branch is in a fork, where initlint cannot commit.' };
  if (!mayWriteContents) return { obstacle: 'initlint has no permission to write to this repository.' };
  const level = await client.rest.repos
    .getCollaboratorPermissionLevel({ ...pull.repository, username: sender })
    .catch(ignoreRefusal);
  const mayPush = ['admin', 'maintain', 'write'].includes(level?.data.permission ?? '');
  return mayPush ? undefined : { obstacle: `${codeSpan(sender)} may not push to this repository.` };
}

function refusalAsObstacle(error: unknown): Result {
  if (!isRefusal(error)) throw error;
  return { obstacle: `GitHub refused the commit: ${codeSpan(messageOf(error).slice(0, 300))}` };
}

async function commitRewrites(pull: PullRequest, sender: string, context: Attempt): Promise<Result> {
  const { findings, headFiles } = await inspect(pull, await readSettings(pull), context);
  const rewritten = findings.filter((finding) => finding.fix?.kind === 'rewrite');
  if (rewritten.length === 0) return { obstacle: 'none is left.' };
  const { git } = pull.access.client.rest;
  const fixes = rewritten.flatMap((finding) => finding.fix ?? []);
  const rules = [...new Set(rewritten.map((finding) => finding.rule))];
  const { data: commit } = await git.createCommit({
    ...pull.repository,
    message: `Apply initlint's rewrites\n\nRules: ${rules.join(', ')}.\nRequested by ${sender}.`,
    tree: await writeTree(pull, rewrittenFiles(fixes, headFiles)),
    parents: [pull.head.sha],
  });
  // A fast-forward alone would also go through on a branch that was reset to an earlier commit.
  if ((await readAgain(pull)).head.sha !== pull.head.sha) return MOVED;
  await git
    .updateRef({ ...pull.repository, ref: `heads/${pull.head.ref}`, sha: commit.sha, force: false })
    .catch(async (error: unknown) => {
      if ((await readAgain(pull)).head.sha !== commit.sha) throw error;
    });
  return { commit: commit.sha, count: rewritten.length };
}

function rewrittenFiles(fixes: readonly Fix[], headFiles: HeadFiles): Map<string, Uint8Array> {
  const files = [...groupBy(fixes, (fix) => fix.path)].map(([path, own]) => {
    const file = headFiles.get(path);
    if (!file) throw new Error('A rewrite names a file that was never read.');
    return [path, applyFixesToBytes(file.bytes, own)] as const;
  });
  return new Map(files);
}
