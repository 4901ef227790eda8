import { CHECK_NAME, type CheckReport } from '../review/check-report.js';
import type { Access, RepositoryName } from './client.js';
import { ignoreRefusal } from './errors.js';
import type { PullRequest } from './pull-request.js';

export const APPLY_REWRITES = {
  label: 'Apply rewrites',
  description: 'Commit every rewrite to this branch',
  identifier: 'apply-rewrites',
};

const MERGE_GROUP = 'merge-group';
const VERDICTS = ['success', 'neutral', 'failure'];

export interface CheckRun {
  readonly id: number;
  readonly externalId: string;
  readonly isCompleted: boolean;
  readonly conclusion: string;
  readonly completedAt: string | undefined;
  readonly title: string;
  readonly summary: string;
}

/** A run that is being created. Its id is undefined where the token may not write checks. */
export interface StartedCheck {
  readonly pull: PullRequest;
  readonly id: Promise<number | undefined>;
}

type Subject = Pick<PullRequest, 'access' | 'repository' | 'number' | 'head' | 'base'>;

/** Check events do not name a fork's pull request, and a new base changes the diff but not the head. So both go here. */
function externalIdOf({ number, base }: Subject): string {
  return `${number}:${base.ref}`.slice(0, 255);
}

export function pullNumberIn(externalId: string | null | undefined): number | undefined {
  const number = /^(\d+):/.exec(externalId ?? '')?.[1];
  return number === undefined ? undefined : Number(number);
}

/** initlint's runs on a commit, newest first. */
export async function listCheckRuns(access: Access, repository: RepositoryName, commit: string): Promise<CheckRun[]> {
  const query = { ...repository, ref: commit, check_name: CHECK_NAME, filter: 'all', per_page: 100 } as const;
  const response = await access.client.rest.checks.listForRef(query).catch(ignoreRefusal);
  const isOwn = (slug: string | undefined): boolean => !slug || !access.app || slug === access.app;
  return (response?.data.check_runs ?? [])
    .filter((run) => run.name === CHECK_NAME && isOwn(run.app?.slug))
    .map((run) => ({
      id: run.id,
      externalId: run.external_id ?? '',
      isCompleted: run.status === 'completed',
      conclusion: run.conclusion ?? '',
      completedAt: run.completed_at ?? undefined,
      title: run.output?.title ?? '',
      summary: run.output?.summary ?? '',
    }))
    .sort((one, other) => Number(other.id) - Number(one.id));
}

export async function latestCheckRun(pull: Subject): Promise<CheckRun | undefined> {
  const runs = await listCheckRuns(pull.access, pull.repository, pull.head.sha);
  return runs.find((run) => pullNumberIn(run.externalId) === pull.number);
}

/** Whether the run holds a verdict on the pull request's present base. */
export function isFinishedFor(pull: Subject, run: CheckRun | undefined): run is CheckRun {
  return run?.externalId === externalIdOf(pull) && run.isCompleted && VERDICTS.includes(run.conclusion);
}

/** Takes over a run that an earlier attempt left unfinished. Undefined where the token may not write checks. */
export async function startCheckRun(pull: PullRequest, latest: CheckRun | undefined): Promise<number | undefined> {
  if (latest && !latest.isCompleted) return latest.id;
  const run = { name: CHECK_NAME, head_sha: pull.head.sha, external_id: externalIdOf(pull) };
  const request = pull.access.client.rest.checks.create({ ...pull.repository, ...run, status: 'in_progress' });
  return (await request.catch(ignoreRefusal))?.data.id;
}

export interface Completion extends CheckReport {
  readonly offersRewrites?: boolean;
  /** Records no base, so that the next catch-up tries again. */
  readonly isProvisional?: boolean;
}

export async function completeCheckRun(
  pull: PullRequest,
  id: number | undefined,
  completion: Completion,
): Promise<void> {
  if (id === undefined) return;
  const { conclusion, title, summary, annotations, offersRewrites, isProvisional } = completion;
  await pull.access.client.rest.checks.update({
    ...pull.repository,
    check_run_id: id,
    external_id: isProvisional ? `${pull.number}:` : externalIdOf(pull),
    status: 'completed',
    conclusion,
    output: { title, summary, ...(annotations?.length && { annotations }) },
    ...(offersRewrites && { actions: [APPLY_REWRITES] }),
  });
}

/** A required check that never reports would stall the merge queue. Each pull request in it has had its review. */
export async function passMergeGroup(access: Access, repository: RepositoryName, commit: string): Promise<void> {
  const runs = await listCheckRuns(access, repository, commit);
  if (runs.some((run) => run.externalId === MERGE_GROUP)) return;
  await access.client.rest.checks.create({
    ...repository,
    name: CHECK_NAME,
    head_sha: commit,
    external_id: MERGE_GROUP,
    status: 'completed',
    conclusion: 'success',
    output: { title: 'Reviewed in the pull request', summary: 'Each pull request in this group has its own review.' },
  });
}
